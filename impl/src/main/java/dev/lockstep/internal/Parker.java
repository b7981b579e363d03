package dev.lockstep.internal;

import java.util.concurrent.locks.LockSupport;

/**
 * The only place where the library parks. Lincheck lets any park that it can see wake spuriously,
 * which hides lost wake-ups; with the parks alone in one class it can be told to leave them be.
 *
 * <p>A park never throws, because its caller stands in a queue. On a virtual thread the JDK's can
 * run out of memory or of stack, and that counts as a spurious wake-up.
 */
public final class Parker {
  private Parker() {}

  /** Parks until an unpark, an interrupt or a spurious wake-up. */
  public static void park(Object blocker) {
    try {
      LockSupport.park(blocker);
    } catch (VirtualMachineError spurious) {
      // The caller looks again, as after any wake-up.
    }
  }

  /** Parks as {@link #park} does, for at most this long. */
  public static void parkNanos(Object blocker, long nanos) {
    try {
      LockSupport.parkNanos(blocker, nanos);
    } catch (VirtualMachineError spurious) {
      // As above.
    }
  }

  /** Parks for about this long even if the interrupt status is set, and keeps that status. */
  static void nap(Object blocker, long nanos) {
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      parkNanos(blocker, 1); // An interrupt also leaves a permit.
    }
    parkNanos(blocker, nanos);
    Interrupts.restoreInterrupt(interrupted);
  }

  /** Ends the thread's park, or its next one. */
  public static void unpark(Thread thread) {
    LockSupport.unpark(thread);
  }
}
