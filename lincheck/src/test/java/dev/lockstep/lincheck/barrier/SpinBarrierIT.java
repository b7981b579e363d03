package dev.lockstep.lincheck.barrier;

import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

public class SpinBarrierIT extends Meetings {
  private final SpinBarrier[] byParties = {
    new SpinBarrier(2), new SpinBarrier(3), new SpinBarrier(4).spinning()
  };

  @Override
  boolean await(int parties) {
    return byParties[parties - 2].await();
  }

  @Override
  boolean tryAwait(int parties) throws InterruptedException, TimeoutException {
    return byParties[parties - 2].await(0, TimeUnit.SECONDS);
  }

  @Override
  protected Plan plan() {
    return Plan.against(Turnstile.class)
        .scenario(
            parallel(
                thread(impatient(0, 2), patient(0, 2)), thread(patient(1, 2), impatient(1, 2))))
        .scenario(
            parallel(
                thread(impatient(0, 3), patient(0, 3)),
                thread(impatient(1, 3), patient(1, 3)),
                thread(patient(2, 3), impatient(2, 3))))
        .scenario(
            parallel(
                thread(impatient(0, 4)),
                thread(impatient(1, 4)),
                thread(patient(2, 4)),
                thread(patient(3, 4))))
        .probe(
            parallel(thread(patient(0, 2), patient(0, 2)), thread(patient(1, 2), patient(1, 2))),
            500);
  }
}
