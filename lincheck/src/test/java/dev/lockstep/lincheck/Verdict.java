package dev.lockstep.lincheck;

import java.util.Optional;

/** Whether a model check found what its plan expects. */
record Verdict(boolean passed, String text) {
  static Verdict of(Optional<Failure> expected, Optional<Failure> found, long interleavings) {
    if (found.isPresent()) {
      return found.equals(expected)
          ? new Verdict(true, "fails as it must: " + found.get())
          : failed(found.get() + expected.map(kind -> ", expected " + kind).orElse(""));
    }
    if (interleavings == 0) {
      return failed("no interleaving ran");
    }
    return expected
        .map(kind -> failed("found nothing, expected " + kind))
        .orElse(new Verdict(true, "holds"));
  }

  static Verdict failed(String why) {
    return new Verdict(false, "FAILED: " + why);
  }
}
