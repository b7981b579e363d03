package dev.lockstep.jcstress.lease;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.jcstress.SkipIf;
import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import dev.lockstep.lease.Limbo;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** A per-core lease moves between threads on two CPUs, and each sees the other's plain writes. */
@JCStressTest
@SkipIf(condition = NoFastPath.class, reason = NoFastPath.REASON)
@MustRace("breaker first")
@Outcome(id = "1, 2", expect = ACCEPTABLE, desc = "The lessee was first")
@Outcome(id = "2, 1", expect = ACCEPTABLE_INTERESTING, desc = "The breaker was first")
@Outcome(expect = FORBIDDEN, desc = "An update was lost")
@State
public class PerCoreVisibility {
  private final Rendezvous start = new Rendezvous();
  private final Lease lease = Lease.perCore();
  private int count;

  @Actor
  public void lessee(II_Result result) {
    Lessee me = new Lessee();
    lease.tryGrant(me);
    start.asLessee();
    // A lessee breaks its own lease with no membarrier, and so nearly always gets in first.
    boolean hurries = ThreadLocalRandom.current().nextBoolean();
    while (!lease.tryEnter(me)) {
      if (hurries) {
        lease.tryBreak();
      } else {
        breakThroughLimbo();
      }
      lease.tryGrant(me);
    }
    result.r1 = ++count;
    lease.exit(me);
  }

  @Actor
  public void breaker(II_Result result) {
    Lessee me = new Lessee();
    start.asBreaker();
    do {
      breakThroughLimbo();
    } while (!lease.tryGrant(me) || !lease.tryEnter(me));
    result.r2 = ++count;
    lease.exit(me);
  }

  /** Only the first reclaim runs a membarrier, so the later ones rest on that. */
  private void breakThroughLimbo() {
    Limbo limbo = new Limbo();
    limbo.add(lease);
    while (limbo.reclaim().isEmpty()) {
      Thread.yield();
    }
  }
}
