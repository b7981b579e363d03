package dev.lockstep.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Soak;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Nested;

/** Plain counters in the shards, which grow and shrink all the time. No count may be lost. */
class ShardSoakIT {
  private static final Duration QUIET = Duration.ofMillis(1);

  /** Sometimes yields between its load and its store, so that a second holder would lose counts. */
  private static void increment(long[] counter, SplittableRandom random) {
    long before = counter[0];
    if (random.nextInt(256) == 0) {
      Thread.yield();
    }
    counter[0] = before + 1;
  }

  @Nested
  class Pool extends Soak {
    private final LongAdder alive = new LongAdder();
    private final LongAdder counted = new LongAdder();
    private final ObjectPool<long[]> pool = new ObjectPool<>(this::create, this::discard, 8, QUIET);

    Pool() {
      super(16_000_000);
    }

    private long[] create() {
      alive.increment();
      return new long[1];
    }

    private void discard(long[] counter) {
      alive.decrement();
      counted.add(counter[0]);
    }

    @Override
    protected void work(int worker, int count, SplittableRandom random) {
      for (int i = 0; i < count; i++) {
        try (Loan<long[]> loan = pool.borrow()) {
          increment(loan.get(), random);
        }
      }
    }

    @Override
    protected void audit(long total) {
      pool.trim();
      assertEquals(1, pool.shards());
      assertEquals(0, alive.sum());
      assertEquals(total, counted.sum());
    }
  }

  @Nested
  class Leased extends Soak {
    private final LeasedShards<long[]> shards =
        new LeasedShards<>(() -> new long[1], (kept, retired) -> kept[0] += retired[0], 8, QUIET);

    Leased() {
      super(8_000_000);
    }

    @Override
    protected void work(int worker, int count, SplittableRandom random) {
      for (int i = 0; i < count; i++) {
        shards.run(counter -> increment(counter, random));
      }
    }

    @Override
    protected void audit(long total) {
      shards.trim();
      assertEquals(1, shards.shards());
      assertEquals(total, (long) shards.call(counter -> counter[0]));
    }
  }
}
