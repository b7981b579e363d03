package dev.lockstep.mutex;

import static dev.lockstep.mutex.HandoffMutex.allOf;
import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@SuppressWarnings("LockNotBeforeTry") // the tests count holds one by one
class AllOfTest {
  private final HandoffMutex a = new HandoffMutex();
  private final HandoffMutex b = new HandoffMutex();
  private final Lock both = allOf(b, a);

  @AfterEach
  void nothingIsLeftBehind() {
    assertIdle(a, b);
  }

  @Test
  void aCallerWaitsInBothQueuesAndResumesWhenBothReleaseIt() {
    List<String> order = new ArrayList<>();
    try (Crew crew = new Crew()) {
      both.lock();
      Thread waiter = crew.startAndAwaitParked(() -> holding(both, () -> order.add("both")));
      crew.startAndAwaitParked(() -> holding(b, () -> order.add("b")));
      assertEquals(List.of(1, 2), List.of(a.getQueueLength(), b.getQueueLength()));
      b.unlock();
      assertSame(waiter, b.getOwner());
      Meters.awaitIdle(waiter);
      assertSame(both, LockSupport.getBlocker(waiter));
      assertEquals("allOf[" + a + ", " + b + "]", both.toString());
      assertEquals(List.of(), order);
      a.unlock();
    }
    assertEquals(List.of("both", "b"), order);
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
