package dev.lockstep.lease;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A list of leases that are being broken. One {@code membarrier} serves all that were added since
 * the last, and no method waits for a lessee.
 *
 * <pre>{@code
 * List<Lease> leases = List.of(new Lease(), new Lease());
 * Lessee me = new Lessee();
 *
 * Limbo limbo = new Limbo();
 * leases.forEach(limbo::add);
 * // Now, or at any later time, and again for as long as the list is not empty:
 * for (Lease lease : limbo.reclaim()) {
 *   lease.tryGrant(me);
 * }
 * }</pre>
 *
 * <p>A list is not thread-safe. Several threads may each have one, with the same leases in them.
 */
public final class Limbo {
  private record Entry(Lease lease, Term bumped) {}

  private List<Entry> breaking = new ArrayList<>();
  private List<Lease> free = new ArrayList<>();
  private boolean barrierIsDue;

  /** Makes an empty list. */
  public Limbo() {}

  /**
   * Starts to break a lease, with no system call. A lessee that is inside may finish, and cannot
   * enter again. {@link #reclaim} returns the lease once for each time that it was added.
   *
   * @param lease a lease in any state
   */
  public void add(Lease lease) {
    Term bumped = Objects.requireNonNull(lease, "lease").startBreak();
    if (bumped == null) {
      free.add(lease);
    } else {
      breaking.add(new Entry(lease, bumped));
      barrierIsDue = true;
    }
  }

  /**
   * Finishes every break whose lessee is outside, and keeps the others for a later call. It makes
   * at most one system call, and none if nothing was added since the last call.
   *
   * @return the leases that have left the list. Each was free at some moment since it was added;
   *     another thread may have been granted it since.
   */
  public List<Lease> reclaim() {
    if (barrierIsDue && FastPath.isEnabled()) {
      Membarrier.run(); // step: SharedMembarrier
    }
    barrierIsDue = false;
    List<Entry> occupied = new ArrayList<>();
    List<Lease> reclaimed = free;
    for (Entry entry : breaking) {
      if (entry.lease.tryFinishBreak(entry.bumped)) {
        reclaimed.add(entry.lease);
      } else {
        occupied.add(entry);
      }
    }
    breaking = occupied;
    free = new ArrayList<>();
    return reclaimed;
  }

  /**
   * Tells whether {@link #reclaim} has returned every lease that was added.
   *
   * @return true if no lease is on the list
   */
  public boolean isEmpty() {
    return breaking.isEmpty() && free.isEmpty();
  }
}
