package dev.lockstep.internal;

/**
 * Yields, and watches what that costs. Among threads that all wait for each other a yield is the
 * cheapest switch there is. Beside a CPU-bound thread it gives away a whole time slice, and no
 * unpark can call the yielder back. So after a slow yield nobody yields for a while.
 *
 * <p>That is a fact about the host, so all places of waiting share one instance. Its fields are
 * hints, as in {@link Ledger}.
 */
final class Yields {
  /** Longer than a turn of some hundreds of waiters, and shorter than a time slice. */
  static final long SLOW_NANOS = 1_000_000;

  /** A ban is at most so many times as long as its yield, which bounds what trying again loses. */
  private static final int MOST_TIMES = 100;

  private static final long LONGEST_BAN_NANOS = 500_000_000;

  /** A ban grows by this factor each time that yields are slow again soon after it. */
  private static final int GROWTH = 4;

  private volatile long bannedUntil;
  private volatile long banNanos;

  Yields(long now) {
    bannedUntil = now;
  }

  boolean areCheap(long now) {
    return now - bannedUntil >= 0;
  }

  /** Books a yield that began and ended at these times. */
  void record(long began, long ended) {
    long took = ended - began;
    long sinceBan = began - bannedUntil;
    // A yield that began before the last ban ended is part of the same spell of bad luck.
    if (took < SLOW_NANOS || sinceBan < 0) {
      return;
    }
    // A lone slow yield may be a collection or a compilation.
    boolean again = sinceBan < 4 * took;
    long wanted = again ? Math.max(banNanos, took) * GROWTH : took;
    long ban = Math.min(wanted, Math.min(took * MOST_TIMES, LONGEST_BAN_NANOS));
    banNanos = ban;
    bannedUntil = ended + ban;
  }
}
