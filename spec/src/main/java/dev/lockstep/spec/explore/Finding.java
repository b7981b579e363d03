package dev.lockstep.spec.explore;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An execution that went wrong.
 *
 * @param trace its steps: thread, source line, and the store that each load read
 */
public record Finding(Kind kind, String why, String trace, @Nullable Throwable cause) {
  /** What went wrong. */
  public enum Kind {
    /** A check of the scenario failed, or the shipped code threw. */
    FAILURE,
    RACE,
    HANG,
    /** The scenario itself threw, or did what the explorer cannot follow. It shows no fault. */
    CRASH
  }

  /** Returns the first line. */
  public String summary() {
    return kind.name().toLowerCase(Locale.ROOT) + ": " + why;
  }

  @Override
  public String toString() {
    return summary() + "\n" + trace;
  }
}
