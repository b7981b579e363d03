package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock that serves its waiters strictly in turn. On {@link #unlock}, ownership passes
 * straight to the longest waiter: the mutex is never free in between, and only that thread is
 * woken. No form of locking overtakes a waiter, not even {@link #tryLock()}.
 *
 * <pre>{@code
 * HandoffMutex mutex = new HandoffMutex();
 * List<String> log = new ArrayList<>();
 * mutex.lock();
 * try {
 *   log.add("in turn");
 *   int holds = mutex.getHoldCount(); // 1
 * } finally {
 *   mutex.unlock();
 * }
 * }</pre>
 *
 * <p>An unlock happens-before the next acquisition. A call that times out or is interrupted has
 * left the queue and gained no hold; if the mutex reached it meanwhile, it has passed it on. It
 * needs no other thread to run in order to leave. {@code tryLock()} and {@code unlock} never park.
 *
 * <p>A parked waiter has the mutex as its blocker, so thread dumps and the JVM's deadlock detector
 * name the mutex and its owner. The queries are for monitoring: they are exact while no thread is
 * arriving or leaving. A mutex is deserialized free, and a condition with no waiters.
 *
 * <p>{@link #allOf} locks several mutexes at once.
 */
public final class HandoffMutex extends Line implements Lock {
  private static final long serialVersionUID = 1;
  private static final AtomicLong RANKS = new AtomicLong();

  static {
    Handles.initialize(MethodHandles.lookup(), Sleeper.class);
  }

  /** {@link #allOf} first tries its mutexes in the order of their ranks. */
  final transient long rank = RANKS.getAndIncrement();

  /** Creates a mutex that is free. */
  public HandoffMutex() {}

  /**
   * Returns a lock that stands for all these mutexes. Its caller never keeps one of them while it
   * waits without limit for another. So a caller that holds nothing else is part of no lasting
   * deadlock: not with other such callers, nor with threads that lock the mutexes one by one, in
   * whatever order and through whatever other locks.
   *
   * <pre>{@code
   * HandoffMutex from = new HandoffMutex();
   * HandoffMutex to = new HandoffMutex();
   * Lock both = HandoffMutex.allOf(from, to);
   * both.lock();
   * try {
   *   boolean held = from.isHeldByCurrentThread() && to.isHeldByCurrentThread(); // true
   * } finally {
   *   both.unlock();
   * }
   * }</pre>
   *
   * <p>The caller takes the mutexes one by one, and waits its turn at each. It waits for any but
   * the first for 50 microseconds at most. Then it gives back what it has taken, and starts again
   * with the mutex that it missed and a longer limit. So it gets through once the limit outlasts
   * the queues, but later callers can overtake it until then. No bound on its attempts is promised
   * against threads that keep holding one of the mutexes while they wait for another.
   *
   * <p>Locking adds one hold on each mutex, and a call that fails adds none, though other threads
   * may have seen it hold some. {@code unlock} throws, and changes nothing, unless the caller holds
   * them all; they may also be unlocked one by one. A parked waiter has the mutex that it waits for
   * as its blocker. {@code newCondition} is not supported.
   *
   * @param mutexes at least one; a mutex that is named twice counts once
   * @return the lock, which any thread may use any number of times
   * @throws IllegalArgumentException if there is no mutex
   */
  public static Lock allOf(HandoffMutex... mutexes) {
    return new MutexGroup(mutexes);
  }

  /** Waits for the mutex. An interrupt does not end the wait, and its status is kept. */
  @Override
  public void lock() {
    acquire(Patience.ENDLESS, UNTIMED);
  }

  /**
   * Waits for the mutex, unless this thread is interrupted.
   *
   * @throws InterruptedException if it is interrupted before the call or while it waits
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    throwIfInterrupted();
    throwIfCutShort(acquire(Patience.INTERRUPTIBLE, UNTIMED));
  }

  /**
   * Takes the mutex if it is free or already this thread's. It is never free while a thread waits.
   *
   * @return whether this thread gained a hold
   */
  @Override
  public boolean tryLock() {
    return acquire(Patience.NONE, UNTIMED);
  }

  /**
   * Waits for the mutex, for at most so long.
   *
   * @param time how long to wait; with zero or less, the caller does not join the queue
   * @param unit the unit of the time
   * @return whether this thread gained a hold
   * @throws InterruptedException if it is interrupted before the call or while it waits
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(time, unit);
    throwIfInterrupted();
    return nanos == 0 ? tryLock() : throwIfCutShort(acquire(Patience.TIMED, nanos));
  }

  /**
   * Gives up one hold. With the last, the mutex passes to the longest waiter or becomes free.
   *
   * @throws IllegalMonitorStateException if this thread is not the owner; nothing changes
   */
  @Override
  public void unlock() {
    requireOwner();
    stepAside(release(/* hasRoom= */ false));
  }

  /**
   * Returns a new condition of this mutex. A signal moves the condition's longest waiter to the end
   * of the mutex's queue, and it wakes when the mutex reaches it. A wait gives up all holds and
   * gets them back, even if it throws. It never ends spuriously, and a waiter that times out or is
   * interrupted never uses up a signal. Waiting or signalling without the mutex throws {@link
   * IllegalMonitorStateException}. A {@code ForkJoinPool} may replace a worker that waits.
   *
   * @return the condition
   */
  @Override
  public Condition newCondition() {
    return new HandoffCondition(this);
  }

  /**
   * Tells whether waiters are served in turn.
   *
   * @return true
   */
  public boolean isFair() {
    return true;
  }

  /**
   * Tells whether some thread owns the mutex.
   *
   * @return whether it was so at some moment during the call
   */
  public boolean isLocked() {
    return !isFree();
  }

  /**
   * Returns the owner. It may be a thread that has yet to wake. If the owner is in the few
   * instructions in which it takes or leaves the mutex, this waits for it to get through them.
   *
   * @return the owner, or null if the mutex was free at some moment during the call
   */
  public @Nullable Thread getOwner() {
    return owner();
  }

  /**
   * Tells whether this thread is the owner.
   *
   * @return true if it has a hold
   */
  public boolean isHeldByCurrentThread() {
    return isOwner();
  }

  /**
   * Counts this thread's holds.
   *
   * @return the count, zero unless it is the owner, and at most {@link Integer#MAX_VALUE}
   */
  public int getHoldCount() {
    return isOwner() ? (int) Math.min(reentries + 1, Integer.MAX_VALUE) : 0;
  }

  /**
   * Tells whether any thread is in the queue.
   *
   * @return true if one waits for the mutex
   */
  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  /**
   * Tells whether a thread is in the queue.
   *
   * @param thread the thread to look for
   * @return true if it waits for the mutex
   */
  public boolean hasQueuedThread(Thread thread) {
    Objects.requireNonNull(thread, "thread");
    return getQueuedThreads().contains(thread);
  }

  /**
   * Counts the threads in the queue.
   *
   * @return the count, without those that wait for a signal
   */
  public int getQueueLength() {
    return waiters(null);
  }

  /**
   * Lists the threads in the queue.
   *
   * @return a new collection, longest waiter first
   */
  public Collection<Thread> getQueuedThreads() {
    List<Thread> threads = new ArrayList<>();
    waiters(threads);
    Collections.reverse(threads);
    return threads;
  }

  /**
   * Tells whether any thread waits for a signal.
   *
   * @param condition one of this mutex's conditions
   * @return true if one has neither been signalled nor given up
   * @throws IllegalArgumentException if the condition is not this mutex's
   * @throws IllegalMonitorStateException if this thread is not the owner
   */
  public boolean hasWaiters(Condition condition) {
    return getWaitQueueLength(condition) > 0;
  }

  /**
   * Counts the threads that wait for a signal.
   *
   * @param condition one of this mutex's conditions
   * @return the count
   * @throws IllegalArgumentException if the condition is not this mutex's
   * @throws IllegalMonitorStateException if this thread is not the owner
   */
  public int getWaitQueueLength(Condition condition) {
    return getWaitingThreads(condition).size();
  }

  /**
   * Lists the threads that wait for a signal.
   *
   * @param condition one of this mutex's conditions
   * @return a new collection, longest waiter first
   * @throws IllegalArgumentException if the condition is not this mutex's
   * @throws IllegalMonitorStateException if this thread is not the owner
   */
  public Collection<Thread> getWaitingThreads(Condition condition) {
    Objects.requireNonNull(condition, "condition");
    if (condition instanceof HandoffCondition own && own.mutex == this) {
      return own.sleepers();
    }
    throw new IllegalArgumentException("condition must be one of this mutex's");
  }

  /** Returns the identity, then {@code [Unlocked]} or {@code [Locked by thread NAME]}. */
  @Override
  public String toString() {
    Thread owner = getOwner();
    return super.toString()
        + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
  }

  /**
   * Stands in for a deserialized mutex, whose stored form has no fields.
   *
   * @return a new mutex
   */
  private Object readResolve() {
    return new HandoffMutex();
  }
}
