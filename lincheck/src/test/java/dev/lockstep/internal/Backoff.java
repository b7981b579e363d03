package dev.lockstep.internal;

/**
 * Takes the place of the library's {@code Backoff} in this module, whose classes come first on the
 * class path. It is the only class that is replaced.
 *
 * <p>Lincheck takes ten rounds of a loop for a spin-wait and runs another thread. With the shipped
 * budget a waiter would be served before it parked, and no park or unpark would be checked.
 */
public final class Backoff {
  private Backoff() {}

  /** Allows one round, so that a wait can end both before and after it parks. */
  public static boolean pause(int round) {
    return round < 1;
  }
}
