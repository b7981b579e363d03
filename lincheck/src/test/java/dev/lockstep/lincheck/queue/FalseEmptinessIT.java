package dev.lockstep.lincheck.queue;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.IntrusiveMpscQueue;

/** Wrong: a reader that takes a stalled writer for an empty queue, as the printed pop can. */
public class FalseEmptinessIT extends IntrusiveMpscQueueIT {
  @Override
  Message pop(IntrusiveMpscQueue<Message> queue) {
    Message[] popped = new Message[1];
    queue.tryPop(message -> popped[0] = message);
    return popped[0];
  }

  @Override
  protected Plan plan() {
    return Plan.against(Fifo.class)
        .scenario(QueueOperations.STALLED_WRITER)
        .neverParks()
        .mustFail(Failure.NOT_LINEARIZABLE);
  }
}
