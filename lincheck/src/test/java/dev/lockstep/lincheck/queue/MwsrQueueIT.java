package dev.lockstep.lincheck.queue;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.MwsrQueue;
import java.util.ArrayList;
import java.util.List;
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

  /** A drain is a series of polls, so a random scenario drains only one item at a time. */
  @Operation(nonParallelGroup = "reader", blocking = true)
  public List<Integer> drainOne() {
    return drain(1);
  }

  public List<Integer> drain(int limit) {
    List<Integer> drained = new ArrayList<>();
    ((MwsrQueue<Integer>) queue).drainTo(drained, limit);
    return drained;
  }

  @Override
  protected Plan plan() {
    return Plan.against(Fifo.OfTwo.class)
        .scenario(STALLED_WRITER)
        .scenario(ONLOOKER)
        .scenario(
            parallel(thread(op("offer", 1)), thread(op("offer", 2), op("drainOne")))
                .after(op("drain", 2)))
        .scenario(
            parallel(thread(op("poll"), op("offer", 3)), thread(op("size"), op("offer", 4)))
                .before(op("offer", 1), op("offer", 2)))
        .random(3, 3, 2)
        .interleavings(100)
        .obstructionFree()
        .neverParks();
  }
}
