package dev.lockstep.spec.replay;

import dev.lockstep.spec.tlc.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A path that the Java could not follow.
 *
 * @param path the path's number, which is the same on every run
 * @param step the step that went wrong: its number, thread, label and source line
 * @param crashed whether the binding broke, which says nothing about the shipped code
 * @param table the steps so far: thread, label and source line
 * @param trace the same steps, with what the spec says that they change
 */
public record Mismatch(
    int path,
    String step,
    String why,
    boolean crashed,
    String table,
    Trace trace,
    @Nullable Throwable cause) {
  @Override
  public String toString() {
    return "path " + path + ", " + step + ": " + why + "\n" + table;
  }
}
