package dev.lockstep.lease;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A condition of a {@link LeaseLock}: one of the gate's, and a way there for a lessee.
 *
 * <p>A lessee cannot just take the gate, since a breaker may hold it and wait for the lessee. So it
 * unlocks, comes back through the gate, and only then sleeps. Meanwhile it is the {@code early}
 * waiter, which the next signal goes to. No lease is granted while any thread waits, so there is at
 * most one of those, and a sleeper that gets the gate back has the lock. Later waiters may go to
 * sleep before the early one does, so it keeps its place by sleeping in a queue of its own.
 */
@SuppressWarnings("WaitNotInLoop") // the user has the loop
final class LeaseCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  private final LeaseLock lock;
  private final transient ConditionObject queue;

  /** Where the early waiter sleeps. */
  private final transient ConditionObject front;

  // Guarded by the lock.
  private transient @Nullable Thread early;
  private transient boolean earlyHasArrived;

  LeaseCondition(LeaseLock lock) {
    this.lock = lock;
    queue = lock.gate.newQueue();
    front = lock.gate.newQueue();
  }

  /**
   * Returns the threads that wait on a condition, which must be of a lock that the caller holds.
   */
  static List<Thread> waitersOn(LeaseLock lock, Condition condition) {
    Objects.requireNonNull(condition, "condition");
    if (!(condition instanceof LeaseCondition own) || own.lock != lock) {
      throw new IllegalArgumentException("the condition belongs to another lock");
    }
    List<Thread> threads = new ArrayList<>();
    if (lock.holdsUnderLease() == 0) {
      if (own.earlyWaits()) {
        threads.add(own.early);
      }
      threads.addAll(lock.gate.sleepersIn(own.queue));
    }
    return threads;
  }

  @Override
  public void await() throws InterruptedException {
    throwIfInterrupted();
    throwIfCutShort(await(Patience.INTERRUPTIBLE, UNTIMED));
  }

  @Override
  public void awaitUninterruptibly() {
    await(Patience.ENDLESS, UNTIMED);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitDeadline(Patience.TIMED.deadlineIn(Patience.nanos(time, unit)));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long deadline = Patience.TIMED.deadlineIn(Math.max(nanos, 0));
    awaitDeadline(deadline);
    return Patience.TIMED.nanosLeft(deadline);
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // the interface has it
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long end = Objects.requireNonNull(deadline, "deadline").getTime();
    long now = System.currentTimeMillis();
    return await(Math.max(end, now) - now, TimeUnit.MILLISECONDS);
  }

  @Override
  public void signal() {
    // While there is a lease and its lessee holds the lock, nobody waits.
    if (lock.holdsUnderLease() == 0 && !signalEarly()) {
      lock.gate.wake(queue, /* all= */ false);
    }
  }

  @Override
  public void signalAll() {
    if (lock.holdsUnderLease() == 0) {
      signalEarly();
      lock.gate.wake(queue, /* all= */ true);
    }
  }

  private boolean earlyWaits() {
    return early != null && (!earlyHasArrived || lock.gate.hasWaiters(front));
  }

  private boolean signalEarly() {
    if (!earlyWaits()) {
      return false;
    }
    lock.gate.wake(front, /* all= */ false);
    early = null;
    return true;
  }

  private boolean awaitDeadline(long deadline) throws InterruptedException {
    throwIfInterrupted();
    return throwIfCutShort(await(Patience.TIMED, deadline));
  }

  /** Returns with the lock held as before: true after a signal, false if the patience ran out. */
  private boolean await(Patience patience, long deadline) {
    Headroom.check();
    int holds = lock.holdsUnderLease();
    boolean asLessee = holds > 0;
    lock.waiters++;
    try {
      for (; holds > 0; holds = lock.holdsUnderLease()) {
        early = Thread.currentThread();
        comeBackThroughGate(holds);
        if (early == null) {
          return true;
        }
        earlyHasArrived = true;
      }
      boolean woken = lock.gate.sleep(asLessee ? front : queue, patience, deadline); // step: Sleep
      // The early waiter may have been chosen for a signal just as it gave up.
      return woken || (asLessee && early == null);
    } finally {
      if (asLessee) {
        early = null;
        earlyHasArrived = false;
      }
      lock.waiters--;
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // the caller's holds
  private void comeBackThroughGate(int holds) {
    for (int i = 0; i < holds; i++) {
      lock.unlock();
    }
    lock.rejoin();
    for (int i = 1; i < holds; i++) {
      lock.lock();
    }
  }

  private Object readResolve() {
    return new LeaseCondition(lock);
  }
}
