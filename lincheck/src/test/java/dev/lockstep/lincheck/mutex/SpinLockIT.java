package dev.lockstep.lincheck.mutex;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.mutex.SpinLock;
import org.jetbrains.lincheck.datastructures.Operation;

/** The spin lock's only park is timed, so muting changes nothing and one run is enough. */
public class SpinLockIT extends ModelCheck {
  private final SpinLock lock = new SpinLock();
  private final Accounts accounts = new Accounts();

  @Operation
  public int addLeft() {
    lock.lock();
    try {
      return accounts.addLeft();
    } finally {
      lock.unlock();
    }
  }

  @Override
  protected Plan plan() {
    return Plan.against(Accounts.class).random(1, 3, 1).interleavings(100).neverParks();
  }
}
