package dev.lockstep.queue;

import static dev.lockstep.testing.Expect.assertNamesNull;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MisuseTest {
  private final MwsrQueue<Integer> bounded = new MwsrQueue<>(3);

  @ParameterizedTest
  @ValueSource(ints = {0, -1, Integer.MIN_VALUE, (1 << 30) + 1, Integer.MAX_VALUE})
  void aBadCapacityIsNamedWithItsRange(int capacity) {
    Throwable thrown =
        assertThrows(IllegalArgumentException.class, () -> new MwsrQueue<>(capacity));
    assertEquals("capacity must be from 1 to 1073741824, not " + capacity, thrown.getMessage());
  }

  @Test
  void badArgumentsAreNamedAndChangeNothing() {
    bounded.add(1);
    assertNamesNull("item", () -> new MpscQueue<>().offer(null));
    assertNamesNull("item", () -> bounded.offer(null));
    assertNamesNull("item", () -> bounded.put(null));
    assertNamesNull("item", () -> bounded.offer(null, 1, DAYS));
    assertNamesNull("unit", () -> bounded.offer(2, 1, null));
    assertNamesNull("unit", () -> bounded.poll(1, null));
    assertNamesNull("target", () -> bounded.drainTo(null));
    assertThrows(IllegalArgumentException.class, () -> bounded.drainTo(bounded));
    assertEquals(List.of(1), List.copyOf(bounded));
  }

  @ParameterizedTest
  @EnumSource
  void nothingLeavesFromTheMiddle(Kind kind) {
    Queue<Integer> queue = kind.create();
    queue.addAll(List.of(1, 2));
    Iterator<Integer> iterator = queue.iterator();
    assertEquals(1, iterator.next());
    for (Executable removal :
        List.<Executable>of(
            () -> queue.remove(2),
            () -> queue.removeAll(List.of(2)),
            () -> queue.retainAll(List.of(2)),
            () -> queue.removeIf(item -> true),
            iterator::remove)) {
      assertThrows(UnsupportedOperationException.class, removal);
    }
    assertEquals("[1, 2]", queue.toString());
  }

  @Test
  void aSecondReaderIsRefusedAndTheFirstGoesOn() {
    try (Crew crew = new Crew()) {
      Thread reader = crew.startAndAwaitParked(() -> assertEquals(1, bounded.take()));
      for (Executable read :
          List.<Executable>of(
              bounded::take,
              bounded::poll,
              bounded::clear,
              () -> bounded.poll(1, DAYS),
              () -> bounded.drainTo(new ArrayList<>()))) {
        String message = assertThrows(IllegalStateException.class, read).getMessage();
        assertTrue(message.contains(reader.getName()), message);
      }
      assertNull(bounded.peek());
      assertThrows(NoSuchElementException.class, bounded::element);
      assertTrue(bounded.isEmpty());
      assertEquals("[]", bounded.toString());
      bounded.add(1);
    }
  }

  @Test
  void anItemThatTheTargetRefusesStaysInTheQueue() {
    bounded.addAll(List.of(1, 2, 3));
    MwsrQueue<Integer> small = new MwsrQueue<>(1);
    assertThrows(IllegalStateException.class, () -> bounded.drainTo(small));
    assertEquals(1, small.poll());
    assertEquals(2, bounded.poll());
  }

  @Test
  void aTargetThatReadsTheQueueIsRefused() {
    bounded.addAll(List.of(1, 2));
    List<Integer> target =
        new AbstractList<>() {
          @Override
          public boolean add(Integer item) {
            return bounded.poll() != null;
          }

          @Override
          public Integer get(int index) {
            throw new IndexOutOfBoundsException(index);
          }

          @Override
          public int size() {
            return 0;
          }
        };
    assertThrows(IllegalStateException.class, () -> bounded.drainTo(target));
    assertEquals(1, bounded.poll());
    assertEquals(2, bounded.poll());
  }
}
