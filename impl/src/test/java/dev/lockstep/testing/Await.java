package dev.lockstep.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for what must happen sooner or later, and fails the test if it does not. */
public final class Await {
  /** Far more than anything needs, so that a loaded machine fails no test. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private Await() {}

  /** Polls until the condition holds. The description completes "gave up waiting until". */
  public static void until(String description, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        fail("gave up waiting until " + description);
      }
      LockSupport.parkNanos(50_000);
    }
  }

  /** Waits until the thread is parked on some blocker, with or without a time-out. */
  public static void parked(Thread thread) {
    until(
        thread + " parks",
        () -> {
          Thread.State state = thread.getState();
          assertTrue(state != Thread.State.TERMINATED, "the thread ended instead of parking");
          return (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING)
              && LockSupport.getBlocker(thread) != null;
        });
  }

  /** Collects garbage until all the references are cleared. */
  public static void collected(List<? extends Reference<?>> references) {
    until(
        "the objects are collected",
        () -> {
          System.gc();
          return references.stream().allMatch(reference -> reference.refersTo(null));
        });
  }
}
