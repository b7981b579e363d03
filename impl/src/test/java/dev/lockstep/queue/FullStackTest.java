package dev.lockstep.queue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Brink;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each call is made at every depth near the end of the stack. One that throws must have changed
 * nothing, so the items 0, 1, 2 and so on pass through once each and in order.
 */
class FullStackTest {
  /** The last leaves the later steps of a call with larger frames than its first. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xint",
        "-Xbatch",
        "-Xbatch -XX:CompileCommand=quiet -XX:CompileCommand=exclude,*VarHandle*::set*"
      })
  void anOverflowWedgesNothingAndLosesNothing(String flags) throws Exception {
    ChildJvm.run(Child.class, List.of(("-Xss256k -XX:TieredStopAtLevel=1 " + flags).split(" ")));
  }

  static final class Child {
    private static final int ITEMS = 64;

    /** Boxed beforehand, and read by field, so that the test makes no call after the queue's. */
    private static final Item[] ALL =
        Stream.iterate(0, n -> n + 1).limit(2 * ITEMS).map(Item::new).toArray(Item[]::new);

    private static final class Item extends MpscNode {
      final int number;

      Item(int number) {
        this.number = number;
      }
    }

    private interface Source {
      Item next() throws InterruptedException;
    }

    private interface Sink {
      void accept(Item item) throws InterruptedException;
    }

    private int sent;
    private int received;

    public static void main(String[] args) {
      for (int round = 0; round < 3; round++) {
        for (Kind kind : Kind.values()) {
          Queue<Item> queue = kind.create();
          passThrough(queue::offer, queue::poll);
        }
        IntrusiveMpscQueue<Item> intrusive = new IntrusiveMpscQueue<>();
        passThrough(intrusive::push, intrusive::pop);
        MwsrQueue<Item> bounded = new MwsrQueue<>(ITEMS);
        passThrough(bounded::put, bounded::take);
        passThrough(
            item -> bounded.offer(item, 1, TimeUnit.DAYS), () -> bounded.poll(1, TimeUnit.DAYS));
      }
      MwsrQueue<Item> narrow = new MwsrQueue<>(1);
      besideAParkedThread(narrow, true);
      besideAParkedThread(narrow, false);
    }

    /** With many items in the queue, and then with one, which the intrusive queue treats apart. */
    private static void passThrough(Sink sink, Source source) {
      Child child = new Child();
      atTheBrink(() -> child.send(sink));
      atTheBrink(() -> child.receive(source));
      Child single = new Child();
      atTheBrink(
          () -> {
            if (single.sent == single.received) {
              single.send(sink);
            }
            single.receive(source);
          });
    }

    /** The thread at the brink must wake the other, and must sometimes block. */
    private static void besideAParkedThread(MwsrQueue<Item> queue, boolean writerAtTheBrink) {
      Child child = new Child();
      Runnable send = () -> child.send(queue::put);
      Runnable receive = () -> child.receive(queue::take);
      send.run();
      receive.run();
      try (Crew crew = new Crew()) {
        Await.parked(
            crew.start(
                () -> {
                  for (int i = 0; i < ITEMS; i++) {
                    (writerAtTheBrink ? receive : send).run();
                  }
                }));
        atTheBrink(writerAtTheBrink ? send : receive);
      }
    }

    private static void atTheBrink(Runnable call) {
      if (Brink.tryAtEachDepth(call) == 0) {
        throw new AssertionError("nothing overflowed");
      }
    }

    private void send(Sink sink) {
      try {
        sink.accept(ALL[sent]);
        sent++;
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    private void receive(Source source) {
      try {
        if (source.next().number != received++) {
          throw new AssertionError("an item was lost or doubled");
        }
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
