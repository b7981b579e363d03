package dev.lockstep.queue;

import static dev.lockstep.queue.IntrusiveMpscQueue.Outcome.EMPTY;
import static dev.lockstep.queue.IntrusiveMpscQueue.Outcome.ITEM;
import static dev.lockstep.queue.IntrusiveMpscQueue.Outcome.STALLED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class IntrusiveMpscQueueTest {
  private static final class Message extends MpscNode {
    int writer;
    int number;
  }

  private final IntrusiveMpscQueue<Message> queue = new IntrusiveMpscQueue<>();
  private final List<Message> popped = new ArrayList<>();
  private final Message first = new Message();
  private final Message second = new Message();

  @Test
  void aStalledFirstWriterIsNotEmptiness() {
    assertEquals(EMPTY, queue.tryPop(popped::add));
    Runnable finish = Internals.stalled(queue, () -> queue.push(first));
    queue.push(second);
    assertEquals(STALLED, queue.tryPop(popped::add));
    assertFalse(queue.isEmpty());
    finish.run();
    assertPopsBoth();
  }

  @Test
  void aStalledSecondWriterHoldsBackTheFirstNode() {
    queue.push(first);
    Runnable finish = Internals.stalled(queue, () -> queue.push(second));
    assertEquals(STALLED, queue.tryPop(popped::add));
    finish.run();
    assertPopsBoth();
  }

  @Test
  void aQueuedNodeIsRefusedByEveryQueue() {
    queue.push(first);
    queue.push(second);
    IntrusiveMpscQueue<Message> other = new IntrusiveMpscQueue<>();
    for (Message message : List.of(first, second)) {
      assertThrows(IllegalStateException.class, () -> queue.push(message));
      assertThrows(IllegalStateException.class, () -> other.push(message));
    }
    assertTrue(other.isEmpty());
    assertPopsBoth();
    other.push(first);
    assertSame(first, other.pop());
  }

  @Test
  void nullIsRefusedBeforeAnythingChanges() {
    queue.push(first);
    assertThrows(NullPointerException.class, () -> queue.push(null));
    assertThrows(NullPointerException.class, () -> queue.tryPop(null));
    queue.push(second);
    assertPopsBoth();
  }

  @Test
  void theReceiverMayPushTheNodeAgain() {
    queue.push(second);
    queue.push(first);
    assertEquals(ITEM, queue.tryPop(queue::push));
    assertPopsBoth();
  }

  @Test
  void aNodeStaysPoppedIfTheReceiverThrows() {
    queue.push(second);
    queue.push(first);
    Consumer<Message> failing =
        message -> {
          throw new ArithmeticException();
        };
    assertThrows(ArithmeticException.class, () -> queue.tryPop(failing));
    queue.push(second);
    assertPopsBoth();
  }

  @Test
  void nothingIsAllocated() {
    Runnable cycle =
        () -> {
          queue.push(first);
          queue.push(queue.pop());
          queue.pop();
        };
    assertEquals(0, Meters.allocatedBytes(1000, cycle));
  }

  @Test
  void aPoppedNodeKeepsNoOtherAlive() {
    queue.push(first);
    queue.push(new Message());
    queue.push(new Message());
    assertSame(first, queue.pop());
    Await.collected(List.of(new WeakReference<>(queue.pop()), new WeakReference<>(queue.pop())));
    queue.push(first);
    assertSame(first, queue.pop());
  }

  @Test
  void eachWritersNodesArriveInOrder() {
    int[] expected = new int[3];
    try (Crew crew = new Crew()) {
      crew.startTogether(
          expected.length,
          writer -> {
            for (int number = 0; number < 20_000; number++) {
              Message message = new Message();
              message.writer = writer;
              message.number = number;
              queue.push(message);
            }
          });
      for (int left = expected.length * 20_000; left > 0; left--) {
        Await.until("a node comes", () -> !queue.isEmpty());
        Message message = queue.pop();
        assertEquals(expected[message.writer]++, message.number);
      }
    }
    assertNull(queue.pop());
  }

  private void assertPopsBoth() {
    assertEquals(ITEM, queue.tryPop(popped::add));
    assertEquals(ITEM, queue.tryPop(popped::add));
    assertEquals(EMPTY, queue.tryPop(popped::add));
    assertEquals(List.of(first, second), popped);
  }
}
