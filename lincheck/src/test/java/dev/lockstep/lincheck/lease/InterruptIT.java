package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.lincheck.Scenario;

/** The first thread is inside as the lessee, and one of two threads interrupts the other. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // nobody signals
public class InterruptIT extends ModelCheck {
  private final LeaseLock lock = new LeaseLock();
  private volatile Thread waiter;
  private volatile boolean gaveUp;

  public void enterAsLessee() {
    lock.lock();
    lock.unlock();
    lock.lock();
  }

  public void interrupt() {
    while (waiter == null) {
      Thread.onSpinWait();
    }
    waiter.interrupt();
  }

  public void unlock() {
    lock.unlock();
  }

  public void awaitGivingUp() {
    while (!gaveUp) {
      Thread.onSpinWait();
    }
  }

  public String lock() {
    waiter = Thread.currentThread();
    lock.lock();
    return leave("returned");
  }

  public String lockInterruptibly() {
    waiter = Thread.currentThread();
    try {
      lock.lockInterruptibly();
      return leave("returned");
    } catch (InterruptedException e) {
      gaveUp = true;
      return leave("threw");
    }
  }

  public String await() {
    waiter = Thread.currentThread();
    try {
      lock.newCondition().await();
      return leave("returned");
    } catch (InterruptedException e) {
      return leave("threw");
    }
  }

  private String leave(String ending) {
    boolean held = lock.isHeldByCurrentThread();
    if (held) {
      lock.unlock();
    }
    return ending + (held ? " inside" : " outside") + (Thread.interrupted() ? ", interrupted" : "");
  }

  @Override
  protected Plan plan() {
    Scenario.Call first = op("enterAsLessee");
    return Plan.against(Endings.class)
        .scenario(parallel(thread(op("interrupt"), op("unlock")), thread(op("lock"))).before(first))
        .scenario(
            parallel(
                    thread(op("interrupt"), op("awaitGivingUp"), op("unlock")),
                    thread(op("lockInterruptibly")))
                .before(first))
        .scenario(parallel(thread(op("await")), thread(op("interrupt"))).before(first))
        .interleavings(40)
        .longWaits();
  }

  /** Each wait can end in only one way. */
  public static final class Endings {
    public void enterAsLessee() {}

    public void interrupt() {}

    public void unlock() {}

    public void awaitGivingUp() {}

    public String lock() {
      return "returned inside, interrupted";
    }

    public String lockInterruptibly() {
      return "threw outside";
    }

    public String await() {
      return "threw inside";
    }
  }
}
