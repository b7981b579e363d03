package dev.lockstep.lease;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;
import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
 * <p>Conditions are not supported.
 */
public final class LeaseLock implements Lock {
  /*
   * Spec and proof: spec/lease/LeaseLock.
   *
   * A thread holds the lock in one of two ways: as the lessee, with its flag up, or by holding the
   * gate while nobody else has a lease. Only the gate's holder grants or breaks a lease, so at most
   * one thread waits for the lessee, and the rest queue at the gate. With one breaker and one lock
   * to a lessee, Lease's protocol shrinks to that of Tenure, which has no compare-and-set.
   */

  private static final VarHandle TENURE =
      Handles.field(MethodHandles.lookup(), "tenure", Tenure.class);

  static {
    // Everything is loaded and linked here, while that may still allocate.
    LeaseLock scratch = new LeaseLock();
    TENURE.setVolatile(scratch, (Tenure) TENURE.getOpaque(scratch));
    Handles.initialize(MethodHandles.lookup(), Tenure.class, FastPath.class);
  }

  private final Gate gate = new Gate();
  private final Backoff backoff = new Backoff();

  /** The lease, or null. Only the gate's holder writes it. */
  @SuppressWarnings("UnusedVariable") // reached through TENURE
  private @Nullable Tenure tenure;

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
      throw new IllegalMonitorStateException("the calling thread does not hold this lock");
    }
    gate.unlock(); // step: UnlockGate
  }

  /**
   * Not supported.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a LeaseLock has no conditions; use a ReentrantLock");
  }

  /**
   * Tells whether the calling thread holds the lock.
   *
   * @return true if it has locked more often than it has unlocked
   */
  public boolean isHeldByCurrentThread() {
    Tenure lease = readTenure();
    return (lease != null && lease.isMine() && lease.isEntered()) || gate.isHeldExclusively();
  }

  /**
   * Tells whether the calling thread has the lease. This is for monitoring: another thread may
   * break the lease at any moment.
   *
   * @return true if its next acquisition would be a cheap one
   */
  public boolean isLeasedToCurrentThread() {
    Tenure lease = readTenure();
    return lease != null && lease.isMine() && !lease.isInLimbo();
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
      if (gate.earnsLease()) {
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
    Headroom.check();
    boolean left = false;
    try {
      lease.startBreak();
      left = awaitExit(lease, patience, deadline);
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

  private boolean awaitExit(Tenure lease, Patience patience, long deadline) {
    boolean interrupted = false;
    long spell = Backoff.FRESH;
    while (lease.flagIsUp()) { // step: PollFlag
      if (patience.isSpent(deadline)) {
        return false;
      }
      spell = backoff.pause(spell);
      if (spell == Backoff.SPENT) {
        patience.park(this, deadline); // step: Park
        spell = Backoff.FRESH;
        // A park returns at once while the status is set, so it is put aside until the end.
        interrupted |= patience == Patience.ENDLESS && Thread.interrupted();
      }
    }
    restoreInterrupt(interrupted);
    return true;
  }
}
