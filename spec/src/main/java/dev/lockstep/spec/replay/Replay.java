package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.FieldNames;
import dev.lockstep.spec.engine.Lines;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.engine.RewritingLoader;
import dev.lockstep.spec.engine.StepLine;
import dev.lockstep.spec.engine.Use;
import dev.lockstep.spec.engine.Watchdog;
import dev.lockstep.spec.tlc.StateGraph;
import dev.lockstep.spec.tlc.StateGraph.Edge;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The replay of one model. Call {@link #run} first; mutants may then be tried from any thread. */
public final class Replay {
  /** What a run did. It stops at the first mismatch. */
  public record Result(
      int edges, int covered, int paths, long steps, @Nullable Mismatch mismatch) {}

  private static final String STUCK = "a thread never reached its next step";

  /** One loader for each binding, so that its models share the JIT's work. */
  private static final Map<Class<?>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private final StateGraph graph;
  private final List<List<Edge>> paths;
  private final Constructor<? extends Binding> binding;
  private final Function<String, Object> constantSource;
  private final Map<String, Object> constants = new ConcurrentHashMap<>();
  private final Map<Object, Thread> standIns = new ConcurrentHashMap<>();

  /** What {@link #run} reached, and on which paths. */
  private final Map<Use, BitSet> pathsThrough = new HashMap<>();

  private final Map<Use, Set<String>> labelsTaken = new HashMap<>();
  private Duration patience = Duration.ofSeconds(60);

  /**
   * Chooses the paths and loads the binding.
   *
   * @param sourceRoot the folder that holds the packages of the shipped sources
   */
  public Replay(
      StateGraph graph,
      Class<? extends Binding> bindingClass,
      Path sourceRoot,
      Function<String, Object> constants) {
    this.graph = graph;
    constantSource = constants;
    paths = PathCover.of(graph);
    ClassLoader loader = LOADERS.computeIfAbsent(bindingClass, type -> loader(sourceRoot, type));
    try {
      binding = loader.loadClass(bindingClass.getName()).asSubclass(Binding.class).getConstructor();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(bindingClass + " needs a public constructor", e);
    }
  }

  private static ClassLoader loader(Path sourceRoot, Class<?> binding) {
    FieldNames.check(binding, sourceRoot);
    Binding.Plays plays = binding.getAnnotation(Binding.Plays.class);
    Binding.Atomic atomic = binding.getAnnotation(Binding.Atomic.class);
    return new RewritingLoader(
        sourceRoot,
        binding,
        plays == null ? List.of() : List.of(plays.value()),
        atomic == null ? List.of() : List.of(atomic.value()),
        Lines.Checker.REPLAY,
        name -> false);
  }

  /** Sets how long a path may take before its thread counts as stuck in code outside the hooks. */
  Replay withPatience(Duration patience) {
    this.patience = patience;
    return this;
  }

  /** Runs every path. */
  public Result run() {
    return run(IntStream.range(0, paths.size()).toArray(), null);
  }

  /** Runs the path with this number. */
  public Result run(int path) {
    if (path < 0 || path >= paths.size()) {
      throw new IllegalArgumentException(
          "path must be from 0 to " + (paths.size() - 1) + ", not " + path);
    }
    return run(new int[] {path}, null);
  }

  /**
   * Runs the paths that pass a mutant's site, and goes on past those on which the binding crashes.
   * Returns how it was caught, or else a crash, or null.
   */
  public @Nullable Mismatch hunt(Mutant mutant) {
    BitSet through = new BitSet();
    pathsThrough.forEach(
        (use, numbers) -> through.or(use.id.equals(mutant.site()) ? numbers : new BitSet()));
    Mismatch mismatch = run(through.stream().toArray(), mutant).mismatch;
    if (mismatch != null && mismatch.why().equals(STUCK)) {
      // That verdict depends on the clock, so it cannot count as a catch.
      throw new IllegalStateException(mutant + ", " + mismatch);
    }
    return mismatch;
  }

  private Result run(int[] numbers, @Nullable Mutant mutant) {
    Watchdog<Result> watchdog = new Watchdog<>(patience);
    return watchdog.call(
        () -> {
          Set<Edge> covered = Collections.newSetFromMap(new IdentityHashMap<>());
          BitSet probed = new BitSet();
          long steps = 0;
          int done = 0;
          Mismatch crash = null;
          for (int number : numbers) {
            List<Edge> path = paths.get(number);
            Execution execution = new Execution(this, mutant);
            PathRun run = new PathRun(graph, number, path, execution, probed);
            Function<Mismatch, Result> stopped = stoppedAfter(covered.size(), done, steps);
            watchdog.progress(() -> stopped.apply(run.mismatch(STUCK, null)));
            Mismatch mismatch = run.run();
            if (mismatch != null) {
              if (mutant == null || !mismatch.crashed()) {
                return stopped.apply(mismatch);
              }
              crash = mismatch;
            }
            if (mutant == null) {
              covered.addAll(path);
              execution.reached().forEach((use, labels) -> note(use, labels, number));
            }
            steps += path.size();
            done++;
          }
          return new Result(graph.edgeCount(), covered.size(), done, steps, crash);
        });
  }

  private Function<Mismatch, Result> stoppedAfter(int covered, int paths, long steps) {
    return mismatch -> new Result(graph.edgeCount(), covered, paths, steps, mismatch);
  }

  private void note(Use use, Set<String> labels, int path) {
    pathsThrough.computeIfAbsent(use, key -> new BitSet()).set(path);
    labelsTaken.computeIfAbsent(use, key -> new HashSet<>()).addAll(labels);
  }

  /** Returns the steps that ran. */
  public Collection<Use> reached() {
    return pathsThrough.keySet();
  }

  /** Returns the mutants of the sites that ran. */
  public List<Mutant> mutants() {
    return Mutant.of(reached());
  }

  /** Returns the labelled lines that ran, each with the labels that it ran as. */
  public Map<StepLine, Set<String>> linesTaken() {
    Map<StepLine, Set<String>> lines = new HashMap<>();
    labelsTaken.forEach(
        (use, labels) -> lines.computeIfAbsent(use.line, key -> new HashSet<>()).addAll(labels));
    return lines;
  }

  public int edgeCount() {
    return graph.edgeCount();
  }

  Class<?> bindingType() {
    return binding.getDeclaringClass();
  }

  Binding newBinding() {
    try {
      return binding.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make " + binding, e);
    }
  }

  Object constant(String name) {
    return constants.computeIfAbsent(name, constantSource);
  }

  Thread standIn(Object process) {
    return standIns.computeIfAbsent(process, name -> new Thread("process " + name));
  }
}
