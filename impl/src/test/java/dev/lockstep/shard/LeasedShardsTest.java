package dev.lockstep.shard;

import static dev.lockstep.shard.Settings.ALWAYS;
import static dev.lockstep.shard.Settings.MANY;
import static dev.lockstep.shard.Settings.NEVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Fields;
import dev.lockstep.testing.Meters;
import dev.lockstep.testing.VirtualThreads;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class LeasedShardsTest {
  private static final class Counter {
    int count;

    void absorb(Counter retired) {
      count += retired.count;
    }
  }

  private static LeasedShards<Counter> counters(int cap, Duration period) {
    return new LeasedShards<>(Counter::new, Counter::absorb, cap, period);
  }

  private static void count(LeasedShards<Counter> shards, int times) {
    for (int i = 0; i < times; i++) {
      shards.run(counter -> counter.count++);
    }
  }

  private static int total(LeasedShards<Counter> shards) {
    shards.trim();
    assertEquals(1, shards.shards());
    return shards.call(counter -> counter.count);
  }

  /** Starts a thread that counts one and then stays inside, until the result is released. */
  private static Semaphore stall(Crew crew, LeasedShards<Counter> shards) {
    Semaphore inside = new Semaphore(0);
    Semaphore resume = new Semaphore(0);
    crew.start(
        () ->
            shards.run(
                counter -> {
                  counter.count++;
                  inside.release();
                  resume.acquireUninterruptibly();
                }));
    Await.until("the thread is inside", inside::tryAcquire);
    return resume;
  }

  @Test
  void threadsThatNeverMeetShareOneShard() {
    LeasedShards<Counter> shards = counters(4, NEVER);
    for (int i = 0; i < 10; i++) {
      Crew.run(1, unused -> count(shards, 100));
    }
    assertEquals(1, shards.shards());
    assertEquals(1_000, total(shards));
  }

  @Test
  void stalledHoldersBlockNeitherCallsNorSweeps() {
    LeasedShards<Counter> shards = counters(3, ALWAYS);
    try (Crew crew = new Crew()) {
      List<Semaphore> stalled = List.of(stall(crew, shards), stall(crew, shards));
      count(shards, MANY);
      shards.trim();
      assertEquals(3, shards.shards());
      stalled.forEach(Semaphore::release);
    }
    assertEquals(MANY + 2, total(shards));
  }

  @Test
  void quietMergesEverythingIntoOneShard() {
    LeasedShards<Counter> shards = counters(8, ALWAYS);
    try (Crew crew = new Crew()) {
      List<Semaphore> stalled =
          List.of(stall(crew, shards), stall(crew, shards), stall(crew, shards));
      assertEquals(3, shards.shards());
      stalled.forEach(Semaphore::release);
    }
    count(shards, MANY);
    assertEquals(1, shards.shards());
    assertEquals(MANY + 3, shards.<Integer>call(counter -> counter.count));
  }

  @Test
  void sweepsGoOnWhenTheCountOfUsesWraps() {
    LeasedShards<Counter> shards = counters(2, ALWAYS);
    for (Object place : (Object[]) Fields.read(shards, "places")) {
      Fields.write(place, "visits", Integer.MAX_VALUE - 1);
    }
    count(shards, 1);
    shards.run(outer -> count(shards, 1));
    assertEquals(2, shards.shards());
    count(shards, MANY);
    assertEquals(1, shards.shards());
    assertEquals(MANY + 2, total(shards));
  }

  @Test
  void atTheCapACallerTakesWhicheverShardComesFree() {
    for (int freed = 0; freed < 2; freed++) {
      LeasedShards<Counter> shards = counters(2, NEVER);
      try (Crew crew = new Crew()) {
        List<Semaphore> stalled = List.of(stall(crew, shards), stall(crew, shards));
        Thread waiter = crew.startAndAwaitParked(() -> count(shards, 1));
        assertEquals(2, shards.shards());
        stalled.get(freed).release();
        Await.until("the waiter is through", () -> !waiter.isAlive());
        stalled.get(1 - freed).release();
      }
      assertEquals(3, total(shards));
    }
  }

  @Test
  void anInterruptedWaiterKeepsItsStatusAndDoesNotSpin() throws InterruptedException {
    LeasedShards<Counter> shards = counters(1, NEVER);
    try (Crew crew = new Crew()) {
      Semaphore stalled = stall(crew, shards);
      Thread waiter =
          crew.startAndAwaitParked(
              () -> {
                Thread.currentThread().interrupt();
                assertTrue(shards.<Boolean>call(unused -> Thread.currentThread().isInterrupted()));
              });
      waiter.interrupt();
      long before = Meters.cpuNanos(waiter);
      TimeUnit.MILLISECONDS.sleep(200);
      long used = Meters.cpuNanos(waiter) - before;
      stalled.release();
      assertTrue(used < TimeUnit.MILLISECONDS.toNanos(50), used + " ns of CPU time");
    }
  }

  @Test
  void aWaiterAtTheCapHasNoTimer() {
    LeasedShards<Counter> shards = counters(1, NEVER);
    try (Crew crew = new Crew()) {
      Semaphore stalled = stall(crew, shards);
      Thread waiter = crew.startAndAwaitParked(() -> count(shards, 1));
      Meters.awaitIdle(waiter);
      assertEquals(Thread.State.WAITING, waiter.getState());
      stalled.release();
    }
    assertEquals(2, total(shards));
  }

  @Test
  void aNestedCallGetsAnotherShardOrFailsAtOnce() {
    LeasedShards<Counter> shards = counters(2, NEVER);
    shards.run(
        outer ->
            shards.run(
                inner -> {
                  assertNotSame(outer, inner);
                  assertThrows(IllegalStateException.class, () -> count(shards, 1));
                  shards.trim();
                  inner.count++;
                  outer.count++;
                }));
    assertEquals(2, total(shards));
  }

  @Test
  void anActionThatThrowsLeavesItsShard() {
    LeasedShards<Counter> shards = counters(1, NEVER);
    assertThrows(ArithmeticException.class, () -> shards.call(counter -> 1 / counter.count));
    Crew.run(1, unused -> count(shards, 1));
    assertEquals(1, total(shards));
  }

  @Test
  void aFactoryThatThrowsLeavesItsPlace() {
    AtomicInteger made = new AtomicInteger();
    LeasedShards<Integer> shards =
        new LeasedShards<>(() -> 6 / (made.incrementAndGet() - 2), (a, b) -> {}, 2, NEVER);
    shards.run(
        outer -> {
          assertThrows(ArithmeticException.class, () -> shards.run(inner -> {}));
          assertEquals(1, shards.shards());
          Crew.run(1, unused -> assertEquals(6, shards.<Integer>call(inner -> inner)));
        });
  }

  @Test
  void aFactoryThatFailsForGoodFailsNoCallerThatTheFirstShardServes() {
    AtomicInteger asked = new AtomicInteger();
    LeasedShards<Counter> shards =
        new LeasedShards<>(
            () -> asked.getAndIncrement() == 0 ? new Counter() : null, Counter::absorb, 2, NEVER);
    try (Crew crew = new Crew()) {
      Semaphore stalled = stall(crew, shards);
      crew.start(() -> assertEquals(1, Settings.reportedBy(() -> count(shards, 1_000)).size()));
      Await.until("the factory has failed", () -> asked.get() > 1);
      stalled.release();
    }
    assertEquals(2, asked.get());
    assertEquals(1_001, total(shards));
    try (Crew crew = new Crew()) {
      Semaphore stalled = stall(crew, shards);
      assertThrows(NullPointerException.class, () -> count(shards, 1));
      stalled.release();
    }
    count(shards, 1_000);
    assertEquals(2_002, total(shards));
  }

  @Test
  void aCallerWhoseFactoryThrewGoesBackToTheFreeFirstShard() {
    AtomicInteger asked = new AtomicInteger();
    LeasedShards<Counter> shards =
        new LeasedShards<>(
            () -> {
              if (asked.getAndIncrement() > 0) {
                throw new UnsupportedOperationException();
              }
              return new Counter();
            },
            Counter::absorb,
            2,
            NEVER);
    shards.run(outer -> assertThrows(UnsupportedOperationException.class, () -> count(shards, 1)));
    count(shards, 1_000);
    assertEquals(3, asked.get());
    assertEquals(1_000, total(shards));
  }

  @Test
  void theEndOfATrimWakesACaller() {
    Semaphore resume = new Semaphore(0);
    LeasedShards<Counter> shards =
        new LeasedShards<>(
            Counter::new, (into, retired) -> resume.acquireUninterruptibly(), 2, NEVER);
    shards.run(outer -> count(shards, 1));
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(shards::trim);
      for (int i = 0; i < 3; i++) {
        crew.startAndAwaitParked(() -> count(shards, 1));
      }
      resume.release();
    }
  }

  @Test
  void aPoolReplacesAWorkerThatWaitsAtTheCap() {
    LeasedShards<Counter> shards = counters(1, NEVER);
    ForkJoinPool pool = new ForkJoinPool(1);
    try (Crew crew = new Crew()) {
      Semaphore stalled = stall(crew, shards);
      Future<?> waiter = pool.submit(() -> count(shards, 1));
      pool.execute(stalled::release);
      Await.until("the waiter is through", waiter::isDone);
    } finally {
      pool.shutdownNow();
    }
    assertEquals(2, total(shards));
  }

  @Test
  void aMergeThatThrowsLosesNothing() {
    Error error = new AssertionError("from merge");
    AtomicBoolean fails = new AtomicBoolean(true);
    LeasedShards<Counter> shards =
        new LeasedShards<>(
            Counter::new,
            (into, retired) -> {
              if (fails.getAndSet(false)) {
                throw error;
              }
              into.absorb(retired);
            },
            2,
            NEVER);
    shards.run(outer -> count(shards, 5));
    assertEquals(List.of(error), Settings.reportedBy(shards::trim));
    assertEquals(2, shards.shards());
    assertEquals(5, total(shards));
  }

  @Test
  void aMergeThatCallsTheShardsGetsNeitherOfItsOwn() {
    AtomicReference<LeasedShards<Counter>> self = new AtomicReference<>();
    BiConsumer<Counter, Counter> merge =
        (into, retired) -> {
          assertThrows(IllegalStateException.class, () -> count(self.get(), 1));
          self.get().trim();
          into.absorb(retired);
        };
    LeasedShards<Counter> shards = new LeasedShards<>(Counter::new, merge, 2, NEVER);
    self.set(shards);
    shards.run(outer -> count(shards, 5));
    assertEquals(List.of(), Settings.reportedBy(shards::trim));
    assertEquals(5, total(shards));
  }

  @Test
  void aRetiredShardCanBeCollected() {
    LeasedShards<Counter> shards = counters(2, NEVER);
    WeakReference<Counter> second = shards.call(outer -> shards.call(WeakReference::new));
    shards.trim();
    Await.collected(List.of(second));
    assertEquals(1, shards.shards());
  }

  @Test
  void nothingIsLostOrDoubledUnderConstantSweeps() {
    LeasedShards<Counter> shards = counters(3, ALWAYS);
    Crew.run(6, unused -> count(shards, 10_000));
    assertEquals(60_000, total(shards));
  }

  @Test
  void manyVirtualThreadsGetThroughASmallCap() {
    assertEachVirtualThreadCounts(1_000, 2, Thread::yield);
  }

  @Test
  void thousandsOfWaitersLeaveOneCarrierToTheHolders() throws Exception {
    VirtualThreads.assumeAvailable();
    assertEquals("", ChildJvm.run(Crowd.class, VirtualThreads.ONE_CARRIER).err());
  }

  static final class Crowd {
    private Crowd() {}

    public static void main(String[] args) {
      assertEachVirtualThreadCounts(5_000, 8, () -> LockSupport.parkNanos(200_000));
    }
  }

  /** Each thread gives up its carrier between a load and a store of its shard. */
  private static void assertEachVirtualThreadCounts(int threads, int cap, Runnable pause) {
    LeasedShards<Counter> shards = counters(cap, ALWAYS);
    try (Crew crew = new Crew(VirtualThreads.factory())) {
      crew.startTogether(
          threads,
          unused ->
              shards.run(
                  counter -> {
                    int seen = counter.count;
                    pause.run();
                    counter.count = seen + 1;
                  }));
    }
    assertEquals(threads, total(shards));
  }
}
