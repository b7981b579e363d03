package dev.lockstep.lease;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
public final class Lease {
  /*
   * Spec and proof: spec/lease/Lease.
   *
   * This is Dekker's handshake with all of the cost on one side. The lessee writes its flag and
   * then reads the term; a breaker writes the term and then reads the flag. One of them must see
   * the other, provided that neither load overtakes the store before it. The lessee's may, so the
   * breaker has the kernel run a fence on the lessee's CPU.
   */

  private static final VarHandle TERM = Handles.field(MethodHandles.lookup(), "term", Term.class);

  static {
    // Everything is loaded and linked here, while that may still allocate.
    Lease scratch = new Lease();
    Term none = (Term) TERM.getOpaque(scratch);
    none = (Term) TERM.compareAndExchange(scratch, none, (Term) TERM.getVolatile(scratch));
    none = (Term) TERM.compareAndExchangeAcquire(scratch, none, none);
    TERM.compareAndExchangeRelease(scratch, none, none);
    Handles.initialize(
        MethodHandles.lookup(), Objects.class, Term.class, Lessee.class, FastPath.class);
  }

  private final boolean perCore;

  /** Null when free. Goes from null to a live term, to that term in limbo, and back to null. */
  @SuppressWarnings("UnusedVariable") // reached through TERM
  private @Nullable Term term;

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
    return new Lease(FastPath.knowsCpus());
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
    int cpu = perCore ? lessee.cpu() : Cpu.ANY;
    Term next = new Term(lessee, lessee.grants + 1, cpu, false);
    // Acquire pairs with the release in Finish: we see what earlier lessees wrote.
    if ((Term) TERM.compareAndExchangeAcquire(this, (Term) null, next) != null) { // step: Grant
      return false;
    }
    lessee.grants++;
    return true;
  }

  /**
   * Enters the critical section, if the lease is granted to this lessee and valid on this CPU.
   *
   * @param lessee the calling thread's lessee
   * @return true if the caller is inside, and must {@link #exit}
   * @throws IllegalStateException if another thread made the lessee, or it is inside a lease
   */
  public boolean tryEnter(Lessee lessee) {
    Term mine = (Term) TERM.getOpaque(this); // step: ReadTerm
    if (mine == null || !mine.admits(lessee) || lessee.inside != Lessee.OUTSIDE) {
      checkCaller(lessee);
      if (lessee.inside != Lessee.OUTSIDE) {
        throw new IllegalStateException("the lessee is inside a lease; use another lessee to nest");
      }
      return false;
    }
    lessee.raiseFlag(mine);
    try {
      // The CPU comes first: a thread can come back to a CPU, but a term never comes back.
      boolean onItsCpu = mine.cpu == Cpu.ANY || mine.cpu == lessee.cpu();
      if (onItsCpu && (Term) TERM.getVolatile(this) == mine) { // step: CheckTerm
        lessee.inside = mine.ticket;
        return true;
      }
      lessee.clearFlag(); // step: Retreat
    } catch (VirtualMachineError noRoom) {
      lessee.flag = Lessee.OUTSIDE; // There may be no room for a call.
      throw noRoom;
    }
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
    Term mine = (Term) TERM.getOpaque(this); // step: CheckHolder
    if (mine == null || !mine.admits(lessee)) {
      checkCaller(lessee);
    }
    if (mine == null || mine.lessee != lessee || mine.ticket != lessee.inside) {
      throw new IllegalMonitorStateException("the lessee is not inside this lease");
    }
    lessee.clearFlag(); // step: LowerFlag
    lessee.inside = Lessee.OUTSIDE;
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
    // After this, either we can see the lessee's flag or the lessee will see the bump.
    if (FastPath.isEnabled() && !bumped.lessee.isCaller()) {
      if (bumped.cpu == Cpu.ANY || bumped.cpu != Cpu.current()) { // step: CompareCpu
        FastPath.barrier();
      }
    }
    return tryFinishBreak(bumped);
  }

  /** Puts the lease in limbo, unless it is there already. Returns that term, or null if free. */
  @Nullable Term startBreak() {
    Term seen = (Term) TERM.getVolatile(this); // step: FindTerm
    while (seen != null && !seen.inLimbo) {
      Term bumped = seen.bumped();
      Term witness = (Term) TERM.compareAndExchange(this, seen, bumped); // step: Bump
      seen = witness == seen ? bumped : witness;
    }
    return seen;
  }

  /** Ends a break that has had its barrier, unless the lessee may be inside. */
  boolean tryFinishBreak(Term bumped) {
    if (bumped.lessee.flagPointsTo(bumped)) { // step: PollFlag
      return false;
    }
    // This fails only if another breaker has finished first.
    TERM.compareAndExchangeRelease(this, bumped, (Term) null); // step: Finish
    return true;
  }

  private static void checkCaller(Lessee lessee) {
    if (!Objects.requireNonNull(lessee, "lessee").isCaller()) {
      Thread owner = lessee.thread.get();
      throw new IllegalStateException(
          "the lessee belongs to " + (owner == null ? "a thread that has ended" : owner));
    }
  }
}
