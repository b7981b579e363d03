package dev.lockstep.bench.mutex;

import static dev.lockstep.bench.Metric.BYTES;
import static dev.lockstep.bench.Metric.THROUGHPUT;
import static dev.lockstep.bench.Metric.TIME;

import dev.lockstep.bench.Comparison;
import dev.lockstep.bench.Suite;
import java.util.List;

/** The speed targets of the direct-handoff mutex. */
public final class MutexSuite implements Suite {
  @Override
  public List<Comparison> comparisons() {
    return List.of(
        contended(2, 8).against("fair", 2).against("unfair"),
        contended(32).against("fair").against("unfair"),
        contended(2, 8, 32).virtualThreads().against("fair").against("unfair"),
        Comparison.of(Alone.class, TIME, "handoff").against("unfair", 1.1),
        Comparison.of(Alone.class, TIME, "spin").against("unfair"),
        Comparison.of(Alone.class, BYTES, "handoff").target(0));
  }

  private static Comparison contended(int... threads) {
    return Comparison.of(Contended.class, THROUGHPUT, "handoff").threads(threads);
  }
}
