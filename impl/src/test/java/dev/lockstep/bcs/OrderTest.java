package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.lockstep.testing.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;

/** Tasks run one at a time, once each, in the order of submission. */
class OrderTest {
  @AutoClose private final Crew crew = new Crew();
  private final List<String> log = new ArrayList<>();

  @EachForm
  void anIdleSectionRunsTheTaskOnTheCaller(Form form) {
    BatchedSection section = form.create();
    section.execute(() -> log.add("execute"));
    assertEquals(List.of("execute"), log);
    assertSame(Thread.currentThread(), section.call(Thread::currentThread));
    assertNull(section.call(() -> null));
  }

  @EachForm
  void theConsumerRunsQueuedTasksOldestFirst(Form form) {
    BatchedSection section = form.create();
    Thread consumer = Thread.currentThread();
    section.run(
        () -> {
          section.execute(() -> log.add("execute"));
          crew.startAndAwaitParked(() -> section.run(() -> log.add("run")));
          section.submit(Tasks.node(Wake.IMMEDIATE, () -> log.add("submit")));
          crew.startAndAwaitParked(() -> assertSame(consumer, section.call(Thread::currentThread)));
          crew.startAndAwaitParked(() -> assertNull(section.call(() -> null)));
          log.add("first");
        });
    assertEquals(List.of("first", "execute", "run", "submit"), log);
  }

  @EachForm
  void aMillionNestedSubmissionsUseConstantStack(Form form) {
    BatchedSection section = form.create();
    AtomicInteger count = new AtomicInteger();
    List<Integer> depths = new ArrayList<>();
    Tasks.repeat(
        section,
        () -> {
          int done = count.incrementAndGet();
          if (done == 2 || done == 1_000_000) {
            depths.add(new Throwable().getStackTrace().length);
          }
          return done < 1_000_000;
        });
    assertEquals(1_000_000, count.get());
    assertEquals(depths.get(0), depths.get(1));
  }

  @EachForm
  void moreThreadsThanCpusKeepExclusionAndOrder(Form form) {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      Traffic.check(form.create(), crew, 12, 500);
      Traffic.check(form.create(BatchedSection.builder().budget(1)), crew, 12, 200);
      Traffic.check(form.create(BatchedSection.builder().budget(2).executor(pool)), crew, 12, 200);
    } finally {
      pool.shutdown();
    }
  }
}
