package dev.lockstep.jcstress.bcs;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.jcstress.MustRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIIII_Result;

/**
 * Each ordering that {@link BatchedSection} promises, on plain fields.
 *
 * <p>Each of four tasks adds its input to a sum and copies it to an output. A result holds:
 *
 * <ol>
 *   <li>What the caller of {@code call} sees of its two tasks' outputs: submitter to task, order of
 *       submission, and task to waiting caller.
 *   <li>What the caller of {@code run} sees of its task's output: the same for {@code run}.
 *   <li>What that caller sees of the node that it submitted just before.
 *   <li>The sum: task to next task.
 *   <li>1 if a task ran on a thread other than its submitter's.
 * </ol>
 *
 * <p>With a budget of 2, a waiter is sometimes served and sometimes given the consumer's role.
 */
@Outcome(id = "11, 1000, 100, 1111, 0", expect = ACCEPTABLE, desc = "Each ran its own tasks")
@Outcome(id = "11, 1000, 100, 1111, 1", expect = ACCEPTABLE_INTERESTING, desc = "Handed over")
@Outcome(expect = FORBIDDEN, desc = "A write was missed, or tasks overlapped")
public abstract class Orderings {
  private final BatchedSection section;
  private final Slot executed = new Slot();
  private final Slot called = new Slot();
  private final Slot submitted = new Slot();
  private final Slot awaited = new Slot();
  private int sum;
  private boolean handedOver;

  Orderings(BatchedSection section) {
    this.section = section;
  }

  final void executeThenCall(IIIII_Result result) {
    section.execute(executed.load(1)::run);
    Slot slot = called.load(10);
    int earlier =
        section.call(
            () -> {
              slot.run();
              return executed.output;
            });
    result.r1 = earlier + called.output;
  }

  final void submitThenRun(IIIII_Result result) {
    section.submit(submitted.load(100));
    section.run(awaited.load(1000)::run);
    result.r2 = awaited.output;
    result.r3 = submitted.output;
  }

  final void total(IIIII_Result result) {
    result.r4 = sum;
    result.r5 = handedOver ? 1 : 0;
  }

  private final class Slot extends Node {
    private Thread submitter;
    private int input;
    private int output;

    Slot load(int value) {
      submitter = Thread.currentThread();
      input = value;
      return this;
    }

    @Override
    protected void run() {
      sum += input;
      output = input;
      handedOver |= submitter != Thread.currentThread();
    }
  }

  @JCStressTest
  @MustRace("hand-over")
  @State
  public static class WaitFree extends Orderings {
    public WaitFree() {
      super(BatchedSection.builder().budget(2).waitFree());
    }

    @Actor
    public void first(IIIII_Result result) {
      executeThenCall(result);
    }

    @Actor
    public void second(IIIII_Result result) {
      submitThenRun(result);
    }

    @Arbiter
    public void end(IIIII_Result result) {
      total(result);
    }
  }

  @JCStressTest
  @MustRace("hand-over")
  @State
  public static class Recycling extends Orderings {
    public Recycling() {
      super(BatchedSection.builder().budget(2).waitFreeRecycling());
    }

    @Actor
    public void first(IIIII_Result result) {
      executeThenCall(result);
    }

    @Actor
    public void second(IIIII_Result result) {
      submitThenRun(result);
    }

    @Arbiter
    public void end(IIIII_Result result) {
      total(result);
    }
  }

  @JCStressTest
  @MustRace("hand-over")
  @State
  public static class LockFree extends Orderings {
    public LockFree() {
      super(BatchedSection.builder().budget(2).lockFree());
    }

    @Actor
    public void first(IIIII_Result result) {
      executeThenCall(result);
    }

    @Actor
    public void second(IIIII_Result result) {
      submitThenRun(result);
    }

    @Arbiter
    public void end(IIIII_Result result) {
      total(result);
    }
  }
}
