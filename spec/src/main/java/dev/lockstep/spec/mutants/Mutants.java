package dev.lockstep.spec.mutants;

import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Use;
import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.explore.Finding;
import dev.lockstep.spec.replay.Mismatch;
import dev.lockstep.spec.replay.Replay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plants faults in the shipped code, one at a time, to see whether the checks notice them. */
public final class Mutants {
  /**
   * How a check ended with a mutant in place.
   *
   * @param byScenario whether the check was a scenario, as opposed to a replay
   * @param details the whole account, with the steps
   */
  public record Catch(boolean byScenario, String why, String details) {}

  /**
   * What became of a mutant.
   *
   * @param caughtBy the first check that showed its fault, or null if it survived
   * @param crash how it broke a binding or a scenario, if it did. That is no catch
   * @param excuse its reason in the list of survivors, if it is listed
   */
  public record Fate(
      Mutant mutant, @Nullable Catch caughtBy, @Nullable Catch crash, @Nullable Excuse excuse) {
    /** Tells whether the list of survivors is right about this mutant. */
    public boolean expected() {
      return (caughtBy == null) == (excuse != null);
    }

    public boolean onlyCrashed() {
      return caughtBy == null && crash != null;
    }
  }

  private final List<Replay> replays;
  private final List<Explorer> explorers;
  private final List<Mutant> all;
  private final Map<String, Excuse> excuses;

  /**
   * Lists the mutants of every site that these finished replays reached.
   *
   * @param explorers finished ones, in the order in which to try them
   * @param survivors a file for {@link Survivors}, which need not exist
   */
  public Mutants(Collection<Replay> replays, List<Explorer> explorers, Path survivors) {
    this(
        replays,
        explorers,
        replays.stream().flatMap(replay -> replay.reached().stream()).toList(),
        Survivors.read(survivors));
    List<String> unknown = new ArrayList<>(excuses.keySet());
    unknown.removeAll(all.stream().map(Mutant::toString).toList());
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException(
          survivors + " names mutants that do not exist: " + unknown);
    }
  }

  /** Lists the mutants of every site that these finished explorers reached, with no excuses. */
  public Mutants(List<Explorer> explorers) {
    this(
        List.of(),
        explorers,
        explorers.stream().flatMap(explorer -> explorer.reached().stream()).toList(),
        Map.of());
  }

  private Mutants(
      Collection<Replay> replays,
      List<Explorer> explorers,
      List<Use> uses,
      Map<String, Excuse> excuses) {
    this.replays = replays.stream().sorted(Comparator.comparing(Replay::edgeCount)).toList();
    this.explorers = explorers;
    this.excuses = excuses;
    all = Mutant.of(uses);
    for (Use use : uses) {
      for (Mutation mutation : Mutation.at(use.site)) {
        Mutant mutant = new Mutant(use.id, mutation);
        Excuse excuse = excuses.get(mutant.toString());
        if (excuse != null && !excuse.category().fits(use.site, mutation)) {
          throw new IllegalArgumentException(
              mutant + " is listed as " + excuse.category() + ", which is not true of " + use.site);
        }
      }
    }
  }

  public List<Mutant> all() {
    return all;
  }

  /** Picks about a third by name, so that new code does not change which others are picked. */
  public static Predicate<Mutant> sample() {
    return mutant -> Math.floorMod(mutant.toString().hashCode(), 3) == 0;
  }

  /** Tries a mutant on each replay, smallest first, and then on each scenario that reaches it. */
  public Fate hunt(Mutant mutant) {
    Excuse excuse = excuses.get(mutant.toString());
    Catch crash = null;
    for (Replay replay : replays) {
      Mismatch mismatch = replay.hunt(mutant);
      if (mismatch != null) {
        Catch end = new Catch(false, mismatch.why(), mismatch.toString());
        if (!mismatch.crashed()) {
          return new Fate(mutant, end, crash, excuse);
        }
        crash = end;
      }
    }
    boolean changesNothing = excuse != null && excuse.category() == Excuse.Category.UNUSED_RESULT;
    for (Explorer explorer : changesNothing ? List.<Explorer>of() : explorers) {
      Finding finding = explorer.reaches(mutant) ? explorer.hunt(mutant).finding() : null;
      if (finding != null) {
        Catch end = new Catch(true, explorer + ", " + finding.summary(), explorer + ", " + finding);
        if (finding.kind() != Finding.Kind.CRASH) {
          return new Fate(mutant, end, crash, excuse);
        }
        crash = end;
      }
    }
    return new Fate(mutant, null, crash, excuse);
  }

  /** Counts some fates: who caught them, and on what grounds the others survive. */
  public static String tally(Collection<Fate> fates) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    counts.put("by replay", 0);
    counts.put("by scenario", 0);
    counts.put(Excuse.Category.NO_WEAKER_FORM.toString(), 0);
    counts.put(Excuse.Category.OUTSIDE_MODEL.toString(), 0);
    for (Fate fate : fates) {
      String group = fate.excuse == null ? "unlisted" : fate.excuse.category().toString();
      if (fate.caughtBy != null) {
        group = fate.caughtBy.byScenario ? "by scenario" : "by replay";
      }
      counts.merge(fate.onlyCrashed() ? "only crashed" : group, 1, Integer::sum);
    }
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", "));
  }
}
