package dev.lockstep.mutex;

import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What the queries, the JVM's tools and serialization see. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // a test decides when to unlock
class OnlookerTest {
  private final HandoffMutex mutex = new HandoffMutex();
  private final Condition condition = mutex.newCondition();

  @Test
  void theQueueIsListedInOrderWithoutTheOwnerOrThoseThatLeft() throws InterruptedException {
    assertTrue(mutex.isFair());
    try (Crew crew = new Crew()) {
      mutex.lock();
      assertFalse(mutex.hasQueuedThreads());
      Thread first = crew.startAndAwaitParked(() -> holding(mutex, () -> {}));
      Thread quitter = crew.startAndAwaitParked(() -> assertInterrupted(mutex::lockInterruptibly));
      Thread last = crew.startAndAwaitParked(() -> holding(mutex, () -> {}));
      assertEquals(List.of(first, quitter, last), mutex.getQueuedThreads());
      quitter.interrupt();
      quitter.join();
      assertEquals(List.of(first, last), mutex.getQueuedThreads());
      assertTrue(mutex.hasQueuedThreads() && mutex.hasQueuedThread(first));
      assertFalse(mutex.hasQueuedThread(quitter) || mutex.hasQueuedThread(Thread.currentThread()));
      assertNamesNull("thread", () -> mutex.hasQueuedThread(null));
      mutex.unlock();
    }
    assertIdle(mutex);
  }

  /** Each thread unlocks only once the other has queued, so the mutex is never free. */
  @Test
  void aMutexThatIsNeverFreeAlwaysHasAnOwner() {
    AtomicBoolean watching = new AtomicBoolean(true);
    AtomicInteger turns = new AtomicInteger();
    Executable relay =
        () -> {
          while (watching.get()) {
            mutex.lock();
            turns.incrementAndGet();
            while (watching.get() && !mutex.hasQueuedThreads()) {
              Thread.yield();
            }
            mutex.unlock();
          }
        };
    int ownerless = 0;
    try (Crew crew = new Crew()) {
      crew.start(relay);
      crew.start(relay);
      Await.until("the relay has begun", () -> turns.get() > 0);
      for (int i = 0; i < 5_000_000; i++) {
        ownerless += mutex.getOwner() == null ? 1 : 0;
      }
      watching.set(false);
    }
    assertEquals(0, ownerless);
  }

  /** Reflection refuses a public method that only a hidden superclass declares. */
  @Test
  void everyPublicMethodIsDeclaredByAPublicClass() {
    for (Method method : HandoffMutex.class.getMethods()) {
      assertTrue(Modifier.isPublic(method.getDeclaringClass().getModifiers()), method.toString());
    }
  }

  @Test
  void aSleeperCountsUntilItIsSignalledOrGivesUp() {
    try (Crew crew = new Crew()) {
      Thread quitter =
          crew.startAndAwaitParked(() -> holding(mutex, () -> assertInterrupted(condition::await)));
      Thread stayer = crew.startAndAwaitParked(() -> holding(mutex, condition::await));
      mutex.lock();
      assertEquals(List.of(quitter, stayer), mutex.getWaitingThreads(condition));
      quitter.interrupt();
      Await.until("it queues for the mutex", () -> mutex.hasQueuedThread(quitter));
      assertEquals(1, mutex.getWaitQueueLength(condition));
      assertTrue(mutex.hasWaiters(condition));
      condition.signal();
      assertFalse(mutex.hasWaiters(condition));
      mutex.unlock();
    }
  }

  @Test
  void onlyTheOwnerMayAskAndOnlyAboutItsOwnConditions() {
    assertThrows(IllegalMonitorStateException.class, () -> mutex.hasWaiters(condition));
    assertNamesNull("condition", () -> mutex.getWaitQueueLength(null));
    for (Condition foreign :
        List.of(new HandoffMutex().newCondition(), new ReentrantLock().newCondition())) {
      assertThrows(IllegalArgumentException.class, () -> mutex.getWaitingThreads(foreign));
    }
  }

  @Test
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  void theJvmFindsADeadlockAndNamesBothOwners() {
    HandoffMutex other = new HandoffMutex();
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    try (Crew crew = new Crew()) {
      mutex.lock(); // so that one of the two gets its mutex by a handoff
      Thread one =
          crew.startAndAwaitParked(
              () -> holding(mutex, () -> assertInterrupted(other::lockInterruptibly)));
      Thread two = crew.startAndAwaitParked(() -> holding(other, () -> holding(mutex, () -> {})));
      mutex.unlock();
      Await.until("the JVM sees it", () -> bean.findDeadlockedThreads() != null);
      assertEquals(
          Set.of(one.getId(), two.getId()),
          LongStream.of(bean.findDeadlockedThreads()).boxed().collect(Collectors.toSet()));
      assertEquals(two.getId(), bean.getThreadInfo(one.getId()).getLockOwnerId());
      assertEquals(one.getId(), bean.getThreadInfo(two.getId()).getLockOwnerId());
      one.interrupt();
    }
  }

  @Test
  void aHeldMutexIsDeserializedFreeWithItsCondition() throws Throwable {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      holding(mutex, () -> out.writeObject(List.of(condition, mutex)));
    }
    List<?> copy =
        (List<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    HandoffMutex twin = (HandoffMutex) copy.get(1);
    assertIdle(twin);
    holding(
        HandoffMutex.allOf(twin, mutex),
        () -> assertTrue(((Condition) copy.get(0)).awaitNanos(1) <= 0));
  }
}
