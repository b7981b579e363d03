package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import dev.lockstep.lease.Limbo;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * No call on a lease waits for another thread. Each operation makes one attempt to enter, and says
 * whether all went as it may: it stayed out, or it was alone inside.
 */
public class LeaseAttemptsIT extends ModelCheck {
  private final Lease lease = new Lease();
  private final AtomicInteger inside = new AtomicInteger();

  @Operation
  public boolean breakAndEnter() {
    return !lease.tryBreak() || isAloneOrOutside();
  }

  @Operation
  public boolean reclaimAndEnter() {
    Limbo limbo = new Limbo();
    limbo.add(lease);
    return limbo.reclaim().isEmpty() || isAloneOrOutside();
  }

  @Operation
  public boolean isAloneOrOutside() {
    Lessee me = new Lessee();
    if (!lease.tryGrant(me) || !lease.tryEnter(me)) {
      return true;
    }
    boolean alone = inside.incrementAndGet() == 1;
    inside.decrementAndGet();
    lease.exit(me);
    return alone;
  }

  @Override
  protected Plan plan() {
    return Plan.against(OneAtATime.class)
        .probe(parallel(thread(op("isAloneOrOutside")), thread(op("breakAndEnter"))), 500)
        .scenario(
            parallel(
                thread(op("isAloneOrOutside")),
                thread(op("breakAndEnter")),
                thread(op("reclaimAndEnter"))))
        .random(1, 3, 2)
        .obstructionFree()
        .neverParks();
  }

  /** In a sequential run everybody is alone. */
  public static final class OneAtATime {
    public boolean breakAndEnter() {
      return true;
    }

    public boolean reclaimAndEnter() {
      return true;
    }

    public boolean isAloneOrOutside() {
      return true;
    }
  }
}
