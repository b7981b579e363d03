package dev.lockstep.mutex;

import static dev.lockstep.mutex.HandoffMutex.allOf;
import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("LockNotBeforeTry") // the tests count holds one by one
class AllOfTest {
  private final HandoffMutex a = new HandoffMutex();
  private final HandoffMutex b = new HandoffMutex();
  private final Lock both = allOf(b, a);

  @AfterEach
  void nothingIsLeftBehind() {
    assertIdle(a, b);
  }

  @ParameterizedTest(name = "the older mutex first: {0}")
  @ValueSource(booleans = {false, true})
  void aLongWaitHoldsNothingAndSoBlocksNoThreadThatLocksOneByOne(boolean olderFirst)
      throws InterruptedException {
    HandoffMutex first = olderFirst ? a : b;
    HandoffMutex second = olderFirst ? b : a;
    try (Crew crew = new Crew()) {
      first.lock();
      Thread waiter = crew.startAndAwaitParked(() -> holding(both, () -> {}));
      assertTrue(second.tryLock(30, SECONDS), "a deadlock");
      Meters.awaitIdle(waiter);
      assertSame(first, LockSupport.getBlocker(waiter));
      assertEquals("allOf[" + a + ", " + b + "]", both.toString());
      second.unlock();
      first.unlock();
    }
  }

  @Test
  void aCycleThroughAnotherMutexIsBroken() throws InterruptedException {
    HandoffMutex link = new HandoffMutex();
    try (Crew crew = new Crew()) {
      link.lock();
      crew.startAndAwaitParked(() -> holding(b, () -> holding(link, () -> {})));
      crew.startAndAwaitParked(() -> holding(both, () -> {}));
      assertTrue(a.tryLock(30, SECONDS), "a deadlock");
      a.unlock();
      link.unlock();
    }
  }

  @Test
  void groupsFinishBesideAThreadThatKeepsLockingTheOtherWayRound() {
    int[] sections = {0};
    Crew.run(
        3,
        index -> {
          for (int i = 0; i < 1000; i++) {
            Executable section = () -> sections[0]++;
            holding(index == 0 ? b : both, index == 0 ? () -> holding(a, section) : section);
          }
        });
    assertEquals(3000, sections[0]);
  }

  @Test
  void aCallerGetsThroughThoughNeitherMutexIsEverFree() {
    AtomicBoolean served = new AtomicBoolean();
    try (Crew crew = new Crew()) {
      for (HandoffMutex mutex : List.of(a, a, a, b, b, b)) {
        crew.start(
            () -> {
              while (!served.get()) {
                holding(mutex, () -> Thread.sleep(2));
              }
            });
      }
      try {
        Await.until("both have queues", () -> a.hasQueuedThreads() && b.hasQueuedThreads());
        Crew.run(1, unused -> holding(both, () -> {}));
      } finally {
        served.set(true);
      }
    }
  }

  @Test
  void aFailedCallLeavesEarlierHoldsAsTheyWere() {
    b.lock();
    Crew.run(
        1,
        unused -> {
          a.lock();
          assertFalse(both.tryLock());
          assertFalse(both.tryLock(1, MILLISECONDS));
          assertThrows(IllegalMonitorStateException.class, both::unlock);
          assertEquals(1, a.getHoldCount());
          a.unlock();
        });
    b.unlock();
  }

  @Test
  void eachCallAddsOneHoldOnEachMutex() {
    Lock repeated = allOf(a, b, a);
    a.lock();
    repeated.lock();
    assertTrue(repeated.tryLock());
    assertEquals(List.of(3, 2), List.of(a.getHoldCount(), b.getHoldCount()));
    repeated.unlock();
    both.unlock();
    a.unlock();
  }

  @Test
  void theArgumentsAreCheckedAndCopied() throws Throwable {
    assertThrows(IllegalArgumentException.class, HandoffMutex::allOf);
    assertThrows(NullPointerException.class, () -> allOf(a, null));
    assertThrows(NullPointerException.class, () -> allOf((HandoffMutex[]) null));
    assertThrows(UnsupportedOperationException.class, both::newCondition);
    HandoffMutex[] named = {a};
    Lock group = allOf(named);
    named[0] = b;
    holding(group, () -> assertTrue(a.isHeldByCurrentThread()));
  }
}
