package dev.lockstep.lease;

import static dev.lockstep.lease.LeaseLockTest.cycle;
import static dev.lockstep.lease.LeaseLockTest.whileHeld;
import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertInterruptedOnEntry;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "JavaUtilDate"})
class ConditionTest {
  /** The signaller is already waiting for the lock, so under a lease it holds the gate. */
  @Test
  void aSignalReachesAWaiterAndItsHoldsComeBack() {
    for (boolean all : List.of(false, true)) {
      whileHeld(
          lock -> {
            Condition condition = lock.newCondition();
            Thread waiter = Thread.currentThread();
            lock.lock();
            try (Crew crew = new Crew()) {
              crew.startAndAwaitParked(
                  () -> {
                    lock.lock();
                    List<Thread> waiting = List.copyOf(lock.getWaitingThreads(condition));
                    if (all) {
                      condition.signalAll();
                    } else {
                      condition.signal();
                    }
                    boolean left = lock.hasWaiters(condition);
                    lock.unlock();
                    assertEquals(List.of(waiter), waiting);
                    assertFalse(left);
                  });
              assertTrue(condition.await(1, DAYS));
            }
            assertEquals(2, lock.getHoldCount());
          });
    }
  }

  @Test
  void aWaitWithNoSignalEndsWithTheLockHeld() {
    whileHeld(
        lock -> {
          Condition condition = lock.newCondition();
          long start = System.nanoTime();
          assertFalse(condition.await(5, MILLISECONDS));
          assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
          assertTrue(condition.awaitNanos(Long.MIN_VALUE) <= 0);
          assertFalse(condition.awaitUntil(new Date(Long.MIN_VALUE)));
          assertInterruptedOnEntry(condition::await);
          assertEquals(1, lock.getHoldCount());
          assertFalse(lock.hasWaiters(condition));
          lock.unlock();
          cycle(lock, Gate.STREAK);
          assertTrue(lock.isLeasedToCurrentThread());
        });
  }

  @Test
  void anInterruptEndsAWaitWithTheLockHeld() {
    whileHeld(
        lock -> {
          Condition condition = lock.newCondition();
          Thread waiter = Thread.currentThread();
          for (Executable wait :
              List.<Executable>of(
                  condition::await,
                  () -> condition.awaitNanos(Long.MAX_VALUE),
                  () -> condition.awaitUntil(new Date(Long.MAX_VALUE)))) {
            try (Crew crew = new Crew()) {
              crew.startAndAwaitParked(
                  () -> {
                    lock.lock();
                    waiter.interrupt();
                    lock.unlock();
                  });
              assertInterrupted(wait);
            }
            assertEquals(1, lock.getHoldCount());
          }
        });
  }

  @Test
  void waitersWakeInOrderAndMeanwhileNobodyEarnsALease() {
    LeaseLock lock = new LeaseLock();
    Condition condition = lock.newCondition();
    List<Integer> woken = new ArrayList<>();
    try (Crew crew = new Crew()) {
      for (int i = 0; i < 3; i++) {
        int index = i;
        crew.startAndAwaitParked(
            () -> {
              lock.lock();
              condition.awaitUninterruptibly();
              woken.add(index);
              lock.unlock();
            });
      }
      cycle(lock, 2 * Gate.STREAK);
      assertFalse(lock.isLeasedToCurrentThread());
      lock.lock();
      condition.signal();
      assertEquals(2, lock.getWaitQueueLength(condition));
      assertEquals(1, lock.getQueueLength());
      condition.signalAll();
      lock.unlock();
    }
    assertEquals(List.of(0, 1, 2), woken);
  }

  /** The second waiter is the breaker, so it sleeps before the lessee has come through the gate. */
  @Test
  void aLesseeKeepsItsPlaceUntilItGivesUp() {
    assertEquals(List.of("first", "second"), endingsOfTwoWaiters(false));
    assertEquals(List.of("first gave up", "second"), endingsOfTwoWaiters(true));
  }

  private static List<String> endingsOfTwoWaiters(boolean interruptsFirst) {
    LeaseLock lock = new LeaseLock();
    cycle(lock, 1);
    Condition condition = lock.newCondition();
    Thread first = Thread.currentThread();
    List<String> endings = new ArrayList<>();
    try (Crew crew = new Crew()) {
      lock.lock();
      crew.startAndAwaitParked(
          () -> {
            lock.lock();
            crew.start(
                () -> {
                  Await.until(
                      "the lessee sleeps",
                      () -> LockSupport.getBlocker(first) instanceof Condition);
                  lock.lock();
                  if (interruptsFirst) {
                    first.interrupt();
                    Await.until("the lessee gives up", () -> lock.hasQueuedThread(first));
                  }
                  condition.signal();
                  lock.unlock();
                });
            condition.awaitUninterruptibly();
            endings.add("second");
            condition.signal();
            lock.unlock();
          });
      try {
        condition.await(1, DAYS);
        endings.add("first");
        condition.signal();
      } catch (InterruptedException e) {
        endings.add("first gave up");
      }
      lock.unlock();
    }
    return endings;
  }

  @Test
  void misuseIsRefusedAndChangesNothing() {
    whileHeld(
        lock -> {
          Condition condition = lock.newCondition();
          for (Executable call :
              List.<Executable>of(
                  condition::await,
                  condition::signal,
                  condition::signalAll,
                  () -> lock.hasWaiters(condition))) {
            Crew.run(1, unused -> assertThrows(IllegalMonitorStateException.class, call));
          }
          assertThrows(
              IllegalArgumentException.class,
              () -> lock.hasWaiters(new LeaseLock().newCondition()));
          assertNamesNull("condition", () -> lock.hasWaiters(null));
          assertNamesNull("unit", () -> condition.await(1, null));
          assertNamesNull("deadline", () -> condition.awaitUntil(null));
          condition.signal();
          assertEquals(1, lock.getHoldCount());
        });
  }
}
