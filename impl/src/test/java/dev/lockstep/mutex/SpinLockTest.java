package dev.lockstep.mutex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import org.junit.jupiter.api.Test;

class SpinLockTest {
  private final SpinLock lock = new SpinLock();
  private int count;

  @Test
  void noUpdateIsLost() {
    Crew.run(
        8,
        unused -> {
          for (int i = 0; i < 20_000; i++) {
            lock.lock();
            count++;
            lock.unlock();
          }
        });
    assertEquals(160_000, count);
  }

  @Test
  void misuseThrowsAndChangesNothing() {
    lock.lock();
    assertThrows(IllegalStateException.class, lock::lock);
    Crew.run(1, unused -> assertThrows(IllegalMonitorStateException.class, lock::unlock));
    assertFalse(lock.tryLock());
    lock.unlock();
    assertThrows(IllegalMonitorStateException.class, lock::unlock);
    assertTrue(lock.tryLock());
  }

  @Test
  void aLongWaitNapsAndKeepsAnInterrupt() {
    try (Crew crew = new Crew()) {
      lock.lock();
      Thread waiter =
          crew.startAndAwaitParked(
              () -> {
                lock.lock();
                assertTrue(Thread.interrupted());
              });
      waiter.interrupt();
      Await.until("it sets the interrupt aside", () -> !waiter.isInterrupted());
      Await.parked(waiter);
      lock.unlock();
    }
  }
}
