package dev.lockstep.spec.bcs;

import static dev.lockstep.spec.engine.Order.VOLATILE;
import static dev.lockstep.spec.explore.Finding.Kind.FAILURE;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Word;

/** Callers pair a volatile flag of their own with a shared node, and no update may be lost. */
public final class DirtyFlagScenarios extends SectionScenarios {
  private final Word dirty = new Word();
  private boolean seenAfterwards;
  private boolean foundFree;

  /** The pattern of {@link Node}'s Javadoc. */
  @Scenario(
      with = {RECYCLING, LOCK_FREE},
      sees = "in use")
  @Planted(mutant = "Node:Free#2:setVolatile:weaken", finds = FAILURE)
  @Planted(mutant = "Node:IsFree:getVolatile:weaken", finds = FAILURE)
  public void asksFirst(String form) {
    share(form, true);
  }

  /** The updater relies on the refusal alone. */
  @Scenario(
      with = {RECYCLING, LOCK_FREE},
      sees = "refused")
  @Planted(mutant = "Node:Claim:compareAndSet:no-release", finds = FAILURE)
  public void justSubmits(String form) {
    share(form, false);
  }

  private void share(String form, boolean asks) {
    BatchedSection section = create(form, budget(2));
    Node flush =
        node(
            Wake.EARLY,
            () -> {
              if (dirty.get(VOLATILE) == 1) {
                dirty.set(VOLATILE, 0);
                append(1);
              }
            });
    thread("consumer", () -> trySubmit(section, flush));
    thread(
        "updater",
        () -> {
          dirty.set(VOLATILE, 1);
          if (!asks || flush.isFree()) {
            trySubmit(section, flush);
          } else {
            saw("in use");
          }
        });
    expectOrders(1);
  }

  private void trySubmit(BatchedSection section, Node node) {
    try {
      section.submit(node);
    } catch (IllegalStateException stillQueued) {
      saw("refused");
    }
  }

  /** With a later wake, the caller who waited reads the flag again. */
  @Scenario(with = {WAIT_FREE, RECYCLING, LOCK_FREE})
  @Planted(mutant = "Node:Reclaim:setVolatile:weaken", finds = FAILURE)
  public void waiterLooksAgain(String form) {
    BatchedSection section = create(form, budget(2));
    Node flush = node(Wake.IMMEDIATE, () -> append(1));
    thread(
        "waiter",
        () -> {
          section.submitAndWait(flush);
          seenAfterwards = dirty.get(VOLATILE) == 1;
        });
    thread(
        "updater",
        () -> {
          dirty.set(VOLATILE, 1);
          foundFree = flush.isFree();
        });
    atEnd(() -> check(foundFree || seenAfterwards, "the update was lost"));
  }
}
