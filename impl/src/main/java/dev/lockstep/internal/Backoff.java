package dev.lockstep.internal;

/**
 * How every primitive waits before it parks. Each place at which threads wait has an instance.
 *
 * <pre>{@code
 * long spell = Backoff.FRESH;
 * while (!isReady()) {
 *   spell = backoff.pause(spell);
 *   if (spell == Backoff.SPENT) {
 *     // ask to be woken, look again, and park
 *   }
 * }
 * }</pre>
 *
 * <p>The caller keeps the state of its wait, the <em>spell</em>, so a wait allocates nothing. The
 * specs leave the length of a spell to chance, so no proof depends on this class.
 */
public final class Backoff {
  /** The spell of a wait that has not paused yet. */
  public static final long FRESH = 0;

  /** The spell of a wait that should park. */
  public static final long SPENT = -1;

  private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 128 : 0;
  private static final long SHORTEST_NAP_NANOS = 20_000;
  private static final long LONGEST_NAP_NANOS = 10_000_000;

  /** Makes the policy of a place at which nobody has waited. */
  public Backoff() {}

  /** As {@link #pause(long, int)}, for a wait that one other thread can end. */
  public long pause(long spell) {
    return pause(spell, 1);
  }

  /**
   * Waits a moment, if that is likely to be cheaper than parking. It never parks or throws.
   *
   * @param spell {@link #FRESH}, or what this returned last in the same wait
   * @param ahead an estimate of how many other threads must run before the wait can end
   * @return the next spell, or {@link #SPENT}, without waiting, if it is time to park
   */
  public long pause(long spell, int ahead) {
    if (spell == SPENT || spell >= SPINS) {
      return SPENT;
    }
    Thread.onSpinWait();
    return spell + 1;
  }

  /**
   * Waits a moment for a thread that will wake nobody: briefly at first, and then in naps that grow
   * with the wait. It never throws, and keeps the interrupt status. A nap can use up the thread's
   * park permit, so the caller must look again at whatever it parks for afterwards.
   *
   * @param spell {@link #FRESH}, or what this returned last in the same wait
   * @param blocker what a thread dump says that the thread waits for
   * @param nanosLeft the longest that it may sleep
   * @return the next spell
   */
  public long stall(long spell, Object blocker, long nanosLeft) {
    if (spell >= FRESH) {
      long next = pause(spell);
      return next == SPENT ? -SHORTEST_NAP_NANOS : next;
    }
    long nap = -spell;
    Parker.nap(blocker, Math.min(nap, nanosLeft));
    return -Math.min(nap + nap / 8, LONGEST_NAP_NANOS);
  }

  /** A fixed budget, for the primitives that have no instance yet. */
  public static boolean pause(int round) {
    Thread.onSpinWait();
    return round < SPINS;
  }
}
