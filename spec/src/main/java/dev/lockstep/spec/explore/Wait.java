package dev.lockstep.spec.explore;

import java.util.function.BooleanSupplier;

/**
 * Why a thread may not be able to go on.
 *
 * @param nanos how much time must pass for it to time out
 * @param interruptible whether an interrupt ends it
 */
record Wait(Kind kind, BooleanSupplier over, long nanos, boolean interruptible) {
  static final long UNTIMED = -1;

  enum Kind {
    PARK("is parked"),
    SPIN("spins"),
    LOCK("waits for a lock"),
    SCRIPT("waits for another thread");

    final String verb;

    Kind(String verb) {
      this.verb = verb;
    }
  }
}
