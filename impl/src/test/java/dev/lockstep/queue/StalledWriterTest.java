package dev.lockstep.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writer A stalls in the middle of its offer, and writer B returns. Nothing may deny B's item. */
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
    assertAnswer("A", new MwsrQueue<String>(2), queue -> queue.poll(1, NANOSECONDS));
    assertAnswer(
        List.of("A", "B"),
        new MwsrQueue<String>(2),
        queue -> {
          List<String> drained = new ArrayList<>();
          queue.drainTo(drained);
          return drained;
        });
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

  private static boolean isWaiting(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> List.of("pause", "park").contains(frame.getMethodName()));
  }
}
