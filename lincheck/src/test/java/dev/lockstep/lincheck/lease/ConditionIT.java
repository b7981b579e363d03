package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.locks.Condition;

/**
 * A semaphore on a lock and a condition, with the real gate. The first thread has the lease.
 *
 * <p>Lincheck lets the gate's own parks wake spuriously. So a lost signal shows as a waiter that
 * loops for ever, or as one that the queries still report.
 */
@SuppressWarnings("LockNotBeforeTry") // nothing here throws
public class ConditionIT extends ModelCheck {
  private final LeaseLock lock = new LeaseLock();
  private Condition available;
  private int permits;

  /** Locks first, since a lock that has a condition gives its first user no lease. */
  public void prepare() {
    lock.lock();
    lock.unlock();
    available = lock.newCondition();
  }

  /** Returns the permits that are left, and the caller's holds after the wait. */
  public String take() {
    lock.lock();
    lock.lock();
    while (permits == 0) {
      available.awaitUninterruptibly();
    }
    String result = --permits + " left, " + lock.getHoldCount() + " holds";
    lock.unlock();
    lock.unlock();
    return result;
  }

  /** Returns whether the queries show the caller as the owner, and no waiter after the signal. */
  public boolean give(int count) {
    lock.lock();
    permits += count;
    if (count == 1) {
      available.signal();
    } else {
      available.signalAll();
    }
    boolean seen =
        lock.isLocked() && !lock.hasWaiters(available) && !lock.hasQueuedThread(lock.getOwner());
    lock.unlock();
    return seen;
  }

  @Override
  protected Plan plan() {
    return Plan.against(Permits.class)
        .probe(parallel(thread(op("take")), thread(op("give", 1))).before(op("prepare")), 300)
        .scenario(
            parallel(thread(op("take")), thread(op("take")), thread(op("give", 2)))
                .before(op("prepare")))
        .interleavings(100)
        .longWaits();
  }

  /** A take that comes too soon leaves a negative number, which no real one returns. */
  public static final class Permits {
    private int permits;

    public void prepare() {}

    public String take() {
      return --permits + " left, 2 holds";
    }

    public boolean give(int count) {
      permits += count;
      return true;
    }
  }
}
