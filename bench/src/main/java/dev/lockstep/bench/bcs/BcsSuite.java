package dev.lockstep.bench.bcs;

import static dev.lockstep.bench.Metric.BYTES;
import static dev.lockstep.bench.Metric.THROUGHPUT;
import static dev.lockstep.bench.Metric.TIME;

import dev.lockstep.bench.Comparison;
import dev.lockstep.bench.Suite;
import java.util.List;

/** The speed targets of batched critical sections. */
public final class BcsSuite implements Suite {
  private static final int SHORT = 10;
  private static final int LONG = 1000;
  private static final String[] FORMS = {"waitFree", "recycling", "lockFree"};

  @Override
  public List<Comparison> comparisons() {
    return List.of(
        run(SHORT, 2, 8, 32).against("fair", 5).against("unfair").against("monitor"),
        run(LONG, 2).against("fair", 3).against("unfair", 1).against("monitor"),
        run(LONG, 8, 32).against("fair", 3).against("unfair").against("monitor"),
        Comparison.of(Run.class, THROUGHPUT, "recycling", "lockFree")
            .param("section", SHORT)
            .threads(8)
            .against("fair", 5),
        Comparison.of(Execute.class, THROUGHPUT, "waitFree")
            .param("section", SHORT, LONG)
            .threads(2, 8, 32)
            .against("guavaDirect", 1.5)
            .against("guavaPool", 1.5)
            .against("grpc", 1),
        Comparison.of(Execute.class, THROUGHPUT, "waitFree")
            .param("section", SHORT, LONG)
            .against("guavaDirect")
            .against("grpc"),
        Comparison.of(Run.class, TIME, "waitFree")
            .param("section", SHORT, LONG)
            .against("unfair", 1.3),
        Comparison.of(Uncontended.class, TIME, FORMS).against("unfair", 1.3),
        Comparison.of(Intrusive.class, BYTES, FORMS).threads(2).target(0));
  }

  private static Comparison run(int section, int... threads) {
    return Comparison.of(Run.class, THROUGHPUT, "waitFree")
        .param("section", section)
        .threads(threads);
  }
}
