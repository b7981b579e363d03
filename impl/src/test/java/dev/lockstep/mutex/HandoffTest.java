package dev.lockstep.mutex;

import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ownership: who gets the mutex next, how holds are counted, and what can be asked. */
@SuppressWarnings("LockNotBeforeTry") // a test decides when to unlock
class HandoffTest {
  private final HandoffMutex mutex = new HandoffMutex();

  @Test
  void waitersAreServedInOrder() throws Throwable {
    List<Integer> order = new ArrayList<>();
    try (Crew crew = new Crew()) {
      mutex.lock();
      for (int i = 0; i < 6; i++) {
        int index = i;
        crew.startAndAwaitParked(() -> holding(mutex, () -> order.add(index)));
      }
      assertEquals(6, mutex.getQueueLength());
      mutex.unlock();
      holding(mutex, () -> order.add(6));
    }
    assertEquals(List.of(0, 1, 2, 3, 4, 5, 6), order);
    assertIdle(mutex);
  }

  @Test
  void unlockMakesTheWaiterOwnerAtOnceAndWakesNobodyElse() throws InterruptedException {
    CountDownLatch checked = new CountDownLatch(1);
    try (Crew crew = new Crew()) {
      mutex.lock();
      Thread first = crew.startAndAwaitParked(() -> holding(mutex, checked::await));
      Thread second = crew.startAndAwaitParked(() -> holding(mutex, () -> {}));
      Meters.awaitIdle(second);
      long parks = dump(second).getWaitedCount();
      mutex.unlock();
      assertSame(first, mutex.getOwner());
      assertFalse(mutex.tryLock());
      assertFalse(mutex.tryLock(0, SECONDS));
      Meters.awaitIdle(second);
      assertEquals(parks, dump(second).getWaitedCount());
      checked.countDown();
    }
  }

  @ParameterizedTest(name = "with a waiter: {0}")
  @ValueSource(booleans = {false, true})
  void onlyTheLastUnlockGivesTheMutexUp(boolean contended) throws InterruptedException {
    try (Crew crew = new Crew()) {
      mutex.lock();
      if (contended) {
        crew.startAndAwaitParked(() -> holding(mutex, () -> assertEquals(1, mutex.getHoldCount())));
      }
      mutex.lock();
      mutex.lockInterruptibly();
      assertTrue(mutex.tryLock());
      assertTrue(mutex.tryLock(1, SECONDS));
      for (int holds = 5; holds > 0; holds--) {
        assertEquals(holds, mutex.getHoldCount());
        mutex.unlock();
      }
      assertFalse(mutex.isHeldByCurrentThread());
      assertEquals(0, mutex.getHoldCount());
    }
    assertIdle(mutex);
  }

  @ParameterizedTest(name = "with a waiter: {0}")
  @ValueSource(booleans = {false, true})
  void aStrangersUnlockChangesNothing(boolean contended) {
    assertThrows(IllegalMonitorStateException.class, mutex::unlock);
    try (Crew crew = new Crew()) {
      mutex.lock();
      mutex.lock();
      if (contended) {
        crew.startAndAwaitParked(() -> holding(mutex, () -> {}));
      }
      Crew.run(1, unused -> assertThrows(IllegalMonitorStateException.class, mutex::unlock));
      assertEquals(2, mutex.getHoldCount());
      assertEquals(contended ? 1 : 0, mutex.getQueueLength());
      mutex.unlock();
      mutex.unlock();
      assertThrows(IllegalMonitorStateException.class, mutex::unlock);
    }
    assertIdle(mutex);
  }

  @Test
  void holdsAreCountedPastTheRangeOfAnInt() {
    mutex.lock();
    mutex.reentries = Integer.MAX_VALUE - 1L;
    mutex.lock();
    mutex.lock();
    assertEquals(Integer.MAX_VALUE, mutex.getHoldCount());
    mutex.unlock();
    mutex.unlock();
    mutex.unlock();
    assertEquals(Integer.MAX_VALUE - 1, mutex.getHoldCount());
  }

  @Test
  void aThreadDumpNamesTheMutex() {
    assertTrue(mutex.toString().endsWith("[Unlocked]"));
    try (Crew crew = new Crew()) {
      mutex.lock();
      Thread waiter = crew.startAndAwaitParked(() -> holding(mutex, () -> {}));
      assertSame(mutex, LockSupport.getBlocker(waiter));
      assertEquals(
          dump(waiter).getLockName()
              + "[Locked by thread "
              + Thread.currentThread().getName()
              + "]",
          mutex.toString());
      mutex.unlock();
    }
  }

  @Test
  void anUncontendedSectionAllocatesNothing() {
    Runnable section =
        () -> {
          mutex.lock();
          mutex.unlock();
        };
    assertEquals(0, Meters.allocatedBytes(1000, section));
  }

  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  private static ThreadInfo dump(Thread thread) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
  }
}
