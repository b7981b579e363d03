package dev.lockstep.lincheck.queue;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Scenario;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.Operation;

/** The calls of a {@link Queue}. Only poll and peek may wait for a stalled thread. */
public abstract class QueueOperations extends ModelCheck {
  /** One writer can stall while the other returns, and then reads. */
  static final Scenario STALLED_WRITER =
      parallel(thread(op("offer", 1)), thread(op("offer", 2), op("poll"))).after(op("poll"));

  /** A monitor peeks while the reader overtakes it. */
  static final Scenario ONLOOKER =
      parallel(thread(op("poll"), op("offer", 3), op("poll")), thread(op("peek"), op("peek")))
          .before(op("offer", 1), op("offer", 2));

  final Queue<Integer> queue;

  QueueOperations(Queue<Integer> queue) {
    this.queue = queue;
  }

  @Operation
  public boolean offer(int item) {
    return queue.offer(item);
  }

  @Operation(nonParallelGroup = "reader", blocking = true)
  public Integer poll() {
    return queue.poll();
  }

  @Operation(blocking = true)
  public Integer peek() {
    return queue.peek();
  }

  @Operation
  public boolean isEmpty() {
    return queue.isEmpty();
  }
}
