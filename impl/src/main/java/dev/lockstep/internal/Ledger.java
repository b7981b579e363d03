package dev.lockstep.internal;

/**
 * Whether one way of waiting has paid off at one place of late. After a run of misses it sits out a
 * number of waits that grows with each further miss, and then has another try.
 *
 * <p>Nobody reports a success: each try is booked as one, and a miss takes that back. So while the
 * tries succeed nothing is written, and the waiters share the cache line in peace.
 *
 * <p>The fields are hints. Threads race for them, and any value that they can leave is valid.
 */
final class Ledger {
  /** A miss outweighs three successes, since it costs the whole budget and a park on top. */
  private static final int MISS = 4;

  /** So much is forgiven: a thread is preempted now and then on any host. */
  private static final int GRACE = 2 * MISS;

  /** At most 2^10 waits are sat out, so a try that misses adds a thousandth of its cost to each. */
  private static final int MOST_DOUBLINGS = 10;

  private int debt;
  private int toSitOut;

  /** Tells whether this wait should try. */
  boolean admits() {
    int waits = toSitOut;
    if (waits > 0) {
      toSitOut = waits - 1;
      return false;
    }
    int owed = debt;
    if (owed > 0) {
      debt = owed - 1;
    }
    return true;
  }

  /** Books a try that used up its budget. Returns whether the next waits sit out. */
  boolean miss() {
    int owed = Math.min(debt + MISS, GRACE + MOST_DOUBLINGS);
    debt = owed;
    if (owed > GRACE) {
      toSitOut = 1 << (owed - GRACE);
    }
    return owed > GRACE;
  }
}
