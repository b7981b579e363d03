package dev.lockstep.spec.queue;

import static dev.lockstep.spec.explore.Finding.Kind.FAILURE;

import dev.lockstep.queue.MpscQueue;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;

/** MpscQueue under weak memory. */
public final class MpscQueueScenarios extends QueueScenarios {
  private final MpscQueue<Letter> queue = new MpscQueue<>();
  private int written;

  /** A poll after one's own offer waits for a writer that is ahead, and denies nothing. */
  @Scenario(with = {"poll", "peek"})
  public void behindAnotherWriter(String read) {
    thread("writer", () -> queue.add(new Letter(1)));
    thread(
        "reader",
        () -> {
          queue.add(new Letter(2));
          check(open(read.equals("poll") ? queue.poll() : queue.peek()) > 0, "denied an item");
        });
  }

  @Scenario(with = {"isEmpty", "poll", "peek", "size"})
  @Planted(mutant = "MpscQueue:WalkTail:getVolatile:weaken", finds = FAILURE, in = "size")
  public void noStaleEmptiness(String look) {
    eitherSeesTheOther(
        () -> fill(queue, 1),
        () ->
            switch (look) {
              case "isEmpty" -> !queue.isEmpty();
              case "poll" -> open(queue.poll()) == 1;
              case "peek" -> open(queue.peek()) == 1;
              default -> queue.size() == 1;
            });
  }

  /** Whoever finds the queue not empty comes after an offer, even if its item is gone again. */
  @Scenario
  public void notEmptyMeansOffered() {
    thread(
        "owner",
        () -> {
          written = 1;
          fill(queue, 1);
          expect(1, queue.poll());
        });
    thread("onlooker", () -> check(queue.isEmpty() || written == 1, "an item came from nowhere"));
  }

  /** A walk that the reader overtakes gives no item twice. */
  @Scenario(stale = 3)
  @Planted(mutant = "IntrusiveMpscQueue:Free:setRelease:weaken", finds = FAILURE)
  public void overtakenWalk() {
    fill(queue, 3);
    thread("onlooker", () -> walk(queue));
    thread("reader", this::pollTwo);
  }

  /** A walk ends, though the reader goes past its last entry. */
  @Scenario
  public void outrunWalk() {
    fill(queue, 1);
    thread("onlooker", () -> walk(queue));
    thread(
        "owner",
        () -> {
          queue.add(new Letter(2));
          pollTwo();
        });
  }

  /** A peek beside polls gives one of the items, and never denies the last. */
  @Scenario
  public void overtakenPeek() {
    fill(queue, 1);
    thread("onlooker", () -> check(open(queue.peek()) > 0, "denied an item"));
    thread(
        "owner",
        () -> {
          queue.add(new Letter(2));
          queue.add(new Letter(3));
          pollTwo();
        });
  }

  private void pollTwo() {
    expect(1, queue.poll());
    expect(2, queue.poll());
  }
}
