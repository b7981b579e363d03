package dev.lockstep.jcstress.bcs;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.lockstep.jcstress.MustRace;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/**
 * Wrong: the consumer unlinks a task before it runs it. The queue is then empty while the last task
 * runs, so a second consumer starts. This shows that the actors do overlap here, and that a plain
 * sum catches two consumers.
 */
@JCStressTest
@MustRace("lost update")
@Outcome(id = "2", expect = ACCEPTABLE, desc = "The tasks did not overlap")
@Outcome(id = "1", expect = ACCEPTABLE_INTERESTING, desc = "Two consumers lost an update")
@State
public class PopBeforeHandlingControl {
  private static final class Task {
    final AtomicReference<Task> next = new AtomicReference<>();
  }

  private static final Task SENTINEL = new Task();

  private final AtomicReference<Task> tail = new AtomicReference<>();
  private int sum;

  @Actor
  public void first() {
    increment();
  }

  @Actor
  public void second() {
    increment();
  }

  @Arbiter
  public void end(I_Result result) {
    result.r1 = sum;
  }

  private void increment() {
    Task task = new Task();
    Task prev = tail.getAndSet(task);
    if (prev != null && prev.next.getAndSet(task) != SENTINEL) {
      return;
    }
    while (task != null) {
      Task next = tail.compareAndSet(task, null) ? null : task.next.getAndSet(SENTINEL);
      int seen = sum;
      // The task takes a moment, or the other consumer could hardly start within it.
      for (int i = 0; i < 4; i++) {
        Thread.onSpinWait();
      }
      sum = seen + 1;
      task = next;
    }
  }
}
