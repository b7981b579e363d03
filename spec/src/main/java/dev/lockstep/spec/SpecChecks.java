package dev.lockstep.spec;

import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.replay.Replay;
import dev.lockstep.spec.review.Algorithm;
import dev.lockstep.spec.review.ProofCheck;
import dev.lockstep.spec.review.ReviewSite;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.PlusCal;
import dev.lockstep.spec.tlc.Tlc;
import dev.lockstep.support.Report;
import dev.lockstep.support.Selection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Finds every check in the spec folders, and runs them on all CPUs. */
public final class SpecChecks implements AutoCloseable {
  /** A check that has been started. It fails with an {@link AssertionError}. */
  public record Check(String name, CompletableFuture<?> outcome) {}

  private final Options options;
  private final Tlc tlc;
  private final Evidence evidence = new Evidence();
  private final Report report = new Report("TLC", "states");
  private final List<Check> checks = new ArrayList<>();
  private final ExecutorService pool =
      Executors.newFixedThreadPool(Math.min(Runtime.getRuntime().availableProcessors(), 8));
  private final ReplayChecks replays;
  private final ScenarioChecks scenarios;
  private final MutantChecks mutants;

  public SpecChecks(Options options) {
    this.options = options;
    tlc = new Tlc(options.target().resolve("tlc"), options.tlcJar());
    replays = new ReplayChecks(options, tlc, evidence, pool);
    scenarios = new ScenarioChecks(options, evidence, pool);
    mutants = new MutantChecks(options, evidence, pool);
  }

  /** Starts the checks of the chosen primitives. */
  public List<Check> start() {
    Stream<String> chosen = Selection.PRIMITIVES.stream().filter(Selection::includes);
    if (options.scenarios() != null) {
      chosen.forEach(this::startScenariosAlone);
      if (checks.isEmpty()) {
        throw new IllegalArgumentException("no scenario is named " + options.scenarios());
      }
      return checks;
    }
    chosen.forEach(this::start);
    if (options.models() != null && checks.stream().noneMatch(c -> c.name.startsWith("TLC "))) {
      throw new IllegalArgumentException("no model is named " + options.models());
    }
    return checks;
  }

  private void start(String primitive) {
    Path folder = options.specFolder(primitive);
    List<PlusCal> modules = Model.filesIn(folder, ".tla").stream().map(PlusCal::read).toList();
    List<Model> models = Model.in(folder);
    if (models.isEmpty()) {
      throw new IllegalStateException("nothing to check: " + folder + " has no model");
    }
    modules.stream().filter(PlusCal::hasAlgorithm).forEach(this::startTranslation);
    List<Algorithm> algorithms = Algorithm.in(folder);
    algorithms.forEach(this::startProof);
    Map<Model, CompletableFuture<Tlc.Run>> runs = new LinkedHashMap<>();
    for (Model model : models) {
      if (options.selects(model)) {
        CompletableFuture<Tlc.Run> run = CompletableFuture.supplyAsync(() -> check(model), pool);
        runs.put(model, run);
        checks.add(new Check("TLC " + model, run));
      }
    }
    modules.stream()
        .filter(PlusCal::hasAlgorithm)
        .forEach(module -> startLabels(module, models, runs));
    algorithms.forEach(algorithm -> startInductiveLabels(primitive, algorithm, models, runs));
    CompletableFuture<List<Replay>> replayed = replays.start(primitive, models, runs, checks);
    if (replayed != null) {
      CompletableFuture<List<Explorer>> explored = scenarios.start(primitive, checks);
      CompletableFuture<?> hunt =
          replayed.thenCompose(r -> explored.thenCompose(e -> mutants.hunt(primitive, r, e)));
      checks.add(new Check("mutants " + primitive, hunt));
    }
  }

  private void startScenariosAlone(String primitive) {
    int before = checks.size();
    CompletableFuture<List<Explorer>> explored = scenarios.start(primitive, checks);
    if (options.mutants() != null && checks.size() > before) {
      CompletableFuture<?> hunt = explored.thenCompose(e -> mutants.preview(primitive, e));
      checks.add(new Check("mutants " + primitive, hunt));
    }
  }

  private void startTranslation(PlusCal module) {
    Runnable check =
        () -> {
          if (module.isStale()) {
            throw new AssertionError(
                module.name() + ": the translation is stale. Run: " + PlusCal.RETRANSLATE);
          }
        };
    checks.add(new Check("translation " + module.name(), CompletableFuture.runAsync(check, pool)));
  }

  private void startProof(Algorithm algorithm) {
    Runnable check =
        () -> {
          List<String> complaints = ProofCheck.complaints(algorithm, options.root());
          if (!complaints.isEmpty()) {
            throw new AssertionError(
                "The proof of " + algorithm.name() + ":\n  " + String.join("\n  ", complaints));
          }
        };
    checks.add(new Check("proof " + algorithm.name(), CompletableFuture.runAsync(check, pool)));
  }

  private Tlc.Run check(Model model) {
    Tlc.Run run = tlc.check(model);
    evidence.runs().put(model.toString(), run);
    String states = String.format(Locale.ROOT, "%,d", Math.max(run.output().states(), 0));
    report.add(model.toString(), model.bounds(), states, run.summary(), run.time());
    if (!run.verdict().expected()) {
      throw new AssertionError(run.failure() + "\nPicture: " + ReviewSite.traceOf(model, options));
    }
    if (model.violates() != null && model.name().equals(options.models())) {
      System.out.println(model.about() + "\n" + run.verdict().trace());
    }
    return run;
  }

  /** Each label must be taken in some model of its module that is meant to hold. */
  private void startLabels(
      PlusCal module, List<Model> models, Map<Model, CompletableFuture<Tlc.Run>> runs) {
    List<Model> own = models.stream().filter(m -> m.module().equals(module.name())).toList();
    List<Model> holding =
        own.stream()
            .filter(model -> model.violates() == null && model.inductive().isEmpty())
            .filter(model -> !model.deep())
            .toList();
    boolean onlyWrongVariants = !own.isEmpty() && own.stream().allMatch(m -> m.violates() != null);
    if (onlyWrongVariants || !runs.keySet().containsAll(holding)) {
      return;
    }
    List<CompletableFuture<Tlc.Run>> needed = holding.stream().map(runs::get).toList();
    String name = module.file().resolveSibling("").getFileName() + "/" + module.name() + " labels";
    CompletableFuture<?> outcome =
        Futures.all(needed)
            .thenAccept(
                finished -> {
                  List<String> dead = module.deadLabels(finished);
                  String verdict = dead.isEmpty() ? "none dead" : "FAILED: dead " + dead;
                  report.add(name, module.labels().size() + " labels", "-", verdict, Duration.ZERO);
                  if (!dead.isEmpty()) {
                    throw new AssertionError("no model of " + module.name() + " takes " + dead);
                  }
                });
    checks.add(new Check(name, outcome));
  }

  /** An inductive check says nothing of a step unless some process starts at its label. */
  private void startInductiveLabels(
      String primitive,
      Algorithm algorithm,
      List<Model> models,
      Map<Model, CompletableFuture<Tlc.Run>> runs) {
    List<Model> inductive = algorithm.inductiveModels(models);
    if (!runs.keySet().containsAll(inductive)) {
      return;
    }
    String name = primitive + "/" + algorithm.name() + " inductive labels";
    String size = algorithm.spec().labels().size() + " labels";
    if (options.tlcJar() != null) {
      report.add(name, size, "-", "skipped: only the default TLC lists them", Duration.ZERO);
      return;
    }
    CompletableFuture<?> outcome =
        Futures.all(inductive.stream().map(runs::get).toList())
            .thenAccept(
                finished -> {
                  List<String> vacant = algorithm.spec().vacantLabels(finished);
                  String verdict = vacant.isEmpty() ? "none vacant" : "FAILED: vacant " + vacant;
                  report.add(name, size, "-", verdict, Duration.ZERO);
                  if (!vacant.isEmpty()) {
                    throw new AssertionError(
                        "no everyday inductive model of %s starts with a process at %s"
                            .formatted(algorithm.name(), vacant));
                  }
                });
    checks.add(new Check(name, outcome));
  }

  /** Prints the closing tables and writes the review pages, whether or not the checks passed. */
  @Override
  public void close() {
    pool.shutdownNow();
    report.print();
    replays.print();
    scenarios.print();
    mutants.print();
    System.out.println("Review pages: " + new ReviewSite(options, evidence).write());
  }
}
