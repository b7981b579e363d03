package dev.lockstep.spec.bcs;

import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** The role goes on offer, and callers, the executor's job and the consumer race for it. */
public final class RelayScenarios extends SectionScenarios {
  private @Nullable Runnable job;

  /** The executor never gets to its job. The consumer also asks after the caller's node. */
  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      spins = 0,
      spurious = 0)
  @Planted(mutant = "Node:KeepTurn:setOpaque:weaken", finds = RACE)
  @Planted(mutant = "Relay:Offer:compareAndExchange:no-release", finds = RACE)
  public void busyExecutor(String form) {
    BatchedSection section = create(form, budget(1).executor(dropped -> {}));
    Node node = node(Wake.IMMEDIATE, () -> append(3));
    thread(
        "consumer",
        () -> {
          overspend(section);
          saw(node.isFree() ? "free" : "in use");
        });
    thread("caller", () -> section.submitAndWait(node));
    // Only a caller who waits gets the tasks run: first task 1, and then the one that it submits.
    atEnd(() -> section.run(() -> {}));
    atEnd(() -> section.run(() -> {}));
    expectOrders(123, 132, 312);
  }

  /** The consumer takes its offer back, unless the caller is first. */
  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      sees = "refused",
      spins = 0,
      spurious = 0)
  public void refusingExecutor(String form) {
    BatchedSection section = create(form, budget(1).executor(this::refuse));
    thread("consumer", () -> overspend(section));
    thread("caller", () -> call(section, 3));
    expectOrders(123, 132, 312);
  }

  @Scenario(with = {WAIT_FREE, RECYCLING, LOCK_FREE})
  public void jobOrCaller(String form) {
    BatchedSection section = onOffer(form);
    Runnable first = Objects.requireNonNull(job);
    thread("executor", first::run);
    thread("caller", () -> call(section, 3));
    expectOrders(123);
  }

  /** The roster holds two, in either order, whatever their order in the queue. */
  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      spins = 0,
      spurious = 0)
  @Planted(mutant = "Relay:Delist:compareAndExchangeAcquire:no-acquire", finds = RACE)
  public void twoCallers(String form) {
    BatchedSection section = onOffer(form);
    thread("one", () -> call(section, 3));
    thread("two", () -> call(section, 4));
    expectOrders(1234, 1243);
  }

  @Scenario(
      with = {WAIT_FREE, RECYCLING, LOCK_FREE},
      deep = true,
      spins = 0)
  public void jobAndTwoCallers(String form) {
    twoCallers(form);
    Runnable first = Objects.requireNonNull(job);
    thread("executor", first::run);
  }

  /** Returns a section whose role is on offer, with task 2 still to run. */
  private BatchedSection onOffer(String form) {
    BatchedSection section = create(form, budget(1).executor(this::keepFirst));
    overspend(section);
    return section;
  }

  /** Submits a task that submits another, which is one more than the budget. */
  private void overspend(BatchedSection section) {
    section.execute(
        () -> {
          append(1);
          section.execute(() -> append(2));
        });
  }

  private void keepFirst(Runnable work) {
    if (job == null) {
      job = work;
    }
  }

  private void refuse(Runnable work) {
    saw("refused");
    throw new RejectedExecutionException();
  }
}
