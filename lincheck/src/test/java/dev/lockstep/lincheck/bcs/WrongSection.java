package dev.lockstep.lincheck.bcs;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.atomic.AtomicReference;

/** A correct wait-free section in miniature. Each wrong variant overrides one of its steps. */
public abstract class WrongSection extends ModelCheck {
  static final class Task {
    final Runnable body;
    final AtomicReference<Task> next = new AtomicReference<>();

    Task(Runnable body) {
      this.body = body;
    }
  }

  final Task sentinel = new Task(() -> {});
  final AtomicReference<Task> tail = new AtomicReference<>();
  private long digits;

  public void execute(int digit) {
    enqueue(new Task(() -> digits = Log.append(digits, digit)));
  }

  /** Reads the log. It is called only once the threads have finished. */
  public long get() {
    return digits;
  }

  void enqueue(Task task) {
    Task prev = tail.getAndSet(task);
    if (prev == null || prev.next.getAndSet(task) == sentinel) {
      consume(task);
    }
  }

  void consume(Task task) {
    for (; task != null; task = unlink(task)) {
      task.body.run();
    }
  }

  /** Returns the next task, or null if this thread is no longer the consumer. */
  final Task unlink(Task task) {
    return tail.compareAndSet(task, null) ? null : handOff(task);
  }

  Task handOff(Task task) {
    return task.next.getAndSet(sentinel);
  }

  @Override
  protected Plan plan() {
    return Plan.against(Log.class)
        .scenario(
            parallel(thread(op("execute", 1)), thread(op("execute", 2), op("execute", 3)))
                .after(op("get")))
        .interleavings(2_000)
        .mustFail(Failure.NOT_LINEARIZABLE);
  }
}
