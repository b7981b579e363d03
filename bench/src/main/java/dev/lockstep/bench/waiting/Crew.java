package dev.lockstep.bench.waiting;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLongArray;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.openjdk.jmh.infra.Blackhole;

/** The threads of a trial, each repeating one operation, and the count of what they have done. */
final class Crew {
  /** One operation. */
  interface Operation {
    void run() throws InterruptedException;
  }

  /** One call in so many is timed. A prime does not fall into step with a batch size. */
  private static final int STRIDE = 61;

  /** A count is the middle element of an array, which gives it cache lines of its own. */
  private static final int MIDDLE = 16;

  private final ThreadFactory factory;
  private final List<AtomicLongArray> counts = new ArrayList<>();
  private final List<Thread> measured = new ArrayList<>();
  private final Recorder waits = new Recorder(60_000_000_000L, 2);

  Crew(ThreadFactory factory) {
    this.factory = factory;
  }

  /** Starts a thread whose operations are not counted. */
  void serve(Operation operation) {
    start(
        () -> {
          while (true) {
            operation.run();
          }
        });
  }

  /** Starts a thread that works for so many tokens between its operations. */
  void measure(Operation operation, long between) {
    AtomicLongArray count = newCount();
    int first = counts.size() % STRIDE;
    Operation loop =
        () -> {
          for (int untimed = first; ; untimed = STRIDE - 1) {
            lap(operation, between, untimed, count);
          }
        };
    measured.add(start(loop));
  }

  /** Starts the waiting thread of a trickle. */
  void measure(Operation operation, Pace pace) {
    AtomicLongArray count = newCount();
    Operation loop =
        () -> {
          while (true) {
            operation.run();
            waits.recordValue(Math.max(pace.sinceTheAct(), 0));
            count.incrementAndGet(MIDDLE);
          }
        };
    measured.add(start(loop));
  }

  /** A method of its own, so that a thread need not wait for its endless loop to be compiled. */
  private void lap(Operation operation, long between, int untimed, AtomicLongArray count)
      throws InterruptedException {
    for (int left = untimed; left >= 0; left--) {
      long began = left == 0 ? System.nanoTime() : 0;
      operation.run();
      if (left == 0) {
        waits.recordValue(System.nanoTime() - began);
      }
      count.setOpaque(MIDDLE, count.getPlain(MIDDLE) + 1);
      if (between > 0) {
        Blackhole.consumeCPU(between);
      }
    }
  }

  private AtomicLongArray newCount() {
    AtomicLongArray count = new AtomicLongArray(2 * MIDDLE);
    counts.add(count);
    return count;
  }

  private Thread start(Operation loop) {
    Thread thread =
        factory.newThread(
            () -> {
              try {
                loop.run();
              } catch (Throwable thrown) {
                thrown.printStackTrace();
                Runtime.getRuntime().halt(1);
              }
            });
    thread.start();
    return thread;
  }

  long operations() {
    return counts.stream().mapToLong(count -> count.get(MIDDLE)).sum();
  }

  List<Thread> measured() {
    return measured;
  }

  /** Returns the timed calls that have ended since this was last called. */
  Histogram takeWaits() {
    return waits.getIntervalHistogram();
  }
}
