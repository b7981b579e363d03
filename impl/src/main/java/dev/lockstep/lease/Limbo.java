package dev.lockstep.lease;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
  private static final class Entry {
    final Lease lease;

    /** Null if the lease was free. */
    @Nullable Term bumped;

    Entry(Lease lease) {
      this.lease = lease;
    }
  }

  /** Made with a capacity, since a list made without one may ignore {@code ensureCapacity}. */
  private ArrayList<Entry> entries = new ArrayList<>(0);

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
    // The room comes first, so that a full heap leaves no lease in limbo and off the list.
    Entry entry = new Entry(Objects.requireNonNull(lease, "lease"));
    entries.ensureCapacity(entries.size() + 1);
    entry.bumped = lease.startBreak();
    barrierIsDue |= entry.bumped != null;
    entries.add(entry);
  }

  /**
   * Finishes every break whose lessee is outside, and keeps the others for a later call. It runs at
   * most one barrier, and none if nothing was added since the last call. If it throws, as it may on
   * a full heap, every lease is still on the list.
   *
   * @return the leases that have left the list. Each was free at some moment since it was added;
   *     another thread may have been granted it since.
   */
  public List<Lease> reclaim() {
    if (barrierIsDue && FastPath.isEnabled()) {
      FastPath.barrier();
    }
    barrierIsDue = false;
    ArrayList<Entry> occupied = new ArrayList<>(0);
    List<Lease> reclaimed = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      if (entry.bumped == null || entry.lease.tryFinishBreak(entry.bumped)) {
        reclaimed.add(entry.lease);
      } else {
        occupied.add(entry);
      }
    }
    entries = occupied;
    return reclaimed;
  }

  /**
   * Tells whether {@link #reclaim} has returned every lease that was added.
   *
   * @return true if no lease is on the list
   */
  public boolean isEmpty() {
    return entries.isEmpty();
  }
}
