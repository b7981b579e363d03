package dev.lockstep.queue;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Parker;

/** How long a call waits: a number of nanoseconds from a start, and only until an interrupt. */
final class Patience {
  /** No time limit. As a limit it would be 292 years. */
  static final long FOREVER = Long.MAX_VALUE;

  private Patience() {}

  /** Returns the start of a wait. It reads the clock only if there is a limit to count down. */
  static long start(long nanos) {
    return nanos <= 0 || nanos == FOREVER ? 0 : System.nanoTime();
  }

  /** Tells whether the time is up or the thread is interrupted. It leaves the interrupt set. */
  static boolean isOver(long nanos, long start) {
    return nanos <= 0
        || Thread.currentThread().isInterrupted()
        || (nanos != FOREVER && System.nanoTime() - start >= nanos);
  }

  /** Parks for what is left of the wait, or less. */
  static void park(Object blocker, long nanos, long start) {
    if (nanos == FOREVER) {
      Parker.park(blocker); // step: ParkWriter, ParkReader
    } else {
      long left = nanos - (System.nanoTime() - start);
      Parker.parkNanos(blocker, left); // step: ParkWriter, ParkReader
    }
  }

  /**
   * Waits a moment for a thread that is a few instructions from done, and so will wake nobody.
   * Returns the next round.
   */
  static int pause(int round) {
    if (Backoff.pause(round)) {
      return round + 1;
    }
    Thread.yield();
    return round;
  }
}
