package dev.lockstep.jcstress.bcs;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.jcstress.MustRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;

/**
 * An owner who polls {@link Node#isFree} sees what the task wrote, and can submit the node again.
 * Here nothing but {@code isFree} orders the two. Each actor takes its node through all three
 * forms.
 */
@JCStressTest
@MustRace("polled node")
@Outcome(id = "3, 3, 0, 0", expect = ACCEPTABLE, desc = "No node was queued")
@Outcome(id = "3, 3, (0, 1|1, 0|1, 1)", expect = ACCEPTABLE_INTERESTING, desc = "An owner polled")
@Outcome(expect = FORBIDDEN, desc = "A node was free before its task's write could be seen")
@State
public class FreeNode {
  private final BatchedSection[] sections = {
    BatchedSection.waitFree(), BatchedSection.waitFreeRecycling(), BatchedSection.lockFree()
  };

  @Actor
  public void immediate(IIII_Result result) {
    Counter node = new Counter(Wake.IMMEDIATE);
    result.r1 = node.visit(sections);
    result.r3 = node.polled ? 1 : 0;
  }

  @Actor
  public void deferred(IIII_Result result) {
    Counter node = new Counter(Wake.DEFERRED);
    result.r2 = node.visit(sections);
    result.r4 = node.polled ? 1 : 0;
  }

  private static final class Counter extends Node {
    private int input;
    private int output;
    private boolean polled;

    Counter(Wake wake) {
      super(wake);
    }

    int visit(BatchedSection[] sections) {
      for (BatchedSection section : sections) {
        input = output;
        section.submit(this);
        while (!isFree()) {
          polled = true;
          Thread.onSpinWait();
        }
      }
      return output;
    }

    @Override
    protected void run() {
      output = input + 1;
    }
  }
}
