package dev.lockstep.spec.review;

import dev.lockstep.spec.Evidence;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.explore.Finding;
import dev.lockstep.spec.mutants.Excuse;
import dev.lockstep.spec.mutants.Mutants;
import dev.lockstep.spec.mutants.Mutants.Fate;
import dev.lockstep.spec.replay.Replay;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Tlc;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** Each algorithm with what this run has shown about it. */
final class IndexPage {
  private static final String NOT_RUN = Html.span("absent", "not run");

  private final Path root;
  private final Evidence evidence;
  private final StringBuilder html =
      new StringBuilder(
          "<p>Every figure here comes from this run, and each check is bounded. The proofs are"
              + " model-written: a machine has checked the names in them, but not the"
              + " arguments.</p>");
  private final StringBuilder menu = new StringBuilder();

  IndexPage(Path root, Evidence evidence, CoveragePage coverage) {
    this.root = root;
    this.evidence = evidence;
    html.append("<p>" + Html.link(CoveragePage.FILE, coverage.summary()) + "</p>\n");
  }

  void add(String primitive, List<Algorithm> algorithms, List<Model> models) {
    menu.append(Html.link("#" + primitive, primitive)).append(' ');
    html.append("<h2 id=\"%1$s\">%1$s</h2>\n".formatted(primitive));
    for (Algorithm algorithm : algorithms) {
      List<Model> own = models.stream().filter(algorithm::owns).toList();
      html.append("<h3>" + Html.link(AlgorithmPage.file(algorithm), algorithm.name()) + "</h3>");
      addTable(own);
      addMutants(own);
      addTests("Lincheck", "IT", "class ", algorithm, algorithms);
      addTests("jcstress", "", "@JCStressTest", algorithm, algorithms);
    }
    List<Model> others =
        models.stream().filter(m -> algorithms.stream().noneMatch(a -> a.owns(m))).toList();
    if (!others.isEmpty()) {
      html.append("<h3>Specs with no Java twin</h3>");
      addTable(others);
    }
    addScenarios(primitive);
  }

  private void addScenarios(String primitive) {
    html.append("<h3>Under weak memory</h3>");
    String rows =
        evidence.explored().values().stream()
            .filter(search -> search.entry().primitive().equals(primitive))
            .sorted(Comparator.comparing(Evidence.Explored::name))
            .map(IndexPage::row)
            .collect(Collectors.joining());
    if (rows.isEmpty()) {
      html.append("<p>" + NOT_RUN + "</p>\n");
      return;
    }
    html.append("<div class=\"wide\"><table class=\"models\"><tr><th>scenario<th>bounds");
    html.append("<th>executions<th>verdict</tr>\n" + rows + "</table></div>\n");
  }

  private static String row(Evidence.Explored search) {
    String verdict = Html.span(search.passed() ? "good" : "bad", search.verdict());
    Finding finding = search.result().finding();
    if (finding != null) {
      String trace = Html.tag("pre", finding + "Rerun: " + search.entry().rerun());
      verdict = "<details><summary>" + verdict + "</summary>" + trace + "</details>";
    }
    return ("<tr>" + Html.tag("td", search.name()) + Html.tag("td", search.entry().bounds()))
        + (Html.tag("td", Html.count(search.result().executions())) + "<td>" + verdict + "</tr>\n");
  }

  private void addTable(List<Model> models) {
    html.append(
        "<div class=\"wide\"><table class=\"models\"><tr><th>model<th>properties<th>bounds");
    html.append("<th>states<th>verdict<th>edges replayed</tr>\n");
    for (Model model : models) {
      Tlc.Run run = evidence.runs().get(model.toString());
      html.append("<tr><td title=\"" + Html.escape(model.about()) + "\">")
          .append(Html.link("../../" + model + ".cfg", model.name()))
          .append(Html.tag("td", String.join(", ", model.checked())))
          .append(Html.tag("td", model.bounds()))
          .append(Html.tag("td", run == null ? "" : Html.count(Math.max(run.output().states(), 0))))
          .append("<td>" + (run == null ? NOT_RUN : verdict(run)))
          .append("<td>" + (model.binding() == null ? "" : replay(model)))
          .append("</tr>\n");
    }
    html.append("</table></div>\n");
  }

  private static String verdict(Tlc.Run run) {
    String text = Html.span(run.verdict().expected() ? "good" : "bad", run.summary());
    return run.verdict().expected() && run.model().violates() == null
        ? text
        : text + " " + Html.link(TracePage.file(run.model()), "trace");
  }

  private String replay(Model model) {
    Evidence.Replayed replayed = evidence.replays().get(model.toString());
    if (replayed == null) {
      return NOT_RUN;
    }
    Replay.Result result = replayed.result();
    if (result.mismatch() != null) {
      return Html.span("bad", "FAILED") + " " + Html.link(TracePage.file(model), "trace");
    }
    return Html.span(
        result.covered() == result.edges() ? "good" : "absent",
        Html.count(result.covered()) + " of " + Html.count(result.edges()));
  }

  private void addMutants(List<Model> models) {
    List<Mutant> mutants =
        evidence.replaysOf(models).flatMap(replay -> replay.mutants().stream()).distinct().toList();
    List<Fate> tried =
        mutants.stream().map(evidence.fates()::get).filter(Objects::nonNull).toList();
    List<Fate> survivors = tried.stream().filter(fate -> fate.caughtBy() == null).toList();
    html.append("<p><b>Mutants:</b> ");
    if (tried.isEmpty()) {
      html.append(NOT_RUN + "</p>\n");
      return;
    }
    html.append(
        "%d caught of %d tried (%s); %d not run.</p>\n"
            .formatted(
                tried.size() - survivors.size(),
                tried.size(),
                Mutants.tally(tried),
                mutants.size() - tried.size()));
    if (!survivors.isEmpty()) {
      html.append("<details><summary>Why the survivors survive</summary><dl>");
      for (Fate fate : survivors) {
        Excuse excuse = fate.excuse();
        html.append("<dt>" + Html.tag("code", fate.mutant()) + "<dd>")
            .append(excuse == null ? Html.span("bad", "FAILED: not listed") : Html.escape(excuse));
      }
      html.append("</dl></details>\n");
    }
  }

  /** Names the tests that mention the algorithm, and those that mention none in particular. */
  private void addTests(
      String checker, String suffix, String mark, Algorithm algorithm, List<Algorithm> all) {
    String module = checker.toLowerCase(Locale.ROOT);
    String folder =
        "%1$s/src/test/java/dev/lockstep/%1$s/%2$s".formatted(module, algorithm.primitive());
    String links =
        Model.filesIn(root.resolve(folder), suffix + ".java").stream()
            .filter(
                file -> {
                  String text = Texts.read(file);
                  return text.contains(mark)
                      && (text.contains(algorithm.name())
                          || all.stream().noneMatch(other -> text.contains(other.name())));
                })
            .map(
                file ->
                    Html.link("../../../" + folder + "/" + file.getFileName(), Texts.stem(file)))
            .collect(Collectors.joining(", "));
    html.append("<p><b>" + checker + " tests</b> (results on the console): ")
        .append(links.isEmpty() ? Html.span("absent", "none") : links)
        .append("</p>\n");
  }

  String render() {
    return Html.page("Review", "index", "<nav>" + menu + "</nav>", html.toString());
  }
}
