package dev.lockstep.spec.replay;

import org.jspecify.annotations.Nullable;

/** Ends a path on which the Java did not do as the spec says. */
final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1;

  Disagreement(String why) {
    this(why, null);
  }

  Disagreement(String why, @Nullable Throwable cause) {
    super(why, cause, false, false);
  }
}
