package dev.lockstep.queue;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.VirtualThreads;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real threads, more of them than CPUs. An item is its writer plus WRITERS times its number. */
class TrafficTest {
  private static final int WRITERS = 4;
  private static final int SCALE = Boolean.getBoolean("lockstep.deep") ? 50 : 1;

  private final int[] expected = new int[WRITERS];

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 70})
  void everyItemArrivesOnceAndInItsWritersOrder(int capacity) throws InterruptedException {
    MwsrQueue<Integer> queue = Internals.nearOverflow(capacity, capacity);
    int items = WRITERS * 100 * Math.min(capacity, 20) * SCALE;
    try (Crew crew = new Crew()) {
      crew.startTogether(
          WRITERS,
          writer -> {
            for (int item = writer; item < items; item += WRITERS) {
              queue.put(item);
            }
          });
      for (int i = 0; i < items; i++) {
        receive(queue.take());
      }
    }
    assertNull(queue.poll());
  }

  /** The reader dawdles, so that writers get into line and run out of time around their turn. */
  @Test
  void timeOutsThatRaceWakeUpsLoseAndDoubleNothing() throws InterruptedException {
    MwsrQueue<Integer> queue = new MwsrQueue<>(1);
    int items = WRITERS * 75 * SCALE;
    try (Crew crew = new Crew()) {
      crew.startTogether(
          WRITERS,
          writer -> {
            Random random = new Random(writer);
            for (int item = writer; item < items; ) {
              item += queue.offer(item, random.nextInt(1500), MICROSECONDS) ? WRITERS : 0;
            }
          });
      Random random = new Random(WRITERS);
      for (int left = items; left > 0; ) {
        LockSupport.parkNanos(random.nextInt(300_000));
        Integer item = queue.poll(random.nextInt(100), MICROSECONDS);
        if (item != null) {
          receive(item);
          left--;
        }
      }
    }
    assertEquals(1, queue.remainingCapacity());
  }

  @ParameterizedTest
  @EnumSource
  void anOnlookerSeesItemsInOrderWhileTheyPass(Kind kind) {
    Queue<Integer> queue = kind.create();
    AtomicBoolean done = new AtomicBoolean();
    queue.addAll(List.of(0, 1, 2));
    try (Crew crew = new Crew()) {
      crew.start(
          () -> {
            for (int item = 3; !done.get(); item++) {
              queue.add(item);
              assertEquals(item - 3, queue.poll());
            }
          });
      try {
        Await.until("items pass", () -> !queue.contains(0));
        for (int look = 0; look < 20_000 * SCALE; look++) {
          List<Integer> seen = queue.stream().toList();
          assertEquals(seen.stream().sorted().distinct().toList(), seen);
          assertTrue(seen.size() <= 4 && queue.size() <= 4 && !queue.isEmpty());
          assertTrue(queue.element() <= queue.element());
        }
      } finally {
        done.set(true);
      }
    }
  }

  @Test
  void thousandsOfVirtualThreadsShareOneCarrier() throws IOException, InterruptedException {
    VirtualThreads.assumeAvailable();
    assertEquals("", ChildJvm.run(OneCarrier.class, VirtualThreads.ONE_CARRIER).err());
  }

  static final class OneCarrier {
    public static void main(String[] args) {
      int writers = 2000;
      MwsrQueue<Integer> queue = new MwsrQueue<>(2);
      BitSet received = new BitSet();
      try (Crew crew = new Crew(VirtualThreads.factory())) {
        crew.startTogether(writers, queue::put);
        crew.start(
            () -> {
              for (int i = 0; i < writers; i++) {
                received.set(queue.take());
              }
            });
      }
      assertEquals(writers, received.cardinality());
    }

    private OneCarrier() {}
  }

  private void receive(int item) {
    assertEquals(expected[item % WRITERS]++, item / WRITERS);
  }
}
