package dev.lockstep.bench.waiting;

import java.util.concurrent.locks.LockSupport;

/** The clock of a trickle. A wait is timed from the act that ends it. */
final class Pace {
  private final long gapNanos;
  private volatile long actedAt;

  Pace(long gapNanos) {
    this.gapNanos = gapNanos;
  }

  /** Sleeps through the gap. The caller then ends the other thread's wait. */
  void pause() {
    long end = System.nanoTime() + gapNanos;
    for (long left = gapNanos; left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
    actedAt = System.nanoTime();
  }

  long sinceTheAct() {
    return System.nanoTime() - actedAt;
  }
}
