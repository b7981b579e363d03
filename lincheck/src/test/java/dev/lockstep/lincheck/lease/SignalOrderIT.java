package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.List;
import java.util.concurrent.locks.Condition;

/**
 * The lessee waits first, and then another thread. A signal must go to the lessee, even while that
 * is on its way to the gate and the other sleeps there.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // the JDK's condition waits for its signal
public class SignalOrderIT extends ModelCheck {
  private final LeaseLock lock = new LeaseLock();
  private Condition condition;
  private volatile Thread second;

  public void enterAsLessee() {
    lock.lock();
    lock.unlock();
    condition = lock.newCondition();
    lock.lock();
  }

  public void waitFirst() {
    condition.awaitUninterruptibly();
    condition.signal();
    lock.unlock();
  }

  public void waitSecond() {
    lock.lock();
    second = Thread.currentThread();
    condition.awaitUninterruptibly();
    lock.unlock();
  }

  /** Returns whether the second waiter is the one that is left. */
  public boolean signalOne() {
    while (second == null) {
      Thread.onSpinWait();
    }
    lock.lock();
    condition.signal();
    boolean inOrder = List.copyOf(lock.getWaitingThreads(condition)).equals(List.of(second));
    lock.unlock();
    return inOrder;
  }

  @Override
  protected Plan plan() {
    return Plan.against(InOrder.class)
        .scenario(
            parallel(thread(op("waitFirst")), thread(op("waitSecond")), thread(op("signalOne")))
                .before(op("enterAsLessee")))
        .interleavings(60)
        .longWaits();
  }

  public static final class InOrder {
    public void enterAsLessee() {}

    public void waitFirst() {}

    public void waitSecond() {}

    public boolean signalOne() {
      return true;
    }
  }
}
