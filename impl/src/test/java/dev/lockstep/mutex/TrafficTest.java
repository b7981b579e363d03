package dev.lockstep.mutex;

import static dev.lockstep.mutex.Probes.assertIdle;
import static dev.lockstep.mutex.Probes.holding;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.VirtualThreads;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** More threads than CPUs, with cancellations that race the handoffs. */
@SuppressWarnings("LockNotBeforeTry") // a test decides when to unlock
class TrafficTest {
  private static final int MUTEXES = 4;

  private final HandoffMutex[] mutexes =
      Stream.generate(HandoffMutex::new).limit(MUTEXES).toArray(HandoffMutex[]::new);
  private final int[] counted = new int[MUTEXES];
  private final AtomicIntegerArray expected = new AtomicIntegerArray(MUTEXES);
  private int tokens;

  @Test
  void anyMixOfCallsInAnyOrderExcludesAndEnds() {
    Crew.run(
        6,
        seed -> {
          Random random = new Random(seed);
          for (int i = 0; i < 400; i++) {
            section(random);
          }
        });
    for (int i = 0; i < MUTEXES; i++) {
      assertEquals(expected.get(i), counted[i]);
    }
    assertIdle(mutexes);
  }

  private void section(Random random) throws InterruptedException {
    int[] chosen = random.ints(1 + random.nextInt(3), 0, MUTEXES).toArray();
    HandoffMutex[] named = new HandoffMutex[chosen.length];
    Arrays.setAll(named, i -> mutexes[chosen[i]]);
    Lock lock = named.length == 1 ? named[0] : HandoffMutex.allOf(named);
    if (random.nextBoolean()) {
      lock.lock();
    } else if (!lock.tryLock(random.nextInt(4) * 10_000L, NANOSECONDS)) {
      assertFalse(Stream.of(named).anyMatch(HandoffMutex::isHeldByCurrentThread));
      return;
    }
    for (int index : chosen) {
      int before = counted[index];
      if (random.nextInt(16) == 0) {
        Thread.yield();
      }
      counted[index] = before + 1;
      expected.incrementAndGet(index);
    }
    lock.unlock();
  }

  @Test
  void timeOutsThatRaceSignalsLoseNoToken() {
    HandoffMutex mutex = mutexes[0];
    Condition available = mutex.newCondition();
    tokens = 1;
    Crew.run(
        4,
        index -> {
          for (int i = 0; i < 300; i++) {
            holding(mutex, () -> takeToken(available, index % 2 == 0));
            holding(
                mutex,
                () -> {
                  assertEquals(0, tokens++);
                  available.signal();
                });
          }
        });
    assertIdle(mutex);
  }

  private void takeToken(Condition available, boolean timed) throws InterruptedException {
    while (tokens == 0) {
      available.awaitNanos(timed ? 5_000 : Long.MAX_VALUE);
    }
    tokens--;
  }

  @Test
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  void tryLockAndTheQueriesNeverSleep() {
    HandoffMutex mutex = mutexes[0];
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    Crew.run(
        4,
        index -> {
          long id = Thread.currentThread().getId();
          long parks = bean.getThreadInfo(id).getWaitedCount();
          for (int i = 0; i < 500; i++) {
            if (index == 0 ? mutex.tryLock() : mutex.tryLock(20_000, NANOSECONDS)) {
              Thread.yield();
              mutex.unlock();
            }
            assertTrue(mutex.getQueueLength() <= 3);
          }
          assertTrue(index != 0 || bean.getThreadInfo(id).getWaitedCount() == parks);
        });
  }

  @Test
  void thousandsOfVirtualThreadsShareOneCarrier() throws Exception {
    VirtualThreads.assumeAvailable();
    ChildJvm.Output output = ChildJvm.run(OneCarrier.class, VirtualThreads.ONE_CARRIER);
    assertEquals(new ChildJvm.Output("2000", ""), output);
  }

  static final class OneCarrier {
    private OneCarrier() {}

    public static void main(String[] args) {
      HandoffMutex mutex = new HandoffMutex();
      int[] served = {0};
      try (Crew crew = new Crew(VirtualThreads.factory())) {
        mutex.lock();
        for (int i = 0; i < 2000; i++) {
          crew.start(() -> holding(mutex, () -> served[0]++));
        }
        Await.until("all have queued", () -> mutex.getQueueLength() == 2000);
        mutex.unlock();
      }
      System.out.print(served[0]);
    }
  }
}
