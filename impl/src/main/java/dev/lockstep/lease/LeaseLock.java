package dev.lockstep.lease;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock for data that one thread uses nearly all the time, and others now and then.
 *
 * <pre>{@code
 * Lock lock = new LeaseLock();
 * List<String> events = new ArrayList<>();
 *
 * lock.lock();
 * try {
 *   events.add("started");
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 *
 * <p>The first thread to lock it gets the <em>lease</em>. On the {@linkplain FastPath fast path}
 * that thread then locks and unlocks with no atomic instruction and no fence. Any other thread
 * first breaks the lease, which costs a system call of some microseconds and needs no help from the
 * lessee: one that is asleep or has exited delays nobody, unless it holds the lock. From then on
 * this is an ordinary unfair lock, until one thread takes it some thousands of times in a row and
 * so earns a new lease.
 *
 * <p>Everything before an unlock is visible after each later successful lock. <b>On the fast path,
 * this and mutual exclusion rest on HotSpot and the Linux kernel, not on the Java memory model.</b>
 * There, locking and unlocking are also no full fences for data that the lock does not guard.
 *
 * <p>Conditions and queries are as in {@code ReentrantLock}. A query about other threads is an
 * estimate, for monitoring, and never breaks a lease. A lock is deserialized unlocked.
 */
public final class LeaseLock implements Lock, Serializable {
  /*
   * Spec and proof: spec/lease/LeaseLock.
   *
   * A thread holds the lock in one of two ways: as the lessee, with its flag up, or by holding the
   * gate while nobody else has a lease. Only the gate's holder grants or breaks a lease, so at most
   * one thread waits for the lessee, and the rest queue at the gate. With one breaker and one lock
   * to a lessee, Lease's protocol shrinks to that of Tenure, which has no compare-and-set.
   */

  private static final long serialVersionUID = 1;

  private static final VarHandle TENURE =
      Handles.field(MethodHandles.lookup(), "tenure", Tenure.class);

  static {
    // Everything is loaded and linked here, while that may still allocate.
    LeaseLock scratch = new LeaseLock();
    TENURE.setVolatile(scratch, (Tenure) TENURE.getOpaque(scratch));
    Handles.initialize(MethodHandles.lookup(), Tenure.class, FastPath.class);
  }

  final transient Gate gate = new Gate();
  private final transient Backoff backoff = new Backoff();

  /** The lease, or null. Only the gate's holder writes it. */
  @SuppressWarnings("UnusedVariable") // reached through TENURE
  private transient @Nullable Tenure tenure;

  /** How many threads are in a condition's wait. Guarded by the lock. */
  transient int waiters;

  /** Makes a lock that nobody holds and nobody has leased. */
  public LeaseLock() {}

  /** Acquires the lock. An interrupt does not end the wait, and the interrupt status is kept. */
  @Override
  public void lock() {
    if (!enterAsLessee()) {
      gate.lock(); // step: LockGate
      takeOver(Patience.ENDLESS, UNTIMED);
    }
  }

  /**
   * Acquires the lock, unless the thread is interrupted.
   *
   * @throws InterruptedException if it is interrupted on entry or while it waits
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    throwIfInterrupted();
    if (!enterAsLessee()) {
      gate.lockInterruptibly(); // step: LockGate
      throwIfCutShort(takeOver(Patience.INTERRUPTIBLE, UNTIMED));
    }
  }

  /**
   * Acquires the lock if it is free, and never waits for another thread. It breaks an idle lessee's
   * lease, and leaves the lease alone if it finds the lessee inside.
   *
   * @return false if another thread holds the lock, or is in the middle of an attempt to get it, or
   *     if the heap is too full to break its lease
   */
  @Override
  public boolean tryLock() {
    Tenure lease = readTenure();
    if (enter(lease)) {
      return true;
    }
    if (lease != null && !lease.isMine() && lease.flagIsUp()) { // step: PeekFlag
      return false;
    }
    try {
      return gate.tryLock() && takeOver(Patience.NONE, UNTIMED); // step: LockGate
    } catch (OutOfMemoryError noBarrier) {
      return false;
    }
  }

  /**
   * Acquires the lock if it becomes free in time and the thread is not interrupted.
   *
   * @param time the longest wait; with zero or less it does not wait
   * @param unit the unit of {@code time}
   * @return false if the time ran out
   * @throws InterruptedException if it is interrupted on entry or while it waits
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(time, unit);
    throwIfInterrupted();
    if (enterAsLessee()) {
      return true;
    }
    long deadline = Patience.TIMED.deadlineIn(nanos);
    boolean atGate = gate.tryLock(nanos); // step: LockGate
    return throwIfCutShort(atGate && takeOver(Patience.TIMED, deadline));
  }

  /**
   * Undoes one acquisition, and releases the lock if that was the last.
   *
   * @throws IllegalMonitorStateException if the calling thread does not hold the lock
   */
  @Override
  public void unlock() {
    Tenure lease = readTenure();
    if (lease != null && lease.isMine() && lease.tryExit()) {
      return;
    }
    if (!gate.isHeldExclusively()) {
      throw notHeld();
    }
    gate.unlock(); // step: UnlockGate
  }

  /** Returns a new condition. A wait on it ends the lease, and none is granted while any lasts. */
  @Override
  public Condition newCondition() {
    return new LeaseCondition(this);
  }

  /** {@return whether the calling thread has locked more often than it has unlocked} */
  public boolean isHeldByCurrentThread() {
    return getHoldCount() > 0;
  }

  /** {@return how many more times the calling thread has locked than unlocked} */
  public int getHoldCount() {
    return holdsWith(ownTenure());
  }

  /** {@return whether any thread holds the lock, or is taking it} */
  public boolean isLocked() {
    return occupiedTenure() != null || gate.isLocked();
  }

  /** {@return the thread that holds the lock or is taking it, or null} */
  public @Nullable Thread getOwner() {
    Tenure lease = occupiedTenure();
    return lease != null ? lease.get() : gate.owner();
  }

  /** {@return a new collection of the threads that wait to acquire the lock} */
  public Collection<Thread> getQueuedThreads() {
    Tenure lease = readTenure();
    Object breaker = lease == null ? null : lease.breaker();
    List<Thread> threads = new ArrayList<>(gate.getQueuedThreads());
    if (breaker instanceof Thread first && !threads.contains(first)) {
      threads.add(first);
    }
    return threads;
  }

  /** {@return how many threads wait to acquire the lock} */
  public int getQueueLength() {
    return getQueuedThreads().size();
  }

  /** {@return whether any thread waits to acquire the lock} */
  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  /**
   * {@return whether a thread waits to acquire the lock}
   *
   * @param thread the thread to look for
   */
  public boolean hasQueuedThread(Thread thread) {
    return getQueuedThreads().contains(Objects.requireNonNull(thread, "thread"));
  }

  /**
   * {@return a new collection of the threads that wait on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalArgumentException if it is another lock's
   * @throws IllegalMonitorStateException if the calling thread does not hold the lock
   */
  public Collection<Thread> getWaitingThreads(Condition condition) {
    return LeaseCondition.waitersOn(this, condition);
  }

  /**
   * {@return how many threads wait on a condition}
   *
   * @param condition as for {@link #getWaitingThreads}
   */
  public int getWaitQueueLength(Condition condition) {
    return getWaitingThreads(condition).size();
  }

  /**
   * {@return whether any thread waits on a condition}
   *
   * @param condition as for {@link #getWaitingThreads}
   */
  public boolean hasWaiters(Condition condition) {
    return getWaitQueueLength(condition) > 0;
  }

  /** Ends in {@code [Unlocked]} or {@code [Locked by thread NAME]}. */
  @Override
  public String toString() {
    Thread owner = getOwner();
    String state = isLocked() ? "[Locked]" : "[Unlocked]";
    return super.toString()
        + (owner == null ? state : "[Locked by thread " + owner.getName() + "]");
  }

  /** {@return whether the caller has the lease} Another thread may break it at any moment. */
  public boolean isLeasedToCurrentThread() {
    Tenure lease = ownTenure();
    return lease != null && lease.breaker() == null;
  }

  /** Returns all of the caller's holds if it has the lease, and else 0. It must hold the lock. */
  int holdsUnderLease() {
    Tenure lease = ownTenure();
    int holds = holdsWith(lease);
    if (holds == 0) {
      throw notHeld();
    }
    return lease == null ? 0 : holds;
  }

  /** Locks through the gate, and so ends the caller's lease. A full heap only delays it. */
  void rejoin() {
    for (long spell = Backoff.FRESH; ; spell = backoff.stall(spell, this, Long.MAX_VALUE)) {
      try {
        gate.lock(); // step: LockGate
        takeOver(Patience.ENDLESS, UNTIMED);
        return;
      } catch (OutOfMemoryError noRoomInLine) {
        // A wait must return with the lock.
      }
    }
  }

  private int holdsWith(@Nullable Tenure own) {
    return (int) Math.min((own == null ? 0 : own.holds()) + gate.getHoldCount(), Integer.MAX_VALUE);
  }

  private @Nullable Tenure ownTenure() {
    Tenure lease = readTenure();
    return lease != null && lease.isMine() ? lease : null;
  }

  private @Nullable Tenure occupiedTenure() {
    Tenure lease = readTenure();
    return lease != null && lease.flagIsUp() ? lease : null; // step: PeekFlag
  }

  private static IllegalMonitorStateException notHeld() {
    return new IllegalMonitorStateException("the calling thread does not hold this lock");
  }

  /** {@return a new lock in place of a deserialized one, whose stored form has no fields} */
  private Object readResolve() {
    return new LeaseLock();
  }

  /** Opaque is enough: the gate orders it for a breaker, and a lessee asks the tenure itself. */
  private @Nullable Tenure readTenure() {
    return (Tenure) TENURE.getOpaque(this); // step: ReadTenure, FindTenure
  }

  private boolean enterAsLessee() {
    return enter(readTenure());
  }

  private static boolean enter(@Nullable Tenure lease) {
    return lease != null && lease.isMine() && lease.tryEnter();
  }

  /** With the gate held, ends any lease. Lets go of the gate if it gives up or throws. */
  private boolean takeOver(Patience patience, long deadline) {
    boolean taken = false;
    try {
      Tenure lease = readTenure();
      if (lease != null && !breakLease(lease, patience, deadline)) {
        return false;
      }
      if (gate.earnsLease() && waiters == 0) {
        grant();
      }
      taken = true;
      return true;
    } finally {
      if (!taken) {
        gate.unlock(); // step: GiveUp
      }
    }
  }

  private boolean breakLease(Tenure lease, Patience patience, long deadline) {
    if (!lease.isMine()) {
      Headroom.check();
    }
    boolean left = false;
    try {
      lease.startBreak();
      left = lease.awaitExit(backoff, patience, deadline);
    } finally {
      if (left) {
        // This store and Grant are rare. Being volatile, they give the proof one value to speak of.
        TENURE.setVolatile(this, (Tenure) null); // step: Finish
      } else {
        lease.abandonBreak();
      }
    }
    return left;
  }

  private void grant() {
    try {
      TENURE.setVolatile(this, new Tenure()); // step: Grant
    } catch (VirtualMachineError noRoom) {
      // The caller has the lock, and can do without a lease.
    }
  }
}
