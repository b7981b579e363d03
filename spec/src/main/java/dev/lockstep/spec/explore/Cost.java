package dev.lockstep.spec.explore;

/** A kind of departure from the plainest run. An execution may have only so many of each. */
enum Cost {
  /** A switch away from a thread that could go on. */
  PREEMPTION("preemptions", 0),
  /** A load of an older store than the newest, or a store that is ordered before the newest. */
  STALE("stale", 1),
  /** A park that returns for no reason, a weak update that fails, a nap that uses up a permit. */
  SPURIOUS("spurious", 2),
  /** A time-out or an interrupt. */
  CANCEL("cancels", 3),
  /** A {@code Backoff.pause} that is not yet spent. */
  SPIN("spins", 4);

  /** The most of one kind that a bound may allow. */
  static final int MOST = 63;

  final String plural;

  /** One of this kind, in a tally: a long with a byte for each kind. Tallies add up as numbers. */
  final long one;

  Cost(String plural, int position) {
    one = 1L << (8 * position);
    this.plural = plural;
  }

  int in(long tally) {
    return (int) (tally / one & 0xFF);
  }

  /** Tells whether the first tally has no more of any kind than the second. */
  static boolean within(long tally, long limit) {
    long signs = 0x8080808080L;
    return (((limit | signs) - tally) & signs) == signs;
  }
}
