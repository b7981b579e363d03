package dev.lockstep.lease;

import static dev.lockstep.lease.LeaseLockTest.cycle;
import static dev.lockstep.lease.LeaseLockTest.whileHeld;
import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** What queries, serialization and the JVM's deadlock detector see of a lock. */
@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
class OnlookerTest {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  @Test
  void queriesNameTheOwnerAndTheLineAndDisturbNobody() {
    whileHeld(
        lock -> {
          Thread owner = Thread.currentThread();
          boolean leased = lock.isLeasedToCurrentThread();
          Crew.run(
              1,
              unused -> {
                assertTrue(lock.isLocked() && !lock.hasQueuedThreads());
                assertEquals(0, lock.getHoldCount());
                assertTrue(lock.toString().endsWith("[Locked by thread " + owner.getName() + "]"));
              });
          assertEquals(leased, lock.isLeasedToCurrentThread());
          try (Crew crew = new Crew()) {
            Thread first = crew.startAndAwaitParked(() -> cycle(lock, 1));
            Thread second = crew.startAndAwaitParked(() -> cycle(lock, 1));
            assertSame(owner, lock.getOwner());
            assertEquals(Set.of(first, second), Set.copyOf(lock.getQueuedThreads()));
            assertTrue(lock.hasQueuedThread(first) && !lock.hasQueuedThread(owner));
            lock.unlock();
          }
          assertFalse(lock.isLocked() || lock.hasQueuedThreads());
          assertNull(lock.getOwner());
          assertTrue(lock.toString().endsWith("[Unlocked]"));
          assertNamesNull("thread", () -> lock.hasQueuedThread(null));
        });
  }

  @Test
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  void theJvmFindsADeadlockAndNamesTheOwners() {
    for (boolean leased : List.of(true, false)) {
      List<LeaseLock> locks = List.of(new LeaseLock(), new LeaseLock());
      if (!leased) {
        locks.forEach(lock -> cycle(lock, 1));
      }
      Phaser both = new Phaser(2);
      Thread[] threads = new Thread[2];
      try (Crew crew = new Crew()) {
        for (int side : List.of(0, 1)) {
          threads[side] =
              crew.start(
                  () -> {
                    cycle(locks.get(side), 1);
                    locks.get(side).lock();
                    both.arriveAndAwaitAdvance();
                    assertInterrupted(locks.get(1 - side)::lockInterruptibly);
                  });
        }
        Await.until(
            "the JVM reports the deadlock",
            () -> {
              long[] found = THREADS.findDeadlockedThreads();
              return found != null && Arrays.stream(found).anyMatch(id -> id == threads[0].getId());
            });
        for (int side : List.of(0, 1)) {
          assertEquals(
              threads[1 - side].getId(),
              THREADS.getThreadInfo(threads[side].getId()).getLockOwnerId());
          assertEquals(leased, LockSupport.getBlocker(threads[side]) instanceof Nameplate);
        }
        Arrays.stream(threads).forEach(Thread::interrupt);
      }
    }
  }

  @Test
  void aCopyIsUnlockedAndKeepsItsCondition() {
    whileHeld(
        lock -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(lock.newCondition());
            out.writeObject(lock);
          }
          ObjectInputStream in =
              new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
          Condition condition = (Condition) in.readObject();
          LeaseLock copy = (LeaseLock) in.readObject();
          assertTrue(lock.isLocked() && !copy.isLocked());
          copy.lock();
          assertFalse(copy.hasWaiters(condition));
        });
  }
}
