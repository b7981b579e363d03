package dev.lockstep.shard.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdAllocatorTest {
  private static final int CAPACITY = 2_000;

  private final IdAllocator ids = new IdAllocator(CAPACITY);

  private void assertEachIdIsFreeOnce() {
    List<Integer> all = IntStream.generate(ids::allocate).limit(CAPACITY).sorted().boxed().toList();
    assertEquals(IntStream.range(0, CAPACITY).boxed().toList(), all);
    assertThrows(NoSuchElementException.class, ids::allocate);
  }

  @Test
  void noIdHasTwoOwnersAndNoneIsLost() {
    AtomicReferenceArray<Integer> owners = new AtomicReferenceArray<>(CAPACITY);
    Crew.run(
        6,
        thread -> {
          for (int round = 0; round < 100; round++) {
            int[] mine = IntStream.generate(ids::allocate).limit(round).toArray();
            for (int id : mine) {
              assertNull(owners.getAndSet(id, thread));
            }
            for (int id : mine) {
              owners.set(id, null);
              ids.release(id);
            }
          }
        });
    assertEachIdIsFreeOnce();
  }

  @Test
  void idsStaySmallWhenAnotherThreadReleasesThem() {
    BlockingQueue<Integer> inFlight = new ArrayBlockingQueue<>(100);
    Crew.run(
        2,
        thread -> {
          for (int i = 0; i < 10 * CAPACITY; i++) {
            if (thread == 0) {
              inFlight.put(ids.allocate());
            } else {
              int id = inFlight.take();
              assertTrue(id < CAPACITY / 2, "id " + id);
              ids.release(id);
            }
          }
        });
    assertEachIdIsFreeOnce();
  }

  @Test
  void aSecondReleaseIsRefused() {
    int id = ids.allocate();
    ids.release(id);
    for (int wrong : new int[] {id, id + 1, -1, CAPACITY}) {
      assertThrows(IllegalArgumentException.class, () -> ids.release(wrong));
    }
    assertEachIdIsFreeOnce();
  }
}
