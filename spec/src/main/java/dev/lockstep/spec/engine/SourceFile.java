package dev.lockstep.spec.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code // step:} comments of a Java file. */
public final class SourceFile {
  private static final Pattern STEP = Pattern.compile("\\S\\s*// step: (\\w+(?:, \\w+)*)\\s*$");

  private final List<StepLine> steps = new ArrayList<>();
  private final Map<Integer, StepLine> byLine = new HashMap<>();

  /** Stands for a file with no steps. */
  SourceFile() {}

  /** Reads a file. A comment covers its own line, and those of the same statement above it. */
  public SourceFile(Path file) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int statementStart = 1;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      Matcher comment = STEP.matcher(line);
      boolean labelled = comment.find();
      if (labelled) {
        List<String> labels = List.of(comment.group(1).split(", "));
        int earlier = (int) steps.stream().filter(step -> step.labels().equals(labels)).count();
        StepLine step = new StepLine(file, number, labels, earlier + 1);
        steps.add(step);
        for (int covered = statementStart; covered <= number; covered++) {
          byLine.put(covered, step);
        }
      }
      if (labelled || line.replaceFirst("//.*", "").strip().matches(".*[;{}]")) {
        statementStart = number + 1;
      }
    }
  }

  public List<StepLine> steps() {
    return steps;
  }

  @Nullable StepLine stepAt(int line) {
    return byLine.get(line);
  }
}
