package dev.lockstep.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** One checker's results: a line as each check ends, and a closing table. Thread-safe. */
public final class Report {
  private record Row(String check, String bounds, String size, String verdict, String time) {}

  private final String checker;
  private final String sizeHeading;
  private final List<Row> rows = new ArrayList<>();

  /**
   * Starts an empty report.
   *
   * @param sizeHeading what this checker counts, such as "states" or "interleavings"
   */
  public Report(String checker, String sizeHeading) {
    this.checker = checker;
    this.sizeHeading = sizeHeading;
  }

  /** Records a check that has ended, and prints its line. */
  public synchronized void add(
      String check, String bounds, String size, String verdict, Duration time) {
    String seconds = String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    rows.add(new Row(check, bounds, size, verdict, seconds));
    System.out.println("[" + checker + "] " + check + ": " + verdict + " (" + seconds + ")");
  }

  /** Records a check that could not run here. */
  public void skip(String check, String why) {
    add(check, "-", "-", "skipped: " + why, Duration.ZERO);
  }

  /** Prints the closing table, unless no check was recorded. */
  public synchronized void print() {
    if (rows.isEmpty()) {
      return;
    }
    Table table = new Table("check", "bounds", sizeHeading, "verdict", "time");
    rows.stream()
        .sorted(Comparator.comparing(Row::check))
        .forEach(row -> table.add(row.check, row.bounds, row.size, row.verdict, row.time));
    System.out.println("\n" + checker + "\n" + table);
  }
}
