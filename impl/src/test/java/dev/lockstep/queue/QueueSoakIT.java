package dev.lockstep.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Soak;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Nested;

/**
 * Worker 0 reads, and checks that each writer's items come once and in order. An item is a write
 * and a read, so the count of operations that is printed is on the low side.
 */
class QueueSoakIT {
  record Item(int writer, int number) {}

  abstract static class QueueSoak extends Soak {
    private int workers;
    private long read;
    private long written;

    QueueSoak(long items) {
      super(items);
    }

    /** Returns false if it gave up. */
    abstract boolean write(Item item, SplittableRandom random) throws InterruptedException;

    /** Returns null if it gave up. */
    abstract Item read(SplittableRandom random) throws InterruptedException;

    @Override
    protected void prepare(int workers, int each) {
      this.workers = workers;
      written += (workers - 1L) * each;
    }

    @Override
    protected void work(int worker, int count, SplittableRandom random) {
      int[] expected = new int[worker == 0 ? workers : 0];
      long goal = worker == 0 ? (workers - 1L) * count : count;
      for (int done = 0; done < goal; ) {
        try {
          if (worker > 0) {
            done += write(new Item(worker, done), random) ? 1 : 0;
            continue;
          }
          Item item = read(random);
          if (item != null) {
            assertTrue(item.number == expected[item.writer]++, "lost, doubled or out of order");
            read++;
            done++;
          }
        } catch (InterruptedException expectedNowAndThen) {
          // Nothing was written or read, so try again.
        }
      }
    }

    @Override
    protected void audit(long total) {
      assertEquals(written, read);
    }
  }

  @Nested
  class Unbounded extends QueueSoak {
    private final MpscQueue<Item> queue = new MpscQueue<>();

    /** Keeps the writers from filling the small heap. */
    private final Semaphore room = new Semaphore(50_000);

    Unbounded() {
      super(8_000_000);
    }

    @Override
    boolean write(Item item, SplittableRandom random) throws InterruptedException {
      room.acquire();
      return queue.offer(item);
    }

    @Override
    Item read(SplittableRandom random) {
      Item item = queue.poll();
      if (item == null) {
        Thread.yield();
      } else {
        room.release();
      }
      return item;
    }

    @Override
    protected void audit(long total) {
      super.audit(total);
      assertNull(queue.poll());
    }
  }

  @Nested
  class Bounded extends QueueSoak {
    private static final int CAPACITY = 100;

    private final MwsrQueue<Item> queue = new MwsrQueue<>(CAPACITY);

    Bounded() {
      super(8_000_000);
    }

    @Override
    boolean write(Item item, SplittableRandom random) throws InterruptedException {
      return switch (random.nextInt(8)) {
        case 0 -> queue.offer(item);
        case 1 -> queue.offer(item, shortTimeOut(random), NANOSECONDS);
        default -> {
          queue.put(item);
          yield true;
        }
      };
    }

    @Override
    Item read(SplittableRandom random) throws InterruptedException {
      return random.nextInt(4) == 0 ? queue.poll(shortTimeOut(random), NANOSECONDS) : queue.take();
    }

    @Override
    protected void audit(long total) {
      super.audit(total);
      int room = 0;
      while (queue.offer(new Item(0, room))) {
        room++;
      }
      assertEquals(CAPACITY, room, "cancelled writers must cost no capacity");
      queue.clear();
    }
  }
}
