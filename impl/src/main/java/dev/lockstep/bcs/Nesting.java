package dev.lockstep.bcs;

import dev.lockstep.internal.Headroom;

/**
 * Tells, for the price of a load and two stores, that a thread is inside few sections.
 *
 * <p>A thread notes its depth in a slot that its id selects, and empties the slot as it leaves its
 * outermost section. A thread that finds another's note leaves it be and counts as deep, which only
 * costs time. The accesses are plain: if two threads take an empty slot at once, one may count from
 * zero again, and the last write of each still empties the slot. Exclusion and order do not depend
 * on this class.
 */
final class Nesting {
  /** How many levels a slot counts. */
  static final int LEVELS = 32;

  /** The depth of a thread that may be inside {@link #LEVELS} sections or more. */
  static final int DEEP = LEVELS + 1;

  private static final int SLOTS = 256;
  private static final int LONGS_IN_A_LINE = 8;
  private static final int DEPTH_BITS = 8;

  /** Each slot is 0, or a thread's id above its depth. */
  private static final long[] NOTES = new long[(SLOTS + 1) * LONGS_IN_A_LINE];

  private Nesting() {}

  /**
   * Returns this thread's depth before it calls a section. This is also every call's stack probe.
   *
   * @throws StackOverflowError if there is too little stack for a turn
   */
  static int depth() {
    Headroom.checkCheaply();
    long id = Thread.currentThread().getId();
    long note = NOTES[slot(id)];
    if (note == 0) {
      return 0;
    }
    long depth = note - (id << DEPTH_BITS);
    if (depth > 0 && depth < LEVELS) {
      return (int) depth;
    }
    Headroom.check();
    return DEEP;
  }

  /** Notes one more than {@link #depth} gave on the way in, and what it gave on the way out. */
  static void note(int depth) {
    if (depth < DEEP) {
      long id = Thread.currentThread().getId();
      NOTES[slot(id)] = depth == 0 ? 0 : (id << DEPTH_BITS) + depth;
    }
  }

  /** The first line is left to the array's length, which every thread reads. */
  private static int slot(long id) {
    return (((int) id & (SLOTS - 1)) + 1) * LONGS_IN_A_LINE;
  }
}
