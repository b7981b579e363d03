package dev.lockstep.spec.queue;

import static dev.lockstep.spec.engine.Order.VOLATILE;
import static dev.lockstep.spec.explore.Finding.Kind.FAILURE;

import dev.lockstep.queue.MwsrQueue;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Strand;
import dev.lockstep.spec.explore.Word;
import java.util.ArrayList;
import java.util.List;

/** What the calls of MwsrQueue that never park may answer under weak memory. */
public final class MwsrLookScenarios extends QueueScenarios {
  private final MwsrQueue<Letter> queue = new MwsrQueue<>(2);
  private boolean first;
  private boolean second;
  private int size;

  @Scenario(with = {"poll", "peek", "size"})
  @Planted(mutant = "Reader:CheckEmpty:getVolatile:weaken", finds = FAILURE, in = "poll")
  public void noStaleEmptiness(String look) {
    eitherSeesTheOther(
        () -> fill(queue, 1),
        () ->
            switch (look) {
              case "poll" -> open(queue.poll()) == 1;
              case "peek" -> open(queue.peek()) == 1;
              default -> queue.size() == 1;
            });
  }

  @Scenario
  public void noStaleEndOfAWalk() {
    fill(queue, 1);
    eitherSeesTheOther(() -> queue.add(new Letter(2)), () -> walk(queue) == 2);
  }

  @Scenario(with = {"offer", "peek", "size"})
  public void noStaleFullness(String look) {
    fill(queue, 2);
    eitherSeesTheOther(
        () -> expect(1, queue.poll()),
        () ->
            switch (look) {
              case "offer" -> queue.offer(new Letter(3));
              case "peek" -> open(queue.peek()) == 2;
              default -> queue.size() == 1;
            });
  }

  /** A read after one's own offer waits for a writer that is ahead, and denies nothing. */
  @Scenario
  public void drainBehindAnotherWriter() {
    thread("writer", () -> fill(queue, 1));
    thread(
        "reader",
        () -> {
          Letter own = new Letter(2);
          queue.add(own);
          List<Letter> drained = new ArrayList<>();
          queue.drainTo(drained);
          check(drained.contains(own) && open(drained.get(0)) > 0, "denied an item");
        });
  }

  /** A walk gives nothing out of order, though a slot is used again. */
  @Scenario(
      with = {"offer", "handOver"},
      preemptions = 1,
      spurious = 0,
      spins = 0)
  public void walkBesideReuse(String how) {
    fill(queue, 2);
    if (how.equals("offer")) {
      thread("onlooker", () -> walk(queue));
      thread("owner", () -> check(open(queue.poll()) == 1 && queue.offer(new Letter(3)), "full"));
      return;
    }
    Strand writer = thread("writer", () -> queue.put(new Letter(3)));
    thread("onlooker", () -> after(writer, () -> walk(queue)));
    thread("reader", () -> after(writer, () -> expect(1, queue.poll())));
  }

  /** If the poll came before the offer, the queue never held two. */
  @Scenario(preemptions = 1, stale = 1)
  public void sizeIsNotTooLarge() {
    fill(queue, 1);
    Word flag = new Word();
    thread("onlooker", () -> size = queue.size());
    thread("reader", () -> first = queue.poll() != null && flag.get(VOLATILE) == 0);
    thread(
        "writer",
        () -> {
          flag.set(VOLATILE, 1);
          queue.add(new Letter(2));
        });
    atEnd(() -> check(!first || size < 2, "counted an item that had left"));
  }

  /** If the queue was full before the poll, it was never empty. */
  @Scenario(preemptions = 1, stale = 2)
  public void sizeIsNotTooSmall() {
    fill(queue, 1);
    thread("onlooker", () -> size = queue.size());
    thread("reader", () -> expect(1, queue.poll()));
    thread("writer", () -> first = queue.offer(new Letter(2)) && !queue.offer(new Letter(3)));
    atEnd(() -> check(!first || size > 0, "missed an item"));
  }

  /** If the queue was empty before two offers, it was full for neither. */
  @Scenario(preemptions = 1, stale = 1, spins = 0)
  public void offerFailsOnlyIfFull() {
    fill(queue, 1);
    thread("reader", () -> size = open(queue.poll()) + open(queue.poll()));
    thread("first", () -> first = queue.offer(new Letter(2)));
    thread("second", () -> second = queue.offer(new Letter(3)));
    atEnd(() -> check(size > 1 || (first && second), "refused an item while there was room"));
  }

  private void after(Strand blocked, Body body) throws Exception {
    awaitBlocked(blocked);
    body.run();
  }
}
