package dev.lockstep.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Ballast;
import dev.lockstep.testing.ChildJvm;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each path runs for the first time in its JVM while the heap is full. */
class FullHeapTest {
  @ParameterizedTest
  @ValueSource(strings = {"parked", "unused"})
  void aPathSucceedsOrFailsBeforeItChangesAnything(String start) throws Exception {
    ChildJvm.run(Child.class, Ballast.FLAGS, start);
  }

  static final class Child {
    private static final String ITEM = "item";
    private static final TimeUnit MILLIS = MILLISECONDS;

    private interface Call {
      void make() throws InterruptedException;
    }

    /** A thread that makes one call, and keeps how that ended. */
    private static final class Caller extends Thread {
      private final Call call;
      private volatile boolean returned;

      Caller(Call call) {
        this.call = call;
        setDaemon(true);
        start();
        Await.parked(this);
      }

      @Override
      public void run() {
        try {
          call.make();
          returned = true;
        } catch (InterruptedException | OutOfMemoryError cut) {
          // There is no room for the exception, so an interrupt may end in either.
        }
      }

      boolean hasReturned() throws InterruptedException {
        join();
        return returned;
      }
    }

    public static void main(String[] args) throws InterruptedException {
      check(true);
      if (args[0].equals("parked")) {
        wakeAndCancel();
      } else {
        useForTheFirstTime();
      }
    }

    private static void wakeAndCancel() throws InterruptedException {
      MwsrQueue<String> empty = new MwsrQueue<>(1);
      MwsrQueue<String> idle = new MwsrQueue<>(1);
      MwsrQueue<String> full = new MwsrQueue<>(1);
      full.add(ITEM);
      Caller reader = new Caller(empty::take);
      Caller cutReader = new Caller(idle::take);
      Caller cutWriter = new Caller(() -> full.put(ITEM));
      Caller first = new Caller(() -> full.put(ITEM));
      Caller second = new Caller(() -> full.offer(ITEM, 1, DAYS));
      Ballast.fill();
      cutReader.interrupt();
      cutWriter.interrupt();
      check(!cutReader.hasReturned() && !cutWriter.hasReturned());
      check(empty.offer(ITEM) && reader.hasReturned());
      for (int i = 0; i < 3; i++) {
        check(full.poll() != null);
      }
      check(first.hasReturned() && second.hasReturned());
      Ballast.drop();
      checkEmptyAndWorking(empty);
      checkEmptyAndWorking(idle);
      checkEmptyAndWorking(full);
    }

    private static void useForTheFirstTime() throws InterruptedException {
      MwsrQueue<String> bounded = new MwsrQueue<>(1);
      MwsrQueue<String> stalled = new MwsrQueue<>(1);
      Runnable finish = Internals.stalledOffer(stalled, ITEM);
      MpscQueue<String> unbounded = new MpscQueue<>();
      IntrusiveMpscQueue<MpscNode> intrusive = new IntrusiveMpscQueue<>();
      MpscNode one = new MpscNode() {};
      MpscNode other = new MpscNode() {};
      Consumer<MpscNode> ignore = node -> {};
      unbounded.add(ITEM);
      Ballast.fill();
      check(bounded.poll(1, MILLIS) == null && stalled.poll(1, MILLIS) == null);
      check(bounded.offer(ITEM) && bounded.peek() != null && bounded.size() == 1);
      try {
        check(!bounded.offer(ITEM, 100, MILLIS));
      } catch (OutOfMemoryError noWaiter) {
        check(bounded.size() == 1);
      }
      bounded.clear();
      check(unbounded.peek() != null && unbounded.poll() != null);
      intrusive.push(one);
      intrusive.push(other);
      check(intrusive.tryPop(ignore) != null && other.equals(intrusive.pop()));
      Ballast.drop();
      finish.run();
      check(stalled.poll() != null);
      checkEmptyAndWorking(bounded);
      checkEmptyAndWorking(stalled);
      checkEmptyAndWorking(unbounded);
      intrusive.push(one);
      check(one.equals(intrusive.pop()) && intrusive.isEmpty());
    }

    private static void checkEmptyAndWorking(Queue<String> queue) {
      check(queue.isEmpty() && queue.offer(ITEM) && ITEM.equals(queue.poll()));
    }

    private static void check(boolean condition) {
      if (!condition) {
        Ballast.drop();
        throw new AssertionError();
      }
    }

    private Child() {}
  }
}
