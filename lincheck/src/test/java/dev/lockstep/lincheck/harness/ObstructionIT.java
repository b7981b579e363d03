package dev.lockstep.lincheck.harness;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.Plan;

/** Shows that a wait is found where a plan claims obstruction freedom. */
public class ObstructionIT extends Gate {

  @Override
  protected Plan plan() {
    return awaitAndOpen().obstructionFree().mustFail(Failure.OBSTRUCTION);
  }
}
