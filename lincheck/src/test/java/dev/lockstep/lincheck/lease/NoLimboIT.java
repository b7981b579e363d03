package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Wrong: the bump leaves the lease looking free, so a second breaker has no flag to check. */
public class NoLimboIT extends ModelCheck {
  /** The lessee's flag stands for the lessee. */
  private final AtomicReference<AtomicBoolean> lessee = new AtomicReference<>();

  private final AtomicInteger inside = new AtomicInteger();

  public boolean breakAndEnter() {
    AtomicBoolean flag = lessee.getAndSet(null);
    return (flag != null && flag.get()) || isAloneOrOutside();
  }

  public boolean isAloneOrOutside() {
    AtomicBoolean flag = new AtomicBoolean(true);
    boolean alone = true;
    if (lessee.compareAndSet(null, flag)) {
      alone = inside.incrementAndGet() == 1;
      inside.decrementAndGet();
    }
    flag.set(false);
    return alone;
  }

  @Override
  protected Plan plan() {
    return Plan.against(LeaseAttemptsIT.OneAtATime.class)
        .scenario(
            parallel(
                thread(op("isAloneOrOutside")),
                thread(op("breakAndEnter")),
                thread(op("breakAndEnter"))))
        .mustFail(Failure.NOT_LINEARIZABLE);
  }
}
