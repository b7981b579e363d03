package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;

/** No task starts with another's interrupt, and the consumer keeps its own. */
class InterruptTest {
  private static final List<BiConsumer<BatchedSection, Runnable>> WAYS =
      List.of(
          BatchedSection::execute,
          BatchedSection::run,
          (section, task) -> section.call(() -> CompletableFuture.runAsync(task, Runnable::run)),
          (section, task) -> section.submit(Tasks.node(Wake.IMMEDIATE, task)),
          (section, task) -> section.submitAndWait(Tasks.node(Wake.DEFERRED, task)));

  @AutoClose private final Crew crew = new Crew();
  private final List<Boolean> startedInterrupted = new ArrayList<>();
  private final CountDownLatch running = new CountDownLatch(1);

  @EachForm
  void cancellingOneCallersTaskLeavesTheNextCallersChannelOpen(Form form, @TempDir Path folder)
      throws Exception {
    BatchedSection section = form.create();
    FutureTask<Void> cancelled = new FutureTask<>(this::untilInterrupted, null);
    try (FileChannel channel =
        FileChannel.open(
            folder.resolve("log"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      FutureTask<Integer> write = new FutureTask<>(() -> channel.write(ByteBuffer.allocate(3)));
      crew.start(
          () -> {
            section.run(() -> List.of(cancelled, write).forEach(section::execute));
            assertFalse(isInterrupted());
          });
      running.await();
      cancelled.cancel(true);
      assertEquals(3, write.get());
    }
  }

  @EachForm
  void aCallerReturnsWithItsOwnInterruptAndNotItsCancelledTasks(Form form) {
    for (BiConsumer<BatchedSection, Runnable> way : WAYS.subList(0, 2)) {
      for (boolean own : new boolean[] {false, true}) {
        BatchedSection section = form.create();
        AtomicReference<Future<?>> self = new AtomicReference<>();
        FutureTask<Boolean> task =
            new FutureTask<>(
                () -> {
                  section.execute(this::look);
                  return self.get().cancel(true);
                });
        self.set(task);
        if (own) {
          Thread.currentThread().interrupt();
        }
        way.accept(section, task);
        assertEquals(own, Thread.interrupted());
      }
    }
    assertEquals(Collections.nCopies(4, false), startedInterrupted);
  }

  /** The service hides the cancelled future, so the interrupt may be the consumer's own. */
  @EachForm
  void cancellingThroughACompletionServiceDisturbsNoOtherTask(Form form) throws Exception {
    BatchedSection section = form.create();
    CompletionService<Boolean> service = new ExecutorCompletionService<>(section);
    AtomicReference<Future<?>> cancelled = new AtomicReference<>();
    crew.start(
        () -> {
          section.run(
              () -> {
                cancelled.set(service.submit(this::untilInterrupted, true));
                section.execute(this::look);
              });
          assertTrue(Thread.interrupted());
        });
    running.await();
    cancelled.get().cancel(true);
    crew.join();
    assertEquals(List.of(false), startedInterrupted);
  }

  @EachForm
  void aTaskThatInterruptsItselfDisturbsNoOtherTask(Form form) {
    BatchedSection section = form.create();
    section.run(
        () -> {
          section.execute(Thread.currentThread()::interrupt);
          section.execute(this::look);
          crew.startAndAwaitParked(
              () -> {
                section.run(this::look);
                assertFalse(isInterrupted());
              });
          Thread.currentThread().interrupt();
        });
    assertTrue(Thread.interrupted());
    assertEquals(List.of(false, false), startedInterrupted);
  }

  @EachForm
  void anInterruptFromBeforeTheCallIsSetAsideAndComesBack(Form form) {
    BatchedSection section = form.create();
    for (BiConsumer<BatchedSection, Runnable> way : WAYS) {
      Thread.currentThread().interrupt();
      way.accept(
          section,
          () -> {
            look();
            section.execute(this::look);
            section.execute(Thread::interrupted);
          });
      assertTrue(Thread.interrupted());
    }
    assertEquals(Collections.nCopies(2 * WAYS.size(), false), startedInterrupted);
  }

  @EachForm
  void aConsumerThatIsCancelledDuringAnothersTaskHearsOfIt(Form form) throws Exception {
    BatchedSection section = form.create();
    AtomicBoolean heard = new AtomicBoolean();
    FutureTask<Boolean> consumer =
        new FutureTask<>(
            () -> {
              section.run(
                  () -> {
                    section.execute(new FutureTask<>(this::untilInterrupted, null));
                    section.execute(this::look);
                  });
              return heard.getAndSet(isInterrupted());
            });
    crew.start(consumer::run);
    running.await();
    consumer.cancel(true);
    crew.join();
    assertTrue(heard.get());
    assertEquals(List.of(false), startedInterrupted);
  }

  @EachForm
  void aFutureThatCannotSayWhetherItIsCancelledStopsNothing(Form form) {
    BatchedSection section = form.create();
    section.execute(
        new FutureTask<Void>(Thread.currentThread()::interrupt, null) {
          @Override
          public boolean isCancelled() {
            throw new UnsupportedOperationException();
          }
        });
    assertTrue(Thread.interrupted());
    section.execute(this::look);
    assertEquals(List.of(false), startedInterrupted);
  }

  private void look() {
    startedInterrupted.add(isInterrupted());
  }

  /** It leaves the status set, as a task does that never looks. */
  private void untilInterrupted() {
    running.countDown();
    Await.until("an interrupt comes", InterruptTest::isInterrupted);
  }

  private static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }
}
