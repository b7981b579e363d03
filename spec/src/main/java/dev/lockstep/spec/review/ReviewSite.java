package dev.lockstep.spec.review;

import dev.lockstep.spec.Evidence;
import dev.lockstep.spec.Options;
import dev.lockstep.spec.engine.StepLine;
import dev.lockstep.spec.replay.Mismatch;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Tlc;
import dev.lockstep.spec.tlc.Trace;
import dev.lockstep.support.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Writes the review pages: static files that need no server and no network. */
public final class ReviewSite {
  private final Options options;
  private final Evidence evidence;
  private final Path folder;

  public ReviewSite(Options options, Evidence evidence) {
    this.options = options;
    this.evidence = evidence;
    folder = folder(options);
  }

  private static Path folder(Options options) {
    return options.target().resolve("review");
  }

  /** Returns where a model's counterexample will be. */
  public static URI traceOf(Model model, Options options) {
    return folder(options).resolve(TracePage.file(model)).toUri();
  }

  /** Replaces the pages of any earlier run, and returns the index. */
  public URI write() {
    try {
      Files.createDirectories(folder);
      for (Path old : Model.filesIn(folder, "")) {
        Files.delete(old);
      }
      for (String asset : List.of("review.css", "review.js")) {
        try (InputStream in = ReviewSite.class.getResourceAsStream(asset)) {
          Files.copy(Objects.requireNonNull(in, asset), folder.resolve(asset));
        }
      }
      CoveragePage coverage = new CoveragePage(options.shippedSources());
      Files.writeString(folder.resolve(CoveragePage.FILE), coverage.render());
      IndexPage index = new IndexPage(options.root(), evidence, coverage);
      for (String primitive : Selection.PRIMITIVES) {
        write(primitive, index);
      }
      return Files.writeString(folder.resolve("index.html"), index.render()).toUri();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(String primitive, IndexPage index) throws IOException {
    Path specs = options.specFolder(primitive);
    List<Model> models = Model.in(specs);
    if (models.isEmpty()) {
      return;
    }
    List<Algorithm> algorithms = Algorithm.in(specs);
    index.add(primitive, algorithms, models);
    Path sources = options.shippedSources().resolve("dev/lockstep/" + primitive);
    for (Algorithm algorithm : algorithms) {
      List<StepLine> replayed =
          evidence
              .replaysOf(models.stream().filter(algorithm::owns).toList())
              .flatMap(replay -> replay.linesTaken().keySet().stream())
              .toList();
      Files.writeString(
          folder.resolve(AlgorithmPage.file(algorithm)),
          AlgorithmPage.render(algorithm, sources, replayed));
    }
    for (Model model : models) {
      writeTrace(model, algorithms.stream().filter(a -> a.owns(model)).toList());
    }
  }

  private void writeTrace(Model model, List<Algorithm> owners) throws IOException {
    Tlc.Run run = evidence.runs().get(model.toString());
    Evidence.Replayed replayed = evidence.replays().get(model.toString());
    Mismatch mismatch = replayed == null ? null : replayed.result().mismatch();
    String verdict;
    String rerun = model.rerun();
    Trace trace;
    if (mismatch != null) {
      verdict = heading(false, "FAILED: the Java and the spec disagree", mismatch.why());
      rerun += " -Dpath=" + mismatch.path();
      trace = mismatch.trace();
    } else if (run != null && (model.violates() != null || !run.verdict().expected())) {
      verdict = heading(run.verdict().expected(), run.summary(), run.verdict().detail());
      trace = run.verdict().trace();
    } else {
      return;
    }
    UnaryOperator<String> label =
        name ->
            owners.stream()
                .filter(owner -> owner.spec().labels().contains(name))
                .findFirst()
                .map(owner -> Html.link(AlgorithmPage.file(owner) + "#" + name, name))
                .orElse(Html.escape(name));
    Files.writeString(
        folder.resolve(TracePage.file(model)),
        TracePage.render(model, verdict, rerun, trace, label));
  }

  private static String heading(boolean expected, String summary, String detail) {
    return ("<h2>" + Html.span(expected ? "good" : "bad", summary) + "</h2>")
        + (detail.isEmpty() ? "" : Html.tag("pre", detail));
  }
}
