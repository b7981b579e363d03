package dev.lockstep.internal;

import java.util.concurrent.locks.LockSupport;

/**
 * The only place where the library parks. Lincheck lets any park that it can see wake spuriously,
 * which hides lost wake-ups; with the parks alone in one class it can be told to leave them be.
 */
public final class Parker {
  private Parker() {}

  /** Parks until an unpark, an interrupt or a spurious wake-up. */
  public static void park(Object blocker) {
    LockSupport.park(blocker);
  }

  /** Parks as {@link #park} does, for at most this long. */
  public static void parkNanos(Object blocker, long nanos) {
    LockSupport.parkNanos(blocker, nanos);
  }

  /** Ends the thread's park, or its next one. */
  public static void unpark(Thread thread) {
    LockSupport.unpark(thread);
  }
}
