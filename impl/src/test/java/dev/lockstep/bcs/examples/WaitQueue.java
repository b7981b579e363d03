package dev.lockstep.bcs.examples;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A queue of sleeping threads, in the manner of a futex: sleep if a condition holds, and wake the
 * longest sleeper. Change the condition first and call {@link #wakeOne} afterwards.
 *
 * <p>No wake-up is lost, because the test of the condition and the joining of the queue are one
 * task. A wake that runs after that task finds the sleeper. If it ran before, so did the change,
 * and the test sees it. Neither side waits for the section itself.
 */
final class WaitQueue {
  private final BatchedSection section = BatchedSection.waitFree();

  /** Guarded by the section. */
  private final Queue<Sleeper> sleepers = new ArrayDeque<>();

  private final class Sleeper extends Node {
    private final Thread thread = Thread.currentThread();
    private final BooleanSupplier condition;
    private volatile boolean woken;

    Sleeper(BooleanSupplier condition) {
      this.condition = condition;
    }

    @Override
    protected void run() {
      boolean sleeps = false;
      try {
        sleeps = condition.getAsBoolean() && sleepers.add(this);
      } finally {
        if (!sleeps) {
          wake();
        }
      }
    }

    void wake() {
      woken = true;
      LockSupport.unpark(thread);
    }
  }

  /** Sleeps until woken, unless the condition is false. Any thread may be the one to test it. */
  void sleepIf(BooleanSupplier condition) {
    Sleeper sleeper = new Sleeper(condition);
    section.submit(sleeper);
    boolean interrupted = false;
    while (!sleeper.woken) {
      LockSupport.park(this);
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Wakes the thread that has slept longest, if there is one. */
  void wakeOne() {
    section.execute(
        () -> {
          if (!sleepers.isEmpty()) {
            sleepers.remove().wake();
          }
        });
  }
}
