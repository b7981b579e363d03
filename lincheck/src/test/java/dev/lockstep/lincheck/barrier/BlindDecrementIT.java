package dev.lockstep.lincheck.barrier;

import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Wrong: a withdrawal looks at the phase, and then decrements. If the last party arrives between
 * the two, the phase turns back, and the round ends a second time with another last party.
 */
public class BlindDecrementIT extends Meetings {
  private final AtomicInteger word = new AtomicInteger();

  @Override
  boolean await(int parties) {
    int arrival = word.incrementAndGet();
    while (arrival % parties != 0 && word.get() / parties == arrival / parties) {
      Thread.onSpinWait();
    }
    return arrival % parties == 0;
  }

  @Override
  boolean tryAwait(int parties) throws TimeoutException {
    int arrival = word.incrementAndGet();
    if (arrival % parties != 0 && word.get() / parties == arrival / parties) {
      word.decrementAndGet();
      throw new TimeoutException();
    }
    return arrival % parties == 0;
  }

  @Override
  protected Plan plan() {
    return Plan.against(Turnstile.class)
        .scenario(parallel(thread(impatient(0, 2)), thread(patient(1, 2))))
        .mustFail(Failure.NOT_LINEARIZABLE);
  }
}
