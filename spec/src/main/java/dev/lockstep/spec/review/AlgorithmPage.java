package dev.lockstep.spec.review;

import dev.lockstep.spec.engine.SourceFile;
import dev.lockstep.spec.engine.StepLine;
import dev.lockstep.spec.tlc.Model;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The proof, the PlusCal and the Java of one algorithm, in three columns. */
final class AlgorithmPage {
  private AlgorithmPage() {}

  static String file(Algorithm algorithm) {
    return algorithm.name() + ".html";
  }

  /**
   * Renders the page.
   *
   * @param sources the folder of the primitive's package
   * @param replayed the labelled lines that its replays ran; none if they did not run
   */
  static String render(Algorithm algorithm, Path sources, Collection<StepLine> replayed) {
    Set<String> labels = new LinkedHashSet<>(algorithm.spec().labels());
    Set<String> names = new LinkedHashSet<>(labels);
    names.addAll(algorithm.clauses());
    String base = "../../" + algorithm.primitive() + "/";
    String columns =
        column("Proof", algorithm.proofs(), file -> Prose.render(Texts.read(file), names, base))
            + column("Spec", algorithm.modules(), file -> Listing.tla(Texts.read(file), names))
            + column("Java", javaFiles(algorithm, sources, replayed), f -> Listing.java(f, labels));
    String menus = menu("Labels", labels) + menu("Invariant", algorithm.clauses());
    return Html.page(algorithm.name(), "columns", menus, columns);
  }

  /** Its class, and then the others that hold its steps. */
  private static List<Path> javaFiles(
      Algorithm algorithm, Path sources, Collection<StepLine> replayed) {
    List<String> algorithms =
        Algorithm.in(algorithm.folder()).stream().map(Algorithm::name).toList();
    List<String> labels = algorithm.spec().labels();
    return Model.filesIn(sources, ".java").stream()
        .filter(
            file ->
                Texts.stem(file).equals(algorithm.name())
                    || (replayed.isEmpty()
                        ? !algorithms.contains(Texts.stem(file)) && hasAny(file, labels)
                        : replayed.stream().anyMatch(line -> line.file().equals(file))))
        .sorted(Comparator.comparing(file -> !Texts.stem(file).equals(algorithm.name())))
        .toList();
  }

  private static boolean hasAny(Path file, List<String> labels) {
    return new SourceFile(file)
        .steps().stream().anyMatch(step -> !Collections.disjoint(step.labels(), labels));
  }

  private static String menu(String title, Collection<String> names) {
    return names.stream()
        .map(name -> Html.name(name, false))
        .collect(Collectors.joining(" ", "<nav>" + Html.tag("b", title) + " ", "</nav>"));
  }

  private static String column(String title, List<Path> files, Function<Path, String> render) {
    return files.stream()
        .map(
            file ->
                "<article><h2 class=\"file\">%s: %s</h2>%s</article>"
                    .formatted(title, Html.escape(file.getFileName()), render.apply(file)))
        .collect(
            Collectors.joining(
                "\n", "<section tabindex=\"0\" aria-label=\"" + title + "\">", "</section>\n"));
  }
}
