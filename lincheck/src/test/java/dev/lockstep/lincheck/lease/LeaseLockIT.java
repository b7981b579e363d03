package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * Runs the real gate, which the replay only plays. A failed attempt may be due to another attempt,
 * so it has no place in a sequential order; here it is followed by a lock.
 */
@SuppressWarnings("LockNotBeforeTry") // incrementAndUnlock cannot throw
public class LeaseLockIT extends ModelCheck {
  private final Lock lock = new LeaseLock();
  private int count;

  @Operation
  public int locked() {
    lock.lock();
    return incrementAndUnlock();
  }

  @Operation
  public int interruptibly() throws InterruptedException {
    lock.lockInterruptibly();
    return incrementAndUnlock();
  }

  @Operation
  public int nested() {
    lock.lock();
    lock.lock();
    lock.unlock();
    return incrementAndUnlock();
  }

  @Operation
  public int triedFirst() {
    return lock.tryLock() ? incrementAndUnlock() : locked();
  }

  @Operation
  public int timedFirst() throws InterruptedException {
    return lock.tryLock(0, TimeUnit.SECONDS) ? incrementAndUnlock() : locked();
  }

  private int incrementAndUnlock() {
    int value = ++count;
    lock.unlock();
    return value;
  }

  /** Calls made beforehand run on the first thread, which therefore has the lease. */
  @Override
  protected Plan plan() {
    return Plan.against(Counter.class)
        .probe(parallel(thread(op("locked")), thread(op("locked"))).before(op("locked")), 500)
        .scenario(
            parallel(thread(op("nested")), thread(op("triedFirst")), thread(op("timedFirst")))
                .before(op("locked")))
        .random(1, 3, 2)
        .interleavings(150);
  }
}
