package dev.lockstep.jcstress.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.jcstress.MustRace;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Two parties with no time to wait either both pass, seeing each other's write, or both withdraw.
 * Either way nobody is left counted. A result is -1 for a time-out, and otherwise the value that
 * was read, plus 10 for the last party.
 */
@JCStressTest
@MustRace("a round that ends before the withdrawal")
@Outcome(id = "-1, -1, -1", expect = ACCEPTABLE, desc = "Both withdrew")
@Outcome(
    id = {"1, 11, -1", "11, 1, -1"},
    expect = ACCEPTABLE_INTERESTING,
    desc = "The last arrival came before the withdrawal")
@Outcome(expect = FORBIDDEN, desc = "One passed alone, missed a write, or stayed counted")
@State
public class WithdrawalRace {
  private final SpinBarrier barrier = new SpinBarrier(2);
  private int first;
  private int second;

  @Actor
  public void first(III_Result result) {
    first = 1;
    int outcome = tryAwait();
    result.r1 = outcome < 0 ? outcome : outcome + second;
  }

  @Actor
  public void second(III_Result result) {
    second = 1;
    int outcome = tryAwait();
    result.r2 = outcome < 0 ? outcome : outcome + first;
  }

  @Arbiter
  public void alone(III_Result result) {
    result.r3 = tryAwait();
  }

  private int tryAwait() {
    try {
      return barrier.await(0, TimeUnit.SECONDS) ? 10 : 0;
    } catch (TimeoutException e) {
      return -1;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
