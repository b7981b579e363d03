package dev.lockstep.spec.mutex;

import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.mutex.SpinLock;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;

/** The spin lock under weak memory. */
public final class SpinLockScenarios extends Scenarios {
  private final SpinLock lock = new SpinLock();
  private int sections;

  /** A thread that comes again must not take its own old name for a hold. */
  @Scenario(preemptions = 3)
  @Planted(mutant = "SpinLock:Clear:setRelease:weaken", finds = RACE)
  public void contend() {
    thread("again", this::section).first(this::section);
    thread("once", this::section);
    atEnd(() -> check(sections == 3, "a section was lost"));
  }

  private void section() {
    lock.lock();
    sections++;
    lock.unlock();
  }
}
