package dev.lockstep.lincheck.harness;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.Plan;

/** Shows that a waiter gets through its back-off to the park, and that muting keeps it there. */
public class LostWakeUpIT extends Gate {
  @Override
  void unpark(Thread thread) {}

  @Override
  protected Plan plan() {
    return awaitAndOpen().mustFail(Failure.DEADLOCK);
  }
}
