package dev.lockstep.jcstress.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.lockstep.jcstress.MustRace;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Wrong: a withdrawal looks at the phase, and then decrements. This shows that the last arrival
 * does fall between the two here. A result is -1 for a withdrawal, 0 for passing, 1 for the last.
 */
@JCStressTest
@MustRace("one party passes alone")
@Outcome(
    id = {"-1, -1", "0, 1", "1, 0"},
    expect = ACCEPTABLE,
    desc = "Both withdrew, or both passed")
@Outcome(
    id = {"-1, 1", "1, -1"},
    expect = ACCEPTABLE_INTERESTING,
    desc = "The last party left a round from which the other withdrew")
@State
public class BlindDecrementControl {
  private final AtomicInteger word = new AtomicInteger();

  @Actor
  public void first(II_Result result) {
    result.r1 = tryAwait();
  }

  @Actor
  public void second(II_Result result) {
    result.r2 = tryAwait();
  }

  private int tryAwait() {
    if (word.incrementAndGet() == 2) {
      return 1;
    }
    if (word.get() == 2) {
      return 0;
    }
    Thread.onSpinWait(); // where a timed wait reads the clock
    word.decrementAndGet();
    return -1;
  }
}
