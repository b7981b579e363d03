package dev.lockstep.mutex;

import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static dev.lockstep.testing.Expect.assertInterrupted;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Fields;
import dev.lockstep.testing.Meters;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.Condition;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

// These waits never end spuriously, and a test decides when to unlock.
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate", "LockNotBeforeTry"})
class ConditionTest {
  private final HandoffMutex mutex = new HandoffMutex();
  private final Condition condition = mutex.newCondition();
  private final Crew crew = new Crew();
  private final List<String> woken = new ArrayList<>();

  @AfterEach
  void nothingIsLeftBehind() {
    crew.join();
    assertIdle(mutex);
  }

  /** Starts a thread that waits with two holds, and notes its name once it has both again. */
  private Thread sleeper(String name, Executable wait) {
    Executable noted =
        () -> {
          wait.execute();
          assertEquals(2, mutex.getHoldCount());
          woken.add(name);
        };
    return crew.startAndAwaitParked(() -> holding(mutex, () -> holding(mutex, noted)));
  }

  @Test
  void signalsQueueTheOldestSleepersBehindThoseThatAlreadyWait() {
    sleeper("a", condition::await);
    sleeper("b", () -> assertTrue(condition.awaitNanos(Long.MAX_VALUE) > 0));
    sleeper("c", () -> assertTrue(condition.awaitUntil(new Date(Long.MAX_VALUE))));
    mutex.lock();
    sleeper("locker", () -> {});
    mutex.newCondition().signalAll();
    assertEquals(1, mutex.getQueueLength());
    condition.signal();
    assertEquals(2, mutex.getQueueLength());
    condition.signalAll();
    mutex.unlock();
    crew.join();
    assertEquals(List.of("locker", "a", "b", "c"), woken);
  }

  @Test
  void anInterruptedSleeperUsesUpNoSignalAndThrowsWithItsHolds() {
    Thread quitter = sleeper("quitter", () -> assertInterrupted(condition::await));
    sleeper("stayer", condition::await);
    mutex.lock();
    quitter.interrupt();
    Await.until("it queues for the mutex", () -> mutex.getQueueLength() == 1);
    condition.signal();
    mutex.unlock();
    crew.join();
    assertEquals(List.of("quitter", "stayer"), woken);
  }

  /** Or an OutOfMemoryError could end the wait without the mutex. Early rounds link the code. */
  @Test
  void aSleeperThatGivesUpNeedsNoMemoryToGetTheMutexBack() {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 8 && least > 0; round++) {
      Thread quitter =
          sleeper("quitter", () -> assertThrows(InterruptedException.class, condition::await));
      mutex.lock();
      long before = Meters.allocatedBy(quitter);
      quitter.interrupt();
      Await.until("it queues for the mutex", () -> mutex.getQueueLength() == 1);
      least = Math.min(least, Meters.allocatedBy(quitter) - before);
      mutex.unlock();
      crew.join();
    }
    assertEquals(0, least);
  }

  @Test
  void anInterruptAfterTheSignalIsKeptForLater() {
    Thread sleeper =
        sleeper(
            "a",
            () -> {
              assertTrue(condition.await(1, DAYS));
              assertTrue(Thread.interrupted());
            });
    mutex.lock();
    condition.signal();
    sleeper.interrupt();
    Meters.awaitIdle(sleeper);
    mutex.unlock();
  }

  @Test
  void anUninterruptibleWaitKeepsTheStatusAndDoesNotSpin() throws Throwable {
    Thread sleeper =
        sleeper(
            "a",
            () -> {
              condition.awaitUninterruptibly();
              assertTrue(Thread.interrupted());
            });
    sleeper.interrupt();
    Meters.awaitIdle(sleeper);
    assertEquals(List.of(), woken);
    holding(mutex, condition::signal);
  }

  @Test
  void waitsThatEndWithoutASignalKeepTheMutex() throws InterruptedException {
    mutex.lock();
    condition.signal(); // is not remembered
    assertFalse(condition.await(2, MILLISECONDS));
    assertTrue(condition.awaitNanos(Long.MIN_VALUE) <= 0);
    assertFalse(condition.awaitUntil(new Date(Long.MIN_VALUE)));
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, condition::await);
    assertThrows(NullPointerException.class, () -> condition.await(1, null));
    assertThrows(NullPointerException.class, () -> condition.awaitUntil(null));
    assertEquals(1, mutex.getHoldCount());
    mutex.unlock();
  }

  @Test
  void aSignalReachesASleeperBehindAWaiterThatHasGivenUp() {
    sleeper("a", condition::await);
    mutex.lock();
    Crew.run(1, unused -> assertFalse(mutex.tryLock(1, MILLISECONDS)));
    condition.signal();
    mutex.unlock();
    crew.join();
    assertEquals(List.of("a"), woken);
  }

  @Test
  void waitsThatTimeOutLeaveNothingOnTheList() throws InterruptedException {
    mutex.lock();
    for (int i = 0; i < 1000; i++) {
      condition.awaitNanos(1);
    }
    assertNull(Fields.read(condition, "oldest"));
    mutex.unlock();
  }

  @Test
  void aPoolReplacesWorkersThatWait() {
    int tasks = 8;
    int[] arrived = {0};
    Callable<Void> meet =
        () -> {
          mutex.lock();
          try {
            arrived[0]++;
            condition.signalAll();
            while (arrived[0] < tasks) {
              condition.await();
            }
            return null;
          } finally {
            mutex.unlock();
          }
        };
    ForkJoinPool pool = new ForkJoinPool(2);
    try {
      Stream.generate(() -> pool.submit(meet))
          .limit(tasks)
          .toList()
          .forEach(task -> Await.until("the task ends", task::isCompletedNormally));
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aStrangerCanNeitherWaitNorSignal() throws Throwable {
    sleeper("a", condition::await);
    List.<Executable>of(condition::await, condition::signal, condition::signalAll)
        .forEach(call -> assertThrows(IllegalMonitorStateException.class, call));
    assertIdle(mutex);
    holding(mutex, condition::signal);
  }
}
