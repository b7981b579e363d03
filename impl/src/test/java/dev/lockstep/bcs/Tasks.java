package dev.lockstep.bcs;

import java.util.function.BooleanSupplier;

/**
 * Tasks and nodes for tests. Most tests make a queue by submitting from inside a task, where the
 * test's own thread is the consumer, so that the order of events is fixed.
 */
final class Tasks {
  static final Runnable NOTHING = () -> {};

  private Tasks() {}

  static Node node(Wake wake, Runnable task) {
    return new Node(wake) {
      @Override
      protected void run() {
        task.run();
      }
    };
  }

  /** Returns a task that throws this, even if it is a checked exception. */
  static Runnable throwing(Throwable thrown) {
    return () -> Tasks.<RuntimeException>sneak(thrown);
  }

  /** Submits a task that submits itself again for as long as the step returns true. */
  static void repeat(BatchedSection section, BooleanSupplier step) {
    section.execute(
        () -> {
          if (step.getAsBoolean()) {
            repeat(section, step);
          }
        });
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void sneak(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
