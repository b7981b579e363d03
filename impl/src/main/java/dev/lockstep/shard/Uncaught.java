package dev.lockstep.shard;

/** Reports what a callback throws during upkeep, which the caller that ran it did not ask for. */
final class Uncaught {
  private Uncaught() {}

  /** Passes a throwable to the current thread's uncaught exception handler. Never throws. */
  static void report(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM too ignores what this handler throws, and the upkeep must go on.
    }
  }
}
