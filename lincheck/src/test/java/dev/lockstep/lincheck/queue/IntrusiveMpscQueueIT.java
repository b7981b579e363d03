package dev.lockstep.lincheck.queue;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.IntrusiveMpscQueue;
import dev.lockstep.queue.MpscNode;
import org.jetbrains.lincheck.datastructures.Operation;

public class IntrusiveMpscQueueIT extends ModelCheck {
  static final class Message extends MpscNode {
    final int item;

    Message(int item) {
      this.item = item;
    }
  }

  private final IntrusiveMpscQueue<Message> mailbox = new IntrusiveMpscQueue<>();

  @Operation
  public boolean offer(int item) {
    mailbox.push(new Message(item));
    return true;
  }

  @Operation(nonParallelGroup = "reader", blocking = true)
  public Integer poll() {
    Message message = pop(mailbox);
    return message == null ? null : message.item;
  }

  @Operation
  public boolean isEmpty() {
    return mailbox.isEmpty();
  }

  Message pop(IntrusiveMpscQueue<Message> queue) {
    return queue.pop();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Fifo.class)
        .scenario(QueueOperations.STALLED_WRITER)
        .random(3, 3, 2)
        .interleavings(100)
        .obstructionFree()
        .neverParks();
  }
}
