package dev.lockstep.spec.engine;

import java.nio.file.Path;
import java.util.List;

/**
 * A source line that carries a {@code // step:} comment.
 *
 * @param line the number of the comment's line, from 1
 * @param ordinal 1 for the first line in the file with these labels, 2 for the second
 */
public record StepLine(Path file, int line, List<String> labels, int ordinal) {
  /** Returns a name that edits elsewhere in the file leave unchanged, such as Node:Unpark#2. */
  public String id() {
    return file.getFileName().toString().replace(".java", ":")
        + String.join(",", labels)
        + (ordinal == 1 ? "" : "#" + ordinal);
  }

  @Override
  public String toString() {
    return file.getFileName() + ":" + line;
  }
}
