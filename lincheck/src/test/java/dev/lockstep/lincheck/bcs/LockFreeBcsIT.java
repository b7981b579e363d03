package dev.lockstep.lincheck.bcs;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.bcs.Wake;
import dev.lockstep.lincheck.Plan;

public class LockFreeBcsIT extends SectionOperations {
  public LockFreeBcsIT() {
    super(smallBudget().lockFree(), Wake.EARLY);
  }

  @Override
  protected Plan plan() {
    // A waiter parks while it is signalled. All forms share that code, so one probes it.
    return super.plan().probe(parallel(thread(op("execute", 1)), thread(op("call", 2))), 800);
  }
}
