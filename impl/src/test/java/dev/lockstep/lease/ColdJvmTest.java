package dev.lockstep.lease;

import static dev.lockstep.lease.Children.assumeFastPath;
import static dev.lockstep.lease.Children.canBeFast;
import static dev.lockstep.lease.Children.silently;
import static dev.lockstep.lease.Children.withNativeAccess;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Ballast;
import dev.lockstep.testing.Brink;
import dev.lockstep.testing.Crew;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each slow path runs for the first time with the heap full, or with the stack nearly so. */
@SuppressWarnings("LockNotBeforeTry") // the locks die with the child
class ColdJvmTest {
  /** While the heap is full, it uses nothing but the library and what it has used before. */
  static final class FullHeap {
    private static volatile boolean full;
    private static volatile boolean broke;

    public static void main(String[] args) throws Throwable {
      LeaseLock held = new LeaseLock();
      LeaseLock idle = new LeaseLock();
      LeaseLock fresh = new LeaseLock();
      Lease lease = Lease.perCore();
      Lease granted = new Lease();
      Lessee me = new Lessee();
      Limbo limbo = new Limbo();
      TimeUnit unit = MILLISECONDS;
      assertTrue(granted.tryGrant(me));
      held.lock();
      held.unlock();
      held.lock();
      idle.lock();
      idle.unlock();
      LeaseLock awaited = new LeaseLock();
      LeaseLockTest.cycle(awaited, 1);
      Condition condition = awaited.newCondition();
      Thread breaker =
          new Thread(
              () -> {
                while (!full) {
                  Thread.onSpinWait();
                }
                boolean asExpected = !held.tryLock() && idle.tryLock() && !timed(held, unit);
                idle.unlock();
                held.lock();
                held.unlock();
                broke = asExpected;
              });
      breaker.start();
      boolean asExpected = breaker.getState() != Thread.State.WAITING;
      LockSupport.parkNanos(1);
      Ballast.fill();
      full = true;
      while (breaker.isAlive() && breaker.getState() != Thread.State.WAITING) {
        LockSupport.parkNanos(1_000_000);
      }
      held.lock();
      held.unlock();
      held.unlock();
      breaker.join();
      fresh.lock();
      fresh.unlock();
      asExpected &= granted.tryEnter(me);
      granted.exit(me);
      asExpected &= waitsAndSignals(awaited, condition, unit);
      try {
        limbo.add(granted);
      } catch (OutOfMemoryError beforeAnyChange) {
        asExpected &= limbo.isEmpty() && granted.tryEnter(me);
      }
      Ballast.drop();
      assertTrue(asExpected && broke);
      addsWholeOrNotAtAll();
      LeaseTest.increment(lease, new long[1], 1);
      Crew.run(1, unused -> assertTrue(held.tryLock() && idle.tryLock() && fresh.tryLock()));
      System.out.print(FastPath.isEnabled());
    }

    /** The heap gets a little more room before each attempt, so each allocation fails in turn. */
    private static void addsWholeOrNotAtAll() {
      new Limbo().add(new Lease()); // Loading a class would leave room behind.
      Limbo limbo = new Limbo();
      Lease lease = new Lease();
      Lessee me = new Lessee();
      boolean usable = lease.tryGrant(me);
      Object[] crumbs = Stream.generate(() -> new long[2]).limit(256).toArray();
      Ballast.fill();
      for (int i = 0; usable && limbo.isEmpty(); crumbs[i++] = null) {
        try {
          limbo.add(lease);
        } catch (OutOfMemoryError beforeAnyChange) {
          usable = lease.tryEnter(me);
          if (usable) {
            lease.exit(me);
          }
        }
      }
      Ballast.drop();
      assertEquals(List.of(lease), limbo.reclaim(), "the lease is in limbo and not on the list");
    }

    @SuppressWarnings("WaitNotInLoop") // nobody signals
    private static boolean waitsAndSignals(LeaseLock lock, Condition condition, TimeUnit unit)
        throws InterruptedException {
      lock.lock();
      lock.lock();
      try {
        condition.await(1, unit);
      } catch (OutOfMemoryError withTheLockHeld) {
        // As the JDK's condition may.
      }
      condition.signal();
      condition.signalAll();
      return lock.getHoldCount() == 2 && lock.waiters == 0;
    }

    private static boolean timed(LeaseLock lock, TimeUnit unit) {
      try {
        return lock.tryLock(1, unit);
      } catch (InterruptedException | OutOfMemoryError beforeAnyChange) {
        return false;
      }
    }
  }

  /** With the kernel refusing and the heap full there is no barrier at all. */
  static final class NoBarrier {
    public static void main(String[] args) throws Throwable {
      List<LeaseLock> locks = Stream.generate(LeaseLock::new).limit(10).toList();
      Crew.run(1, unused -> locks.forEach(lock -> LeaseLockTest.cycle(lock, 1)));
      Kernel.refuse(Kernel.PRIVATE_EXPEDITED, Kernel.EPERM);
      // The JVM may free a little room of its own accord, and then a call succeeds.
      assertTrue(locks.stream().anyMatch(lock -> failures(lock) == 3), "the calls never all fail");
    }

    private static int failures(LeaseLock lock) {
      Lease lease = new Lease();
      Limbo limbo = new Limbo();
      Crew.run(1, unused -> assertTrue(lease.tryGrant(new Lessee())));
      limbo.add(lease);
      Ballast.fill();
      int failures = lock.tryLock() ? 0 : 1;
      try {
        lock.lock();
      } catch (OutOfMemoryError expected) {
        failures++;
      }
      List<Lease> reclaimed = null;
      try {
        reclaimed = limbo.reclaim();
      } catch (OutOfMemoryError expected) {
        failures++;
      }
      Ballast.drop();
      assertEquals(List.of(lease), reclaimed != null ? reclaimed : limbo.reclaim());
      boolean held = lock.isHeldByCurrentThread();
      assertFalse(held && failures == 3);
      Crew.run(1, unused -> assertEquals(!held, lock.tryLock()));
      return failures;
    }
  }

  /** There is room for the library's own classes, and not for those that choosing needs. */
  static final class ChoiceFails {
    private static byte[] room = new byte[100_000];

    public static void main(String[] args) throws Throwable {
      Class.forName(Tenure.class.getName());
      Class.forName(Gate.class.getName());
      Class.forName(Obstacles.class.getName());
      Class.forName(LeaseLock.class.getName(), false, ChoiceFails.class.getClassLoader());
      room[0] = 1;
      Ballast.fill();
      room = null;
      LeaseLock first = new LeaseLock();
      Ballast.drop();
      LeaseLockTest.cycle(first, 2);
      FastPathTest.Start.main(args);
    }
  }

  /** Whichever call overflows, the caller is left outside and another thread can get in. */
  static final class FullStack {
    private static final int COUNT = 4000;
    private static final LeaseLock[] locks = new LeaseLock[COUNT];
    private static final Lease[] leases = new Lease[COUNT];
    private static final Lessee me = new Lessee();
    private static int next;
    private static boolean unlocked;

    public static void main(String[] args) {
      unlockWakesBreaker();
      for (String state : List.of("own", "own, in limbo", "another's", "none", "new")) {
        prepare(state);
        next = 0;
        assertTrue(Brink.tryAtEachDepth(FullStack::use) > 0);
        Crew.run(
            1,
            unused -> {
              for (int i = 0; i < next; i++) {
                assertTrue(locks[i].tryLock(), state);
                assertTrue(leases[i].tryBreak(), state);
              }
            });
      }
    }

    /** An unlock that overflows must have changed nothing, or the next one would be refused. */
    private static void unlockWakesBreaker() {
      LeaseLock lock = new LeaseLock();
      LeaseLockTest.cycle(lock, 1);
      lock.lock();
      try (Crew crew = new Crew()) {
        crew.startAndAwaitParked(() -> LeaseLockTest.cycle(lock, 1));
        Runnable unlock =
            () -> {
              if (!unlocked) {
                lock.unlock();
                unlocked = true;
              }
            };
        assertTrue(Brink.tryAtEachDepth(unlock) > 0);
      }
    }

    private static void use() {
      int index = next++;
      locks[index].lock();
      locks[index].unlock();
      if (leases[index].tryEnter(me)) {
        leases[index].exit(me);
      }
    }

    private static void prepare(String state) {
      int count = next == 0 ? COUNT : next;
      for (int i = 0; i < count; i++) {
        locks[i] = new LeaseLock();
        leases[i] = Lease.perCore();
        assertTrue(leases[i].tryGrant(me));
      }
      List<LeaseLock> all = List.of(locks).subList(0, count);
      if (state.equals("another's") || state.equals("none")) {
        Crew.run(1, unused -> all.forEach(lock -> LeaseLockTest.cycle(lock, 1)));
      }
      if (state.startsWith("own") || state.equals("none")) {
        all.forEach(lock -> LeaseLockTest.cycle(lock, 1));
      }
      if (state.endsWith("limbo")) {
        all.forEach(LeaseLock::lock);
        Crew.run(
            1,
            unused -> {
              for (LeaseLock lock : all) {
                assertFalse(lock.tryLock(0, MILLISECONDS));
              }
            });
        all.forEach(LeaseLock::unlock);
      }
    }
  }

  @Test
  void locksAndLeasesWorkOnAFullHeap() throws Exception {
    assertEquals("false", silently(FullHeap.class, Ballast.FLAGS));
    if (canBeFast()) {
      assertEquals("true", silently(FullHeap.class, withNativeAccess(Ballast.FLAGS)));
    }
  }

  @Test
  void aBreakWithNoBarrierLosesNothing() throws Exception {
    assumeFastPath();
    silently(NoBarrier.class, withNativeAccess(Ballast.FLAGS));
  }

  @Test
  void anErrorWhileChoosingMeansTheFence() throws Exception {
    assumeFastPath();
    String path = silently(ChoiceFails.class, withNativeAccess(Ballast.FLAGS));
    assertTrue(path.startsWith("fenced: choosing the path failed"), path);
  }

  @Test
  void anOverflowLeavesNothingHeld() throws Exception {
    List<String> flags = List.of("-Xint", "-Xss256k");
    silently(FullStack.class, canBeFast() ? withNativeAccess(flags) : flags);
  }
}
