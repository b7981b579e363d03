package dev.lockstep.queue;

import dev.lockstep.internal.Backoff;

/** The wait for a thread that is a few instructions from done, and so will wake nobody. */
final class Stall {
  private Stall() {}

  /** Waits a moment, and never parks. Returns the next round. */
  static int pause(int round) {
    if (Backoff.pause(round)) {
      return round + 1;
    }
    Thread.yield();
    return round;
  }
}
