package dev.lockstep.lease;

import dev.lockstep.internal.Patience;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The unfair reentrant lock that a {@link LeaseLock} is while nobody has a lease. The state counts
 * the owner's holds.
 *
 * <p>It also counts who comes through, to tell when a lease is earned. The count lies beside the
 * state, so a contended lock moves one cache line, as the JDK's does.
 */
@SuppressWarnings("serial") // never serialized
final class Gate extends AbstractQueuedSynchronizer {
  /**
   * How many acquisitions in a row earn a lease. They take a few times as long as a membarrier, so
   * even if every lease is broken at once, the breaks are a fraction of the lock's cost.
   */
  static final int STREAK = 8192;

  private static final long NOBODY = 0;

  /** An id, so that it keeps no thread alive. Only the owner touches these two. */
  private long last = NOBODY;

  private int streak;

  /** A hint that several threads will use the lock. Any thread may set it. */
  private boolean hasConditions;

  void lock() {
    if (!tryLock()) {
      acquire(1);
    }
  }

  void lockInterruptibly() throws InterruptedException {
    if (!tryLock()) {
      acquireInterruptibly(1);
    }
  }

  boolean tryLock(long nanos) throws InterruptedException {
    return tryLock() || tryAcquireNanos(1, nanos);
  }

  boolean tryLock() {
    if (take(1)) {
      return true;
    }
    if (!isHeldExclusively()) {
      return false;
    }
    if (getState() == Integer.MAX_VALUE) {
      throw new Error("Maximum lock count exceeded");
    }
    setState(getState() + 1);
    return true;
  }

  void unlock() {
    release(1);
  }

  int getHoldCount() {
    return isHeldExclusively() ? getState() : 0;
  }

  boolean isLocked() {
    return getState() != 0;
  }

  @Nullable Thread owner() {
    return isLocked() ? getExclusiveOwnerThread() : null;
  }

  ConditionObject newQueue() {
    hasConditions = true;
    return new ConditionObject();
  }

  /** Waits for a signal, and tells whether it came. An interrupt is left in the status. */
  @SuppressWarnings("WaitNotInLoop") // the user has the loop
  boolean sleep(ConditionObject queue, Patience patience, long deadline) {
    try {
      if (patience == Patience.TIMED) {
        return queue.await(patience.nanosLeft(deadline), TimeUnit.NANOSECONDS);
      } else if (patience == Patience.INTERRUPTIBLE) {
        queue.await();
      } else {
        queue.awaitUninterruptibly();
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  void wake(ConditionObject queue, boolean all) {
    if (all) {
      queue.signalAll();
    } else {
      queue.signal();
    }
  }

  Collection<Thread> sleepersIn(ConditionObject queue) {
    return getWaitingThreads(queue);
  }

  /**
   * Counts an acquisition by the owner, and tells whether it should get the lease. The spec leaves
   * the answer to chance, so no proof depends on it.
   */
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  boolean earnsLease() {
    long caller = Thread.currentThread().getId();
    if (last != caller) {
      boolean firstUse = last == NOBODY;
      last = caller;
      streak = 1;
      return firstUse && !hasConditions && !FastPath.isDegraded();
    }
    if (++streak < STREAK) {
      return false;
    }
    streak = 0;
    // One thread can barge for a long time while others sleep. That is no quiet spell.
    return !hasQueuedThreads() && !FastPath.isDegraded();
  }

  @Override
  protected boolean isHeldExclusively() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  @Override
  protected boolean tryAcquire(int holds) {
    return getState() == 0 && take(holds);
  }

  @Override
  protected boolean tryRelease(int holds) {
    int left = getState() - holds;
    if (left == 0) {
      setExclusiveOwnerThread(null);
    }
    setState(left);
    return left == 0;
  }

  private boolean take(int holds) {
    if (!compareAndSetState(0, holds)) {
      return false;
    }
    setExclusiveOwnerThread(Thread.currentThread());
    return true;
  }
}
