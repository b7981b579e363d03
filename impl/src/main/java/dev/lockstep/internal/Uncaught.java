package dev.lockstep.internal;

/** Reports what a callback throws when the caller that ran it did not ask for it to be run. */
public final class Uncaught {
  private Uncaught() {}

  /** Passes a throwable to the current thread's uncaught exception handler. Never throws. */
  public static void report(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM too ignores what this handler throws, and the caller must go on.
    }
  }
}
