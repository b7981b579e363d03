package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.ClassFiles;
import dev.lockstep.spec.engine.RewritingLoader;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.SourceFile;
import dev.lockstep.spec.engine.StepLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks that the replays of a primitive, together, have run all of its shared accesses. */
public final class Coverage {
  private final List<String> unreached = new ArrayList<>();
  private int total;

  /** Compares what some finished replays reached with everything in a shipped package. */
  public Coverage(Path sourceRoot, String packageName, Collection<Replay> replays) {
    Set<String> reached = new HashSet<>();
    for (Replay replay : replays) {
      replay.reached().forEach(use -> reached.add(use.site.toString()));
      replay
          .linesTaken()
          .forEach((line, labels) -> labels.forEach(label -> reached.add(name(line, label))));
    }
    for (String type : ClassFiles.in(sourceRoot, packageName)) {
      SourceFile source = new SourceFile(ClassFiles.source(sourceRoot, type));
      List<String> wanted = new ArrayList<>();
      source.steps().forEach(line -> line.labels().forEach(label -> wanted.add(name(line, label))));
      RewritingLoader.sitesOf(type, source).stream()
          .filter(Site::needsStep)
          .forEach(site -> wanted.add(site.toString()));
      total += wanted.size();
      wanted.stream().filter(item -> !reached.contains(item)).forEach(unreached::add);
    }
  }

  private static String name(StepLine line, String label) {
    return line + " (step " + label + ")";
  }

  /** Returns how many labels and accesses the package has. */
  public int total() {
    return total;
  }

  public List<String> unreached() {
    return unreached;
  }
}
