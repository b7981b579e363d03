package dev.lockstep.spec;

import dev.lockstep.spec.SpecChecks.Check;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Coverage;
import dev.lockstep.spec.replay.Mismatch;
import dev.lockstep.spec.replay.Replay;
import dev.lockstep.spec.review.ReviewSite;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Tlc;
import dev.lockstep.support.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The checks that follow TLC: each replay, and then their coverage of the code. */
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

  /**
   * Starts the replays of the models that run, and adds their checks.
   *
   * @return the everyday replays once they have passed, or null if some were left out
   */
  @Nullable CompletableFuture<List<Replay>> start(
      String primitive,
      List<Model> models,
      Map<Model, CompletableFuture<Tlc.Run>> runs,
      List<Check> checks) {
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
    if (!whole) {
      return null;
    }
    CompletableFuture<List<Replay>> all = Futures.all(everyday);
    checks.add(new Check("coverage " + primitive, all.thenAccept(r -> cover(primitive, r))));
    return all;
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

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  void print() {
    report.print();
  }
}
