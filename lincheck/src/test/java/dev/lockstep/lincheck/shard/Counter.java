package dev.lockstep.lincheck.shard;

/** A pooled object or a shard. It is not thread-safe, and notices company. */
final class Counter {
  private int count;
  private boolean inUse;

  /** Returns whether the caller had this counter to itself. */
  boolean countOne() {
    boolean alone = !inUse;
    inUse = true;
    count++;
    inUse = false;
    return alone;
  }

  void absorb(Counter retired) {
    count += retired.retire();
  }

  /** Returns the count. Any later use is not alone. */
  int retire() {
    inUse = true;
    return count;
  }

  int count() {
    return count;
  }
}
