package dev.lockstep.lease;

import java.util.Objects;

/**
 * A lock that only its lessee can enter, and that anybody can take away between the lessee's
 * critical sections. No method waits for another thread. For a lock that waits, and that decides
 * for itself who has the lease, use {@link LeaseLock}.
 *
 * <pre>{@code
 * Lease lease = new Lease();
 * Lessee me = new Lessee();
 * long[] counter = {0};
 *
 * if (lease.tryEnter(me) || (lease.tryBreak() && lease.tryGrant(me) && lease.tryEnter(me))) {
 *   try {
 *     counter[0]++;
 *   } finally {
 *     lease.exit(me);
 *   }
 * }
 * }</pre>
 *
 * <p>A lease is <em>free</em>, <em>granted</em> or <em>in limbo</em>. A break puts a granted lease
 * in limbo, where it can be neither entered nor granted, and frees it once the lessee is outside.
 * Any thread may finish a break that another has started. {@link Limbo} breaks many leases for the
 * price of one.
 *
 * <p>Everything before an {@link #exit} is visible after each later successful {@link #tryEnter}.
 * On the {@linkplain FastPath fast path} those two use no atomic instruction and no fence, and the
 * guarantees rest on HotSpot and the Linux kernel, not on the Java memory model.
 */
public final class Lease extends AbstractLease {
  private final boolean perCore;

  /** Makes a free lease that its lessee can enter on any CPU. */
  public Lease() {
    this(false);
  }

  private Lease(boolean perCore) {
    this.perCore = perCore;
  }

  /**
   * Makes a free lease whose every grant is valid only on the CPU where it was made. In return, a
   * thread on that CPU breaks it with no system call. A lessee that has been moved to another CPU
   * fails to enter; it can break its own lease, also with no system call, and ask again.
   *
   * <p><b>This trusts the CPU id.</b> Do not use it in a sandbox that makes ids up, such as gVisor:
   * if two running threads report one id, both may enter. Where the id is unknown, or the fast path
   * is off, the lease is an ordinary one.
   *
   * @return the new lease
   */
  public static Lease perCore() {
    return new Lease(true);
  }

  /**
   * Grants the lease if it is free.
   *
   * @param lessee the calling thread's lessee
   * @return false if the lease is in limbo or granted, even to this lessee
   * @throws IllegalStateException if another thread made the lessee
   */
  public boolean tryGrant(Lessee lessee) {
    checkCaller(lessee);
    return grant(lessee, perCore && FastPath.isEnabled() ? lessee.cpu() : Cpu.ANY); // step: PickCpu
  }

  /**
   * Enters the critical section, if the lease is granted to this lessee and valid on this CPU.
   *
   * @param lessee the calling thread's lessee
   * @return true if the caller is inside, and must {@link #exit}
   * @throws IllegalStateException if another thread made the lessee, or it is inside a lease
   */
  public boolean tryEnter(Lessee lessee) {
    checkCaller(lessee);
    if (lessee.inside != Lessee.OUTSIDE) {
      throw new IllegalStateException("the lessee is inside a lease; use another lessee to nest");
    }
    Term mine = peekTerm(); // step: ReadTerm
    if (mine == null || mine.lessee != lessee || mine.inLimbo) {
      return false;
    }
    lessee.setFlagBeforeLoad(mine.ticket); // step: RaiseFlag
    // The CPU comes first: a thread can come back to a CPU, but a term never comes back.
    boolean onItsCpu = mine.cpu == Cpu.ANY || mine.cpu == lessee.cpu(); // step: CheckCpu
    if (onItsCpu && isCurrent(mine)) {
      lessee.inside = mine.ticket;
      return true;
    }
    lessee.clearFlag(); // step: Retreat
    return false;
  }

  /**
   * Leaves the critical section. The lessee keeps the lease, unless a break has begun.
   *
   * @param lessee the lessee that entered
   * @throws IllegalStateException if another thread made the lessee
   * @throws IllegalMonitorStateException if the lessee is not inside this lease
   */
  public void exit(Lessee lessee) {
    checkCaller(lessee);
    Term mine = peekTerm(); // step: CheckHolder
    if (mine == null || mine.lessee != lessee || mine.ticket != lessee.inside) {
      throw new IllegalMonitorStateException("the lessee is not inside this lease");
    }
    lessee.inside = Lessee.OUTSIDE;
    lessee.clearFlag(); // step: LowerFlag
  }

  /**
   * Takes the lease from its lessee. On the fast path each call costs one {@code membarrier},
   * unless the lease is free, the caller's own, or bound to the caller's CPU. To try many times, or
   * many leases, use a {@link Limbo}.
   *
   * @return true if the lease was free at some moment during the call; false if the lessee is
   *     inside or trying to enter, in which case the lease stays in limbo until a later break
   */
  public boolean tryBreak() {
    Term bumped = startBreak();
    if (bumped == null) {
      return true;
    }
    barrier(bumped);
    return tryFinishBreak(bumped);
  }

  private static void checkCaller(Lessee lessee) {
    if (Objects.requireNonNull(lessee, "lessee").thread != Thread.currentThread()) {
      throw new IllegalStateException("the lessee belongs to " + lessee.thread);
    }
  }
}
