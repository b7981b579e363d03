package dev.lockstep.spec;

import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.mutants.Mutants;
import dev.lockstep.spec.mutants.Mutants.Fate;
import dev.lockstep.spec.mutants.Survivors;
import dev.lockstep.spec.replay.Replay;
import dev.lockstep.support.Report;
import dev.lockstep.support.Selection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;

/** Hunts the chosen mutants of a primitive, and holds the list of survivors to the outcome. */
final class MutantChecks {
  private final Options options;
  private final Evidence evidence;
  private final Executor pool;
  private final Report report = new Report("mutants", "fates");

  MutantChecks(Options options, Evidence evidence, Executor pool) {
    this.options = options;
    this.evidence = evidence;
    this.pool = pool;
  }

  CompletableFuture<Void> hunt(String primitive, List<Replay> replays, List<Explorer> explorers) {
    Survivors.checkTogether(Selection.PRIMITIVES.stream().map(this::survivors).toList());
    return hunt(primitive, new Mutants(replays, explorers, survivors(primitive)), true);
  }

  /** Shows what some scenarios catch by themselves. No survivor fails this. */
  CompletableFuture<Void> preview(String primitive, List<Explorer> explorers) {
    return hunt(primitive, new Mutants(explorers), false);
  }

  private Path survivors(String primitive) {
    return options.specFolder(primitive).resolve("survivors.txt");
  }

  private CompletableFuture<Void> hunt(String primitive, Mutants mutants, boolean binding) {
    LongAdder nanos = new LongAdder();
    List<CompletableFuture<Fate>> hunts =
        mutants.all().stream()
            .filter(options.mutantFilter())
            .map(mutant -> CompletableFuture.supplyAsync(() -> hunt(mutants, mutant, nanos), pool))
            .toList();
    return CompletableFuture.allOf(hunts.toArray(CompletableFuture<?>[]::new))
        .thenRun(
            () -> {
              List<Fate> fates = hunts.stream().map(CompletableFuture::join).toList();
              judge(primitive, fates, mutants.all().size(), Duration.ofNanos(nanos.sum()), binding);
            });
  }

  private Fate hunt(Mutants mutants, Mutant mutant, LongAdder nanos) {
    long start = System.nanoTime();
    Fate fate = mutants.hunt(mutant);
    nanos.add(System.nanoTime() - start);
    evidence.fates().put(mutant, fate);
    Mutants.Catch end = fate.caughtBy() != null ? fate.caughtBy() : fate.crash();
    String heading = mutant + (fate.onlyCrashed() ? " only crashes: " : ": ");
    if (mutant.toString().equals(options.mutants())) {
      System.out.println(heading + (end == null ? "survives" : end.details()));
    } else if (options.scenarios() != null || fate.onlyCrashed()) {
      System.out.println(heading + (end == null ? "survives" : end.why()));
    }
    return fate;
  }

  private void judge(
      String primitive, List<Fate> fates, int total, Duration time, boolean binding) {
    if (fates.isEmpty()) {
      if (options.mutants() != null && Selection.isNarrowed()) {
        throw new AssertionError("no mutant of " + primitive + " matches " + options.mutants());
      }
      report.skip(primitive + " mutants", "none of " + total + " was chosen");
      return;
    }
    String complaints =
        fates.stream()
            .filter(fate -> binding && !fate.expected())
            .map(MutantChecks::complaint)
            .collect(Collectors.joining("\n"));
    boolean allCaught = fates.stream().allMatch(fate -> fate.caughtBy() != null);
    String passed = allCaught ? "no survivor" : binding ? "survivors listed" : "not judged";
    if (fates.stream().anyMatch(Fate::onlyCrashed)) {
      passed = "some only crashed";
    }
    report.add(
        primitive + " mutants",
        fates.size() + " of " + total + " tried",
        Mutants.tally(fates),
        complaints.isEmpty() ? passed : "FAILED",
        time);
    if (!complaints.isEmpty()) {
      throw new AssertionError(
          complaints
              + "\nWeaken the code, strengthen the models or scenarios, or mend spec/"
              + (primitive + "/survivors.txt.\nRerun one: mvn verify -pl spec -am -Dprimitive=")
              + (primitive + " -Dmutants=NAME"));
    }
  }

  private static String complaint(Fate fate) {
    Mutants.Catch caughtBy = fate.caughtBy();
    if (caughtBy != null) {
      return fate.mutant() + " is listed as a survivor, but was caught: " + caughtBy.why();
    }
    Mutants.Catch crash = fate.crash();
    return crash == null
        ? fate.mutant() + " survives, and is not listed"
        : fate.mutant() + " only crashes the check; make that a check(...): " + crash.why();
  }

  void print() {
    report.print();
  }
}
