package dev.lockstep.queue;

import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertInterruptedOnEntry;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Waiting, time-outs and interrupts, on a queue of one slot whose ids are about to overflow. */
class BlockingTest {
  private final MwsrQueue<Integer> queue = Internals.nearOverflow(1, 2);

  @Test
  void writersAreAdmittedInTicketOrderAndNobodyPassesThem() {
    queue.add(0);
    try (Crew crew = new Crew()) {
      for (int item : List.of(1, 2, 3)) {
        crew.startAndAwaitParked(() -> queue.put(item));
      }
      for (int item = 0; item < 4; item++) {
        assertFalse(queue.offer(99));
        assertEquals(List.of(item), List.copyOf(queue));
        assertEquals(item, queue.poll());
      }
    }
    assertEmptyAndWhole();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anInterruptedWriterLeavesNoHole(int quitter) throws InterruptedException {
    queue.add(0);
    List<Thread> writers = new ArrayList<>();
    try (Crew crew = new Crew()) {
      for (int item : List.of(1, 2, 3)) {
        Executable put = () -> queue.put(item);
        writers.add(crew.startAndAwaitParked(item == quitter ? () -> assertInterrupted(put) : put));
      }
      writers.get(quitter - 1).interrupt();
      writers.get(quitter - 1).join();
      for (int item = 0; item < 4; item++) {
        if (item != quitter) {
          assertEquals(item, queue.poll());
        }
      }
    }
    assertEmptyAndWhole();
  }

  @Test
  void timedCallsWaitTheirTimeAndLeaveNoTrace() throws InterruptedException {
    long start = System.nanoTime();
    assertNull(queue.poll(20, MILLISECONDS));
    long middle = System.nanoTime();
    queue.add(1);
    assertFalse(queue.offer(2, 20, MILLISECONDS));
    assertTrue(Math.min(middle - start, System.nanoTime() - middle) >= MILLISECONDS.toNanos(20));
    assertEquals(1, queue.poll());
    assertEmptyAndWhole();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE})
  void aTimeOutOfZeroOrLessTriesOnce(long timeout) throws InterruptedException {
    assertNull(queue.poll(timeout, DAYS));
    assertTrue(queue.offer(1, timeout, DAYS));
    assertFalse(queue.offer(2, timeout, DAYS));
    assertEquals(1, queue.poll(timeout, DAYS));
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MAX_VALUE, Long.MAX_VALUE - 1})
  void aHugeTimeOutWaitsWithoutUsingCpu(long nanos) {
    try (Crew crew = new Crew()) {
      Meters.awaitIdle(crew.start(() -> assertEquals(1, queue.poll(nanos, NANOSECONDS))));
      queue.add(1);
      crew.join();
      queue.add(2);
      Meters.awaitIdle(crew.start(() -> assertTrue(queue.offer(3, nanos, NANOSECONDS))));
      assertEquals(2, queue.poll());
    }
    assertEquals(3, queue.poll());
  }

  @Test
  void anInterruptedReaderCanComeBack() {
    try (Crew crew = new Crew()) {
      for (Executable read : List.<Executable>of(queue::take, () -> queue.poll(1, DAYS))) {
        crew.startAndAwaitParked(() -> assertInterrupted(read)).interrupt();
        crew.join();
      }
      crew.startAndAwaitParked(() -> assertEquals(1, queue.take()));
      queue.add(1);
    }
    assertEmptyAndWhole();
  }

  @Test
  void anEarlierInterruptStopsTheBlockingCallsOnly() {
    assertInterruptedOnEntry(() -> queue.put(1));
    assertInterruptedOnEntry(() -> queue.offer(1, 1, DAYS));
    Thread.currentThread().interrupt();
    assertNull(queue.poll());
    assertTrue(queue.offer(2));
    assertTrue(Thread.interrupted());
    assertInterruptedOnEntry(queue::take);
    assertInterruptedOnEntry(() -> queue.poll(1, DAYS));
    assertEquals(2, queue.poll());
  }

  @Test
  void blockedWritersCannotKeepADrainGoing() {
    queue.add(1);
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> queue.put(2));
      assertEquals(1, queue.drainTo(new ArrayList<>(), Integer.MAX_VALUE));
    }
    assertEquals(2, queue.poll());
  }

  /** A slot's place in its exit word must not matter, the sign bit included. */
  @Test
  void aParkedReaderIsWokenAtEverySlot() {
    MwsrQueue<Integer> wide = new MwsrQueue<>(64);
    for (int i = 0; i < 128; i++) {
      int item = i;
      try (Crew crew = new Crew()) {
        crew.startAndAwaitParked(() -> assertEquals(item, wide.take()));
        wide.add(item);
      }
    }
  }

  /** In a pool of two, eight tasks block, and only a later task can serve them. */
  @ParameterizedTest
  @ValueSource(strings = {"take", "poll", "put", "offer"})
  void aPoolReplacesItsBlockedWorkers(String call) throws Exception {
    ForkJoinPool pool = new ForkJoinPool(2);
    try {
      boolean reads = List.of("take", "poll").contains(call);
      List<MwsrQueue<Integer>> queues =
          Stream.generate(() -> new MwsrQueue<Integer>(1)).limit(8).toList();
      List<Future<?>> blocked = new ArrayList<>();
      for (MwsrQueue<Integer> each : queues) {
        if (!reads) {
          each.add(0);
        }
        CompletableFuture<Thread> worker = new CompletableFuture<>();
        blocked.add(
            pool.submit(() -> worker.complete(Thread.currentThread()) && block(each, call)));
        Await.parked(worker.get(30, SECONDS));
      }
      pool.execute(() -> queues.forEach(reads ? each -> each.add(1) : MwsrQueue::remove));
      for (Future<?> task : blocked) {
        assertEquals(true, task.get(30, SECONDS));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static boolean block(MwsrQueue<Integer> queue, String call) throws InterruptedException {
    return switch (call) {
      case "take" -> queue.take() == 1;
      case "poll" -> queue.poll(1, DAYS) == 1;
      case "offer" -> queue.offer(1, 1, DAYS);
      default -> {
        queue.put(1);
        yield queue.peek() == 1;
      }
    };
  }

  private void assertEmptyAndWhole() {
    assertNull(queue.poll());
    assertTrue(queue.offer(7));
    assertFalse(queue.offer(8));
    assertEquals(7, queue.poll());
  }
}
