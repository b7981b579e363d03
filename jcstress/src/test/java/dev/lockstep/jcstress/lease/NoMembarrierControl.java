package dev.lockstep.jcstress.lease;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.lockstep.jcstress.MustRace;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Wrong: the handshake with no membarrier. The breaker misses a flag that is still buffered. */
@JCStressTest
@MustRace("both entered")
@Outcome(id = "true, true", expect = ACCEPTABLE_INTERESTING, desc = "Both entered")
@Outcome(expect = ACCEPTABLE, desc = "One saw the other")
@State
public class NoMembarrierControl {
  private final Rendezvous start = new Rendezvous();
  private final AtomicBoolean flag = new AtomicBoolean();
  private final AtomicBoolean bumped = new AtomicBoolean();

  @Actor
  public void lessee(ZZ_Result result) {
    start.asLessee();
    flag.setRelease(true);
    result.r1 = !bumped.get();
  }

  @Actor
  public void breaker(ZZ_Result result) {
    start.asBreaker();
    result.r2 = bumped.compareAndSet(false, true) && !flag.get();
  }
}
