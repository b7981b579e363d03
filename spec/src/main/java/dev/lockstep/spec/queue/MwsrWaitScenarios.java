package dev.lockstep.spec.queue;

import static dev.lockstep.spec.explore.Finding.Kind.FAILURE;
import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static dev.lockstep.spec.explore.Finding.Kind.RACE;
import static java.util.concurrent.TimeUnit.HOURS;

import dev.lockstep.queue.MwsrQueue;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Strand;
import java.util.List;

/** The waits of MwsrQueue under weak memory, with their time-outs and interrupts. */
public final class MwsrWaitScenarios extends QueueScenarios {
  private final MwsrQueue<Letter> queue = new MwsrQueue<>(1);
  private boolean added;
  private int received;

  @Scenario
  @Planted(mutant = "Exit:Complete:getAndAdd:no-acquire", finds = HANG)
  public void readerSleeps() {
    thread("reader", () -> expect(1, queue.take()));
    thread("writer", () -> fill(queue, 1));
  }

  /** The item is received or stays, and the reader's next wait works. */
  @Scenario(
      with = {"timeOut", "interrupt"},
      sees = {"received", "gave up"},
      spins = 0)
  public void readerGivesUp(String how) {
    Strand reader =
        thread(
            "reader",
            () -> {
              try {
                received = open(how.equals("timeOut") ? queue.poll(1, HOURS) : queue.take());
              } catch (InterruptedException cut) {
                check(self().wasInterrupted(), "an interrupt came from nowhere");
              }
              saw(received == 0 ? "gave up" : "received");
            });
    if (how.equals("interrupt")) {
      reader.mayBeInterrupted();
    }
    thread("writer", () -> fill(queue, 1));
    atEnd(() -> expect(1 - received, queue.poll()));
  }

  @Scenario
  public void writerSleeps() {
    fill(queue, 1);
    thread("writer", () -> queue.put(new Letter(2)));
    thread("reader", () -> expect(1, queue.poll()));
    atEnd(() -> expect(2, queue.poll()));
  }

  /** The item is added just if the call says so, and no room is lost. */
  @Scenario(
      with = {"timeOut", "interrupt"},
      sees = {"added", "gave up"},
      spins = 0)
  public void writerGivesUp(String how) {
    fill(queue, 1);
    Strand writer =
        thread(
            "writer",
            () -> {
              try {
                if (how.equals("timeOut")) {
                  added = queue.offer(new Letter(2), 1, HOURS);
                } else {
                  queue.put(new Letter(2));
                  added = true;
                }
              } catch (InterruptedException cut) {
                check(self().wasInterrupted(), "an interrupt came from nowhere");
              }
              saw(added ? "added" : "gave up");
            });
    if (how.equals("interrupt")) {
      writer.mayBeInterrupted();
    }
    thread("reader", () -> expect(1, queue.poll()));
    atEnd(
        () -> {
          expect(added ? 2 : 0, queue.poll());
          check(queue.offer(new Letter(3)) && !queue.offer(new Letter(4)), "the room is wrong");
        });
  }

  /** A writer knocks as the reader clears the knock of an earlier one, and is not left behind. */
  @Scenario(preemptions = 1, spurious = 0, spins = 0)
  @Planted(mutant = "Line:Collect:getAndSet:no-release", finds = HANG)
  @Planted(mutant = "Line:Join:compareAndSet:no-acquire", finds = HANG)
  public void secondKnock() {
    fill(queue, 1);
    Strand first = thread("first", () -> queue.put(new Letter(2)));
    thread("second", () -> queue.put(new Letter(3)));
    thread(
        "reader",
        () -> {
          awaitBlocked(first);
          expect(1, queue.take());
          check(open(queue.take()) + open(queue.take()) == 5, "an item came twice");
        });
  }

  /** As that, with more freedom. */
  @Scenario(deep = true, spurious = 0, spins = 0)
  public void secondKnockAtLength() {
    secondKnock();
  }

  /** Two parked writers go in order, and the first wakes the second. */
  @Scenario(preemptions = 1, stale = 1, spins = 0)
  public void relay() {
    fill(queue, 1);
    Strand first = thread("first", () -> queue.put(new Letter(2)));
    Strand second = thread("second", () -> putBehind(first));
    thread("reader", () -> takeThreeBehind(second));
  }

  /** The first writer's time-out races its admission and the relay, and strands nobody. */
  @Scenario(
      preemptions = 1,
      stale = 1,
      spurious = 0,
      spins = 0,
      sees = {"added", "gave up"})
  public void relayThroughATimeOut() {
    fill(queue, 1);
    Strand first = thread("first", () -> added = queue.offer(new Letter(2), 1, HOURS));
    Strand second = thread("second", () -> putBehind(first));
    thread(
        "reader",
        () -> {
          awaitBlocked(second);
          expect(1, queue.poll());
          received = open(queue.poll());
        });
    atEnd(
        () -> {
          saw(added ? "added" : "gave up");
          check(received == (added ? 2 : 3), "received " + received);
          expect(added ? 3 : 0, queue.poll());
        });
  }

  /** The reader stores the head anew as it clears a knock, and an onlooker may load that one. */
  @Scenario(preemptions = 1, stale = 1, spurious = 0, spins = 0)
  @Planted(mutant = "Gate:HearKnock:setRelease:weaken", finds = FAILURE)
  public void sizeBesideAKnock() {
    thread(
            "owner",
            () -> {
              fill(queue, 1);
              expect(1, queue.poll());
              fill(queue, 1);
              check(!queue.offer(new Letter(2), 1, HOURS), "overfilled");
              expect(1, queue.poll());
            })
        .mayWaitInVain();
    thread("onlooker", () -> check(List.of(0, 1).contains(queue.size()), "an impossible size"));
  }

  /** Writers read each other's tickets as they join, and all time out while nobody reads. */
  @Scenario(preemptions = 1, stale = 0, spurious = 0, cancels = 0, spins = 0)
  @Planted(mutant = "Line:LoadLine:getAcquire:weaken", finds = RACE)
  public void threeJoin() {
    fill(queue, 1);
    for (String name : List.of("first", "second", "third")) {
      thread(name, () -> check(!queue.offer(new Letter(2), 1, HOURS), "overfilled"))
          .mayWaitInVain();
    }
    atEnd(() -> check(open(queue.poll()) == 1 && queue.isEmpty(), "a writer left its item"));
  }

  private void putBehind(Strand writer) throws InterruptedException {
    awaitBlocked(writer);
    queue.put(new Letter(3));
  }

  private void takeThreeBehind(Strand writer) throws InterruptedException {
    awaitBlocked(writer);
    for (int text = 1; text <= 3; text++) {
      expect(text, queue.take());
    }
  }
}
