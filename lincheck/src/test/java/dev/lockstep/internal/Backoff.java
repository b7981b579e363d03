package dev.lockstep.internal;

/**
 * Takes the place of the library's {@code Backoff} in this module, whose classes come first on the
 * class path. Only it and {@link Headroom} are replaced.
 *
 * <p>Lincheck takes ten rounds of a loop for a spin-wait and runs another thread. With the shipped
 * budget a waiter would be served before it parked, and no park or unpark would be checked.
 */
public final class Backoff {
  public static final long FRESH = 0;
  public static final long SPENT = -1;

  /** Allows one round, so that a wait can end both before and after it parks. */
  public long pause(long spell) {
    return spell == FRESH ? 1 : SPENT;
  }

  public long pause(long spell, int ahead) {
    return pause(spell);
  }

  public void stepAside(int handOvers) {}

  /** Never naps: Lincheck sees the caller's loop, and runs the thread that it waits for. */
  public long stall(long spell, Object blocker, long nanosLeft) {
    return spell;
  }
}
