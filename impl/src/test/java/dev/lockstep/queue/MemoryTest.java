package dev.lockstep.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MemoryTest {
  private final List<Reference<?>> gone = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void takenItemsAreCollectedEvenBehindAnOldIterator(Kind kind) {
    Queue<Object> queue = kind.create();
    queue.add(tracked(new Object()));
    Iterator<Object> old = queue.iterator();
    for (int i = 0; i < 1000; i++) {
      queue.add(tracked(new Object()));
      queue.remove();
    }
    queue.remove();
    Await.collected(gone);
    assertFalse(old.hasNext());
  }

  @Test
  void anOldIteratorKeepsNoLaterEntryAlive() {
    MpscQueue<Integer> queue = new MpscQueue<>();
    Iterator<Integer> old = queue.iterator();
    for (int i = 0; i < 1000; i++) {
      queue.add(i);
      tracked(Internals.entries(queue).last());
      queue.remove();
    }
    queue.add(0);
    queue.remove();
    Await.collected(gone);
    assertFalse(old.hasNext());
  }

  @Test
  void aWriterThatGaveUpIsForgottenThoughNobodyReads() throws InterruptedException {
    MwsrQueue<Object> queue = new MwsrQueue<>(1);
    queue.add("first");
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> queue.put("second"));
      giveUpOn(queue);
      Await.collected(gone);
      assertEquals("first", queue.take());
    }
  }

  @Test
  void waitsThatRanOutDoNotPileUpThoughNobodyReads() {
    MwsrQueue<String> queue = new MwsrQueue<>(1);
    queue.add("first");
    for (int i = 0; i < 3; i++) {
      Internals.stalledJoin(queue, "patient");
    }
    Waiter<String> earlier = Internals.stalledJoin(queue, "hasty");
    for (int i = 0; i < 1000; i++) {
      Waiter<String> later = Internals.stalledJoin(queue, "hasty");
      assertFalse(earlier.depart());
      earlier = later;
      assertTrue(Internals.tickets(queue) <= 2 * 5);
    }
  }

  private void giveUpOn(MwsrQueue<Object> queue) {
    Object item = tracked(new Object());
    try (Crew crew = new Crew()) {
      tracked(
              crew.startAndAwaitParked(
                  () -> assertThrows(InterruptedException.class, () -> queue.put(item))))
          .interrupt();
    }
  }

  @Test
  void putAndTakeAllocateNothing() {
    MwsrQueue<String> queue = new MwsrQueue<>(3);
    Runnable cycle =
        () -> {
          try {
            queue.put("item");
            queue.take();
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        };
    assertEquals(0, Meters.allocatedBytes(1000, cycle));
  }

  private <T> T tracked(T object) {
    gone.add(new WeakReference<>(object));
    return object;
  }
}
