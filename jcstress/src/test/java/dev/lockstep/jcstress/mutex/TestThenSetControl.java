package dev.lockstep.jcstress.mutex;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.lockstep.jcstress.MustRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/**
 * Wrong: the spin lock tests and sets in two steps. This shows that the actors do overlap here, and
 * that the sum of {@link Sections} catches two holders.
 */
@JCStressTest
@MustRace("lost update")
@Outcome(id = "2", expect = ACCEPTABLE, desc = "The sections did not overlap")
@Outcome(id = "1", expect = ACCEPTABLE_INTERESTING, desc = "Two holders lost an update")
@State
public class TestThenSetControl {
  private volatile boolean locked;
  private int sum;

  @Actor
  public void first() {
    add();
  }

  @Actor
  public void second() {
    add();
  }

  @Arbiter
  public void end(I_Result result) {
    result.r1 = sum;
  }

  private void add() {
    while (locked) {
      Thread.onSpinWait();
    }
    locked = true;
    sum = Sections.slowlyAddOne(sum);
    locked = false;
  }
}
