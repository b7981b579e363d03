package dev.lockstep.spec.explore;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much of each kind of bad luck one execution may have. {@link Scenario} describes them. */
public record Bounds(int preemptions, int stale, int spurious, int cancels, int spins) {
  public Bounds {
    if (IntStream.of(preemptions, stale, spurious, cancels, spins)
        .anyMatch(bound -> bound < 0 || bound > Cost.MOST)) {
      throw new IllegalArgumentException("each bound must be from 0 to " + Cost.MOST);
    }
  }

  long tally() {
    return preemptions * Cost.PREEMPTION.one
        + stale * Cost.STALE.one
        + spurious * Cost.SPURIOUS.one
        + cancels * Cost.CANCEL.one
        + spins * Cost.SPIN.one;
  }

  /** Returns smaller bounds and then these. A fault that needs little is found soon, and short. */
  List<Bounds> steps() {
    Bounds calm = new Bounds(0, 0, 0, 0, 0);
    Bounds mild =
        new Bounds(Math.min(preemptions, 1), Math.min(stale, 1), 0, Math.min(cancels, 1), 0);
    return Stream.of(calm, mild, this).distinct().toList();
  }

  @Override
  public String toString() {
    return Arrays.stream(Cost.values())
        .map(cost -> cost.plural + " " + cost.in(tally()))
        .collect(Collectors.joining(", "));
  }
}
