package dev.lockstep.internal;

/** Counts of parties, slots and shards. */
public final class Sizes {
  /** The greatest power of two that an int holds. */
  public static final int LARGEST = 1 << 30;

  private Sizes() {}

  /** Returns a caller's argument if it is from 1 to the limit, and otherwise throws. */
  public static int checked(String name, int size, int limit) {
    if (size < 1 || size > limit) {
      throw new IllegalArgumentException(name + " must be from 1 to " + limit + ", not " + size);
    }
    return size;
  }

  /** Rounds a size from 1 to {@link #LARGEST} up to a power of two. */
  public static int roundedUp(int size) {
    return Integer.highestOneBit(2 * size - 1);
  }
}
