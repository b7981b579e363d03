package dev.lockstep.lincheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/** What a {@link ModelCheck} explores, and what it must find. */
public final class Plan {
  private static final int DEEP_SCENARIOS = 3;
  private static final int DEEP_INTERLEAVINGS = 4;

  private record Probe(Scenario scenario, int interleavings) {}

  private final Class<?> specification;
  private final List<Probe> probes = new ArrayList<>();
  private final List<Scenario> fixed = new ArrayList<>();
  private int randomScenarios;
  private int threads = 2;
  private int operations = 2;
  private int interleavings = 200;
  private boolean obstructionFree;
  private Consumer<ModelCheckingOptions> tuning = options -> {};

  boolean parks = true;
  Optional<Failure> expected = Optional.empty();
  Optional<String> skipReason = Optional.empty();

  private Plan(Class<?> specification) {
    this.specification = specification;
  }

  /**
   * Starts a plan with no scenarios.
   *
   * @param specification a public sequential class with a method for each of the test's operations
   */
  public static Plan against(Class<?> specification) {
    return new Plan(specification);
  }

  /** Adds scenarios drawn from the {@code @Operation} methods. They are the same in every run. */
  public Plan random(int scenarios, int threads, int operationsPerThread) {
    this.randomScenarios = scenarios;
    this.threads = threads;
    this.operations = operationsPerThread;
    return this;
  }

  /** Adds a fixed scenario. */
  public Plan scenario(Scenario scenario) {
    fixed.add(scenario);
    return this;
  }

  /**
   * Adds a tiny scenario with its own, larger number of interleavings. A race that takes three
   * thread switches needs several hundred even with one call a thread. It runs with muted parks
   * only.
   */
  public Plan probe(Scenario scenario, int interleavings) {
    probes.add(new Probe(scenario, interleavings));
    return this;
  }

  /** Sets the most interleavings to try in each scenario. The default is 200. */
  public Plan interleavings(int perScenario) {
    interleavings = perScenario;
    return this;
  }

  /** Demands that no operation waits for another thread, except those marked as blocking. */
  public Plan obstructionFree() {
    obstructionFree = true;
    return this;
  }

  /** Leaves out the run with spurious wake-ups, which would only repeat the other one. */
  public Plan neverParks() {
    parks = false;
    return this;
  }

  /** Marks a wrong variant. The check passes only if it fails in this way. */
  public Plan mustFail(Failure failure) {
    if (failure == Failure.CHECKER_ERROR) {
      throw new IllegalArgumentException("a checker error shows nothing about a wrong variant");
    }
    expected = Optional.of(failure);
    return this;
  }

  /** Reports the check as skipped, with this reason, if the condition holds. */
  public Plan skipIf(boolean condition, String reason) {
    if (condition) {
      skipReason = Optional.of(reason);
    }
    return this;
  }

  /**
   * Raises the bound at which a loop counts as a livelock. Lincheck counts ten rounds of a waiter's
   * loop each time that it passes the waiter over, and its default of fifty is used up while other
   * threads take a few turns. A real livelock passes any bound.
   */
  public Plan longWaits() {
    return tune(options -> options.loopBound(500));
  }

  /** Sets further Lincheck options, such as a loop bound or a guarantee. */
  public Plan tune(Consumer<ModelCheckingOptions> more) {
    tuning = tuning.andThen(more);
    return this;
  }

  /** Returns the Lincheck runs that make up one check. */
  List<ModelCheckingOptions> runs(Class<?> test, boolean deep, boolean muted) {
    int scale = deep ? DEEP_INTERLEAVINGS : 1;
    List<ModelCheckingOptions> runs = new ArrayList<>();
    for (Probe probe : muted ? probes : List.<Probe>of()) {
      runs.add(
          options(0, scale * probe.interleavings).addCustomScenario(probe.scenario.resolve(test)));
    }
    ModelCheckingOptions rest =
        options(randomScenarios(deep), scale * (muted ? interleavings : (interleavings + 1) / 2));
    fixed.forEach(scenario -> rest.addCustomScenario(scenario.resolve(test)));
    runs.add(rest);
    return runs;
  }

  private ModelCheckingOptions options(int scenarios, int perScenario) {
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .sequentialSpecification(specification)
            .iterations(scenarios)
            .threads(threads)
            .actorsPerThread(operations)
            .actorsBefore(0)
            .actorsAfter(0)
            .invocationsPerIteration(perScenario)
            .checkObstructionFreedom(obstructionFree)
            .minimizeFailedScenario(expected.isEmpty());
    tuning.accept(options);
    return options;
  }

  String bounds(boolean deep, boolean muted) {
    List<String> parts = new ArrayList<>();
    if (muted && !probes.isEmpty()) {
      parts.add(probes.size() + " probed");
    }
    if (!fixed.isEmpty()) {
      int widest = fixed.stream().mapToInt(scenario -> scenario.threads().size()).max().orElse(0);
      parts.add(fixed.size() + " fixed (" + widest + " threads)");
    }
    if (randomScenarios > 0) {
      parts.add(randomScenarios(deep) + " random (" + threads + " threads x " + operations + ")");
    }
    if (obstructionFree) {
      parts.add("obstruction freedom");
    }
    return String.join(", ", parts);
  }

  private int randomScenarios(boolean deep) {
    return randomScenarios * (deep ? DEEP_SCENARIOS : 1);
  }
}
