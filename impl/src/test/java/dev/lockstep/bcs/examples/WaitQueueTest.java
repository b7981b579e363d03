package dev.lockstep.bcs.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WaitQueueTest {
  private final WaitQueue queue = new WaitQueue();

  @Test
  void sleepersWakeOneAtATimeInOrder() {
    try (Crew crew = new Crew()) {
      queue.sleepIf(() -> false);
      Thread first = crew.startAndAwaitParked(() -> queue.sleepIf(() -> true));
      Thread second = crew.startAndAwaitParked(() -> queue.sleepIf(() -> true));
      queue.wakeOne();
      Await.until("the first sleeper is gone", () -> !first.isAlive());
      assertTrue(second.isAlive());
      queue.wakeOne();
    }
  }

  /** A lost wake-up would leave a thread asleep at a free lock. */
  @Test
  void aLockCanBeBuiltOnIt() {
    AtomicBoolean locked = new AtomicBoolean();
    int[] count = {0};
    Crew.run(
        6,
        thread -> {
          for (int i = 0; i < 1000; i++) {
            while (locked.getAndSet(true)) {
              queue.sleepIf(locked::get);
            }
            count[0]++;
            locked.set(false);
            queue.wakeOne();
          }
        });
    assertEquals(6000, count[0]);
  }
}
