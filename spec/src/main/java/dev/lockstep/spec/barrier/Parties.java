package dev.lockstep.spec.barrier;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.explore.Strand;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The parties of a scenario. Each writes a plain slot before a round, and reads all after it. */
abstract class Parties extends Scenarios {
  private static final int MOST_ROUNDS = 2;
  private static final int MOST_PARTIES = 3;

  private final boolean[][] came = new boolean[MOST_ROUNDS][MOST_PARTIES];
  private final boolean[][] wasLast = new boolean[MOST_ROUNDS][MOST_PARTIES];
  private int parties;

  /** Gets a party through one round, and tells whether it was the last. */
  @FunctionalInterface
  interface Way {
    boolean await() throws Exception;
  }

  /** Adds a party that passes one round in each of these ways. */
  final Strand party(String name, Way... rounds) {
    int party = parties++;
    if (party == 0) {
      atEnd(() -> checkLasts(rounds.length));
    }
    return thread(
        name,
        () -> {
          for (int round = 0; round < rounds.length; round++) {
            came[round][party] = true;
            wasLast[round][party] = rounds[round].await();
            for (int other = 0; other < parties; other++) {
              check(came[round][other], "a party left before all had come");
            }
          }
        });
  }

  private void checkLasts(int rounds) {
    for (int round = 0; round < rounds; round++) {
      int lasts = 0;
      for (boolean last : wasLast[round]) {
        lasts += last ? 1 : 0;
      }
      check(lasts == 1, "a round had " + lasts + " last parties");
    }
  }

  /** Waits with a time-out, and after that without one. */
  final boolean timed(SpinBarrier barrier, long seconds) throws InterruptedException {
    try {
      return barrier.await(seconds, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      saw("timed out");
      return barrier.await();
    }
  }

  /** Waits until an interrupt, and after that patiently. */
  final boolean interruptibly(SpinBarrier barrier) {
    try {
      return keepingStatus(barrier.awaitInterruptibly());
    } catch (InterruptedException e) {
      saw("interrupted");
      check(self().wasInterrupted() && !Thread.interrupted(), "the status was not used up");
      return barrier.await();
    }
  }

  /** Checks that a wait which has returned this result has lost no interrupt. */
  final boolean keepingStatus(boolean last) {
    if (self().wasInterrupted()) {
      saw("kept the status");
      check(Thread.interrupted(), "an interrupt was lost");
    }
    return last;
  }
}
