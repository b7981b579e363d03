package dev.lockstep.bench.shard;

import static dev.lockstep.bench.Metric.BYTES;
import static dev.lockstep.bench.Metric.THROUGHPUT;

import dev.lockstep.bench.Comparison;
import dev.lockstep.bench.Suite;
import java.util.List;

/** The speed targets of the shards. A pool must meet its target against both queues. */
public final class ShardSuite implements Suite {
  @Override
  public List<Comparison> comparisons() {
    return List.of(
        borrow(0, 2, 8).against("linkedQueue", 2).against("arrayQueue", 2),
        borrow(0, 1).against("linkedQueue").against("arrayQueue"),
        borrow(100, 2).against("linkedQueue").against("arrayQueue"),
        Comparison.of(Borrow.class, BYTES, "pool").param("hold", 0).nativeAccess());
  }

  private static Comparison borrow(int hold, int... threads) {
    return Comparison.of(Borrow.class, THROUGHPUT, "pool", "leased")
        .param("hold", hold)
        .threads(threads)
        .nativeAccess();
  }
}
