package dev.lockstep.mutex;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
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
 * <p>A waiter only reads until the lock looks free. It spins briefly, and then looks between naps
 * that grow to ten milliseconds. Each {@link #unlock} happens-before the next acquisition.
 */
public final class SpinLock {
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  static {
    // Links each access, so that no unlock needs memory.
    SpinLock scratch = new SpinLock();
    Thread holder = (Thread) OWNER.getOpaque(scratch);
    Thread unused = (Thread) OWNER.compareAndExchangeAcquire(scratch, null, holder);
    OWNER.setRelease(scratch, null);
  }

  private final Backoff backoff = new Backoff();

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
    long spell = Backoff.FRESH;
    while (true) {
      Thread holder = (Thread) OWNER.getOpaque(this); // step: Watch
      if (holder == Thread.currentThread()) {
        throw new IllegalStateException("this thread already holds the spin lock");
      }
      if (holder != null) {
        spell = backoff.stall(spell, this, Long.MAX_VALUE);
      } else if (tryLock()) {
        return;
      }
    }
  }
}
