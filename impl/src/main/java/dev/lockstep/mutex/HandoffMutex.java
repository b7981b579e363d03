package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import dev.lockstep.mutex.SuspensionQueue.Entry;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
 * left the queue and gained no hold; if the mutex reached it meanwhile, it has passed it on. A
 * parked waiter has the mutex as its blocker, so a thread dump names it. The JVM's deadlock
 * detector does not know the owner.
 *
 * <p>{@link #allOf} locks several mutexes at once.
 */
public final class HandoffMutex implements Lock {
  /*
   * While nobody waits, state is the owner, or null, and one compare-and-set locks or unlocks.
   * Everything else happens between open and close, under the guard. Open freezes the state: it
   * moves the owner to an ordinary field and leaves GUARDED, which fails both fast paths. Close
   * moves the owner back unless somebody waits. So in between, the code is sequential.
   */

  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);
  private static final Object GUARDED = new Object();
  private static final AtomicLong RANKS = new AtomicLong();

  /** A thread that needs several guards takes them in the order of their mutexes' ranks. */
  final long rank = RANKS.getAndIncrement();

  @SuppressWarnings("UnusedVariable") // reached through STATE
  private @Nullable Object state;

  private final TicketGuard guard = new TicketGuard();
  private final SuspensionQueue queue = new SuspensionQueue();

  /** The owner while the state is GUARDED, and otherwise null. Needs the guard. */
  private @Nullable Thread owner;

  /** The owner's holds beyond the first; too wide to overflow. Only the owner touches it. */
  private long reentries;

  /** Creates a mutex that is free. */
  public HandoffMutex() {}

  /**
   * Returns a lock that stands for all these mutexes. Its caller joins all their queues in one
   * step, and goes on when each mutex has been handed to it. So callers that hold nothing else
   * cannot deadlock, in whatever order they name the mutexes, and nobody is overtaken.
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
   * <p>Locking adds one hold on each mutex, and a call that fails adds none. A waiting caller keeps
   * those that have reached it. {@code unlock} throws, and changes nothing, unless the caller holds
   * them all; they may also be unlocked one by one. A parked waiter has the returned lock as its
   * blocker. {@code newCondition} is not supported.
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
    if (!isCaller(grab())) {
      acquire(Patience.ENDLESS, UNTIMED);
    }
  }

  /**
   * Waits for the mutex, unless this thread is interrupted.
   *
   * @throws InterruptedException if it is interrupted before the call or while it waits
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    throwIfInterrupted();
    throwIfCutShort(isCaller(grab()) || acquire(Patience.INTERRUPTIBLE, UNTIMED));
  }

  /**
   * Takes the mutex if it is free or already this thread's. It is never free while a thread waits.
   *
   * @return whether this thread gained a hold
   */
  @Override
  public boolean tryLock() {
    Object seen = grab();
    if (seen != GUARDED) {
      return isCaller(seen);
    }
    open();
    boolean taken = take();
    close();
    return taken;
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
    if (nanos == 0) {
      return tryLock();
    }
    return throwIfCutShort(isCaller(grab()) || acquire(Patience.TIMED, nanos));
  }

  /**
   * Gives up one hold. With the last, the mutex passes to the longest waiter or becomes free.
   *
   * @throws IllegalMonitorStateException if this thread is not the owner; nothing changes
   */
  @Override
  public void unlock() {
    Object seen = peek();
    if (isCaller(seen)) {
      if (reentries > 0) {
        reentries--;
        return;
      }
      // Release pairs with the acquires in Grab and Freeze.
      if (STATE.compareAndExchangeRelease(this, seen, null) == seen) { // step: Free
        return;
      }
    } else if (seen != GUARDED) {
      throw notOwner();
    }
    openAsOwner();
    dropHoldAndClose();
  }

  /**
   * Returns a new condition of this mutex. A signal moves the condition's longest waiter to the end
   * of the mutex's queue, and it wakes when the mutex reaches it. A wait gives up all holds and
   * gets them back, even if it throws. It never ends spuriously, and a waiter that times out or is
   * interrupted never uses up a signal. Waiting or signalling without the mutex throws {@link
   * IllegalMonitorStateException}.
   *
   * @return the condition
   */
  @Override
  public Condition newCondition() {
    return new HandoffCondition(this);
  }

  /**
   * Returns the owner at some moment during the call. It may be a thread that has yet to wake.
   *
   * @return the owner, or null if the mutex is free
   */
  public @Nullable Thread getOwner() {
    Object seen = peek();
    if (seen != GUARDED) {
      return (Thread) seen;
    }
    open();
    Thread current = owner;
    close();
    return current;
  }

  /**
   * Tells whether this thread is the owner.
   *
   * @return true if it has a hold
   */
  public boolean isHeldByCurrentThread() {
    return isCaller(getOwner());
  }

  /**
   * Counts this thread's holds.
   *
   * @return the count, zero unless it is the owner, and at most {@link Integer#MAX_VALUE}
   */
  public int getHoldCount() {
    return isHeldByCurrentThread() ? (int) Math.min(reentries + 1, Integer.MAX_VALUE) : 0;
  }

  /**
   * Counts the threads in the queue at some moment during the call.
   *
   * @return the count, without those that wait for a signal
   */
  public int getQueueLength() {
    open();
    int length = queue.length();
    close();
    return length;
  }

  /** Returns the identity, then {@code [free]} or {@code [held by NAME]}. */
  @Override
  public String toString() {
    Thread current = getOwner();
    return super.toString() + (current == null ? "[free]" : "[held by " + current.getName() + "]");
  }

  // The fast paths.

  /** Adds a hold if that needs no guard. Returns the state afterwards: the caller, if it did. */
  private Object grab() {
    Thread caller = Thread.currentThread();
    // Acquire pairs with the releases in Free and Thaw: we see what the last owner wrote.
    Object seen = STATE.compareAndExchangeAcquire(this, null, caller); // step: Grab
    if (seen == caller) {
      reentries++;
    }
    return seen == null ? caller : seen;
  }

  private @Nullable Object peek() {
    return STATE.getOpaque(this); // step: Peek
  }

  private static boolean isCaller(@Nullable Object thread) {
    return thread == Thread.currentThread();
  }

  static IllegalMonitorStateException notOwner() {
    return new IllegalMonitorStateException("this thread does not hold the mutex");
  }

  // Whole guarded sections.

  private boolean acquire(Patience patience, long nanos) {
    return acquire(new Entry(new Waiter()), patience, patience.deadlineIn(nanos));
  }

  private boolean acquire(Entry entry, Patience patience, long deadline) {
    open();
    join(entry);
    close();
    if (entry.waiter.await(this, patience, deadline)) {
      return true;
    }
    abandon(entry);
    return false;
  }

  /** Undoes a {@link #join}, whether or not the mutex has reached the caller since. */
  void abandon(Entry entry) {
    open();
    if (queue.withdraw(entry)) {
      close();
    } else {
      dropHoldAndClose();
    }
  }

  /** Joins a condition's queue and gives up the mutex. Returns what {@link #restore} needs. */
  long suspend(SuspensionQueue condition, Entry entry) {
    openAsOwner();
    condition.add(entry);
    long saved = reentries;
    reentries = 0;
    dropHoldAndClose();
    return saved;
  }

  /** Locks with an entry that is in no queue, and so cannot fail for lack of memory. */
  void relock(Entry entry) {
    if (!isCaller(grab())) {
      acquire(entry, Patience.ENDLESS, UNTIMED);
    }
  }

  /** Gives the caller, who owns the mutex again, the holds that it had before it was suspended. */
  void restore(long saved) {
    reentries = saved;
  }

  /** Moves a condition's oldest waiters, at most so many, to the end of this mutex's queue. */
  void signal(SuspensionQueue condition, int limit) {
    openAsOwner();
    condition.moveTo(queue, limit);
    close();
  }

  // The parts of a guarded section. All but the first two need the mutex to be open.

  void open() {
    guard.lock(); // step: Guard
    if (queue.isEmpty()) {
      // A swap, since a compare-and-set could lose to the fast paths for ever. Acquire as in Grab.
      owner = (Thread) STATE.getAndSetAcquire(this, GUARDED); // step: Freeze
    }
  }

  private void openAsOwner() {
    open();
    if (!isCaller(owner)) {
      close();
      throw notOwner();
    }
  }

  boolean isAvailable() {
    return owner == null || isCaller(owner);
  }

  /** Adds a hold if the mutex is available, and tells whether it was. */
  boolean take() {
    if (!isAvailable()) {
      return false;
    }
    if (owner == null) {
      owner = Thread.currentThread();
    } else {
      reentries++;
    }
    return true;
  }

  /** Adds a hold, or else a place at the end of the queue. */
  void join(Entry entry) {
    if (!take()) {
      queue.add(entry);
    }
  }

  private void dropHoldAndClose() {
    if (reentries > 0) {
      reentries--;
      close();
      return;
    }
    Waiter successor = queue.poll();
    if (successor == null) {
      owner = null;
      close();
      return;
    }
    owner = successor.thread;
    boolean mustUnpark = successor.release();
    close();
    if (mustUnpark) {
      Parker.unpark(successor.thread); // step: Unpark
    }
  }

  void close() {
    if (queue.isEmpty()) {
      // Release as in Free. It also passes on what Freeze acquired.
      STATE.setRelease(this, owner); // step: Thaw
      owner = null;
    }
    guard.unlock(); // step: Unguard
  }
}
