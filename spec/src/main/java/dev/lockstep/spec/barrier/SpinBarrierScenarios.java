package dev.lockstep.spec.barrier;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import java.nio.ByteBuffer;

/** The barrier under weak memory: on the heap and in a buffer, through both views. */
public final class SpinBarrierScenarios extends Parties {
  /** A party goes to sleep while the last one arrives. No nap ends unless a wake-up ends it. */
  @Scenario(with = {"heap", "buffer"})
  @Planted(mutant = "Rounds:Recheck:getVolatile:weaken", finds = HANG)
  @Planted(mutant = "Sleepers:Peek:getVolatile:weaken", finds = HANG)
  public void sleeperIsWoken(String place) {
    SpinBarrier barrier = place.equals("heap") ? new SpinBarrier(2) : inBuffer(2);
    party("sleeper", barrier::await);
    party("spinner", barrier.spinning()::await);
  }

  /** The last arrival of one round may take a node of the next, whose party must ask again. */
  @Scenario
  @Planted(mutant = "Sleeper:CheckNode:getVolatile:weaken", finds = HANG)
  public void wokenTooEarly() {
    SpinBarrier barrier = new SpinBarrier(2);
    SpinBarrier spinning = barrier.spinning();
    party("sleeper", spinning::await, barrier::await);
    party("spinner", spinning::await, spinning::await);
  }

  /** A party that has timed out comes back, and finds its old node. */
  @Scenario(sees = "timed out")
  @Planted(mutant = "Rounds:Withdraw:compareAndExchangeAcquire:no-acquire", finds = RACE)
  public void timeOut() {
    SpinBarrier barrier = new SpinBarrier(2);
    party("timed", () -> timed(barrier, 1));
    party("spinner", barrier.spinning()::await);
  }

  /** An interrupt either ends a wait or is kept. */
  @Scenario(sees = {"interrupted", "kept the status"})
  public void interrupt() {
    SpinBarrier barrier = new SpinBarrier(2);
    party("target", () -> interruptibly(barrier)).mayBeInterrupted();
    party("spinner", barrier.spinning()::await);
  }

  /** A patient wait puts an interrupt aside, and sleeps on. */
  @Scenario(sees = "kept the status")
  public void patientInterrupt() {
    SpinBarrier barrier = new SpinBarrier(2);
    party("target", () -> keepingStatus(barrier.await())).mayBeInterrupted();
    party("spinner", barrier.spinning()::await);
  }

  /** The other party shares only the word, as one in another process does, and wakes nobody. */
  @Scenario
  @Planted(mutant = "Rounds:Recheck:getVolatile:opaque", finds = RACE)
  public void stranger() {
    SpinBarrier barrier = inBuffer(2);
    SpinBarrier foreign = inBuffer(2);
    // Two views of one address would be two places to the explorer.
    Object word = Fields.get(Fields.get(barrier, "rounds"), "word");
    Fields.write(Fields.get(foreign, "rounds"), "word", word);
    party("napper", barrier::await).mayWaitInVain();
    party("stranger", foreign.spinning()::await);
  }

  /** Arrivals by compare-and-exchange race a withdrawal. */
  @Scenario(sees = "timed out", preemptions = 1, stale = 1)
  @Planted(mutant = "Rounds:TryArrive:compareAndExchange:no-release", finds = RACE)
  public void threeSpinners() {
    SpinBarrier barrier = new SpinBarrier(3).spinning();
    party("hasty", () -> timed(barrier, 0));
    party("second", barrier::await);
    party("third", barrier::await);
  }

  /** Two parties race to push their nodes. */
  @Scenario(preemptions = 1, stale = 1, spurious = 0, spins = 0)
  @Planted(mutant = "Sleeper:Claim:getAndSet:no-release", finds = HANG)
  public void threeSleepers() {
    SpinBarrier barrier = new SpinBarrier(3);
    party("first", barrier::await);
    party("second", barrier::await);
    party("third", barrier::await);
  }

  /** A party that comes back from a time-out may empty the stack under another sleeper. */
  @Scenario(deep = true, sees = "timed out", preemptions = 1, stale = 1, spurious = 0, spins = 0)
  public void threeSleepersAndATimeOut() {
    SpinBarrier barrier = new SpinBarrier(3);
    party("timed", () -> timed(barrier, 1));
    party("second", barrier::await);
    party("third", barrier::await);
  }

  /** Both parties may sleep in both rounds. */
  @Scenario(deep = true, sees = "timed out", stale = 1, spurious = 0, spins = 0)
  public void twoRoundsOfSleepers() {
    SpinBarrier barrier = new SpinBarrier(2);
    party("timed", () -> timed(barrier, 1), barrier::await);
    party("patient", barrier::await, barrier::await);
  }

  private static SpinBarrier inBuffer(int parties) {
    return SpinBarrier.inBuffer(ByteBuffer.allocateDirect(Integer.BYTES), 0, parties);
  }
}
