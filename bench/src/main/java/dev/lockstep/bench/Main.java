package dev.lockstep.bench;

import dev.lockstep.bench.waiting.Waiting;
import dev.lockstep.support.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the chosen comparisons. A benchmark that fails is an error; a missed target is not. */
public final class Main {
  private Main() {}

  public static void main(String[] args)
      throws IOException, InterruptedException, ReflectiveOperationException, RunnerException {
    Effort effort = Effort.named(System.getProperty("bench.effort", "normal"));
    Pattern only = Pattern.compile(System.getProperty("bench.only", "."));
    List<Check> checks = select(only);
    Waiting waiting = new Waiting(only);
    if (checks.isEmpty() && waiting.names().isEmpty()) {
      Pattern any = Pattern.compile("");
      List<String> names = new ArrayList<>(select(any).stream().map(Check::name).toList());
      names.addAll(new Waiting(any).names());
      throw new IllegalArgumentException(
          "no comparison matches " + only + " among:\n" + String.join("\n", names));
    }
    Path output = Path.of(System.getProperty("bench.output", "bench/target/results.tsv"));
    Files.createDirectories(output.toAbsolutePath().getParent());
    if (!checks.isEmpty()) {
      compare(checks, effort, output);
    }
    waiting.run(effort, output.resolveSibling("waiting.tsv"));
  }

  private static void compare(List<Check> checks, Effort effort, Path output)
      throws IOException, RunnerException {
    List<Trial> trials = trialsOf(checks);
    System.out.printf(
        "[bench] %d trials, %d rounds, JDK %s, %d CPUs%n",
        trials.size(),
        effort.rounds,
        Runtime.version(),
        Runtime.getRuntime().availableProcessors());
    Results results = new Results();
    for (int round = 1; round <= effort.rounds; round++) {
      for (Trial trial : trials) {
        Map<Metric, Double> figures = Fork.measure(trial, effort, needsBytes(trial, checks));
        results.add(trial, figures);
        Files.writeString(output, results.tsv());
        String rate = Statistics.rounded(figures.getOrDefault(Metric.THROUGHPUT, Double.NaN));
        System.out.println("[bench] round " + round + ", " + trial + ": " + rate + " ops/us");
      }
      Collections.reverse(trials); // so that a drift in the machine's speed favours nobody
    }
    System.out.println("\nFigures (each round is in " + output + ")\n" + results.figures());
    System.out.println("Ratios\n" + results.ratios(checks));
  }

  private static List<Check> select(Pattern only) throws ReflectiveOperationException {
    List<Check> checks = new ArrayList<>();
    for (String primitive : Selection.PRIMITIVES) {
      if (Selection.includes(primitive)) {
        comparisonsOf(primitive).forEach(comparison -> checks.addAll(comparison.checks()));
      }
    }
    checks.removeIf(check -> !only.matcher(check.name()).find());
    return checks;
  }

  private static List<Comparison> comparisonsOf(String primitive)
      throws ReflectiveOperationException {
    String suite = Character.toUpperCase(primitive.charAt(0)) + primitive.substring(1) + "Suite";
    try {
      Class<?> type = Class.forName(Main.class.getPackageName() + "." + primitive + "." + suite);
      return type.asSubclass(Suite.class).getConstructor().newInstance().comparisons();
    } catch (ClassNotFoundException e) {
      System.out.println("[bench] " + primitive + ": skipped: there is no " + suite);
      return List.of();
    }
  }

  /** Returns each trial once, with those of one setting side by side. */
  private static List<Trial> trialsOf(List<Check> checks) {
    Map<Trial.Setting, List<Trial>> bySetting = new LinkedHashMap<>();
    for (Check check : checks) {
      bySetting
          .computeIfAbsent(check.candidate().setting(), unused -> new ArrayList<>())
          .addAll(check.trials());
    }
    return new ArrayList<>(
        bySetting.values().stream().flatMap(List::stream).distinct().filter(Fork::canRun).toList());
  }

  private static boolean needsBytes(Trial trial, List<Check> checks) {
    return checks.stream()
        .anyMatch(check -> check.metric() == Metric.BYTES && check.trials().contains(trial));
  }
}
