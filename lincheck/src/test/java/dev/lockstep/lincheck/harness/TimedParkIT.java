package dev.lockstep.lincheck.harness;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.internal.Parker;
import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;

/**
 * Pins a limit of Lincheck. A sleep of one nanosecond spins for ever: if the clock moved it would
 * end, and if the muted timed park blocked it would be a deadlock.
 */
public class TimedParkIT extends ModelCheck {
  public void await() {
    long start = System.nanoTime();
    do {
      Parker.parkNanos(this, 1);
    } while (System.nanoTime() - start < 1);
  }

  @Override
  protected Plan plan() {
    return Plan.against(Gate.Returns.class)
        .scenario(parallel(thread(op("await"))))
        .mustFail(Failure.LIVELOCK);
  }
}
