package dev.lockstep.lincheck.bcs;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.FutureTask;

/** No task starts interrupted, and each caller returns with its own status and no other. */
public class InterruptIT extends ModelCheck {
  private static final int TASK_INTERRUPTED = 2;
  private static final int CALLER_INTERRUPTED = 1;

  private final BatchedSection section = SectionOperations.smallBudget().waitFree();

  /** Returns who found an interrupt. */
  public int call(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    int task = section.call(() -> Thread.currentThread().isInterrupted() ? TASK_INTERRUPTED : 0);
    return task + (Thread.interrupted() ? CALLER_INTERRUPTED : 0);
  }

  /** Submits a future that is cancelled as it runs, and returns the caller's status. */
  public boolean executeCancelled() {
    FutureTask<?>[] self = new FutureTask<?>[1];
    self[0] = new FutureTask<>(() -> self[0].cancel(true));
    section.execute(self[0]);
    return Thread.interrupted();
  }

  @Override
  protected Plan plan() {
    return Plan.against(OwnStatus.class)
        .scenario(parallel(thread(op("call", true)), thread(op("call", false))))
        .scenario(
            parallel(thread(op("call", false)), thread(op("executeCancelled"), op("call", true))))
        .interleavings(100);
  }

  /** The sequential spec. */
  public static final class OwnStatus {
    public int call(boolean interrupted) {
      return interrupted ? CALLER_INTERRUPTED : 0;
    }

    public boolean executeCancelled() {
      return false;
    }
  }
}
