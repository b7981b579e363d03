package dev.lockstep.mutex;

/** What, besides being released, may end a wait. */
enum Patience {
  /** Nothing. */
  ENDLESS,
  /** An interrupt. */
  INTERRUPTIBLE,
  /** An interrupt, or a deadline on the clock of {@link System#nanoTime}. */
  TIMED;

  /** Stands for the deadline of a wait that is not timed. */
  static final long NO_DEADLINE = 0;

  /** Returns the deadline so far from now. It may wrap around, so only subtract from it. */
  static long deadlineIn(long nanos) {
    return System.nanoTime() + Math.max(nanos, 0);
  }

  /** Tells whether this thread should give up. It leaves the interrupt status alone. */
  boolean isSpent(long deadline) {
    if (this == ENDLESS) {
      return false;
    }
    return Thread.currentThread().isInterrupted()
        || (this == TIMED && deadline - System.nanoTime() <= 0);
  }
}
