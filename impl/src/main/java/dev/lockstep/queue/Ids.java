package dev.lockstep.queue;

/**
 * The ids that number the items of a {@link MwsrQueue}. An id takes the top 52 bits of a word and
 * wraps, so two of them are compared only by their {@link #distance}.
 */
final class Ids {
  static final int SPARE_BITS = 12;

  private Ids() {}

  static long idOf(long word) {
    return word >> SPARE_BITS;
  }

  /** Returns the word with this id, and all spare bits clear. */
  static long wordOf(long id) {
    return id << SPARE_BITS;
  }

  /** Returns {@code to - from}, which is right as long as they are less than 2^51 apart. */
  static long distance(long from, long to) {
    return idOf(wordOf(to - from));
  }
}
