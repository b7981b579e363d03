package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.function.Executable;

/** A throwable reaches the right party, and never stops the section. */
class ThrowingTest {
  @AutoClose private final Crew crew = new Crew();
  private final List<Throwable> kinds =
      List.of(new IllegalStateException(), new StackOverflowError(), new IOException());
  private final List<Throwable> handled = new ArrayList<>();
  private final List<Throwable> uncaught = new ArrayList<>();
  private final BatchedSection.Builder handling =
      BatchedSection.builder().errorHandler(handled::add);

  @EachForm
  void eachWaiterGetsItsOwnThrowable(Form form) {
    BatchedSection section = form.create(handling);
    RuntimeException consumers = new RuntimeException();
    Runnable queueThenThrow =
        () -> {
          kinds.forEach(kind -> crew.startAndAwaitParked(() -> failInEachWay(section, kind)));
          crew.startAndAwaitParked(() -> section.run(Tasks.NOTHING));
          throw consumers;
        };
    assertThrowsSame(consumers, () -> section.run(queueThenThrow));
    crew.join();
    kinds.forEach(kind -> failInEachWay(section, kind)); // and on an idle section
    assertEquals(List.of(), handled);
  }

  @EachForm
  void withNoWaiterTheHandlerHearsOfIt(Form form) {
    BatchedSection section = form.create(handling);
    Runnable submitAll =
        () -> {
          section.execute(Tasks.throwing(kinds.get(0)));
          section.submit(Tasks.node(Wake.IMMEDIATE, Tasks.throwing(kinds.get(1))));
          section.submit(Tasks.node(Wake.DEFERRED, Tasks.throwing(kinds.get(2))));
        };
    submitAll.run();
    assertEquals(kinds, handled);
    handled.clear();
    section.run(submitAll);
    assertEquals(kinds, handled);
  }

  @EachForm
  void aNodeForgetsItsLastThrowable(Form form) {
    BatchedSection section = form.create();
    Queue<Runnable> tasks = new ArrayDeque<>(List.of(Tasks.throwing(kinds.get(0)), Tasks.NOTHING));
    Node node = Tasks.node(Wake.IMMEDIATE, () -> tasks.remove().run());
    assertThrowsSame(kinds.get(0), () -> section.submitAndWait(node));
    section.submitAndWait(node);
    assertTrue(tasks.isEmpty());
  }

  @EachForm
  void theHandlerRunsInsideTheSection(Form form) {
    List<String> log = new ArrayList<>();
    AtomicReference<BatchedSection> section = new AtomicReference<>();
    Consumer<Throwable> handler =
        thrown -> {
          section.get().execute(() -> log.add("next task"));
          assertThrows(IllegalStateException.class, () -> section.get().run(Tasks.NOTHING));
          log.add("handler");
        };
    section.set(form.create(BatchedSection.builder().errorHandler(handler)));
    section.get().execute(Tasks.throwing(kinds.get(0)));
    assertEquals(List.of("handler", "next task"), log);
  }

  @EachForm
  void theDefaultHandlerIsTheConsumerThreads(Form form) {
    failThenCarryOn(form.create(), (thread, thrown) -> uncaught.add(thrown));
    assertEquals(List.of(kinds.get(0)), uncaught);
  }

  @EachForm
  void laterTasksRunThoughEveryHandlerThrows(Form form) {
    Error fromHandler = new Error();
    failThenCarryOn(
        form.create(handling.errorHandler(thrown -> Tasks.throwing(fromHandler).run())),
        (thread, thrown) -> {
          uncaught.add(thrown);
          throw new Error();
        });
    assertEquals(List.of(fromHandler), uncaught);
    assertEquals(List.of(kinds.get(0)), List.of(fromHandler.getSuppressed()));
  }

  @EachForm
  void aHandlerMayRethrow(Form form) {
    failThenCarryOn(
        form.create(handling.errorHandler(thrown -> Tasks.throwing(thrown).run())),
        (thread, thrown) -> uncaught.add(thrown));
    assertEquals(List.of(kinds.get(0)), uncaught);
  }

  private void failThenCarryOn(BatchedSection section, Thread.UncaughtExceptionHandler handler) {
    AtomicBoolean laterTaskRan = new AtomicBoolean();
    crew.start(
        () -> {
          Thread.currentThread().setUncaughtExceptionHandler(handler);
          section.run(
              () -> {
                section.execute(Tasks.throwing(kinds.get(0)));
                section.execute(() -> laterTaskRan.set(true));
              });
        });
    crew.join();
    assertTrue(laterTaskRan.get());
  }

  private static void failInEachWay(BatchedSection section, Throwable kind) {
    Runnable task = Tasks.throwing(kind);
    Supplier<String> supplier =
        () -> {
          task.run();
          return "unreachable";
        };
    Node node = Tasks.node(Wake.DEFERRED, task);
    assertThrowsSame(kind, () -> section.call(supplier));
    assertThrowsSame(kind, () -> section.run(task));
    assertThrowsSame(kind, () -> section.submitAndWait(node));
    assertTrue(node.isFree());
  }

  private static void assertThrowsSame(Throwable expected, Executable call) {
    assertSame(expected, assertThrows(Throwable.class, call));
  }
}
