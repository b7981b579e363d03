package dev.lockstep.testing;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;

/** Soaks a lock: every way to acquire it guards one plain counter. */
public abstract class LockSoak extends Soak {
  private long counter;

  protected LockSoak(long operations) {
    super(operations);
  }

  /** Returns the lock for one operation. Any two that it returns must exclude each other. */
  protected abstract Lock lock(SplittableRandom random);

  /** Runs with the lock held. By default the holder sometimes yields, so that others queue. */
  protected void inside(Lock lock, SplittableRandom random) {
    if (random.nextInt(1 << 14) == 0) {
      Thread.yield();
    }
  }

  @Override
  @SuppressWarnings("LockNotBeforeTry")
  protected final void work(int worker, int count, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      Lock lock = lock(random);
      if (!tryToLock(lock, random)) {
        lock.lock();
      }
      try {
        inside(lock, random);
        counter++;
      } finally {
        lock.unlock();
      }
    }
  }

  private static boolean tryToLock(Lock lock, SplittableRandom random) {
    try {
      return switch (random.nextInt(8)) {
        case 0 -> lock.tryLock();
        case 1 -> lock.tryLock(shortTimeOut(random), NANOSECONDS);
        case 2 -> {
          lock.lockInterruptibly();
          yield true;
        }
        default -> false;
      };
    } catch (InterruptedException expected) {
      return false;
    }
  }

  @Override
  protected final void audit(long total) {
    Lock lock = lock(new SplittableRandom(total));
    assertTrue(lock.tryLock(), "a cancelled call has left the lock held");
    lock.unlock();
    assertEquals(total, counter);
  }
}
