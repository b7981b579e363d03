package dev.lockstep.spec;

import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.explore.Entry;
import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.mutants.Mutants;
import dev.lockstep.spec.replay.Replay;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Tlc;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * What this run has found so far. A check that did not run has no entry.
 *
 * @param runs TLC's runs, by the model's {@code primitive/name}
 * @param replays the replays that have ended, likewise
 * @param explored the searches of scenarios that have ended, by name
 * @param fates the mutants that were tried
 */
public record Evidence(
    Map<String, Tlc.Run> runs,
    Map<String, Replayed> replays,
    Map<String, Explored> explored,
    Map<Mutant, Mutants.Fate> fates) {
  /** A replay and how it went. */
  public record Replayed(Replay replay, Replay.Result result) {}

  /** A search of a scenario, with or without a planted fault, and how it went. */
  public record Explored(
      Entry entry, String name, Explorer.Result result, boolean passed, String verdict) {}

  /** Returns the replays of those of these models that were replayed. */
  public Stream<Replay> replaysOf(List<Model> models) {
    return models.stream()
        .flatMap(model -> Stream.ofNullable(replays.get(model.toString())))
        .map(Replayed::replay);
  }

  /** Starts with no evidence. */
  public Evidence() {
    this(
        new ConcurrentHashMap<>(),
        new ConcurrentHashMap<>(),
        new ConcurrentHashMap<>(),
        new ConcurrentHashMap<>());
  }
}
