package dev.lockstep.barrier;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Expect;
import dev.lockstep.testing.Fields;
import dev.lockstep.testing.Meters;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sleepers are woken, and leave nothing behind. */
class SleepTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSleeperHasNoTimerAndEitherViewWakesIt(boolean spinning) {
    SpinBarrier barrier = new SpinBarrier(3);
    try (Crew crew = new Crew()) {
      Thread waiter = crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
      crew.startAndAwaitParked(() -> assertFalse(barrier.await(1, DAYS)));
      Meters.awaitIdle(waiter);
      assertEquals(Thread.State.WAITING, waiter.getState());
      assertSame(barrier, LockSupport.getBlocker(waiter));
      assertTrue((spinning ? barrier.spinning() : barrier).await());
    }
  }

  /** With this many parties the first nap is over half an hour. */
  @Test
  void partiesThatShareAnObjectWakeEachOtherInABuffer() {
    int parties = 1 << 30;
    Ledger ledger = Ledger.inMemory(parties);
    SpinBarrier barrier = ledger.barrier();
    ledger.memory().putInt(0, parties - 2);
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
      assertTrue(barrier.await());
    }
  }

  @Test
  void waitsThatTimeOutDoNotPileUpOrStrandASleeper() {
    SpinBarrier barrier = new SpinBarrier(3);
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
      for (int i = 0; i < 100; i++) {
        assertThrows(TimeoutException.class, () -> barrier.await(500, MICROSECONDS));
        assertTrue(nodesOf(barrier) <= 3);
      }
      crew.start(barrier::await);
      barrier.await();
    }
  }

  @Test
  void roundsThatAStrangerEndsDoNotPileUp() {
    Ledger ledger = Ledger.inMemory(2);
    SpinBarrier barrier = ledger.barrier();
    for (int round = 0; round < 10; round++) {
      try (Crew crew = new Crew()) {
        crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
        assertTrue(ledger.barrier().await());
      }
      assertEquals(1, nodesOf(barrier));
    }
  }

  @Test
  void aPartyThatGaveUpIsNotKeptAlive() {
    SpinBarrier barrier = new SpinBarrier(2);
    Await.collected(List.of(interruptedSleeper(barrier)));
    assertEquals(1, nodesOf(barrier));
  }

  private static WeakReference<Thread> interruptedSleeper(SpinBarrier barrier) {
    try (Crew crew = new Crew()) {
      Thread waiter =
          crew.startAndAwaitParked(() -> Expect.assertInterrupted(barrier::awaitInterruptibly));
      waiter.interrupt();
      return new WeakReference<>(waiter);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eightTasksMeetInAPoolOfTwo(boolean inBuffer) throws Exception {
    SpinBarrier barrier = inBuffer ? Ledger.inMemory(8).barrier() : new SpinBarrier(8);
    ForkJoinPool pool = new ForkJoinPool(2);
    try {
      List<Future<Boolean>> tasks = new ArrayList<>();
      for (int party = 0; party < 8; party++) {
        boolean timed = party % 2 == 0;
        tasks.add(pool.submit(() -> timed ? barrier.await(1, DAYS) : barrier.await()));
      }
      Await.until("all have met", () -> tasks.stream().allMatch(Future::isDone));
      int lasts = 0;
      for (Future<Boolean> task : tasks) {
        lasts += task.get(0, SECONDS) ? 1 : 0;
      }
      assertEquals(1, lasts);
    } finally {
      pool.shutdownNow();
    }
  }

  private static int nodesOf(SpinBarrier barrier) {
    Sleeper top = ((Sleepers) Fields.read(Fields.read(barrier, "rounds"), "sleepers")).guessTop();
    return top == null ? 0 : top.depth;
  }
}
