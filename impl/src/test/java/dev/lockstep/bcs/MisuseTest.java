package dev.lockstep.bcs;

import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Misuse gets a clear exception, and changes nothing. */
class MisuseTest {
  private final AtomicInteger runs = new AtomicInteger();
  private final Node node = Tasks.node(Wake.IMMEDIATE, runs::incrementAndGet);

  @EachForm
  void aTaskCannotWaitForItsOwnSection(Form form) {
    BatchedSection section = form.create();
    Runnable waitInEachWay =
        () -> {
          assertThrows(IllegalStateException.class, () -> section.run(runs::incrementAndGet));
          assertThrows(IllegalStateException.class, () -> section.call(runs::incrementAndGet));
          assertThrows(IllegalStateException.class, () -> section.submitAndWait(node));
        };
    section.run(waitInEachWay);
    section.submitAndWait(Tasks.node(Wake.IMMEDIATE, waitInEachWay));
    section.run(() -> form.create().run(waitInEachWay));
    try (Crew crew = new Crew()) {
      section.run(() -> crew.startAndAwaitParked(() -> section.run(waitInEachWay)));
    }
    assertTrue(node.isFree());
    assertEquals(0, section.call(runs::get));
  }

  @EachForm
  void aQueuedNodeIsRefusedByEverySection(Form form) {
    BatchedSection section = form.create();
    BatchedSection other = form.create();
    section.run(
        () -> {
          section.submit(node);
          assertThrows(IllegalStateException.class, () -> section.submit(node));
          assertThrows(IllegalStateException.class, () -> other.submit(node));
          assertThrows(IllegalStateException.class, () -> other.submitAndWait(node));
        });
    assertEquals(1, runs.get());
    other.submitAndWait(node);
    section.submit(node);
    assertEquals(3, runs.get());
    assertTrue(node.isFree());
  }

  @EachForm
  void threadsThatRaceForOneNodeRunItOnceForEachAcceptance(Form form) {
    BatchedSection section = form.create();
    AtomicInteger refused = new AtomicInteger();
    Crew.run(
        4,
        thread -> {
          for (int i = 0; i < 1000; i++) {
            try {
              section.submit(node);
            } catch (IllegalStateException expected) {
              refused.incrementAndGet();
            }
          }
        });
    assertEquals(4000 - refused.get(), runs.get());
  }

  @EachForm
  void nobodyCanWaitForAnEarlyNode(Form form) {
    Node early = Tasks.node(Wake.EARLY, runs::incrementAndGet);
    assertThrows(IllegalArgumentException.class, () -> form.create().submitAndWait(early));
    assertTrue(early.isFree());
    assertEquals(0, runs.get());
  }

  @EachForm
  void nullTasksAreNamed(Form form) {
    BatchedSection section = form.create();
    assertNamesNull("task", () -> section.execute(null));
    assertNamesNull("task", () -> section.run(null));
    assertNamesNull("task", () -> section.call(null));
    assertNamesNull("node", () -> section.submit(null));
    assertNamesNull("node", () -> section.submitAndWait(null));
    assertEquals(1, section.call(runs::incrementAndGet));
  }

  @Test
  void badSettingsAreNamed() {
    BatchedSection.Builder builder = BatchedSection.builder();
    assertNamesNull("executor", () -> builder.executor(null));
    assertNamesNull("handler", () -> builder.errorHandler(null));
    assertNamesNull("wake", () -> Tasks.node(null, Tasks.NOTHING));
    for (int budget : new int[] {0, -1, Integer.MIN_VALUE}) {
      assertEquals(
          "budget must be at least 1 task, not " + budget,
          assertThrows(IllegalArgumentException.class, () -> builder.budget(budget)).getMessage());
    }
  }
}
