package dev.lockstep.jcstress.lease;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.jcstress.SkipIf;
import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * The lessee enters and never leaves, while a breaker runs the real membarrier. At most one may
 * succeed. {@link NoMembarrierControl} shows that this CPU would otherwise let both.
 */
@JCStressTest
@SkipIf(condition = NoFastPath.class, reason = NoFastPath.REASON)
@MustRace("breaker first")
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "The lessee was first")
@Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "The breaker was first")
@Outcome(id = "false, false", expect = ACCEPTABLE_INTERESTING, desc = "Each saw the other")
@Outcome(id = "true, true", expect = FORBIDDEN, desc = "Freed with the lessee inside")
@State
public class LesseeAgainstBreaker {
  private final Rendezvous start = new Rendezvous();
  private final Lease lease = new Lease();

  @Actor
  public void lessee(ZZ_Result result) {
    Lessee me = new Lessee();
    lease.tryGrant(me);
    start.asLessee();
    result.r1 = lease.tryEnter(me);
  }

  @Actor
  public void breaker(ZZ_Result result) {
    start.asBreaker();
    result.r2 = lease.tryBreak();
  }
}
