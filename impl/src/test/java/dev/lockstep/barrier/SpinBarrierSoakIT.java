package dev.lockstep.barrier;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Soak;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** Of each ten workers, two share one barrier, three another, and five a third. */
class SpinBarrierSoakIT extends Soak {
  private static final int[] FIRST = {0, 0, 2, 2, 2, 5, 5, 5, 5, 5};
  private static final int[] PARTIES = {2, 2, 3, 3, 3, 5, 5, 5, 5, 5};

  private final LongAdder arrivals = new LongAdder();
  private SpinBarrier[] barriers;

  /** What each worker wrote before the latest even round, and the latest odd one. */
  private int[][] written;

  SpinBarrierSoakIT() {
    super(4_000_000);
  }

  @Override
  protected void prepare(int workers, int each) {
    written = new int[2][workers];
    if (barriers == null) {
      barriers =
          IntStream.range(0, workers)
              .mapToObj(worker -> new SpinBarrier(PARTIES[worker % 10]))
              .toArray(SpinBarrier[]::new);
    }
  }

  @Override
  protected void work(int worker, int count, SplittableRandom random) {
    int first = worker - worker % 10 + FIRST[worker % 10];
    SpinBarrier barrier = barriers[first];
    for (int round = 1; round <= count; round++) {
      written[round % 2][worker] = round;
      if (await(barrier, random)) {
        arrivals.add(barrier.parties());
      }
      for (int party = first; party < first + barrier.parties(); party++) {
        assertTrue(written[round % 2][party] == round, "left before every party had arrived");
      }
    }
  }

  private static boolean await(SpinBarrier barrier, SplittableRandom random) {
    try {
      return switch (random.nextInt(8)) {
        case 0 -> barrier.await(shortTimeOut(random), NANOSECONDS);
        case 1 -> barrier.awaitInterruptibly();
        default -> barrier.await();
      };
    } catch (InterruptedException | TimeoutException withdrawn) {
      return barrier.await();
    }
  }

  @Override
  protected void audit(long total) {
    assertEquals(total, arrivals.sum(), "each round has exactly one last party");
  }
}
