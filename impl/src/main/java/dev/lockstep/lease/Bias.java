package dev.lockstep.lease;

import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a {@link LeaseLock} grants its lease. Only the holder of the lock's gate calls it.
 * The spec leaves the answer to chance, so no proof depends on it.
 */
final class Bias {
  /**
   * How many acquisitions in a row earn a lease. They take a few times as long as a membarrier, so
   * even if every lease is broken at once, the breaks are a fraction of the lock's cost.
   */
  static final int STREAK = 8192;

  private @Nullable Thread last;
  private int streak;

  /** Counts an acquisition through the gate, and tells whether the caller should get the lease. */
  boolean isEarned(ReentrantLock gate) {
    Thread caller = Thread.currentThread();
    if (last != caller) {
      boolean firstUse = last == null;
      last = caller;
      streak = 1;
      return firstUse;
    }
    if (++streak < STREAK) {
      return false;
    }
    streak = 0;
    // The gate lets one thread barge for a long time while others sleep. That is no quiet spell.
    return !gate.hasQueuedThreads();
  }
}
