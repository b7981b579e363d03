package dev.lockstep.spec.explore;

import java.util.Arrays;

/** The hashes of the states that a search has met, each with what it had spent to get there. */
final class Visited {
  /** At this size, 128 MB, it takes no more. The search then repeats work, and misses nothing. */
  private static final int LARGEST = 1 << 24;

  /** Pairs of a state and a tally, with linear probing. No state is 0. */
  private long[] table = new long[1 << 10];

  private int pairs;

  /** Returns false if the state is there with a tally that is no greater. */
  boolean add(long hash, long spent) {
    long state = hash == 0 ? 1 : hash;
    int mask = table.length - 1;
    int slot = (int) state * 2 & mask;
    for (; table[slot] != 0; slot = (slot + 2) & mask) {
      if (table[slot] == state && Cost.within(table[slot + 1], spent)) {
        return false;
      }
    }
    if (pairs < table.length / 4) {
      table[slot] = state;
      table[slot + 1] = spent;
      pairs++;
    } else if (table.length < LARGEST) {
      grow();
      add(state, spent);
    }
    return true;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    pairs = 0;
    for (int slot = 0; slot < old.length; slot += 2) {
      if (old[slot] != 0) {
        add(old[slot], old[slot + 1]);
      }
    }
  }

  void clear() {
    Arrays.fill(table, 0);
    pairs = 0;
  }

  /** Extends a hash by one value. */
  static long mix(long hash, long value) {
    long mixed = hash * 0x9E3779B97F4A7C15L + value + 1;
    for (int round = 0; round < 2; round++) {
      mixed = (mixed ^ (mixed >>> 31)) * 0xD1342543DE82EF95L;
    }
    return mixed ^ (mixed >>> 32);
  }
}
