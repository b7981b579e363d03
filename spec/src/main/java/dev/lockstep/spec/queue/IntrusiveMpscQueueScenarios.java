package dev.lockstep.spec.queue;

import static dev.lockstep.spec.explore.Finding.Kind.FAILURE;
import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.queue.IntrusiveMpscQueue;
import dev.lockstep.queue.IntrusiveMpscQueue.Outcome;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import java.util.Set;

/** IntrusiveMpscQueue under weak memory. */
public final class IntrusiveMpscQueueScenarios extends QueueScenarios {
  private final IntrusiveMpscQueue<Letter> queue = new IntrusiveMpscQueue<>();

  /** Each letter arrives once, with what its writer wrote, and in that writer's order. */
  @Scenario(preemptions = 1, stale = 1)
  @Planted(mutant = "IntrusiveMpscQueue:Link:setRelease:weaken", finds = RACE)
  public void twoWriters() {
    thread(
        "first",
        () -> {
          queue.push(new Letter(1));
          queue.push(new Letter(2));
        });
    thread("second", () -> queue.push(new Letter(3)));
    thread(
        "reader",
        () -> {
          String order = "" + receive() + receive() + receive();
          check(Set.of("123", "132", "312").contains(order), "received " + order);
        });
    atEnd(() -> check(queue.isEmpty(), "a letter is left"));
  }

  @Scenario(deep = true)
  public void twoWritersAtLength() {
    twoWriters();
  }

  @Scenario(with = {"isEmpty", "pop", "tryPop"})
  @Planted(
      mutant = "IntrusiveMpscQueue:IsEmpty:getVolatile:weaken",
      finds = FAILURE,
      in = "isEmpty")
  public void noStaleEmptiness(String look) {
    eitherSeesTheOther(
        () -> queue.push(new Letter(1)),
        () ->
            switch (look) {
              case "isEmpty" -> !queue.isEmpty();
              case "pop" -> queue.pop() != null;
              default -> queue.tryPop(unused -> {}) != Outcome.EMPTY;
            });
  }

  @Scenario
  public void theLastPopIsSeen() {
    queue.push(new Letter(1));
    eitherSeesTheOther(() -> expect(1, queue.pop()), queue::isEmpty);
  }

  private int receive() {
    while (true) {
      Letter letter = queue.pop();
      if (letter != null) {
        return letter.text;
      }
      Thread.onSpinWait();
    }
  }
}
