package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** When each kind of node goes back to its owner. */
class WakeTest {
  @AutoClose private final Crew crew = new Crew();
  private final List<Boolean> free = new ArrayList<>();

  @EachForm
  void anImmediateNodeIsFreeBeforeTheNextTask(Form form) {
    assertEquals(List.of(false, false, true, true), life(form.create(), Wake.IMMEDIATE));
  }

  @EachForm
  void aDeferredNodeIsFreeOnceTheConsumerLeaves(Form form) {
    assertEquals(List.of(false, false, false, true), life(form.create(), Wake.DEFERRED));
  }

  @EachForm
  void anEarlyNodeIsFreeInItsOwnTaskOrIsRefused(Form form) {
    BatchedSection section = form.create();
    if (form == Form.WAIT_FREE) {
      Node node = Tasks.node(Wake.EARLY, Tasks.NOTHING);
      assertThrows(IllegalArgumentException.class, () -> section.submit(node));
      assertTrue(node.isFree());
    } else {
      assertEquals(List.of(false, true, true, true), life(section, Wake.EARLY));
    }
  }

  @EachForm
  void aDeferredWakeComesWithinTheBudgetThoughTheQueueNeverEmpties(Form form) {
    int budget = 5;
    BatchedSection section = form.create(BatchedSection.builder().budget(budget));
    for (int ahead = 0; ahead < 2 * budget; ahead++) {
      Node node = Tasks.node(Wake.DEFERRED, Tasks.NOTHING);
      AtomicInteger further = new AtomicInteger();
      int tasksAhead = ahead;
      section.run(
          () -> {
            IntStream.range(0, tasksAhead).forEach(i -> section.execute(Tasks.NOTHING));
            section.submit(node);
            Tasks.repeat(section, () -> !node.isFree() && further.incrementAndGet() < 1000);
          });
      assertTrue(further.get() <= budget, further + " tasks ran before the wake");
    }
  }

  @EachForm
  void deferredWaitersWakeBeforeTheRoleIsPassedOn(Form form) {
    Queue<Runnable> jobs = new ArrayDeque<>();
    BatchedSection section = form.create(BatchedSection.builder().budget(2).executor(jobs::add));
    Node node = Tasks.node(Wake.DEFERRED, Tasks.NOTHING);
    section.run(
        () -> {
          crew.startAndAwaitParked(() -> section.submitAndWait(node));
          section.execute(Tasks.NOTHING);
        });
    crew.join();
    assertEquals(1, jobs.size());
    assertTrue(node.isFree());
  }

  @ParameterizedTest
  @EnumSource(names = {"RECYCLING", "LOCK_FREE"})
  void earlyNodesResubmitThemselvesAndThenThrow(Form form) {
    AtomicInteger handled = new AtomicInteger();
    BatchedSection section =
        form.create(BatchedSection.builder().errorHandler(thrown -> handled.incrementAndGet()));
    RuntimeException failure = new RuntimeException();
    Crew.run(
        4,
        thread -> {
          AtomicInteger runs = new AtomicInteger();
          AtomicReference<Node> self = new AtomicReference<>();
          Runnable task =
              () -> {
                if (runs.incrementAndGet() < 1000) {
                  section.submit(self.get());
                }
                Tasks.throwing(failure).run();
              };
          self.set(Tasks.node(Wake.EARLY, task));
          section.submit(self.get());
        });
    assertEquals(4000, handled.get());
  }

  /** Whether a node is free while queued, in its task, in the next task, and afterwards. */
  private List<Boolean> life(BatchedSection section, Wake wake) {
    AtomicReference<Node> node = new AtomicReference<>();
    Runnable look = () -> free.add(node.get().isFree());
    node.set(Tasks.node(wake, look));
    section.run(
        () -> {
          section.submit(node.get());
          section.execute(look);
          look.run();
        });
    look.run();
    return free;
  }
}
