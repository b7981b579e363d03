package dev.lockstep.barrier;

import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertInterruptedOnEntry;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import dev.lockstep.testing.VirtualThreads;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time-outs, interrupts, and waiting with too few CPUs. */
class WaitingTest {
  private final SpinBarrier pair = new SpinBarrier(2);

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aMissingPartyEndsATimedWaitAndBreaksNothing(int parties) {
    SpinBarrier barrier = new SpinBarrier(parties);
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
      for (SpinBarrier view : new SpinBarrier[] {barrier, barrier.spinning()}) {
        long start = System.nanoTime();
        assertThrows(TimeoutException.class, () -> view.await(5, MILLISECONDS));
        assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
      }
      for (int party = 2; party < parties; party++) {
        crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
      }
      assertTrue(barrier.await());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE})
  void noTimeAtAllStillEndsARound(long timeout) throws Exception {
    assertThrows(TimeoutException.class, () -> pair.await(timeout, NANOSECONDS));
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(pair.await(Long.MAX_VALUE, DAYS)));
      assertTrue(pair.await(timeout, NANOSECONDS));
    }
  }

  @Test
  void anInterruptOnEntryThrowsEvenForTheLastParty() {
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(pair.await()));
      assertInterruptedOnEntry(pair::awaitInterruptibly);
      assertInterruptedOnEntry(() -> pair.await(1, DAYS));
      assertTrue(pair.await());
    }
  }

  @Test
  void anInterruptEndsATimedWaitAndIsCleared() {
    Ledger ledger = Ledger.inMemory(2);
    for (SpinBarrier view : new SpinBarrier[] {ledger.barrier(), ledger.barrier().spinning()}) {
      try (Crew crew = new Crew()) {
        Thread waiter = crew.start(() -> assertInterrupted(() -> view.await(1, DAYS)));
        Await.until("it arrives", () -> ledger.memory().getInt(0) == 1);
        waiter.interrupt();
      }
      assertEquals(0, ledger.memory().getInt(0));
    }
  }

  @Test
  void anInterruptThatRacesTheLastArrivalIsNeverLost() throws Exception {
    for (int trial = 0; trial < 50; trial++) {
      AtomicInteger passed = new AtomicInteger();
      boolean ended;
      try (Crew crew = new Crew()) {
        Thread waiter =
            crew.startAndAwaitParked(
                () -> {
                  try {
                    assertFalse(pair.awaitInterruptibly());
                    assertTrue(Thread.interrupted());
                    passed.incrementAndGet();
                  } catch (InterruptedException e) {
                    assertFalse(Thread.interrupted());
                  }
                });
        waiter.interrupt();
        LockSupport.parkNanos(trial % 2);
        try {
          ended = pair.await(0, NANOSECONDS);
        } catch (TimeoutException e) {
          ended = false;
        }
      }
      assertEquals(ended ? 1 : 0, passed.get());
    }
  }

  @Test
  void anUninterruptibleWaitKeepsTheStatusAndStillSleeps() {
    try (Crew crew = new Crew()) {
      Thread waiter =
          crew.startAndAwaitParked(
              () -> {
                assertFalse(pair.await());
                assertTrue(Thread.interrupted());
              });
      waiter.interrupt();
      Await.until("it sets the interrupt aside", () -> !waiter.isInterrupted());
      Await.parked(waiter);
      assertTrue(pair.await());
    }
  }

  @Test
  void anIdleWaiterInABufferSettlesIntoLongNaps() {
    Ledger ledger = Ledger.inMemory(2);
    try (Crew crew = new Crew()) {
      Thread waiter = crew.startAndAwaitParked(ledger.barrier()::await);
      Await.until(
          "it sleeps through 5 ms",
          () -> Meters.sleepsThrough(waiter, 5) && waiter.getState() == Thread.State.TIMED_WAITING);
      ledger.barrier().await();
    }
  }

  @Test
  void aSpinnerNeverParks() {
    try (Crew crew = new Crew()) {
      Thread spinner = crew.start(pair.spinning()::await);
      Await.until(
          "it has spun for 20 ms",
          () -> {
            assertNull(LockSupport.getBlocker(spinner));
            return Meters.cpuNanos(spinner) > MILLISECONDS.toNanos(20);
          });
      pair.await();
    }
  }

  @Test
  void thousandsOfVirtualThreadsShareOneCarrier() throws Exception {
    VirtualThreads.assumeAvailable();
    assertEquals("10", ChildJvm.run(Crowd.class, VirtualThreads.ONE_CARRIER).out().strip());
  }

  /** Takes 2,000 virtual threads through ten rounds, and prints how many were told "last". */
  static final class Crowd {
    private Crowd() {}

    public static void main(String[] args) {
      SpinBarrier barrier = new SpinBarrier(2000);
      AtomicInteger lasts = new AtomicInteger();
      try (Crew crew = new Crew(VirtualThreads.factory())) {
        crew.startTogether(
            barrier.parties(),
            party -> {
              for (int round = 0; round < 10; round++) {
                boolean last = party % 2 == 0 ? barrier.await() : barrier.awaitInterruptibly();
                lasts.addAndGet(last ? 1 : 0);
              }
            });
      }
      System.out.println(lasts);
    }
  }
}
