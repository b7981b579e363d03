package dev.lockstep.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinPool.ForkJoinWorkerThreadFactory;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ParkingTest {
  private static final ForkJoinWorkerThreadFactory WORKERS =
      ForkJoinPool.defaultForkJoinWorkerThreadFactory;

  private final AtomicBoolean signalled = new AtomicBoolean();
  private final AtomicReference<Thread> waiter = new AtomicReference<>();
  private ForkJoinPool pool = new ForkJoinPool(1);

  @AfterEach
  void stop() {
    pool.shutdownNow();
  }

  /** A loaded machine makes some parks late, but not every one for half a minute. */
  @Test
  void aShortTimedParkIsShort() {
    Await.until(
        "a park of 0.1 ms takes less than 10 ms",
        () -> {
          LockSupport.parkNanos(1); // uses up any permit
          long start = System.nanoTime();
          Patience.TIMED.park(this, start + 100_000);
          long took = System.nanoTime() - start;
          return took >= 100_000 && took < 10_000_000;
        });
  }

  @Test
  void aPoolRunsTheTaskThatItsOnlyWorkerWaitsFor() throws Exception {
    pool.submit(
            () -> {
              pool.execute(this::signal);
              await();
            })
        .get(30, SECONDS);
  }

  @Test
  void aWorkerStillParksIfThePoolMayHaveNoSpare() throws Exception {
    pool = new ForkJoinPool(1, WORKERS, null, false, 1, 1, 1, null, 60, SECONDS);
    Future<?> task = pool.submit(this::await);
    Await.until("the task starts", () -> waiter.get() != null);
    Await.parked(waiter.get());
    signal();
    task.get(30, SECONDS);
  }

  @Test
  void aThreadFactoryThatParksDoesNotUseUpTheWakeUp() throws Exception {
    ForkJoinWorkerThreadFactory parking =
        owner -> {
          if (waiter.get() == Thread.currentThread()) {
            signal();
            LockSupport.park();
          }
          return WORKERS.newThread(owner);
        };
    pool = new ForkJoinPool(1, parking, null, false);
    pool.submit(this::await).get(30, SECONDS);
    assertTrue(signalled.get());
  }

  private void await() {
    waiter.set(Thread.currentThread());
    while (!signalled.get()) {
      Patience.ENDLESS.parkManaged(this, Patience.UNTIMED, unused -> signalled.get(), 0);
    }
  }

  private void signal() {
    signalled.set(true);
    Parker.unpark(waiter.get());
  }
}
