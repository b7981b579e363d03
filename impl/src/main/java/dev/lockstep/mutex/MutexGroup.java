package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Patience;
import dev.lockstep.mutex.SuspensionQueue.Entry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * Several mutexes as one lock. See {@link HandoffMutex#allOf}.
 *
 * <p>A caller holds all the guards while it joins the queues. So all queues agree on which of two
 * callers came first, and the oldest caller waits for no other.
 */
final class MutexGroup implements Lock {
  /** Distinct, and in the order of their ranks. */
  private final HandoffMutex[] mutexes;

  MutexGroup(HandoffMutex[] named) {
    mutexes =
        Arrays.stream(Objects.requireNonNull(named, "mutexes"))
            .map(mutex -> Objects.requireNonNull(mutex, "mutexes must not contain null"))
            .distinct()
            .sorted(Comparator.comparingLong(mutex -> mutex.rank))
            .toArray(HandoffMutex[]::new);
    if (mutexes.length == 0) {
      throw new IllegalArgumentException("mutexes must name at least one mutex");
    }
  }

  @Override
  public void lock() {
    acquire(Patience.ENDLESS, UNTIMED);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    throwIfInterrupted();
    throwIfCutShort(acquire(Patience.INTERRUPTIBLE, UNTIMED));
  }

  @Override
  public boolean tryLock() {
    openAll();
    boolean available = true;
    for (HandoffMutex mutex : mutexes) {
      available &= mutex.isAvailable();
    }
    if (available) {
      for (HandoffMutex mutex : mutexes) {
        mutex.take();
      }
    }
    closeAll();
    return available;
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(time, unit);
    throwIfInterrupted();
    return nanos == 0 ? tryLock() : throwIfCutShort(acquire(Patience.TIMED, nanos));
  }

  @Override
  public void unlock() {
    for (HandoffMutex mutex : mutexes) {
      if (!mutex.isHeldByCurrentThread()) {
        throw HandoffMutex.notOwner();
      }
    }
    for (HandoffMutex mutex : mutexes) {
      mutex.unlock();
    }
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a condition belongs to a single mutex");
  }

  @Override
  public String toString() {
    return "allOf" + Arrays.toString(mutexes);
  }

  private boolean acquire(Patience patience, long nanos) {
    long deadline = patience.deadlineIn(nanos);
    // Allocation can fail, so it all comes before the first guard.
    Waiter waiter = new Waiter();
    Entry[] entries = new Entry[mutexes.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = new Entry(waiter);
    }
    openAll();
    for (int i = 0; i < entries.length; i++) {
      mutexes[i].join(entries[i]);
    }
    closeAll();
    if (waiter.await(this, patience, deadline)) {
      return true;
    }
    for (int i = 0; i < entries.length; i++) {
      mutexes[i].abandon(entries[i]);
    }
    return false;
  }

  private void openAll() {
    for (HandoffMutex mutex : mutexes) {
      mutex.open();
    }
  }

  private void closeAll() {
    for (HandoffMutex mutex : mutexes) {
      mutex.close();
    }
  }
}
