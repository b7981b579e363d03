package dev.lockstep.spec.review;

import dev.lockstep.spec.engine.ClassFiles;
import dev.lockstep.spec.engine.Lines;
import dev.lockstep.spec.engine.Lines.Checker;
import dev.lockstep.support.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which lines of the library the replays and the scenarios of this run have run. */
final class CoveragePage {
  static final String FILE = "coverage.html";

  private static final class Count {
    int lines;
    int replayed;
    int explored;
    int either;

    void add(boolean byReplay, boolean byScenario) {
      lines++;
      replayed += byReplay ? 1 : 0;
      explored += byScenario ? 1 : 0;
      either += byReplay || byScenario ? 1 : 0;
    }

    String cells() {
      return IntStream.of(lines, replayed, explored, either)
          .mapToObj(number -> Html.tag("td", Html.count(number)))
          .collect(Collectors.joining());
    }
  }

  private final Count total = new Count();
  private final StringBuilder rows = new StringBuilder();

  CoveragePage(Path sourceRoot) {
    Stream.concat(Selection.PRIMITIVES.stream(), Stream.of("internal"))
        .flatMap(name -> ClassFiles.in(sourceRoot, "dev.lockstep." + name).stream())
        .filter(ClassFiles::exists)
        .forEach(type -> add(type, ClassFiles.source(sourceRoot, type)));
  }

  private void add(String type, Path file) {
    List<String> text = Texts.read(file).lines().toList();
    Count count = new Count();
    StringBuilder missed = new StringBuilder();
    for (int line : Lines.of(type)) {
      boolean byReplay = Lines.ran(Checker.REPLAY, file, line);
      boolean byScenario = Lines.ran(Checker.EXPLORER, file, line);
      count.add(byReplay, byScenario);
      total.add(byReplay, byScenario);
      if (!byReplay && !byScenario && line <= text.size()) {
        missed.append(line + "  " + text.get(line - 1).strip() + "\n");
      }
    }
    rows.append("<tr>" + Html.tag("td", type.substring("dev.lockstep.".length())) + count.cells());
    rows.append("<td>");
    if (count.either < count.lines) {
      rows.append("<details>" + Html.tag("summary", count.lines - count.either));
      rows.append(Html.tag("pre", missed) + "</details>");
    }
    rows.append("</tr>\n");
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "Of the library's %,d lines, replays ran %,d, scenarios %,d, and the two together %,d.",
        total.lines,
        total.replayed,
        total.explored,
        total.either);
  }

  String render() {
    return Html.page(
        "Line coverage",
        "index",
        "",
        Html.tag("p", summary() + " Runs with a planted fault do not count.")
            + "<div class=\"wide\"><table class=\"models\"><tr><th>class<th>lines<th>replays"
            + ("<th>scenarios<th>either<th>neither</tr>\n" + rows + "</table></div>"));
  }
}
