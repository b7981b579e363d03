package dev.lockstep.jcstress.bcs;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.bcs.BatchedValue;
import dev.lockstep.jcstress.MustRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * {@link BatchedValue#get} sees the reader's own update, and never a value that is half built. The
 * value's field is not final, so only the section orders it.
 */
@JCStressTest
@MustRace("overlap")
@Outcome(
    id = {"11, 21, 21", "21, 11, 21"},
    expect = ACCEPTABLE,
    desc = "One after the other")
@Outcome(id = "21, 21, 21", expect = ACCEPTABLE_INTERESTING, desc = "Both updates came first")
@Outcome(expect = FORBIDDEN, desc = "An update was lost, or a value was seen half built")
@State
public class ValuePublication {
  private static final class Box {
    int content;

    Box(int content) {
      this.content = content;
    }
  }

  private final BatchedValue<Box> value = BatchedValue.of(new Box(1));

  @Actor
  public void first(III_Result result) {
    result.r1 = updateThenGet();
  }

  @Actor
  public void second(III_Result result) {
    result.r2 = updateThenGet();
  }

  @Arbiter
  public void end(III_Result result) {
    result.r3 = value.get().content;
  }

  private int updateThenGet() {
    value.update(old -> new Box(old.content + 10));
    return value.get().content;
  }
}
