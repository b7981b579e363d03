package dev.lockstep.shard;

/**
 * Tells a caller whose factory has failed when to stop waiting for a shard that exists. Below the
 * cap a stalled holder must block no one for good.
 */
final class Standstill {
  private static final long LIMIT_NANOS = 1_000_000_000;

  private long since = System.nanoTime();
  private int lastVisits;

  /** Tells whether a place's count of visits has been the same for a second. */
  boolean hasLasted(int visits) {
    long now = System.nanoTime();
    if (visits != lastVisits) {
      lastVisits = visits;
      since = now;
    }
    return now - since >= LIMIT_NANOS;
  }
}
