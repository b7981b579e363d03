package dev.lockstep.lincheck.barrier;

import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Wrong: the article's barrier with no phase. The last party comes back before the first has
 * looked, and both wait for an even count.
 */
public class OneBitIT extends ModelCheck {
  private final AtomicInteger word = new AtomicInteger();

  public String meet(int party, int parties) {
    boolean last = word.incrementAndGet() % 2 == 0;
    while (!last && word.get() % 2 == 1) {
      Thread.onSpinWait();
    }
    return Turnstile.report(last, parties);
  }

  @Override
  protected Plan plan() {
    return Plan.against(Turnstile.class)
        .scenario(
            parallel(
                thread(Meetings.patient(0, 2), Meetings.patient(0, 2)),
                thread(Meetings.patient(1, 2), Meetings.patient(1, 2))))
        .mustFail(Failure.LIVELOCK);
  }
}
