package dev.lockstep.bench.barrier;

import static dev.lockstep.bench.Metric.BYTES;
import static dev.lockstep.bench.Metric.THROUGHPUT;
import static dev.lockstep.bench.Metric.TIME;

import dev.lockstep.bench.Comparison;
import dev.lockstep.bench.Suite;
import java.util.List;

/** The speed targets of the spin barrier. */
public final class BarrierSuite implements Suite {
  private static final String[] FORMS = {"standard", "spinning", "inBuffer"};

  @Override
  public List<Comparison> comparisons() {
    return List.of(
        Comparison.of(Rounds.class, THROUGHPUT, FORMS)
            .param("parties", 2)
            .against("cyclic", 30)
            .against("phaser", 1),
        Comparison.of(Rounds.class, BYTES, FORMS).param("parties", 2).target(0),
        Comparison.of(Rounds.class, TIME, "standard").param("parties", 8).against("phaser", 1.5),
        Comparison.of(Rounds.class, TIME, "standard").param("parties", 3).against("phaser"));
  }
}
