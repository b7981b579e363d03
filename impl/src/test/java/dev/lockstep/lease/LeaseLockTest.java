package dev.lockstep.lease;

import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertInterruptedOnEntry;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.function.ThrowingConsumer;

@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
class LeaseLockTest {
  static void cycle(Lock lock, int times) {
    for (int i = 0; i < times; i++) {
      lock.lock();
      lock.unlock();
    }
  }

  /** Runs a check on a lock that the caller holds: once as the lessee, once through the gate. */
  static void whileHeld(ThrowingConsumer<LeaseLock> check) {
    for (boolean leased : List.of(true, false)) {
      LeaseLock lock = new LeaseLock();
      if (leased) {
        cycle(lock, 1);
      } else {
        Crew.run(1, unused -> cycle(lock, 1));
      }
      lock.lock();
      assertEquals(leased, lock.isLeasedToCurrentThread());
      assertDoesNotThrow(() -> check.accept(lock));
    }
  }

  @Test
  void isReentrant() {
    whileHeld(
        lock -> {
          assertTrue(lock.tryLock());
          for (int holds = 2; holds > 0; holds--) {
            assertTrue(lock.isHeldByCurrentThread());
            Crew.run(1, unused -> assertFalse(lock.isHeldByCurrentThread() || lock.tryLock()));
            lock.unlock();
          }
          assertFalse(lock.isHeldByCurrentThread());
          Crew.run(1, unused -> assertTrue(lock.tryLock()));
        });
  }

  @Test
  void aHolderReentersWhileAnotherThreadWaits() {
    whileHeld(
        lock -> {
          try (Crew crew = new Crew()) {
            crew.startAndAwaitParked(() -> cycle(lock, 1));
            cycle(lock, 2 * Gate.STREAK);
            assertTrue(lock.isHeldByCurrentThread());
            lock.unlock();
          }
        });
  }

  @Test
  void aStrangerCannotUnlockAndNobodyUnlocksTwice() {
    whileHeld(
        lock -> {
          Crew.run(1, unused -> assertThrows(IllegalMonitorStateException.class, lock::unlock));
          lock.unlock();
          assertThrows(IllegalMonitorStateException.class, lock::unlock);
          Crew.run(1, unused -> assertTrue(lock.tryLock()));
        });
  }

  @Test
  void timedWaitsEndAndTheNextWaitWorks() {
    whileHeld(
        lock -> {
          try (Crew crew = new Crew()) {
            Crew.run(
                1,
                unused -> {
                  long start = System.nanoTime();
                  assertFalse(lock.tryLock(5, MILLISECONDS));
                  assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
                  assertFalse(lock.tryLock(0, DAYS));
                  assertFalse(lock.tryLock(Long.MIN_VALUE, NANOSECONDS));
                });
            crew.startAndAwaitParked(() -> assertTrue(lock.tryLock(Long.MAX_VALUE, DAYS)));
            lock.unlock();
          }
        });
  }

  @Test
  void anInterruptEndsAnInterruptibleWait() {
    whileHeld(
        lock -> {
          for (Executable wait :
              List.<Executable>of(lock::lockInterruptibly, () -> lock.tryLock(1, DAYS))) {
            try (Crew crew = new Crew()) {
              crew.startAndAwaitParked(() -> assertInterrupted(wait)).interrupt();
            }
            assertInterruptedOnEntry(wait);
          }
          lock.unlock();
          Crew.run(1, unused -> assertTrue(lock.tryLock()));
        });
  }

  @Test
  void aWaiterUsesNoCpuAndKeepsItsInterrupt() {
    whileHeld(
        lock -> {
          try (Crew crew = new Crew()) {
            Thread waiter =
                crew.startAndAwaitParked(
                    () -> {
                      lock.lock();
                      assertTrue(Thread.interrupted());
                    });
            waiter.interrupt();
            Meters.awaitIdle(waiter);
            lock.unlock();
          }
        });
  }

  @Test
  void tryLockLeavesABusyLesseeItsLease() {
    LeaseLock lock = new LeaseLock();
    cycle(lock, 1);
    lock.lock();
    Crew.run(1, unused -> assertFalse(lock.tryLock()));
    assertTrue(lock.isLeasedToCurrentThread());
  }

  @Test
  void contentionEndsTheLeaseAndQuietBringsItBack() {
    LeaseLock lock = new LeaseLock();
    cycle(lock, 1);
    for (int i = 0; i < 5; i++) {
      Crew.run(1, unused -> cycle(lock, 1));
      cycle(lock, Gate.STREAK - 1);
      assertFalse(lock.isLeasedToCurrentThread());
    }
    cycle(lock, 1);
    assertTrue(lock.isLeasedToCurrentThread());
    assertEquals(0, Meters.allocatedBytes(1000, () -> cycle(lock, 1)));
  }

  /** Runs the body on a thread with a class loader of its own, and waits until that is garbage. */
  static void assertForgets(Executable body) {
    WeakReference<?>[] loader = {null};
    Crew.run(
        1,
        unused -> {
          Thread.currentThread().setContextClassLoader(new ClassLoader() {});
          loader[0] = new WeakReference<>(Thread.currentThread().getContextClassLoader());
          body.execute();
        });
    Await.collected(List.of(loader));
  }

  @Test
  void keepsNoDeadLesseeBreakerOrUser() {
    LeaseLock lock = new LeaseLock();
    assertForgets(() -> cycle(lock, 2));
    assertForgets(() -> cycle(lock, 1));
    cycle(lock, Gate.STREAK);
    lock.lock();
    assertTrue(lock.isLeasedToCurrentThread());
    assertForgets(() -> assertFalse(lock.tryLock(1, MILLISECONDS)));
    lock.unlock();
    Crew.run(1, unused -> assertTrue(lock.tryLock()));
  }

  @Test
  void aLesseeThatDiesInsideKeepsTheLock() {
    LeaseLock lock = new LeaseLock();
    assertForgets(
        () -> {
          cycle(lock, 1);
          lock.lock();
        });
    assertFalse(lock.tryLock());
  }

  @Test
  void threadsWithOneIdAreToldApart() {
    whileHeld(
        lock -> {
          @SuppressWarnings("deprecation") // threadId is not in JDK 17
          long id = Thread.currentThread().getId();
          ThreadFactory twins =
              body ->
                  new Thread(body) {
                    @Override
                    @SuppressWarnings("deprecation")
                    public long getId() {
                      return id;
                    }
                  };
          try (Crew crew = new Crew(twins)) {
            crew.start(() -> assertFalse(lock.tryLock()));
          }
        });
  }

  @Test
  void refusesANullUnit() {
    LeaseLock lock = new LeaseLock();
    assertNamesNull("unit", () -> lock.tryLock(1, null));
    assertFalse(lock.isHeldByCurrentThread());
  }

  /** Each lock is new, so that each starts with a lease that the other threads then break. */
  @Test
  void excludesUnderEveryFormOfLocking() {
    int threads = 4;
    int rounds = 20;
    LeaseLock[] locks = new LeaseLock[300];
    int[] counts = new int[locks.length];
    Arrays.setAll(locks, unused -> new LeaseLock());
    Crew.run(
        threads,
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          for (int i = 0; i < locks.length * rounds; i++) {
            int index = i / rounds;
            acquire(locks[index], random.nextInt(4));
            int seen = counts[index];
            if (random.nextInt(64) == 0) {
              Thread.yield();
            }
            counts[index] = seen + 1;
            locks[index].unlock();
          }
        });
    for (int count : counts) {
      assertEquals(threads * rounds, count);
    }
  }

  private static void acquire(Lock lock, int form) throws InterruptedException {
    if (form == 0) {
      lock.lockInterruptibly();
    } else if (!(form == 1 && lock.tryLock()) && !(form == 2 && lock.tryLock(500, NANOSECONDS))) {
      lock.lock();
    }
  }
}
