package dev.lockstep.barrier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nobody leaves early, all leave, and one party of each round is the last. */
class RoundsTest {
  private static final int ROUNDS = 100;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 33})
  void partiesKeepInStep(int parties) {
    SpinBarrier barrier = new SpinBarrier(parties);
    assertEquals(parties, barrier.parties());
    play(Ledger.inMemory(parties), ROUNDS, party -> barrier::await);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void withdrawalsRaceTheLastArrival(int parties) {
    SpinBarrier barrier = new SpinBarrier(parties);
    play(
        Ledger.inMemory(parties),
        ROUNDS,
        party -> party == 0 ? barrier::await : Ledger.impatiently(barrier));
  }

  @Test
  void theSpinningViewSharesTheBarrier() {
    SpinBarrier barrier = new SpinBarrier(2);
    play(Ledger.inMemory(2), 20, party -> party == 0 ? barrier::await : barrier.spinning()::await);
  }

  /** The word starts five rounds below 2^31, where an int overflows, or below 2^32. */
  @ParameterizedTest
  @CsvSource({"2, 2", "3, 4", "4, 4", "7, 8"})
  void overflowChangesNothing(int parties, int span) {
    for (int edge : new int[] {Integer.MIN_VALUE, 0}) {
      Ledger ledger = Ledger.inMemory(parties);
      ledger.memory().putInt(0, edge - 5 * span);
      play(ledger, 10, party -> Ledger.impatiently(ledger.barrier()));
      assertEquals(edge + 5 * span, ledger.memory().getInt(0));
    }
  }

  @Test
  void theThreadsMayChangeFromRoundToRound() {
    SpinBarrier barrier = new SpinBarrier(2);
    for (int round = 0; round < 3; round++) {
      try (Crew crew = new Crew()) {
        crew.startAndAwaitParked(() -> assertFalse(barrier.await()));
        assertTrue(barrier.await());
      }
    }
  }

  /** One phase bit would be back where it was. */
  @Test
  void aSleeperSurvivesTwoRoundsOfSurplusCallers() {
    Ledger ledger = Ledger.inMemory(2);
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(ledger.barrier().await()));
      ledger.memory().putInt(0, 4);
    }
  }

  @Test
  void aRoundThatNobodySleepsInAllocatesNothing() {
    SpinBarrier barrier = new SpinBarrier(2).spinning();
    AtomicInteger lastRound = new AtomicInteger(Integer.MAX_VALUE);
    int[] rounds = {0};
    try (Crew crew = new Crew()) {
      crew.start(
          () -> {
            for (int done = 0; done < lastRound.get(); done++) {
              barrier.await();
            }
          });
      long bytes =
          Meters.allocatedBytes(
              10,
              () -> {
                rounds[0]++;
                barrier.await();
              });
      lastRound.set(rounds[0] + 1);
      barrier.await();
      assertEquals(0, bytes);
    }
  }

  private static void play(Ledger ledger, int rounds, IntFunction<Callable<Boolean>> await) {
    AtomicInteger lasts = new AtomicInteger();
    Crew.run(
        ledger.parties(), party -> lasts.addAndGet(ledger.play(party, rounds, await.apply(party))));
    assertEquals(rounds, lasts.get());
  }
}
