package dev.lockstep.spec.bcs;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.BatchedValue;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Strand;
import dev.lockstep.spec.explore.Word;

/** Callers who queue, wait and are interrupted, on sections with no executor. */
public final class CallerScenarios extends SectionScenarios {
  private static final class Box {
    private int content;

    Box(int content) {
      this.content = content;
    }
  }

  /** The consumer runs the other caller's task, and wakes it. */
  @Scenario(with = {WAIT_FREE, RECYCLING, LOCK_FREE})
  @Planted(mutant = "Node:Poll:getVolatile:weaken", finds = HANG)
  public void served(String form) {
    twoCallers(create(form, budget(2)));
  }

  /** The consumer has spent its budget, and wakes the other caller to take a turn. */
  @Scenario(with = {WAIT_FREE, RECYCLING, LOCK_FREE})
  @Planted(mutant = "Node:PassTurn:getAndSet:no-acquire", finds = HANG)
  public void givenTheTurn(String form) {
    twoCallers(create(form, budget(1)));
  }

  private void twoCallers(BatchedSection section) {
    thread("one", () -> call(section, 1));
    thread("two", () -> call(section, 2));
    expectOrders(12, 21);
  }

  /** One thread's tasks keep their order, whoever ends up as the consumer. */
  @Scenario(with = {WAIT_FREE, RECYCLING, LOCK_FREE})
  @Planted(mutant = "WaitFreeBcs:HandOff:getAndSet:no-release", finds = RACE, in = WAIT_FREE)
  @Planted(mutant = "StubBcs:HandOff:getAndSet:no-release", finds = RACE, in = RECYCLING)
  @Planted(mutant = "LockFreeBcs:TakeBatch:getAndSet:no-acquire", finds = RACE, in = LOCK_FREE)
  public void inOrder(String form) {
    BatchedSection section = create(form, budget(2));
    thread("one", () -> section.execute(() -> append(1)));
    thread(
        "two",
        () -> {
          section.submit(node(Wake.DEFERRED, () -> append(2)));
          section.execute(() -> append(3));
        });
    expectOrders(123, 213, 231);
  }

  /** The wait goes on through an interrupt, which the caller keeps. */
  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      sees = "interrupted",
      spins = 0,
      spurious = 0)
  public void interrupted(String form) {
    BatchedSection section = create(form, budget(1));
    thread("consumer", () -> section.execute(() -> append(1)));
    thread(
            "caller",
            () -> {
              call(section, 2);
              boolean kept = Thread.interrupted();
              check(kept == self().wasInterrupted(), "the interrupt was lost or made up");
              saw(kept ? "interrupted" : "left alone");
            })
        .mayBeInterrupted();
    expectOrders(12, 21);
  }

  /** What a task throws reaches the caller who waits for it, after a deferred wake too. */
  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      spins = 0,
      spurious = 0)
  public void throwing(String form) {
    BatchedSection section = create(form, budget(2));
    RuntimeException failure = new UnsupportedOperationException();
    Node node =
        node(
            Wake.DEFERRED,
            () -> {
              append(2);
              throw failure;
            });
    thread("consumer", () -> section.execute(() -> append(1)));
    thread(
        "caller",
        () -> {
          try {
            section.submitAndWait(node);
            check(false, "the failure was lost");
          } catch (UnsupportedOperationException thrown) {
            check(node.isFree(), "the node is still in use");
          }
        });
    expectOrders(12, 21);
  }

  /** A read sees all of a value, whether it is one load or waits its turn. */
  @Scenario(sees = {"0", "1", "2"})
  @Planted(mutant = "LockFreeBcs:Peek:getAcquire:weaken", finds = RACE)
  public void value() {
    BatchedValue<Box> value = budget(2).value(new Box(0));
    thread(
        "writer",
        () -> {
          value.update(old -> new Box(old.content + 1));
          value.update(old -> new Box(old.content + 1));
        });
    thread("reader", () -> saw(String.valueOf(value.get().content)));
    atEnd(() -> check(value.get().content == 2, "an update was lost"));
  }

  /** A caller who is asleep in the queue goes before one who comes later. */
  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      spins = 0,
      spurious = 0)
  public void firstCome(String form) {
    BatchedSection section = create(form, budget(2));
    Word held = new Word();
    Strand early =
        thread(
            "early",
            () -> {
              held.await(Order.OPAQUE, 1);
              call(section, 2);
            });
    thread(
        "late",
        () -> {
          section.run(
              () -> {
                append(1);
                held.set(Order.OPAQUE, 1);
                awaitBlocked(early);
              });
          call(section, 3);
        });
    expectOrders(123);
  }

  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      deep = true)
  public void three(String form) {
    BatchedSection section = create(form, budget(2));
    thread("one", () -> section.execute(() -> append(1)));
    thread("two", () -> call(section, 2));
    thread("three", () -> section.submitAndWait(node(Wake.DEFERRED, () -> append(3))));
    expectOrders(123, 132, 213, 231, 312, 321);
  }
}
