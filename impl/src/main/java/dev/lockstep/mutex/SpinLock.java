package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A test-and-set lock for sections of a few instructions. It has no queue, so it is cheap to
 * release and <b>a waiter can starve</b>. It is not reentrant.
 *
 * <pre>{@code
 * SpinLock lock = new SpinLock();
 * List<String> events = new ArrayList<>();
 * lock.lock();
 * try {
 *   events.add("started");
 * } finally {
 *   lock.unlock();
 * }
 * int count = events.size(); // 1
 * }</pre>
 *
 * <p>A waiter only reads until the lock looks free. It spins briefly, then yields, and then looks
 * once a millisecond. Each {@link #unlock} happens-before the next acquisition.
 */
public final class SpinLock {
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);
  private static final long NAP_NANOS = 1_000_000;

  @SuppressWarnings("UnusedVariable") // reached through OWNER
  private @Nullable Thread owner;

  /** Creates a lock that is free. */
  public SpinLock() {}

  /**
   * Waits for the lock and takes it. An interrupt does not end the wait, and its status is kept.
   *
   * @throws IllegalStateException if this thread already holds the lock
   */
  public void lock() {
    if (!tryLock()) {
      contend();
    }
  }

  /**
   * Takes the lock if it is free.
   *
   * @return false if any thread holds it, this one included
   */
  public boolean tryLock() {
    Thread caller = Thread.currentThread();
    // Acquire pairs with the release in Clear: we see what the last holder wrote.
    return (Thread) OWNER.compareAndExchangeAcquire(this, null, caller) == null; // step: TestAndSet
  }

  /**
   * Frees the lock.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes
   */
  public void unlock() {
    Thread holder = (Thread) OWNER.getOpaque(this); // step: CheckOwner
    if (holder != Thread.currentThread()) {
      throw new IllegalMonitorStateException("this thread does not hold the spin lock");
    }
    OWNER.setRelease(this, null); // step: Clear
  }

  private void contend() {
    boolean interrupted = false;
    int round = 0;
    while (true) {
      Thread holder = (Thread) OWNER.getOpaque(this); // step: Watch
      if (holder == Thread.currentThread()) {
        throw new IllegalStateException("this thread already holds the spin lock");
      }
      if (holder == null) {
        if (tryLock()) {
          break;
        }
      } else if (Backoff.pause(round)) {
        round++;
      } else {
        interrupted |= Thread.interrupted(); // or the nap would end at once
        Parker.parkNanos(this, NAP_NANOS); // step: Nap
      }
    }
    restoreInterrupt(interrupted);
  }
}
