package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The threads that wait for a section may be those of its executor. */
class PoolTest {
  @AutoClose private final Crew crew = new Crew();
  private final Queue<Runnable> jobs = new ArrayDeque<>();
  private final BatchedSection.Builder settings = BatchedSection.builder().budget(4);
  private int count;

  @EachForm
  void aCallerWhoComesAfterTheOfferTakesIt(Form form) {
    BatchedSection section = form.create(settings.executor(jobs::add));
    section.run(() -> queue(section, 300));
    assertEquals(3, count);
    crew.start(() -> assertEquals(300, section.call(() -> count)));
    crew.join();
    assertEquals(1, jobs.size());
    jobs.remove().run();
    assertEquals(300, section.call(() -> count));
  }

  @EachForm
  void callersParkedFarDownTheQueueTakeOverInPlaceOfTheExecutor(Form form) {
    BatchedSection section = form.create(settings.executor(jobs::add));
    Thread first = Thread.currentThread();
    AtomicInteger onFirst = new AtomicInteger();
    section.run(
        () -> {
          for (int waiter = 1; waiter <= 5; waiter++) {
            int expected = 50 * waiter;
            queue(section, 50);
            section.execute(() -> onFirst.addAndGet(Thread.currentThread() == first ? 1 : 0));
            crew.startAndAwaitParked(() -> assertEquals(expected, section.call(() -> count)));
          }
        });
    crew.join();
    assertEquals(0, onFirst.get(), "the first consumer went beyond its budget");
    assertTrue(jobs.isEmpty());
  }

  @EachForm
  void everyThreadOfAPoolMayCallIn(Form form) throws Exception {
    for (int size : new int[] {1, 4}) {
      callInFrom(form, Executors.newFixedThreadPool(size, PoolTest::daemon), size);
      callInFrom(form, new ForkJoinPool(size), size);
    }
  }

  @Test
  void aValueCanBeReadWhileItsRoleIsOnOffer() {
    BatchedValue<Integer> value = settings.executor(jobs::add).value(0);
    value.update(
        zero -> {
          IntStream.range(0, 300).forEach(i -> value.update(old -> old + 1));
          return zero;
        });
    crew.start(() -> assertEquals(300, value.get()));
  }

  @EachForm
  void theRosterKeepsNoNodeOrThread(Form form) {
    BatchedSection section = form.create(settings.executor(jobs::add));
    List<Node> nodes =
        Stream.generate(() -> Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING)).limit(3).toList();
    section.run(
        () -> nodes.forEach(node -> crew.startAndAwaitParked(() -> section.submitAndWait(node))));
    crew.join();
    for (Node node : nodes) {
      assertNull(node.older);
      assertNull(node.newer);
      assertNull(node.waiter);
    }
  }

  private void callInFrom(Form form, ExecutorService pool, int size) throws Exception {
    BatchedSection section = form.create(settings.executor(pool));
    CyclicBarrier allBusy = new CyclicBarrier(size);
    count = 0;
    Callable<Integer> job =
        () -> {
          allBusy.await();
          int seen = 0;
          for (int round = 0; round < 50; round++) {
            section.execute(() -> queue(section, 30));
            section.run(Tasks.NOTHING);
            seen = section.call(() -> count);
          }
          return seen;
        };
    try {
      int most = 0;
      for (Future<Integer> result : Stream.generate(() -> pool.submit(job)).limit(size).toList()) {
        most = Math.max(most, result.get(30, TimeUnit.SECONDS));
      }
      assertEquals(size * 50 * 30, most);
    } finally {
      pool.shutdown();
    }
  }

  private void queue(BatchedSection section, int tasks) {
    IntStream.range(0, tasks).forEach(i -> section.execute(() -> count++));
  }

  private static Thread daemon(Runnable body) {
    Thread thread = new Thread(body);
    thread.setDaemon(true);
    return thread;
  }
}
