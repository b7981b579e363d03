package dev.lockstep.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapacityTest {
  /** The sizes straddle an exit word, and the most room that the entrance word can hold. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 31, 32, 33, 64, 100, 4097})
  void behavesAsArrayBlockingQueueAcrossTheOverflow(int capacity) {
    BlockingQueue<Integer> queue = Internals.nearOverflow(capacity, capacity / 2 + 1);
    BlockingQueue<Integer> model = new ArrayBlockingQueue<>(capacity);
    Random random = new Random(capacity);
    int item = 0;
    for (int burst = 0; burst < 40; burst++) {
      for (int n = random.nextInt(capacity + 2); n > 0; n--, item++) {
        assertEquals(model.offer(item), queue.offer(item));
      }
      assertEquals(model.remainingCapacity(), queue.remainingCapacity());
      assertEquals(List.copyOf(model), List.copyOf(queue));
      for (int n = random.nextInt(capacity / 2 + 2); n > 0; n--) {
        assertEquals(model.peek(), queue.peek());
        assertEquals(model.poll(), queue.poll());
      }
      int limit = random.nextInt(capacity / 2 + 3) - 1;
      assertEquals(drained(model, limit), drained(queue, limit));
    }
  }

  @Test
  void itemsInTheReadCacheStillCount() {
    MwsrQueue<Integer> queue = new MwsrQueue<>(3);
    queue.addAll(List.of(1, 2, 3));
    assertEquals(1, queue.poll());
    assertEquals(2, queue.size());
    assertTrue(queue.offer(4));
    assertFalse(queue.offer(5));
  }

  @Test
  void holdsTwoToTheTwentyFourth() {
    MwsrQueue<String> queue = new MwsrQueue<>(1 << 24);
    int accepted = 0;
    while (queue.offer("item")) {
      accepted++;
    }
    assertEquals(1 << 24, accepted);
    assertEquals(1 << 24, queue.size());
    queue.clear();
    assertEquals(1 << 24, queue.remainingCapacity());
  }

  private static List<Integer> drained(BlockingQueue<Integer> queue, int limit) {
    List<Integer> items = new ArrayList<>();
    int count = queue.drainTo(items, limit);
    assertEquals(items.size(), count);
    return items;
  }
}
