package dev.lockstep.spec.mutants;

import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.replay.Mismatch;
import dev.lockstep.spec.replay.Replay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Plants faults in the shipped code, one at a time, to see whether the replays notice them. */
public final class Mutants {
  /**
   * What became of a mutant.
   *
   * @param caughtBy the first mismatch, or null if it survived
   * @param excuse its reason in the list of survivors, if it is listed
   */
  public record Fate(Mutant mutant, @Nullable Mismatch caughtBy, @Nullable String excuse) {
    /** Tells whether the list of survivors is right about this mutant. */
    public boolean expected() {
      return (caughtBy == null) == (excuse != null);
    }
  }

  private final List<Replay> replays;
  private final List<Mutant> all;
  private final Map<String, String> excuses;

  /**
   * Lists the mutants of every site that these finished replays reached.
   *
   * @param survivors a file that need not exist: each unindented line names a mutant, and the
   *     indented lines below one or more names give the reason
   */
  public Mutants(Collection<Replay> replays, Path survivors) {
    this.replays = replays.stream().sorted(Comparator.comparing(Replay::edgeCount)).toList();
    all =
        replays.stream()
            .flatMap(replay -> replay.mutants().stream())
            .distinct()
            .sorted(Comparator.comparing(Mutant::toString))
            .toList();
    excuses = readExcuses(survivors);
    List<String> unknown = new ArrayList<>(excuses.keySet());
    unknown.removeAll(all.stream().map(Mutant::toString).toList());
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException(
          survivors + " names mutants that do not exist: " + unknown);
    }
  }

  private static Map<String, String> readExcuses(Path file) {
    Map<String, String> excuses = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    boolean inReason = false;
    try {
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        if (line.isBlank() || line.startsWith("#")) {
          continue;
        }
        boolean indented = Character.isWhitespace(line.charAt(0));
        if (indented) {
          names.forEach(name -> excuses.merge(name, line.strip(), (a, b) -> (a + " " + b).strip()));
        } else {
          if (inReason) {
            names.clear();
          }
          names.add(line.strip());
          excuses.put(line.strip(), "");
        }
        inReason = indented;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (excuses.containsValue("")) {
      throw new IllegalArgumentException(file + " gives no reason for " + names);
    }
    return excuses;
  }

  public List<Mutant> all() {
    return all;
  }

  /** Picks about a third by name, so that new code does not change which others are picked. */
  public static Predicate<Mutant> sample() {
    return mutant -> Math.floorMod(mutant.toString().hashCode(), 3) == 0;
  }

  /** Tries a mutant on each replay, smallest first. */
  public Fate hunt(Mutant mutant) {
    Mismatch caughtBy = null;
    for (int i = 0; i < replays.size() && caughtBy == null; i++) {
      caughtBy = replays.get(i).hunt(mutant);
    }
    return new Fate(mutant, caughtBy, excuses.get(mutant.toString()));
  }
}
