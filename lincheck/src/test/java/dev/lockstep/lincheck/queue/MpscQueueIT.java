package dev.lockstep.lincheck.queue;

import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.MpscQueue;
import org.jetbrains.lincheck.datastructures.Operation;

public class MpscQueueIT extends QueueOperations {
  public MpscQueueIT() {
    super(new MpscQueue<>());
  }

  /** It is exact only if no item is taken meanwhile. */
  @Operation(nonParallelGroup = "reader", blocking = true)
  public int size() {
    return queue.size();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Fifo.class)
        .scenario(STALLED_WRITER)
        .scenario(ONLOOKER)
        .random(3, 3, 2)
        .interleavings(100)
        .obstructionFree()
        .neverParks();
  }
}
