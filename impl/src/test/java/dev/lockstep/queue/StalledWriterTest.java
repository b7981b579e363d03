package dev.lockstep.queue;

import static dev.lockstep.testing.Expect.assertInterrupted;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Writer A stalls in the middle of its offer, and writer B returns. Nothing may deny B's item, and
 * nobody may lose a time-out or an interrupt to A.
 */
class StalledWriterTest {
  private interface Question<Q> {
    Object ask(Q queue) throws InterruptedException;
  }

  @ParameterizedTest
  @EnumSource
  void noQueueMethodDeniesTheItem(Kind kind) {
    assertAnswer("A", kind.<String>create(), Queue::poll);
    assertAnswer("A", kind.<String>create(), Queue::peek);
    assertAnswer(2, kind.<String>create(), Queue::size);
    assertAnswer(false, kind.<String>create(), Queue::isEmpty);
    assertAnswer("[A, B]", kind.<String>create(), Queue::toString);
  }

  @Test
  void noBlockingMethodDeniesTheItem() {
    assertAnswer("A", new MwsrQueue<String>(2), MwsrQueue::take);
    assertAnswer("A", new MwsrQueue<String>(2), queue -> queue.poll(1, DAYS));
    assertAnswer(
        List.of("A", "B"),
        new MwsrQueue<String>(2),
        queue -> {
          List<String> drained = new ArrayList<>();
          queue.drainTo(drained);
          return drained;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 30})
  void aTimedPollEndsAfterItsTimeAndItsGrace(int millis) {
    MwsrQueue<String> queue = new MwsrQueue<>(2);
    Runnable finish = Internals.stalledOffer(queue, "A");
    queue.add("B");
    long start = System.nanoTime();
    Crew.run(1, reader -> assertNull(queue.poll(millis, MILLISECONDS)));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(Math.max(millis, 10)));
    finish.run();
    assertEquals("A", queue.poll());
    assertEquals("B", queue.poll());
  }

  @Test
  void anInterruptEndsTheBlockingReadsOnly() {
    MwsrQueue<String> queue = new MwsrQueue<>(2);
    Runnable finish = Internals.stalledOffer(queue, "A");
    try (Crew crew = new Crew()) {
      for (Executable read : List.<Executable>of(queue::take, () -> queue.poll(1, DAYS))) {
        crew.startAndAwaitParked(() -> assertInterrupted(read)).interrupt();
        crew.join();
      }
      crew.startAndAwaitParked(
          () -> {
            Thread.currentThread().interrupt();
            assertEquals("A", queue.poll());
            assertTrue(Thread.interrupted());
          });
      finish.run();
    }
  }

  @Test
  void theIntrusivePopSleepsThroughAStall() {
    IntrusiveMpscQueue<MpscNode> queue = new IntrusiveMpscQueue<>();
    MpscNode node = new MpscNode() {};
    Runnable finish = Internals.stalled(queue, () -> queue.push(node));
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertEquals(node, queue.pop()));
      finish.run();
    }
  }

  @Test
  void aWriterThatStallsAsItBlocksHoldsUpNoTimedCall() {
    MwsrQueue<String> queue = new MwsrQueue<>(1);
    queue.add("first");
    Waiter<String> stalled = Internals.stalledJoin(queue, "A");
    try (Crew crew = new Crew()) {
      crew.start(() -> assertFalse(queue.offer("late", 1, MILLISECONDS)));
      crew.join();
      crew.startAndAwaitParked(() -> assertInterrupted(() -> queue.put("cut"))).interrupt();
      crew.join();
      Thread timed = crew.startAndAwaitParked(() -> assertTrue(queue.offer("B", 1, DAYS)));
      for (String item : List.of("first", "A", "B")) {
        assertEquals(item, queue.poll());
      }
      timed.interrupt(); // A owes it a wake-up
    }
    assertTrue(stalled.depart());
    assertNull(queue.poll());
  }

  /** A owes B a wake-up and never gives it. B's own time-out ends its wait, and it wakes C. */
  @Test
  void anAdmittedWriterThatStallsKeepsNoTimeOutAndLosesNoWakeUp() throws InterruptedException {
    MwsrQueue<String> queue = new MwsrQueue<>(1);
    queue.add("first");
    Waiter<String> stalled = Internals.stalledJoin(queue, "A");
    AtomicBoolean added = new AtomicBoolean();
    try (Crew crew = new Crew()) {
      Thread timed = crew.start(() -> added.set(queue.offer("B", 200, MILLISECONDS)));
      Await.until("the call ends or waits", () -> !timed.isAlive() || isWaiting(timed));
      crew.startAndAwaitParked(() -> queue.put("C"));
      assertEquals("first", queue.poll());
      assertEquals("A", queue.poll());
      String third = queue.poll();
      timed.join();
      assertEquals(added.get() ? "B" : "C", third);
      if (!added.get()) { // a slow machine: B gave up before its turn, so A owes C
        assertTrue(stalled.depart());
      }
    }
    assertEquals(added.get() ? "C" : null, queue.poll());
  }

  @Test
  void aStalledWriteUsesCapacity() {
    MwsrQueue<String> queue = new MwsrQueue<>(1);
    Runnable finish = Internals.stalledOffer(queue, "A");
    assertFalse(queue.offer("B"));
    finish.run();
    assertEquals("A", queue.poll());
  }

  @Test
  void writersCannotKeepAClearGoing() {
    MpscQueue<String> queue = new MpscQueue<>();
    Runnable finish = Internals.stalledOffer(queue, "A");
    queue.add("B");
    try (Crew crew = new Crew()) {
      Thread reader = crew.start(queue::clear);
      Await.until("the call waits", () -> isWaiting(reader));
      queue.add("later");
      finish.run();
    }
    assertEquals(List.of("later"), List.copyOf(queue));
  }

  /** A goes on only once the question has been answered, or is seen to wait for A. */
  private static <Q extends Queue<String>> void assertAnswer(
      Object expected, Q queue, Question<Q> question) {
    Runnable finish = Kind.stalledOffer(queue, "A");
    queue.add("B");
    try (Crew crew = new Crew()) {
      Thread asker = crew.start(() -> assertEquals(expected, question.ask(queue)));
      Await.until("the call ends or waits", () -> !asker.isAlive() || isWaiting(asker));
      finish.run();
    }
  }

  /** A wait that spins or yields for ever never gets here. */
  private static boolean isWaiting(Thread thread) {
    return thread.getState() == Thread.State.TIMED_WAITING;
  }
}
