package dev.lockstep.spec;

import dev.lockstep.spec.SpecChecks.Check;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.mutants.Mutants;
import dev.lockstep.spec.mutants.Mutants.Fate;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Coverage;
import dev.lockstep.spec.replay.Mismatch;
import dev.lockstep.spec.replay.Replay;
import dev.lockstep.spec.review.ReviewSite;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Tlc;
import dev.lockstep.support.Report;
import dev.lockstep.support.Selection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;

/** The checks that follow TLC: each replay, then their coverage of the code, then the mutants. */
final class ReplayChecks {
  private final Options options;
  private final Tlc tlc;
  private final Evidence evidence;
  private final Executor pool;
  private final Report report = new Report("replay", "covered");

  ReplayChecks(Options options, Tlc tlc, Evidence evidence, Executor pool) {
    this.options = options;
    this.tlc = tlc;
    this.evidence = evidence;
    this.pool = pool;
  }

  List<Check> start(
      String primitive, List<Model> models, Map<Model, CompletableFuture<Tlc.Run>> runs) {
    List<Check> checks = new ArrayList<>();
    List<CompletableFuture<Replay>> everyday = new ArrayList<>();
    boolean whole = options.path() == null;
    for (Model model : models.stream().filter(model -> model.binding() != null).toList()) {
      CompletableFuture<Tlc.Run> run = runs.get(model);
      if (run == null) {
        whole &= model.deep();
        continue;
      }
      CompletableFuture<Replay> replay =
          Futures.all(List.of(run)).thenApplyAsync(done -> replay(done.get(0)), pool);
      checks.add(new Check("replay " + model, replay));
      if (!model.deep()) {
        everyday.add(replay);
      }
    }
    if (whole) {
      CompletableFuture<List<Replay>> all = Futures.all(everyday);
      checks.add(new Check("coverage " + primitive, all.thenAccept(r -> cover(primitive, r))));
      checks.add(new Check("mutants " + primitive, all.thenCompose(r -> hunt(primitive, r))));
    }
    return checks;
  }

  private Replay replay(Tlc.Run run) {
    long start = System.nanoTime();
    Model model = run.model();
    Replay replay =
        new Replay(tlc.graph(run), binding(model), options.shippedSources(), model::constant);
    Replay.Result result = options.path() == null ? replay.run() : replay.run(options.path());
    evidence.replays().put(model.toString(), new Evidence.Replayed(replay, result));
    Mismatch mismatch = result.mismatch();
    boolean complete = options.path() != null || result.covered() == result.edges();
    String size =
        String.format(
            Locale.ROOT,
            "%,d of %,d edges, %,d paths, %,d steps",
            result.covered(),
            result.edges(),
            result.paths(),
            result.steps());
    String verdict = mismatch == null && complete ? "agrees" : "FAILED";
    report.add(model.toString(), model.bounds(), size, verdict, since(start));
    if (mismatch != null) {
      throw new AssertionError(
          (model + ", " + mismatch + "Rerun: " + model.rerun() + " -Dpath=" + mismatch.path())
              + ("\nPicture: " + ReviewSite.traceOf(model, options)),
          mismatch.cause());
    }
    if (!complete) {
      throw new AssertionError(model + ": the paths cover only " + size);
    }
    return replay;
  }

  private static Class<? extends Binding> binding(Model model) {
    String name = "dev.lockstep.spec." + model.primitive() + "." + model.binding();
    try {
      return Class.forName(name, false, Binding.class.getClassLoader()).asSubclass(Binding.class);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(model + " asks for the binding " + name + ", which is missing", e);
    }
  }

  private void cover(String primitive, List<Replay> replays) {
    long start = System.nanoTime();
    Coverage coverage =
        new Coverage(options.shippedSources(), "dev.lockstep." + primitive, replays);
    List<String> unreached = coverage.unreached();
    report.add(
        primitive + " coverage",
        replays.size() + " models",
        coverage.total() - unreached.size() + " of " + coverage.total() + " labels and accesses",
        unreached.isEmpty() ? "all reached" : "FAILED",
        since(start));
    if (!unreached.isEmpty()) {
      throw new AssertionError("no replayed model reaches:\n  " + String.join("\n  ", unreached));
    }
  }

  private CompletableFuture<Void> hunt(String primitive, List<Replay> replays) {
    Mutants mutants = new Mutants(replays, options.specFolder(primitive).resolve("survivors.txt"));
    LongAdder nanos = new LongAdder();
    List<CompletableFuture<Fate>> hunts =
        mutants.all().stream()
            .filter(options.mutantFilter())
            .map(mutant -> CompletableFuture.supplyAsync(() -> hunt(mutants, mutant, nanos), pool))
            .toList();
    return CompletableFuture.allOf(hunts.toArray(CompletableFuture<?>[]::new))
        .thenRun(
            () ->
                judge(
                    primitive,
                    hunts.stream().map(CompletableFuture::join).toList(),
                    mutants.all().size(),
                    Duration.ofNanos(nanos.sum())));
  }

  private Fate hunt(Mutants mutants, Mutant mutant, LongAdder nanos) {
    long start = System.nanoTime();
    Fate fate = mutants.hunt(mutant);
    nanos.add(System.nanoTime() - start);
    evidence.fates().put(mutant, fate);
    if (mutant.toString().equals(options.mutants())) {
      System.out.println(mutant + ": " + (fate.caughtBy() == null ? "survives" : fate.caughtBy()));
    }
    return fate;
  }

  private void judge(String primitive, List<Fate> fates, int total, Duration time) {
    long caught = fates.stream().filter(fate -> fate.caughtBy() != null).count();
    String complaints =
        fates.stream()
            .filter(fate -> !fate.expected())
            .map(ReplayChecks::complaint)
            .collect(Collectors.joining("\n"));
    if (fates.isEmpty()) {
      if (options.mutants() != null && Selection.isNarrowed()) {
        throw new AssertionError("no mutant of " + primitive + " matches " + options.mutants());
      }
      report.skip(primitive + " mutants", "none of " + total + " was chosen");
      return;
    }
    String passed = caught == fates.size() ? "no survivor" : "survivors listed";
    report.add(
        primitive + " mutants",
        fates.size() + " of " + total + " tried",
        caught + " of " + fates.size() + " caught",
        complaints.isEmpty() ? passed : "FAILED",
        time);
    if (!complaints.isEmpty()) {
      throw new AssertionError(
          complaints
              + "\nWeaken the code, strengthen the models, or mend spec/"
              + (primitive + "/survivors.txt.\nRerun one: mvn verify -pl spec -am -Dprimitive=")
              + (primitive + " -Dmutants=NAME"));
    }
  }

  private static String complaint(Fate fate) {
    Mismatch caughtBy = fate.caughtBy();
    return caughtBy == null
        ? fate.mutant() + " survives, and is not listed"
        : fate.mutant() + " is listed as a survivor, but was caught: " + caughtBy.why();
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  void print() {
    report.print();
  }
}
