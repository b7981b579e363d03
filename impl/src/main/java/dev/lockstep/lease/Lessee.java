package dev.lockstep.lease;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;

/**
 * A thread's handle for using {@link Lease}s. It may be granted any number of leases, and is inside
 * at most one at a time; a thread that nests critical sections makes a lessee for each level.
 *
 * <p>Only the thread that made a lessee may pass it to a lease. It needs no closing, and does not
 * keep its thread alive.
 */
public final class Lessee {
  static final long OUTSIDE = 0;

  private static final VarHandle FLAG = Handles.field(MethodHandles.lookup(), "flag", long.class);

  static {
    // Each kind of access is linked here, while that may still allocate.
    Lessee scratch = new Lessee();
    FLAG.setRelease(scratch, (long) FLAG.getVolatile(scratch));
    FLAG.setVolatile(scratch, OUTSIDE);
  }

  /** Weak, because a lease refers to its lessee until somebody breaks it. */
  final WeakReference<Thread> thread = new WeakReference<>(Thread.currentThread());

  /**
   * Flag and back pointer in one word: the ticket of the grant that the lessee is inside or trying
   * to enter, else OUTSIDE. A number, because storing a reference can cost the collector a fence.
   */
  volatile long flag;

  // No other thread touches the rest.

  /** How many grants it has had, which is also the newest ticket. */
  long grants;

  /** The ticket of the grant that it is inside, else OUTSIDE. */
  long inside;

  private long cpuAddress = Cpu.NOT_LOCATED;

  /** Makes a lessee for the calling thread. */
  public Lessee() {}

  boolean isCaller() {
    return thread.refersTo(Thread.currentThread());
  }

  /**
   * Raises the flag, ahead of the thread's next volatile load as far as a breaker can tell. On the
   * fast path HotSpot keeps the two in order, and the breaker's barrier makes up for the CPU.
   */
  void raiseFlag(Term term) {
    if (FastPath.isEnabled()) {
      // Release, because this store also tells the breaker of an earlier lease that we have left.
      FLAG.setRelease(this, term.ticket); // step: RaiseFlag
    } else {
      FLAG.setVolatile(this, term.ticket); // step: RaiseFlag
    }
  }

  /** Release pairs with PollFlag: the breaker sees what the critical section wrote. */
  void clearFlag() {
    FLAG.setRelease(this, OUTSIDE);
  }

  /** Any thread may call this. The answer is binding only after a bump and a barrier. */
  boolean flagPointsTo(Term term) {
    return (long) FLAG.getVolatile(this) == term.ticket;
  }

  /** Returns the CPU that the lessee's thread is on, or {@link Cpu#ANY} if that is unknown. */
  int cpu() {
    if (cpuAddress == Cpu.NOT_LOCATED) {
      cpuAddress = Cpu.locate();
    }
    return Cpu.read(cpuAddress); // step: PickCpu, CheckCpu
  }
}
