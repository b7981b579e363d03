package dev.lockstep.lincheck.bcs;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import org.jetbrains.lincheck.datastructures.Operation;

/** The executor never gets to a job, as when its threads are the callers. Every call returns. */
public class BusyExecutorIT extends ModelCheck {
  private final BatchedSection section =
      BatchedSection.builder().budget(1).executor(job -> {}).waitFree();
  private long digits;

  @Operation
  public void execute(int digit) {
    section.execute(() -> digits = Log.append(digits, digit));
  }

  @Operation
  public long call(int digit) {
    return section.call(() -> digits = Log.append(digits, digit));
  }

  @Override
  protected Plan plan() {
    return Plan.against(Log.class)
        .scenario(
            parallel(thread(op("execute", 1)), thread(op("execute", 2), op("call", 3)))
                .after(op("call", 4)))
        .scenario(
            parallel(
                thread(op("call", 1)),
                thread(op("execute", 2), op("call", 3)),
                thread(op("call", 4))))
        .interleavings(100);
  }
}
