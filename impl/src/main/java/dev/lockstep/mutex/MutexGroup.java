package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;
import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * Several mutexes as one lock. See {@link HandoffMutex#allOf}.
 *
 * <p>An attempt takes them one by one. It waits without limit only for the first, and for each of
 * the others at most for a grace period. One that stays out of reach comes first in the next
 * attempt, so the order drifts towards that of the threads in the way.
 */
final class MutexGroup implements Lock {
  private static final long FIRST_GRACE_NANOS = 50_000;

  /** That makes about two years, and keeps the shift from overflowing. */
  private static final int MOST_DOUBLINGS = 40;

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
    return attempt(mutexes, Patience.NONE, UNTIMED, 0) == mutexes.length;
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
      mutex.requireOwner();
    }
    Headroom.check(); // A mutex that has been passed on cannot be taken back.
    mutexes[0].stepAside(release(mutexes, mutexes.length));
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
    HandoffMutex[] order = mutexes;
    boolean interrupted = false;
    try {
      for (long misses = 0; ; misses++) {
        int missed = attempt(order, patience, deadline, misses);
        if (missed == order.length || patience.isSpent(deadline)) {
          return missed == order.length;
        }
        if (patience == Patience.ENDLESS) {
          interrupted |= Thread.interrupted(); // or each grace would end at once
        }
        order = withFirst(order, missed);
      }
    } finally {
      restoreInterrupt(interrupted);
    }
  }

  /** Takes all the mutexes and returns their count, or none and returns which it could not get. */
  private static int attempt(HandoffMutex[] order, Patience patience, long deadline, long misses) {
    Headroom.check(); // for giving back, which may have to wake a thread
    int taken = 0;
    try {
      for (long highest = -1; taken < order.length; taken++) {
        long grace = grace(misses, order[taken].rank < highest);
        highest = Math.max(highest, order[taken].rank);
        long left = patience.nanosLeft(deadline);
        long nanos = taken == 0 ? left : Math.min(left, grace);
        if (!order[taken].acquire(taken == 0 ? patience : Patience.of(nanos), nanos)) {
          break;
        }
      }
      return taken;
    } finally {
      if (taken < order.length) {
        release(order, taken);
      }
    }
  }

  /** Goes backwards, so that whoever gets the first mutex finds the others free. */
  private static int release(HandoffMutex[] order, int count) {
    int handOvers = 0;
    for (int i = count - 1; i >= 0; i--) {
      handOvers = order[i].release(/* hasRoom= */ true);
    }
    return handOvers;
  }

  private static HandoffMutex[] withFirst(HandoffMutex[] order, int index) {
    HandoffMutex[] next = order.clone();
    System.arraycopy(order, 0, next, 1, index);
    next[0] = order[index];
    return next;
  }

  /**
   * Every cycle among groups has a wait against the ranks, so that one grows slowly. If it doubled
   * too, callers on a busy host would drive each other's limits up, and sit out each in full.
   */
  private static long grace(long misses, boolean againstTheRanks) {
    return againstTheRanks
        ? FIRST_GRACE_NANOS * (misses + 1)
        : FIRST_GRACE_NANOS << Math.min(misses, MOST_DOUBLINGS);
  }
}
