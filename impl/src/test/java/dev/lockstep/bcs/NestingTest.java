package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Brink;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tasks call into other sections, to any depth. */
class NestingTest {
  /** Beyond the depth at which a turn is put off, several times over. */
  private static final int DEEP = 200;

  @AutoClose private final Crew crew = new Crew();
  private final CountDownLatch arrived = new CountDownLatch(1);

  @EachForm
  void aMessageCrossesTwentyThousandSectionsInBoundedStack(Form form) {
    List<BatchedSection> sections = sections(form, 20_000);
    List<BiConsumer<BatchedSection, Runnable>> ways =
        List.of(
            BatchedSection::execute,
            (section, task) -> section.submit(Tasks.node(Wake.DEFERRED, task)));
    for (BiConsumer<BatchedSection, Runnable> way : ways) {
      CompletableFuture<Integer> frames = new CompletableFuture<>();
      crew.start(
          () -> {
            forward(
                sections, 0, way, () -> frames.complete(new Throwable().getStackTrace().length));
            assertTrue(frames.get() < 1000, "frames on the stack");
            assertEachWorks(sections);
          });
      crew.join();
    }
  }

  @EachForm
  void tasksThatArePutOffKeepTheirOrder(Form form) {
    List<BatchedSection> sections = sections(form, DEEP);
    BatchedSection sink = form.create();
    List<Integer> log = new ArrayList<>();
    AtomicInteger sent = new AtomicInteger();
    forward(
        sections,
        0,
        (section, task) -> {
          int number = sent.getAndIncrement();
          sink.execute(() -> log.add(number));
          section.execute(task);
        },
        arrived::countDown);
    Await.until("the message arrives", () -> arrived.getCount() == 0);
    assertEquals(IntStream.range(0, DEEP).boxed().toList(), sink.call(() -> List.copyOf(log)));
  }

  @EachForm
  void aTaskAtAnyDepthMayWaitForWhatItHasSubmitted(Form form) {
    List<BiConsumer<BatchedSection, CompletableFuture<?>>> waits =
        List.of(
            (section, done) -> section.run(() -> assertTrue(done.isDone())),
            (section, done) -> done.join(),
            (section, done) -> spinUntil(done));
    for (BiConsumer<BatchedSection, CompletableFuture<?>> wait : waits) {
      AtomicBoolean end = new AtomicBoolean();
      crew.start(
          () ->
              forward(
                  sections(form, 80),
                  0,
                  (section, task) ->
                      wait.accept(section, CompletableFuture.runAsync(task, section)),
                  () -> end.set(true)));
      crew.join();
      assertTrue(end.get());
    }
  }

  @EachForm
  void oneTaskThatIsPutOffMayWaitForAnother(Form form) {
    AtomicBoolean waited = new AtomicBoolean();
    for (int depth = 62; depth <= 66; depth++) {
      List<BatchedSection> sections = sections(form, depth);
      CompletableFuture<Void> second = new CompletableFuture<>();
      CompletableFuture<Void> done = new CompletableFuture<>();
      Runnable fanOut =
          () -> {
            Thread sender = Thread.currentThread();
            // Only a task that was put off can wait for one that is submitted after it.
            Runnable first =
                () -> {
                  if (Thread.currentThread() != sender) {
                    second.join();
                    waited.set(true);
                  }
                };
            CompletableFuture<Void> one = CompletableFuture.runAsync(first, form.create());
            form.create().execute(() -> second.complete(null));
            done.complete(one.join());
          };
      crew.start(
          () -> {
            forward(sections, 0, BatchedSection::execute, fanOut);
            done.get();
          });
      crew.join();
    }
    assertTrue(waited.get());
  }

  @EachForm
  void theThreadKeepsNothingAfterwards(Form form) throws Exception {
    forward(sections(form, DEEP), 0, BatchedSection::execute, arrived::countDown);
    arrived.await();
    java.lang.reflect.Field current = Backlog.class.getDeclaredField("CURRENT");
    current.setAccessible(true);
    Reference<?> backlog = (Reference<?>) ((ThreadLocal<?>) current.get(null)).get();
    Await.until(
        "the watcher has ended",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("lockstep-nested-sections")));
    Await.until(
        "the backlog is collected",
        () -> {
          System.gc();
          return backlog.get() == null;
        });
  }

  @EachForm
  void aStreamOfDeepMessagesDoesNotStartAThreadForEach(Form form) throws Exception {
    int messages = 1000;
    List<BatchedSection> sections = sections(form, 70);
    CountDownLatch all = new CountDownLatch(messages);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = threads.getTotalStartedThreadCount();
    for (int i = 0; i < messages; i++) {
      forward(sections, 0, BatchedSection::execute, all::countDown);
    }
    long started = threads.getTotalStartedThreadCount() - before;
    all.await();
    assertTrue(started < messages / 2, started + " threads were started");
  }

  /** There are more threads than {@link Nesting} has slots, and all are inside a section. */
  @EachForm
  void manyThreadsNestAtOnce(Form form) throws Exception {
    int threads = 260;
    List<BatchedSection> shared = sections(form, DEEP);
    Phaser inside = new Phaser(threads);
    CountDownLatch all = new CountDownLatch(threads);
    Runnable send =
        () -> {
          inside.arriveAndAwaitAdvance();
          forward(shared, 0, BatchedSection::execute, all::countDown);
        };
    for (int i = 0; i < threads; i++) {
      crew.start(() -> form.create().run(send));
    }
    crew.join();
    all.await();
    assertEachWorks(shared);
  }

  @EachForm
  void nestedWaitsThatOverflowTheStackReportItAndStopNoSection(Form form) {
    List<BatchedSection> sections = sections(form, 50_000);
    List<BiConsumer<BatchedSection, Runnable>> ways =
        List.of(
            BatchedSection::run,
            (section, task) ->
                section.call(
                    () -> {
                      task.run();
                      return null;
                    }),
            (section, task) -> section.submitAndWait(Tasks.node(Wake.IMMEDIATE, task)));
    for (BiConsumer<BatchedSection, Runnable> way : ways) {
      crew.start(
          () -> {
            assertThrows(StackOverflowError.class, () -> forward(sections, 0, way, Tasks.NOTHING));
            assertEachWorks(sections);
          });
      crew.join();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-Xmixed"})
  void aCallWithAlmostNoStackLeavesTheSectionWorking(String mode) throws Exception {
    assertEquals("", ChildJvm.run(AtTheBrink.class, List.of(mode, "-Xss256k")).out());
  }

  /** Prints each call that leaves its section stopped. */
  static final class AtTheBrink {
    public static void main(String[] args) {
      Supplier<String> supplier = () -> "result";
      for (Form form : Form.values()) {
        BatchedSection.Builder settings = BatchedSection.builder().errorHandler(thrown -> {});
        Node node = Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING);
        attempt(
            form + " execute", form.create(settings), section -> section.execute(Tasks.NOTHING));
        attempt(form + " run", form.create(settings), section -> section.run(Tasks.NOTHING));
        attempt(form + " call", form.create(settings), section -> section.call(supplier));
        attempt(form + " submit", form.create(settings), section -> section.submit(node));
        attempt(form + " wait", form.create(settings), section -> section.submitAndWait(node));
      }
    }

    private static void attempt(
        String name, BatchedSection section, Consumer<BatchedSection> call) {
      AtomicBoolean works = new AtomicBoolean();
      Thread thread =
          new Thread(
              () -> {
                if (Brink.tryAtEachDepth(() -> call.accept(section)) > 0) {
                  section.execute(() -> works.set(true));
                }
              });
      thread.setDaemon(true);
      thread.start();
      Await.until(name + " ends", () -> !thread.isAlive());
      if (!works.get()) {
        System.out.println(name);
      }
    }

    private AtTheBrink() {}
  }

  private static void spinUntil(Future<?> done) {
    while (!done.isDone()) {
      Thread.yield();
    }
  }

  private static List<BatchedSection> sections(Form form, int count) {
    return Stream.generate(form::create).limit(count).toList();
  }

  /** Gives each section from this one on a task that does the same for the next. */
  private static void forward(
      List<BatchedSection> sections,
      int index,
      BiConsumer<BatchedSection, Runnable> way,
      Runnable last) {
    if (index == sections.size()) {
      last.run();
    } else {
      way.accept(sections.get(index), () -> forward(sections, index + 1, way, last));
    }
  }

  private static void assertEachWorks(List<BatchedSection> sections) {
    sections.forEach(section -> assertTrue(section.call(() -> true)));
  }
}
