package dev.lockstep.internal;

import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;

/**
 * What, besides success, may end a wait. The caller keeps the deadline beside it, so a wait
 * allocates nothing. Only a timed wait reads the clock.
 */
public enum Patience {
  /** Nothing. */
  ENDLESS,
  /** An interrupt. */
  INTERRUPTIBLE,
  /** An interrupt, or a deadline on the clock of {@link System#nanoTime}. */
  TIMED,
  /** Anything: the caller will not wait at all. */
  NONE;

  /** Stands for the time-out or the deadline of a wait that is not timed. */
  public static final long UNTIMED = 0;

  /** Converts a caller's time-out. As in the JDK, a huge one saturates and a negative one is 0. */
  public static long nanos(long timeout, TimeUnit unit) {
    return Math.max(Objects.requireNonNull(unit, "unit").toNanos(timeout), 0);
  }

  /** Returns the patience of a call with this time-out. */
  public static Patience of(long nanos) {
    return nanos > 0 ? TIMED : NONE;
  }

  /** Returns the deadline so far from now. It may wrap around, so only subtract from it. */
  public long deadlineIn(long nanos) {
    return this == TIMED ? System.nanoTime() + nanos : UNTIMED;
  }

  /** Returns how long a wait that has begun may go on, which is 292 years if it is not timed. */
  public long nanosLeft(long deadline) {
    return this == TIMED ? deadline - System.nanoTime() : Long.MAX_VALUE;
  }

  /** Tells whether this thread should give up. It leaves the interrupt status alone. */
  public boolean isSpent(long deadline) {
    if (this == ENDLESS || this == NONE) {
      return this == NONE;
    }
    return Thread.currentThread().isInterrupted() || nanosLeft(deadline) <= 0;
  }

  /** Parks for what is left of the wait, or less. */
  public void park(Object blocker, long deadline) {
    if (this == TIMED) {
      Parker.parkNanos(blocker, nanosLeft(deadline));
    } else {
      Parker.park(blocker);
    }
  }

  /**
   * Parks as {@link #park} does, and lets a {@link ForkJoinPool} replace its worker meanwhile. This
   * is for waits that a task which has not started may have to end. As in the JDK, waiting for a
   * lock is not one: its holder is running, and spare threads would only lengthen the line.
   *
   * @param awaited is asked again just before the park, on a pool's worker only
   */
  public void parkManaged(Object blocker, long deadline, Awaited awaited, long token) {
    boolean pooled = Thread.currentThread() instanceof ForkJoinWorkerThread;
    if (!pooled
        || !(ManagedPark.tryPark(this, blocker, deadline, awaited, token)
            || awaited.hasCome(token))) {
      park(blocker, deadline);
    }
  }
}
