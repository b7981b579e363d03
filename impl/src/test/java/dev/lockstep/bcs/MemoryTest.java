package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.function.Executable;

/** The intrusive API allocates nothing, and nothing finished is kept alive. */
class MemoryTest {
  private final List<Reference<Object>> finished = new ArrayList<>();

  @EachForm
  void nodesAllocateNothingWhetherTheSectionIsIdleOrBusy(Form form) {
    BatchedSection section = form.create(BatchedSection.builder().budget(2));
    Node immediate = Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING);
    Node deferred = Tasks.node(Wake.DEFERRED, Tasks.NOTHING);
    Node both =
        Tasks.node(
            Wake.IMMEDIATE,
            () -> {
              section.submit(deferred);
              section.submit(immediate);
            });
    assertEquals(0, Meters.allocatedBytes(200, () -> section.submit(immediate)));
    assertEquals(0, Meters.allocatedBytes(200, () -> section.submitAndWait(both)));
    // The control: the meter does see the node that a queued execute needs.
    Runnable queueOne = () -> section.execute(Tasks.NOTHING);
    assertTrue(Meters.allocatedBytes(200, () -> section.run(queueOne)) > 0);
  }

  @EachForm
  void aWaitThatParksAllocatesNothing(Form form) {
    BatchedSection section = form.create();
    Node node = Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING);
    Thread self = Thread.currentThread();
    AtomicBoolean held = new AtomicBoolean();
    AtomicBoolean over = new AtomicBoolean();
    Runnable holdUntilParked =
        () -> {
          held.set(true);
          Await.until(
              "the test waits",
              () -> over.get() || (!held.get() && LockSupport.getBlocker(self) instanceof Runner));
        };
    Runnable waitOnce =
        () -> {
          while (!held.compareAndSet(true, false)) {
            Thread.yield();
          }
          section.submitAndWait(node);
        };
    try (Crew crew = new Crew()) {
      crew.start(
          () -> {
            while (!over.get()) {
              section.run(holdUntilParked);
            }
          });
      long bytes = Meters.allocatedBytes(5, waitOnce);
      over.set(true);
      assertEquals(0, bytes);
    }
  }

  @EachForm
  void aKeptNodeHoldsNoneOfTheMillionAfterIt(Form form) {
    BatchedSection section = form.create();
    Node kept = Tasks.node(Wake.DEFERRED, Tasks.NOTHING);
    AtomicInteger count = new AtomicInteger();
    section.run(
        () -> {
          section.submit(watched(Tasks.node(Wake.DEFERRED, Tasks.NOTHING)));
          section.submit(kept);
          section.submit(watched(Tasks.node(Wake.DEFERRED, Tasks.NOTHING)));
          section.execute(watched((Runnable) count::get));
          Tasks.repeat(section, () -> count.incrementAndGet() < 1_000_000 || collectedMeanwhile());
        });
    assertEquals(1_000_000, count.get());
    assertTrue(finished.isEmpty(), "they were not collected while the section was busy");
    section.submit(watched(Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING)));
    try (Crew crew = new Crew()) {
      Executable caller = () -> section.call(() -> watched(new Object()));
      section.run(() -> watched(crew.startAndAwaitParked(caller)));
    }
    Await.collected(finished);
    section.submitAndWait(kept); // both were alive all along
  }

  private boolean collectedMeanwhile() {
    Await.collected(finished);
    finished.clear();
    return false;
  }

  private <T> T watched(T object) {
    finished.add(new WeakReference<>(object));
    return object;
  }
}
