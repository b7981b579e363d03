package dev.lockstep.lease;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One thread's lease on one {@link LeaseLock}, from the grant to the break. Each grant makes a new
 * one, so the object is the lease's version and the flag needs no back pointer.
 *
 * <p>The lessee writes {@code flag} and then reads {@code breaker}, on its way in and on its way
 * out. A breaker writes {@code breaker}, runs a barrier, and then reads {@code flag}. So a breaker
 * that sees the flag down keeps the lessee out, and one that sees it up will be woken.
 *
 * <p>It refers to its lessee weakly, so a lease that outlives a thread keeps nothing of it alive.
 */
final class Tenure extends WeakReference<Thread> {
  private static final long OUTSIDE = 0;

  /** Outside for good: a lessee that has seen the break does not raise its flag again. */
  private static final long RETIRED = -1;

  private static final VarHandle FLAG = Handles.field(MethodHandles.lookup(), "flag", long.class);
  private static final VarHandle BREAKER =
      Handles.field(MethodHandles.lookup(), "breaker", Object.class);

  /** Stands for a breaker that has given up. */
  private static final Object GONE = new Object();

  static {
    // Each kind of access is linked here, while that may still allocate.
    Tenure scratch = new Tenure();
    FLAG.setOpaque(scratch, (long) FLAG.get(scratch));
    FLAG.setRelease(scratch, (long) FLAG.getVolatile(scratch));
    FLAG.setVolatile(scratch, OUTSIDE);
    BREAKER.setVolatile(scratch, (Object) BREAKER.getVolatile(scratch));
    BREAKER.setVolatile(scratch, (Object) BREAKER.getOpaque(scratch));
  }

  /**
   * Written by the lessee alone. It is up when positive, and then counts the lessee's holds. Being
   * volatile affects only the store after an overflow, which must release and can make no call.
   */
  @SuppressWarnings("UnusedVariable") // reached through FLAG
  private volatile long flag;

  /** The thread that is breaking the lease, or GONE. Once set it is never null: that is limbo. */
  @SuppressWarnings("UnusedVariable") // reached through BREAKER
  private @Nullable Object breaker;

  /** Names the lessee from the start of a break until the lessee leaves or the break ends. */
  final Nameplate nameplate = new Nameplate();

  Tenure() {
    super(Thread.currentThread());
  }

  boolean isMine() {
    return refersTo(Thread.currentThread());
  }

  // For the lessee.

  /** Acquires the lock, unless a break has begun and the lessee is not already inside. */
  boolean tryEnter() {
    long holds = ownFlag();
    if (holds == OUTSIDE) {
      setFlagBeforeLoad(1);
      try {
        if ((Object) BREAKER.getVolatile(this) == null) { // step: CheckBreaker
          return true;
        }
        leave(RETIRED);
      } catch (StackOverflowError overflow) {
        flag = OUTSIDE; // There may be no room for a call.
        throw overflow;
      }
    } else if (holds != RETIRED) {
      FLAG.setOpaque(this, holds + 1); // step: Nest
      return true;
    }
    return false;
  }

  /** Undoes one hold. Returns false if there is none. */
  boolean tryExit() {
    long holds = ownFlag();
    if (holds == 1) {
      leave(OUTSIDE);
    } else if (holds > 1) {
      FLAG.setOpaque(this, holds - 1); // step: Unnest
    } else {
      return false;
    }
    return true;
  }

  long holds() {
    return Math.max(ownFlag(), 0);
  }

  private long ownFlag() {
    return (long) FLAG.get(this); // step: ReadOwnFlag
  }

  private void leave(long down) {
    setFlagBeforeLoad(down);
    if ((Object) BREAKER.getVolatile(this) instanceof Thread sleeper) { // step: ReadBreaker
      nameplate.show(null); // Until the sleeper runs, the name could pass for a deadlock.
      // An unpark need not be a fence. Woken before the flag is visible, it would sleep for good.
      VarHandle.fullFence(); // step: PublishFlag
      Parker.unpark(sleeper); // step: Unpark
    }
  }

  /** On the fast path HotSpot keeps the order, and the breaker's barrier makes up for the CPU. */
  private void setFlagBeforeLoad(long value) {
    // Release pairs with PollFlag: the breaker sees what the critical sections wrote.
    if (FastPath.isEnabled()) {
      FLAG.setRelease(this, value); // step: RaiseFlag, LowerFlag
    } else {
      FLAG.setVolatile(this, value); // step: RaiseFlag, LowerFlag
    }
  }

  // For any thread.

  /** For monitoring. */
  @Nullable Object breaker() {
    return (Object) BREAKER.getOpaque(this); // step: PeekBreaker
  }

  /** The answer is binding only after {@link #startBreak}. */
  boolean flagIsUp() {
    return (long) FLAG.getVolatile(this) > 0;
  }

  // For the gate's holder.

  /** Puts the lease in limbo, and asks to be unparked. */
  void startBreak() {
    nameplate.show(get());
    BREAKER.setVolatile(this, (Object) Thread.currentThread()); // step: Bump
    if (FastPath.isEnabled() && !isMine()) {
      FastPath.barrier();
    }
  }

  /** Waits until the lessee is outside, and returns false if the patience runs out first. */
  boolean awaitExit(Backoff backoff, Patience patience, long deadline) {
    boolean interrupted = false;
    long spell = Backoff.FRESH;
    while (flagIsUp()) { // step: PollFlag
      if (patience.isSpent(deadline)) {
        return false;
      }
      spell = backoff.pause(spell);
      if (spell == Backoff.SPENT) {
        patience.park(nameplate, deadline); // step: Park
        spell = Backoff.FRESH;
        // A park returns at once while the status is set, so it is put aside until the end.
        interrupted |= patience == Patience.ENDLESS && Thread.interrupted();
      }
    }
    restoreInterrupt(interrupted);
    return true;
  }

  /** Leaves the lease in limbo, with no reference to the caller. */
  void abandonBreak() {
    nameplate.show(null);
    BREAKER.setVolatile(this, GONE); // step: Withdraw
  }
}
