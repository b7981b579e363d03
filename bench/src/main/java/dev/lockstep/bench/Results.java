package dev.lockstep.bench;

import static dev.lockstep.bench.Statistics.median;
import static dev.lockstep.bench.Statistics.spread;

import dev.lockstep.support.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of every trial, round by round, and the tables that are made of them. */
final class Results {
  private final Map<Trial, List<Map<Metric, Double>>> rounds = new LinkedHashMap<>();

  void add(Trial trial, Map<Metric, Double> figures) {
    rounds.computeIfAbsent(trial, unused -> new ArrayList<>()).add(figures);
  }

  /** Returns each trial's own figures. */
  Table figures() {
    Table table = new Table("trial", "ops/us", "fairness", "p99 wait, us");
    for (Trial trial : rounds.keySet()) {
      table.add(
          trial.toString(),
          spread(series(trial, Metric.THROUGHPUT)),
          spread(series(trial, Metric.FAIRNESS)),
          spread(series(trial, Metric.P99_WAIT)));
    }
    return table;
  }

  /** Returns the closing table. A ratio is taken within each round, and the median decides. */
  Table ratios(List<Check> checks) {
    Table table = new Table("comparison", "of", "median (min..max)", "target", "verdict");
    for (Check check : checks) {
      double[] values = series(check.candidate(), check.metric());
      if (check.peer() != null) {
        double[] peer = series(check.peer(), check.metric());
        for (int round = 0; round < values.length; round++) {
          values[round] /= peer[round];
        }
      }
      String verdict;
      if (!Fork.canRun(check.candidate())) {
        verdict = "skipped: needs JDK 21";
      } else if (values.length == 0) {
        throw new IllegalStateException(check.name() + " did not report " + check.metric());
      } else {
        verdict = check.verdict(median(values));
      }
      table.add(check.name(), check.metric().unit, spread(values), check.goal(), verdict);
    }
    return table;
  }

  /** Returns every figure, one a line. */
  String tsv() {
    StringBuilder text = new StringBuilder("setting\tcontender\tmetric\tround\tvalue\n");
    for (Trial trial : rounds.keySet()) {
      for (Metric metric : Metric.values()) {
        int round = 1;
        for (double value : series(trial, metric)) {
          text.append(
              "%s\t%s\t%s\t%s\t%s\n"
                  .formatted(trial.setting(), trial.contender(), metric.unit, round++, value));
        }
      }
    }
    return text.toString();
  }

  private double[] series(Trial trial, Metric metric) {
    return rounds.getOrDefault(trial, List.of()).stream()
        .filter(figures -> figures.containsKey(metric))
        .mapToDouble(figures -> figures.getOrDefault(metric, Double.NaN))
        .toArray();
  }
}
