package dev.lockstep.mutex;

import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertInterruptedOnEntry;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.internal.Patience;
import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Time-outs and interrupts, for a mutex alone and for a group whose other mutex is free. */
@ParameterizedClass(name = "in a group: {0}")
@ValueSource(booleans = {false, true})
@SuppressWarnings("LockNotBeforeTry") // a test decides when to unlock
class CancellationTest {
  private final HandoffMutex other = new HandoffMutex();
  private final HandoffMutex mutex = new HandoffMutex();
  private final Lock lock;

  CancellationTest(boolean inGroup) {
    lock = inGroup ? HandoffMutex.allOf(mutex, other) : mutex;
  }

  @AfterEach
  void nothingIsLeftBehind() {
    assertIdle(mutex, other);
  }

  @Test
  void anEarlierInterruptIsThrownEvenIfTheMutexIsFree() {
    for (Executable call :
        List.<Executable>of(lock::lockInterruptibly, () -> lock.tryLock(0, DAYS))) {
      assertInterruptedOnEntry(call);
    }
  }

  @Test
  void anInterruptEndsAWaitAnywhereInTheQueue() throws Throwable {
    List<String> served = new ArrayList<>();
    Executable untimed = () -> assertInterrupted(lock::lockInterruptibly);
    Executable timed = () -> assertInterrupted(() -> lock.tryLock(Long.MAX_VALUE, DAYS));
    try (Crew crew = new Crew()) {
      mutex.lock();
      Thread first = crew.startAndAwaitParked(untimed);
      crew.startAndAwaitParked(() -> holding(mutex, () -> served.add("second")));
      Thread middle = crew.startAndAwaitParked(timed);
      crew.startAndAwaitParked(() -> holding(mutex, () -> served.add("fourth")));
      Thread last = crew.startAndAwaitParked(untimed);
      Await.until("all wait for it", () -> mutex.getQueueLength() == 5);
      for (Thread quitter : List.of(middle, last, first)) {
        quitter.interrupt();
        quitter.join();
      }
      assertEquals(2, mutex.getQueueLength());
      assertNull(other.getOwner());
      mutex.unlock();
    }
    assertEquals(List.of("second", "fourth"), served);
  }

  @Test
  void lockKeepsAnInterruptAndDoesNotSpin() {
    try (Crew crew = new Crew()) {
      mutex.lock();
      Thread waiter =
          crew.startAndAwaitParked(() -> holding(lock, () -> assertTrue(Thread.interrupted())));
      waiter.interrupt();
      Meters.awaitIdle(waiter);
      mutex.unlock();
    }
  }

  @Test
  void aTimeOutLastsItsTimeAndTheNextWaitWorks() {
    try (Crew crew = new Crew()) {
      mutex.lock();
      Crew.run(
          1,
          unused -> {
            assertFalse(lock.tryLock(Long.MIN_VALUE, NANOSECONDS));
            long start = System.nanoTime();
            assertFalse(lock.tryLock(20, MILLISECONDS));
            assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(20));
          });
      crew.startAndAwaitParked(
          () -> {
            assertTrue(lock.tryLock(Long.MAX_VALUE, NANOSECONDS));
            lock.unlock();
          });
      mutex.unlock();
    }
  }

  @Test
  void aMutexWhoseWaitersHaveAllGivenUpIsFree() {
    mutex.lock();
    Crew.run(2, unused -> assertFalse(lock.tryLock(1, MILLISECONDS)));
    mutex.unlock();
    assertFalse(mutex.isLocked());
    assertTrue(lock.tryLock());
    assertTrue(mutex.isLocked());
    lock.unlock();
  }

  @Test
  void cancelledNodesDoNotPileUp() {
    int threads = 3;
    mutex.lock();
    Crew.run(
        threads,
        unused -> {
          for (int i = 0; i < 100_000; i++) {
            assertFalse(lock.tryLock(1, NANOSECONDS));
          }
        });
    int nodes = 0;
    for (Node node = Probes.tail(mutex); node != null; node = node.previous) {
      nodes++;
    }
    assertTrue(nodes <= threads + 1, nodes + " nodes");
    mutex.unlock();
  }

  /** The stalled thread has joined the line, and then does nothing at all. */
  @Test
  void aStalledThreadDelaysNoTimeOutInterruptUnlockOrQuery() {
    Node stalled = new Node(Thread.currentThread());
    mutex.lock();
    mutex.join(stalled);
    mutex.unlock();
    try (Crew crew = new Crew()) {
      crew.start(
          () -> {
            assertFalse(lock.tryLock());
            assertFalse(lock.tryLock(1, MILLISECONDS));
            assertTrue(mutex.isLocked());
          });
      crew.startAndAwaitParked(() -> assertInterrupted(lock::lockInterruptibly)).interrupt();
    }
    assertEquals(Thread.currentThread(), mutex.getOwner());
    mutex.awaitTurn(stalled, Patience.ENDLESS, Patience.UNTIMED);
    mutex.unlock();
  }

  @Test
  void aNullUnitIsNamed() {
    assertNamesNull("unit", () -> lock.tryLock(1, null));
  }

  @Test
  void threadsThatHaveLeftAreNotRetained() {
    List<WeakReference<Thread>> gone = new ArrayList<>();
    try (Crew crew = new Crew()) {
      mutex.lock();
      gone.add(new WeakReference<>(crew.start(() -> assertFalse(lock.tryLock(1, MILLISECONDS)))));
      crew.join();
      gone.add(new WeakReference<>(crew.startAndAwaitParked(() -> holding(lock, () -> {}))));
      mutex.unlock();
    }
    Await.collected(gone);
  }
}
