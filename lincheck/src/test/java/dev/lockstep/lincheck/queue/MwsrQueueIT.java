package dev.lockstep.lincheck.queue;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.MwsrQueue;
import org.jetbrains.lincheck.datastructures.Operation;

/** The calls that never park. */
public class MwsrQueueIT extends QueueOperations {
  public MwsrQueueIT() {
    super(new MwsrQueue<>(2));
  }

  @Operation
  public int size() {
    return queue.size();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Fifo.OfTwo.class)
        .scenario(STALLED_WRITER)
        .scenario(
            parallel(thread(op("poll"), op("offer", 3)), thread(op("size"), op("offer", 4)))
                .before(op("offer", 1), op("offer", 2)))
        .random(3, 3, 2)
        .interleavings(100)
        .obstructionFree()
        .neverParks();
  }
}
