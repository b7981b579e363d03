package dev.lockstep.bench.waiting;

import static dev.lockstep.bench.Statistics.median;
import static dev.lockstep.bench.Statistics.rounded;
import static dev.lockstep.bench.Statistics.spread;

import dev.lockstep.support.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The figures of every row, round by round, and the tables that are made of them. */
final class Standings {
  private static final double TRICKLE_CPU_TARGET = 1.5;
  private static final double BARRIER_DELAY_TARGET = 2;

  private record Pair(Figures ours, Figures peer) {}

  private final Map<Row, List<Pair>> rounds = new LinkedHashMap<>();

  void add(Row row, Figures ours, Figures peer) {
    rounds.computeIfAbsent(row, unused -> new ArrayList<>()).add(new Pair(ours, peer));
  }

  /** Returns the rows in which threads work as fast as they can. */
  Table saturated() {
    Table table =
        new Table(
            "work",
            "host",
            "threads",
            "throughput / peer's",
            "target",
            "ops/us",
            "CPU us/op",
            "p99 wait, us");
    for (Row row : rows(false)) {
      double[] ratios = ratios(row, Figures::rate);
      double target = row.contest().target(row.host(), row.threads());
      table.add(
          row.contest().toString(),
          row.host().toString(),
          String.valueOf(row.threads()),
          spread(ratios),
          verdict(target, median(ratios) >= target),
          both(row, Figures::rate),
          both(row, Figures::cpu),
          both(row, Figures::p99));
    }
    return table;
  }

  /** Returns the trickles. */
  Table paced() {
    Table table =
        new Table(
            "work",
            "host",
            "CPU / peer's",
            "target",
            "delay / peer's",
            "target",
            "CPU us/op",
            "p99 delay, us");
    for (Row row : rows(true)) {
      double[] cpu = ratios(row, Figures::cpu);
      double[] delay = ratios(row, Figures::median);
      table.add(
          row.contest().toString(),
          row.host().toString(),
          spread(cpu),
          row.host() == Host.TRICKLE
              ? verdict(TRICKLE_CPU_TARGET, median(cpu) <= TRICKLE_CPU_TARGET)
              : "-",
          spread(delay),
          row.contest() == Contest.BARRIER
              ? verdict(BARRIER_DELAY_TARGET, median(delay) <= BARRIER_DELAY_TARGET)
              : "-",
          both(row, Figures::cpu),
          both(row, Figures::p99));
    }
    return table;
  }

  /** Returns each contest's geometric mean, and its worst row. */
  Table summary() {
    Table table = new Table("work", "peer", "rows", "geometric mean", "target", "worst row");
    for (Contest contest : Contest.values()) {
      List<Row> own = rows(false).stream().filter(row -> row.contest() == contest).toList();
      if (own.isEmpty()) {
        continue;
      }
      double mean = Math.exp(own.stream().mapToDouble(r -> Math.log(lead(r))).sum() / own.size());
      Row worst = own.stream().min(Comparator.comparingDouble(this::lead)).orElseThrow();
      table.add(
          contest.toString(),
          contest.peer,
          String.valueOf(own.size()),
          rounded(mean),
          verdict(contest.meanTarget, mean >= contest.meanTarget),
          "%s: %s, %d threads".formatted(rounded(lead(worst)), worst.host(), worst.threads()));
    }
    return table;
  }

  /** Returns every figure, one trial a line. */
  String tsv() {
    StringBuilder text =
        new StringBuilder("row\tcontender\tops/us\tCPU us/op\tmedian us\tp99 us\n");
    rounds.forEach(
        (row, pairs) ->
            pairs.forEach(
                pair ->
                    text.append(
                        "%s\tours\t%s\n%s\tpeer\t%s\n".formatted(row, pair.ours, row, pair.peer))));
    return text.toString();
  }

  private List<Row> rows(boolean paced) {
    return rounds.keySet().stream().filter(row -> row.host().isPaced() == paced).toList();
  }

  private double lead(Row row) {
    return median(ratios(row, Figures::rate));
  }

  private double[] ratios(Row row, ToDoubleFunction<Figures> figure) {
    return series(row, pair -> figure.applyAsDouble(pair.ours) / figure.applyAsDouble(pair.peer));
  }

  /** Returns Lockstep's median, and the peer's in brackets. */
  private String both(Row row, ToDoubleFunction<Figures> figure) {
    return "%s [%s]"
        .formatted(
            rounded(median(series(row, pair -> figure.applyAsDouble(pair.ours)))),
            rounded(median(series(row, pair -> figure.applyAsDouble(pair.peer)))));
  }

  private double[] series(Row row, ToDoubleFunction<Pair> figure) {
    return rounds.getOrDefault(row, List.of()).stream().mapToDouble(figure).toArray();
  }

  private static String verdict(double target, boolean met) {
    return target + (met ? " met" : " MISSED");
  }
}
