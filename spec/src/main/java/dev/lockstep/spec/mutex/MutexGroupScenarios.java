package dev.lockstep.spec.mutex;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import java.util.concurrent.locks.Lock;

/** allOf over the real mutexes, under weak memory. */
public final class MutexGroupScenarios extends MutexScript {
  private final HandoffMutex younger = new HandoffMutex();
  private final Lock both = HandoffMutex.allOf(younger, mutex);

  /** Only the end of a grace period can undo the cycle. */
  @Scenario(stale = 1, spurious = 0, spins = 0, cancels = 0)
  @Planted(mutant = "Line:Unpark:unpark:drop-unpark", finds = HANG)
  public void againstTheOtherOrder() {
    thread("group", () -> section(both)).mayWaitInVain();
    thread(
            "one by one",
            () -> {
              section(mutex);
              younger.unlock();
            })
        .first(younger::lock);
    endsFree(mutex);
    endsFree(younger);
  }

  @Scenario(stale = 1, spurious = 0, spins = 0, sees = "timed out")
  public void timeOutGivesAllBack() {
    thread("group", () -> timedSection(both));
    thread("holder", () -> leave(younger)).first(younger::lock);
    endsFree(mutex);
    endsFree(younger);
  }
}
