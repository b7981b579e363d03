package dev.lockstep.internal;

/**
 * How every primitive waits before it parks: spin briefly, then yield. With one CPU there is no
 * spinning, because the awaited thread cannot run meanwhile.
 *
 * <p>The caller counts the rounds, so a wait allocates nothing. The specs leave the length of the
 * budget to chance, so no proof depends on these numbers.
 */
public final class Backoff {
  private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 32 : 0;
  private static final int YIELDS = 32;

  private Backoff() {}

  /**
   * Waits a moment, unless the budget is spent.
   *
   * @param round how often this wait has paused so far
   * @return false, without waiting, if it is time to park
   */
  public static boolean pause(int round) {
    if (round < SPINS) {
      Thread.onSpinWait();
      return true;
    }
    if (round < SPINS + YIELDS) {
      Thread.yield();
      return true;
    }
    return false;
  }
}
