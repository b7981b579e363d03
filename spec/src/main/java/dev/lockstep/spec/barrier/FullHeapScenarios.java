package dev.lockstep.spec.barrier;

import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The barrier under weak memory, when there is no room for a sleeper's node. */
@Scenarios.Plays("Sleeper.above")
public final class FullHeapScenarios extends Parties {
  /** Parties that cannot ask to be woken still meet, and can still give up. */
  @Scenario(sees = {"no node", "timed out"})
  @Planted(mutant = "Rounds:Stall:getAcquire:weaken", finds = RACE)
  public void noNode() {
    SpinBarrier barrier = new SpinBarrier(2);
    party("timed", () -> timed(barrier, 1));
    party("patient", barrier::await);
  }

  @Override
  protected Object play(String method, List<@Nullable Object> operands) {
    saw("no node");
    throw new OutOfMemoryError();
  }
}
