package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;

/** How long a consumer stays, and who takes over. */
class BudgetTest {
  private static final int BUDGET = 4;

  @AutoClose private final Crew crew = new Crew();
  private final BatchedSection.Builder settings = BatchedSection.builder().budget(BUDGET);
  private final Queue<Runnable> jobs = new ArrayDeque<>();

  /** The thread of each task that has run. */
  private final List<Thread> ranOn = Collections.synchronizedList(new ArrayList<>());

  @EachForm
  void theWaiterJustPastTheBudgetTakesOver(Form form) {
    BatchedSection section = form.create(settings.executor(jobs::add));
    List<Thread> waiters = new ArrayList<>();
    section.run(
        () -> {
          note();
          for (int i = 0; i < BUDGET + 1; i++) {
            waiters.add(crew.startAndAwaitParked(() -> section.run(this::note)));
          }
        });
    crew.join();
    assertEquals(turns(BUDGET, waiters.get(BUDGET - 1), 2), ranOn);
    assertTrue(jobs.isEmpty(), "a waiter comes before the executor");
  }

  @EachForm
  void withNoExecutorTheConsumerStaysUntilItReachesAWaiter(Form form) {
    BatchedSection section = form.create(settings);
    AtomicReference<Thread> waiter = new AtomicReference<>();
    section.run(
        () -> {
          IntStream.range(0, 3 * BUDGET).forEach(i -> section.execute(this::note));
          waiter.set(crew.startAndAwaitParked(() -> section.run(this::note)));
          section.execute(this::note);
        });
    crew.join();
    assertEquals(turns(3 * BUDGET, waiter.get(), 2), ranOn);
  }

  @EachForm
  void theExecutorTakesOverAfterEachBudget(Form form) {
    chain(form.create(settings.executor(jobs::add)), 3 * BUDGET);
    assertEquals(BUDGET, ranOn.size());
    jobs.remove().run();
    assertEquals(2 * BUDGET, ranOn.size());
    jobs.remove().run();
    assertEquals(3 * BUDGET, ranOn.size());
    assertTrue(jobs.isEmpty());
  }

  @EachForm
  void theDefaultBudgetIs256(Form form) {
    chain(form.create(BatchedSection.builder().executor(jobs::add)), 1000);
    assertEquals(256, ranOn.size());
  }

  @EachForm
  void theLargestBudgetDoesNotWrap(Form form) {
    chain(form.create(settings.budget(Integer.MAX_VALUE).executor(jobs::add)), 1000);
    assertEquals(1000, ranOn.size());
    assertTrue(jobs.isEmpty());
  }

  @EachForm
  void aConsumerReturnsWhileOthersKeepSubmitting(Form form) {
    BatchedSection section = form.create(settings.executor(job -> crew.start(job::run)));
    AtomicBoolean returned = new AtomicBoolean();
    AtomicInteger submitted = new AtomicInteger();
    Tasks.repeat( // never lets the queue run empty
        section,
        () -> {
          note();
          submitted.incrementAndGet();
          crew.start(() -> section.execute(this::note));
          return !returned.get();
        });
    returned.set(true);
    crew.join();
    assertEquals(2 * submitted.get(), ranOn.size());
    assertTrue(Collections.frequency(ranOn, Thread.currentThread()) <= BUDGET);
  }

  @EachForm
  void aRejectingExecutorIsAskedAgainAfterEachTask(Form form) {
    List<Integer> askedAfter = new ArrayList<>();
    Executor rejecting =
        job -> {
          askedAfter.add(ranOn.size());
          throw new RejectedExecutionException();
        };
    chain(form.create(settings.executor(rejecting)), BUDGET + 3);
    assertEquals(List.of(BUDGET, BUDGET + 1, BUDGET + 2), askedAfter);
    assertEquals(BUDGET + 3, ranOn.size());
  }

  @EachForm
  void anInlineExecutorDoesNotDeepenTheStack(Form form) {
    chain(form.create(settings.budget(1).executor(Runnable::run)), 100_000);
    assertEquals(100_000, ranOn.size());
  }

  @EachForm
  void aJobThatRunsAfterItsExecutorThrewDoesNothing(Form form) {
    BatchedSection section = form.create(settings.executor(thenThrow(jobs::add)));
    chain(section, BUDGET + 2);
    assertEquals(2, jobs.size());
    section.run(
        () -> {
          section.execute(this::note);
          jobs.forEach(Runnable::run);
          assertEquals(BUDGET + 2, ranOn.size());
        });
    assertEquals(BUDGET + 3, ranOn.size());
  }

  @EachForm
  void aJobThatRanBeforeItsExecutorThrewKeepsTheRole(Form form) {
    AtomicReference<Thread> worker = new AtomicReference<>();
    Executor runsElsewhere =
        job -> {
          worker.set(crew.start(job::run));
          crew.join();
        };
    BatchedSection section = form.create(settings.executor(thenThrow(runsElsewhere)));
    chain(section, BUDGET + 2);
    assertEquals(turns(BUDGET, worker.get(), 2), ranOn);
    assertEquals("idle", section.call(() -> "idle"));
  }

  private static Executor thenThrow(Executor executor) {
    return job -> {
      executor.execute(job);
      throw new OutOfMemoryError("unable to create a thread");
    };
  }

  /** Submits tasks of which each submits the next. */
  private void chain(BatchedSection section, int length) {
    Tasks.repeat(
        section,
        () -> {
          note();
          return ranOn.size() < length;
        });
  }

  private void note() {
    ranOn.add(Thread.currentThread());
  }

  /** So many tasks on this thread, and then so many on its successor. */
  private static List<Thread> turns(int own, Thread successor, int theirs) {
    List<Thread> threads = new ArrayList<>(Collections.nCopies(own, Thread.currentThread()));
    threads.addAll(Collections.nCopies(theirs, successor));
    return threads;
  }
}
