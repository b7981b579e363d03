package dev.lockstep.bench.waiting;

import dev.lockstep.bench.Effort;
import dev.lockstep.bench.Statistics;
import dev.lockstep.support.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Runs the chosen rows of the waiting benchmark. */
public final class Waiting {
  private final List<Row> rows;

  /** Chooses the rows of the chosen primitives whose names contain a match. */
  public Waiting(Pattern only) {
    rows =
        Row.all().stream()
            .filter(row -> Selection.includes(row.contest().primitive))
            .filter(row -> only.matcher(row.toString()).find())
            .toList();
  }

  public List<String> names() {
    return rows.stream().map(Row::toString).toList();
  }

  /** Measures each row once a round, writes every figure to a file, and prints the tables. */
  public void run(Effort effort, Path output) throws IOException, InterruptedException {
    if (rows.isEmpty()) {
      return;
    }
    rows.stream()
        .filter(row -> row.obstacle() != null)
        .forEach(row -> System.out.println("[bench] " + row + ": skipped: " + row.obstacle()));
    Standings standings = new Standings();
    for (int round = 1; round <= effort.rounds; round++) {
      boolean oursFirst = round % 2 == 1;
      for (Row row : rows.stream().filter(row -> row.obstacle() == null).toList()) {
        Figures first = row.measure(oursFirst, effort);
        Figures second = row.measure(!oursFirst, effort);
        Figures ours = oursFirst ? first : second;
        Figures peer = oursFirst ? second : first;
        standings.add(row, ours, peer);
        Files.writeString(output, standings.tsv());
        System.out.printf(
            "[bench] round %d, %s: %sx%n",
            round, row, Statistics.rounded(ours.rate() / peer.rate()));
      }
    }
    System.out.println(
        "\nWaiting (the peer's figures are in brackets, each round in " + output + ")");
    System.out.println(
        standings.saturated() + "\n" + standings.paced() + "\n" + standings.summary());
  }
}
