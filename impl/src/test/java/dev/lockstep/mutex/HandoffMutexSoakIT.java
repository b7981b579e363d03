package dev.lockstep.mutex;

import dev.lockstep.testing.LockSoak;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** One mutex, taken alone and with another in either order, and a condition of it. */
class HandoffMutexSoakIT extends LockSoak {
  private final HandoffMutex mutex = new HandoffMutex();
  private final HandoffMutex other = new HandoffMutex();
  private final Lock forwards = HandoffMutex.allOf(mutex, other);
  private final Lock backwards = HandoffMutex.allOf(other, mutex);
  private final Condition condition = mutex.newCondition();

  HandoffMutexSoakIT() {
    super(4_000_000);
  }

  @Override
  protected Lock lock(SplittableRandom random) {
    return switch (random.nextInt(16)) {
      case 0 -> forwards;
      case 1 -> backwards;
      default -> mutex;
    };
  }

  @Override
  @SuppressWarnings("WaitNotInLoop") // any end to the wait will do
  protected void inside(Lock lock, SplittableRandom random) {
    int choice = random.nextInt(64);
    if (choice == 0) {
      condition.signal();
    } else if (choice == 1 && lock == mutex) {
      try {
        condition.awaitNanos(shortTimeOut(random));
      } catch (InterruptedException expected) {
        // The mutex is held again, or the unlock will throw.
      }
    }
  }
}
