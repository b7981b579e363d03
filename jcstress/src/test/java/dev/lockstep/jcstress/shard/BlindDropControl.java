package dev.lockstep.jcstress.shard;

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
 * Wrong: a sweep drops a shard with a load and a store. An object that is borrowed in between is
 * both lent and discarded. This shows that the actors overlap within so short a window.
 */
@JCStressTest
@MustRace("lent and discarded")
@Outcome(
    id = {"1, 0", "0, 1"},
    expect = ACCEPTABLE,
    desc = "One of them got the object")
@Outcome(id = "1, 1", expect = ACCEPTABLE_INTERESTING, desc = "Both got it")
@State
public class BlindDropControl {
  private final AtomicInteger idle = new AtomicInteger(1);

  @Actor
  public void borrower(II_Result result) {
    result.r1 = idle.compareAndSet(1, 0) ? 1 : 0;
  }

  @Actor
  public void sweeper(II_Result result) {
    result.r2 = idle.get();
    idle.set(0);
  }
}
