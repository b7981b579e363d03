package dev.lockstep.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * A long run of one object in a small heap, under {@code -Pdeep}. Its threads are interrupted at
 * random. After each round every operation is accounted for, and the live heap is weighed.
 *
 * <p>A subclass is named {@code *SoakIT}, and makes its object in a field.
 */
public abstract class Soak {
  private static final int ROUNDS = 5;

  /** Under half a byte for each operation that the shortest soak does between the weighings. */
  private static final long HEAP_SLACK = 256 << 10;

  private final long operations;

  /** Plans this many operations on platform threads, and a quarter as many on virtual ones. */
  protected Soak(long operations) {
    this.operations = operations;
  }

  /** Readies a round in which each of so many workers completes so many operations. */
  protected void prepare(int workers, int each) {}

  /** Completes a worker's operations. One that times out or is interrupted is tried again. */
  protected abstract void work(int worker, int count, SplittableRandom random) throws Exception;

  /** Checks, while no worker runs, that exactly this many operations have happened so far. */
  protected abstract void audit(long total);

  /** Returns a time-out in nanoseconds that often runs out, and often does not. */
  protected static long shortTimeOut(SplittableRandom random) {
    return random.nextLong(1L << random.nextInt(18));
  }

  @Test
  final void onPlatformThreads() {
    soak("platform", Thread::new, 10, operations);
  }

  @Test
  final void onVirtualThreads() {
    soak("virtual", VirtualThreads.factory(), 10_000, operations / 4);
  }

  private void soak(String kind, ThreadFactory factory, int workers, long total) {
    int each = Math.toIntExact(total / ROUNDS / workers);
    long start = System.nanoTime();
    long[] heap = new long[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      prepare(workers, each);
      runRound(factory, workers, each, new SplittableRandom(round));
      audit((round + 1L) * workers * each);
      System.gc();
      heap[round] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
    // The first round loads classes and sizes the scheduler's queues.
    long growth = heap[ROUNDS - 1] - heap[1];
    System.out.printf(
        Locale.ROOT,
        "[soak] %s: %,d operations on %,d %s threads, heap %+,d bytes (%.1f s)%n",
        getClass().getSimpleName(),
        (long) ROUNDS * workers * each,
        workers,
        kind,
        growth,
        (System.nanoTime() - start) / 1e9);
    assertTrue(growth < HEAP_SLACK, "the live heap grew by " + growth + " bytes");
  }

  private void runRound(ThreadFactory factory, int workers, int each, SplittableRandom seeds) {
    AtomicReferenceArray<Thread> started = new AtomicReferenceArray<>(workers);
    SplittableRandom[] randoms = new SplittableRandom[workers];
    Arrays.setAll(randoms, unused -> seeds.split());
    AtomicBoolean over = new AtomicBoolean();
    try (Crew chaos = new Crew()) {
      chaos.start(
          () -> {
            while (!over.get()) {
              Thread victim = started.get(seeds.nextInt(workers));
              if (victim != null) {
                victim.interrupt();
              }
              LockSupport.parkNanos(100_000);
            }
          });
      try (Crew crew = new Crew(factory)) {
        crew.startTogether(
            workers,
            worker -> {
              started.set(worker, Thread.currentThread());
              work(worker, each, randoms[worker]);
            });
      } finally {
        over.set(true);
      }
    }
    // An idle executor may still refer to one worker, which would keep all the others alive.
    Arrays.fill(randoms, null);
    IntStream.range(0, workers).forEach(worker -> started.set(worker, null));
  }
}
