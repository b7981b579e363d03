package dev.lockstep.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the closing table. The target bounds the ratio or, with no peer, the figure itself. */
record Check(Metric metric, Trial candidate, @Nullable Trial peer, @Nullable Double target) {
  List<Trial> trials() {
    return peer == null ? List.of(candidate) : List.of(candidate, peer);
  }

  /** Returns the text that {@code -Dbench.only} is matched against. */
  String name() {
    return peer == null ? candidate.toString() : candidate + "/" + peer.contender();
  }

  String goal() {
    return target == null ? "-" : (metric.higherIsBetter ? ">= " : "<= ") + target;
  }

  String verdict(double figure) {
    if (target == null) {
      return "-";
    }
    return (metric.higherIsBetter ? figure >= target : figure <= target) ? "met" : "MISSED";
  }
}
