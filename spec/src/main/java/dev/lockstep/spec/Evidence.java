package dev.lockstep.spec;

import dev.lockstep.spec.engine.Mutant;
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
 * @param fates the mutants that were tried
 */
public record Evidence(
    Map<String, Tlc.Run> runs, Map<String, Replayed> replays, Map<Mutant, Mutants.Fate> fates) {
  /** A replay and how it went. */
  public record Replayed(Replay replay, Replay.Result result) {}

  /** Returns the replays of those of these models that were replayed. */
  public Stream<Replay> replaysOf(List<Model> models) {
    return models.stream()
        .flatMap(model -> Stream.ofNullable(replays.get(model.toString())))
        .map(Replayed::replay);
  }

  /** Starts with no evidence. */
  public Evidence() {
    this(new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
  }
}
