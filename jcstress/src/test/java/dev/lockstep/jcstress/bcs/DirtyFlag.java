package dev.lockstep.jcstress.bcs;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.jcstress.MustRace;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * One thread sets a flag and finds a node in use. Whoever reads the flag once the node is free must
 * see it: an early node's own task, or for the other wakes the thread that has freed the node.
 * Successive samples take each wake through each way of freeing it.
 */
@JCStressTest
@MustRace("node in use")
@Outcome(id = "(true|false), true", expect = ACCEPTABLE, desc = "The node was free to submit")
@Outcome(id = "true, false", expect = ACCEPTABLE_INTERESTING, desc = "In use, and the flag seen")
@Outcome(id = "false, false", expect = FORBIDDEN, desc = "In use, and the update lost")
@State
public class DirtyFlag {
  private static final Wake[] WAKES = Wake.values();
  private static final AtomicInteger SAMPLES = new AtomicInteger();

  private final int sample = SAMPLES.getAndIncrement() & Integer.MAX_VALUE;
  private final Wake wake = WAKES[sample % WAKES.length];
  private final BatchedSection section =
      (sample & 1) == 0 ? BatchedSection.waitFreeRecycling() : BatchedSection.lockFree();

  private volatile boolean dirty;
  private boolean seenByTask;

  private final Node node =
      new Node(wake) {
        @Override
        protected void run() {
          seenByTask = dirty;
        }
      };

  @Actor
  public void consumer(ZZ_Result result) {
    if (wake == Wake.EARLY || (sample & 2) == 0) {
      section.submit(node);
    } else {
      section.submitAndWait(node);
    }
    result.r1 = wake == Wake.EARLY ? seenByTask : dirty;
  }

  @Actor
  public void updater(ZZ_Result result) {
    dirty = true;
    result.r2 = node.isFree();
  }
}
