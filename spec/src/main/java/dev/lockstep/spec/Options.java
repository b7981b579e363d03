package dev.lockstep.spec;

import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.explore.Entry;
import dev.lockstep.spec.mutants.Mutants;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.support.Selection;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where things are, and what the command line narrows the checks to. spec/README.md lists the
 * flags.
 *
 * @param root the top of the checkout
 * @param models a regular expression for the names of the models to run
 * @param path the one path to replay
 * @param mutants a regular expression for the mutants to try, instead of the sample
 * @param scenarios a regular expression for the scenarios to run, with no models
 */
public record Options(
    Path root,
    @Nullable Path tlcJar,
    @Nullable String models,
    @Nullable Integer path,
    @Nullable String mutants,
    @Nullable String scenarios) {

  /** Reads the system properties. A relative {@code tlc.jar} is taken from where Maven started. */
  public static Options fromProperties(Path root) {
    String jar = System.getProperty("tlc.jar");
    String path = System.getProperty("path");
    return new Options(
        root.toAbsolutePath().normalize(),
        jar == null ? null : Path.of(System.getProperty("lockstep.started.in", "")).resolve(jar),
        System.getProperty("model"),
        path == null ? null : Integer.valueOf(path),
        System.getProperty("mutants"),
        System.getProperty("scenario"));
  }

  public Path specFolder(String primitive) {
    return root.resolve("spec").resolve(primitive);
  }

  public Path shippedSources() {
    return root.resolve("impl/src/main/java");
  }

  Path checkerSources() {
    return root.resolve("spec/src/main/java");
  }

  public Path target() {
    return root.resolve("spec/target");
  }

  boolean selects(Model model) {
    if (models != null) {
      return model.name().matches(models) && (!model.deep() || deepOrNamed(model));
    }
    return !model.deep() || Selection.deep();
  }

  boolean selects(Entry entry) {
    return entry.name().equals(scenarios)
        || ((scenarios == null || entry.name().matches(scenarios))
            && (!entry.scenario().deep() || Selection.deep()));
  }

  private boolean deepOrNamed(Model model) {
    return Selection.deep() || model.name().equals(models);
  }

  Predicate<Mutant> mutantFilter() {
    String pattern = mutants;
    if (pattern != null) {
      return mutant -> mutant.toString().matches(pattern);
    }
    return Selection.deep() ? mutant -> true : Mutants.sample();
  }
}
