package dev.lockstep.lincheck.queue;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.MwsrQueue;

/** Puts and takes that pair up, so that a lost wake-up on either side is a deadlock. */
public class BlockingMwsrQueueIT extends ModelCheck {
  private final MwsrQueue<Integer> queue = new MwsrQueue<>(1);

  public void put(int item) throws InterruptedException {
    queue.put(item);
  }

  public int take() throws InterruptedException {
    return queue.take();
  }

  public int size() {
    return queue.size();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Fifo.OfOne.class)
        .scenario(parallel(thread(op("put", 1), op("put", 2)), thread(op("take"), op("take"))))
        .scenario(
            parallel(
                    thread(op("put", 2)),
                    thread(op("put", 3)),
                    thread(op("take"), op("size"), op("take")))
                .before(op("put", 1))
                .after(op("take"), op("size")));
  }
}
