package dev.lockstep.spec;

import dev.lockstep.spec.SpecChecks.Check;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.explore.Entry;
import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.explore.Finding;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.support.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Explores each scenario, and then plants the faults that it must find. */
final class ScenarioChecks {
  private final Options options;
  private final Evidence evidence;
  private final Executor pool;
  private final Report report = new Report("weak memory", "executions");

  ScenarioChecks(Options options, Evidence evidence, Executor pool) {
    this.options = options;
    this.evidence = evidence;
    this.pool = pool;
  }

  /**
   * Starts the chosen scenarios of a primitive, and adds their checks.
   *
   * @return those with which to hunt mutants, once they have passed, the cheapest first
   */
  CompletableFuture<List<Explorer>> start(String primitive, List<Check> checks) {
    List<CompletableFuture<Explorer>> hunters = new ArrayList<>();
    for (Entry entry : Entry.in(options.checkerSources(), primitive)) {
      if (options.selects(entry)) {
        CompletableFuture<Explorer> run = CompletableFuture.supplyAsync(() -> explore(entry), pool);
        checks.add(new Check("scenario " + entry, run));
        for (Planted fault : entry.planted()) {
          checks.add(
              new Check(
                  "planted " + entry + " " + fault.mutant(),
                  Futures.all(List.of(run))
                      .thenAcceptAsync(done -> plant(entry, done.get(0), fault), pool)));
        }
        if (!entry.scenario().deep() || options.scenarios() != null) {
          hunters.add(run);
        }
      }
    }
    return Futures.all(hunters)
        .thenApply(all -> all.stream().sorted(Comparator.comparing(Explorer::size)).toList());
  }

  private Explorer explore(Entry entry) {
    long start = System.nanoTime();
    Explorer explorer = entry.explorer(options.shippedSources());
    Explorer.Result result = explorer.run();
    Finding finding = result.finding();
    List<String> unseen = new ArrayList<>(List.of(entry.scenario().sees()));
    unseen.removeAll(result.sights());
    String verdict = unseen.isEmpty() ? "holds" : "FAILED: no execution saw " + unseen;
    if (finding != null) {
      verdict = "FAILED: " + finding.kind().toString().toLowerCase(Locale.ROOT);
    }
    boolean passed = finding == null && unseen.isEmpty();
    conclude(new Evidence.Explored(entry, entry.toString(), result, passed, verdict), start);
    return explorer;
  }

  private void plant(Entry entry, Explorer explorer, Planted fault) {
    long start = System.nanoTime();
    Mutant mutant = Mutant.named(fault.mutant());
    if (!explorer.reaches(mutant)) {
      throw new AssertionError(entry + " plants " + mutant + ", but reaches no such step");
    }
    Explorer.Result result = explorer.hunt(mutant);
    Finding finding = result.finding();
    boolean passed = finding != null && finding.kind() == fault.finds();
    String kind = fault.finds().toString().toLowerCase(Locale.ROOT);
    String verdict = passed ? "finds the planted " + kind : "FAILED: finds no " + kind;
    if (passed && entry.name().equals(options.scenarios())) {
      System.out.println(mutant + ", " + finding);
    }
    conclude(
        new Evidence.Explored(entry, entry + " with " + mutant, result, passed, verdict), start);
  }

  private void conclude(Evidence.Explored outcome, long start) {
    evidence.explored().put(outcome.name(), outcome);
    report.add(
        outcome.name(),
        outcome.entry().bounds().toString(),
        String.format(Locale.ROOT, "%,d", outcome.result().executions()),
        outcome.verdict(),
        Duration.ofNanos(System.nanoTime() - start));
    if (!outcome.passed()) {
      Finding finding = outcome.result().finding();
      throw new AssertionError(
          (outcome.name() + ", " + (finding == null ? outcome.verdict() + "\n" : finding))
              + ("Rerun: " + outcome.entry().rerun()),
          finding == null ? null : finding.cause());
    }
  }

  void print() {
    report.print();
  }
}
