package dev.lockstep.lincheck.queue;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.queue.MwsrQueue;
import java.lang.reflect.Field;
import java.util.List;

/**
 * Ticket order and interrupts. Blocked calls overlap, so linearizability alone would allow them in
 * any order. Here a thread first waits until it sees writers in the line, and the sequential spec
 * knows only the order in which they joined.
 */
public class BlockedWritersIT extends ModelCheck {
  /** The sequential spec. An interrupted put either fails as an offer does, or adds its item. */
  public static class Spec extends Fifo.OfOne {
    public void putBehind(int writers) {}

    public List<Integer> takeThree() {
      return List.of(0, 1, 2);
    }

    public boolean putUntilInterrupted(int item) {
      return offer(item);
    }

    public void interrupt() {}

    public Integer pollBehindWriter() {
      return poll();
    }
  }

  private final MwsrQueue<Integer> queue = new MwsrQueue<>(1);
  private volatile boolean lineSeen;
  private volatile boolean interruptSent;
  private volatile Thread writer;

  public boolean offer(int item) {
    return queue.offer(item);
  }

  public Integer poll() {
    return queue.poll();
  }

  public void putBehind(int writers) throws InterruptedException {
    awaitLineOf(writers);
    queue.put(writers + 1);
  }

  public List<Integer> takeThree() throws InterruptedException {
    awaitLineOf(2);
    return List.of(queue.take(), queue.take(), queue.take());
  }

  public boolean putUntilInterrupted(int item) {
    writer = Thread.currentThread();
    boolean added = true;
    try {
      queue.put(item);
    } catch (InterruptedException cut) {
      added = false;
    }
    while (!interruptSent) {
      Thread.onSpinWait();
    }
    if (Thread.interrupted() != added) {
      throw new IllegalStateException("the interrupt was lost or doubled");
    }
    return added;
  }

  public void interrupt() {
    awaitLineOf(1);
    lineSeen = true;
    writer.interrupt();
    interruptSent = true;
  }

  public Integer pollBehindWriter() {
    awaitLineOf(1);
    lineSeen = true;
    return queue.poll();
  }

  private void awaitLineOf(int writers) {
    while (!lineSeen && blockedWriters() < writers) {
      Thread.onSpinWait();
    }
  }

  /** Counts the arrivals, once one of them has knocked at the gate. */
  private int blockedWriters() {
    int count = 0;
    if (((long) read(read(queue, "gate"), "word") & 1) != 0) {
      for (Object t = read(read(queue, "line"), "arrivals"); t != null; t = read(t, "earlier")) {
        count++;
      }
    }
    return count;
  }

  private static Object read(Object holder, String name) {
    try {
      Field field = holder.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(holder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  @Override
  protected Plan plan() {
    return Plan.against(Spec.class)
        .scenario(
            parallel(
                    thread(op("putBehind", 0)), thread(op("putBehind", 1)), thread(op("takeThree")))
                .before(op("offer", 0)))
        .scenario(
            parallel(
                    thread(op("putUntilInterrupted", 1)),
                    thread(op("interrupt")),
                    thread(op("pollBehindWriter")))
                .before(op("offer", 0))
                .after(op("poll"), op("offer", 2)))
        .interleavings(100)
        .longWaits();
  }
}
