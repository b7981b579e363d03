package dev.lockstep.barrier;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Ballast;
import dev.lockstep.testing.Brink;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Fields;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A full heap or a full stack, in a JVM that has never waited at a barrier. */
class ShortageTest {
  @ParameterizedTest
  @ValueSource(strings = {"heap", "buffer"})
  void onAFullHeapPartiesSleepGiveUpAndMeet(String place) throws Exception {
    assertEquals("true true", ChildJvm.run(FullHeap.class, Ballast.FLAGS, place).out().strip());
  }

  @ParameterizedTest
  @CsvSource({"-Xint, 1", "-Xmixed, 0"})
  void anOverflowLeavesNobodyCountedOrAsleep(String mode, String nanos) throws Exception {
    assertEquals("", ChildJvm.run(FullStack.class, List.of(mode, "-Xss256k"), nanos).out());
  }

  private static SpinBarrier create(String place, int parties) {
    return place.equals("heap")
        ? new SpinBarrier(parties)
        : SpinBarrier.inBuffer(ByteBuffer.allocateDirect(4), 0, parties);
  }

  private static void awaitAsleep(Thread thread) {
    while (thread.getState() == Thread.State.RUNNABLE) {
      Thread.yield();
    }
  }

  private static Thread started(Runnable body) {
    Thread thread = new Thread(body);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** One party falls asleep before the heap fills, and one after. */
  static final class FullHeap {
    private static volatile boolean full;
    private static volatile boolean passed;

    private FullHeap() {}

    public static void main(String[] args) throws Exception {
      SpinBarrier barrier = create(args[0], 3);
      TimeUnit unit = MILLISECONDS;
      Thread early = started(barrier::await);
      Thread late =
          started(
              () -> {
                while (!full) {}
                passed = !barrier.await();
              });
      awaitAsleep(early);
      Thread.yield();
      Ballast.fill();
      try {
        barrier.await(5, unit);
      } catch (OutOfMemoryError insteadOfTimeOut) {
        full = true;
      }
      awaitAsleep(late);
      boolean last = barrier.await();
      early.join();
      late.join();
      Ballast.drop();
      System.out.println(last + " " + passed);
    }
  }

  /** Prints what is wrong after calls at each depth near the end of the stack. */
  static final class FullStack {
    private FullStack() {}

    public static void main(String[] args) throws Exception {
      long nanos = Long.parseLong(args[0]);
      for (String place : List.of("heap", "buffer")) {
        for (int parties = 1023; parties <= 1024; parties++) {
          SpinBarrier barrier = create(place, parties);
          timeOut(barrier, nanos);
          int overflows = Brink.tryAtEachDepth(() -> timeOut(barrier, nanos));
          Word word = (Word) Fields.read(Fields.read(barrier, "rounds"), "word");
          if (overflows == 0 || word.getVolatile() != 0) {
            System.out.println(place + ": " + overflows + " overflows, word " + word.getVolatile());
          }
        }
      }
      SpinBarrier pair = new SpinBarrier(2);
      Thread sleeper = started(pair::await);
      awaitAsleep(sleeper);
      boolean[] ended = {false};
      Brink.tryAtEachDepth(() -> ended[0] = ended[0] || pair.await());
      sleeper.join();
    }

    private static void timeOut(SpinBarrier barrier, long nanos) {
      try {
        barrier.await(nanos, NANOSECONDS);
      } catch (TimeoutException | InterruptedException expected) {
        // The others never come.
      }
    }
  }
}
