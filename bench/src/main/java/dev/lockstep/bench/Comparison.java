package dev.lockstep.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Candidates set beside peers, at every combination of thread counts and parameters. Each of them
 * is a {@link Benchmark} method of one JMH class, and goes by that method's name.
 */
public final class Comparison {
  private record Goal(@Nullable String peer, @Nullable Double target) {}

  private final Class<?> benchmark;
  private final Metric metric;
  private final List<String> candidates;
  private final List<Goal> goals = new ArrayList<>();
  private final List<String> flags = new ArrayList<>();
  private List<Integer> threads = List.of(1);
  private List<Map<String, String>> params = List.of(Map.of());

  private Comparison(Class<?> benchmark, Metric metric, String... candidates) {
    this.benchmark = benchmark;
    this.metric = metric;
    this.candidates = Arrays.stream(candidates).map(this::known).toList();
  }

  /** Starts a comparison on one thread. */
  public static Comparison of(Class<?> benchmark, Metric metric, String... candidates) {
    return new Comparison(benchmark, metric, candidates);
  }

  /** Adds a peer and a target for candidate / peer: a floor if higher is better, else a ceiling. */
  public Comparison against(String peer, double ratio) {
    goals.add(new Goal(known(peer), ratio));
    return this;
  }

  /** Adds a peer whose ratio is only reported. */
  public Comparison against(String peer) {
    goals.add(new Goal(known(peer), null));
    return this;
  }

  /** Adds a target for the candidate's own figure, such as 0 bytes. */
  public Comparison target(double figure) {
    goals.add(new Goal(null, figure));
    return this;
  }

  /** Sets the thread counts. For a JMH group, each is the total over the group's methods. */
  public Comparison threads(int... counts) {
    threads = Arrays.stream(counts).boxed().toList();
    return this;
  }

  /** Sets the values of a JMH parameter. One that is not set must have a single default. */
  public Comparison param(String name, Object... values) {
    List<Map<String, String>> combinations = new ArrayList<>();
    for (Map<String, String> earlier : params) {
      for (Object value : values) {
        Map<String, String> combination = new LinkedHashMap<>(earlier);
        combination.put(name, value.toString());
        combinations.add(combination);
      }
    }
    params = combinations;
    return this;
  }

  /** Adds flags for the JVMs of the candidates and the peers alike. */
  public Comparison jvmFlags(String... more) {
    flags.addAll(List.of(more));
    return this;
  }

  /** Allows native access, which leases need for their fast path. */
  public Comparison nativeAccess() {
    return jvmFlags("--enable-native-access=ALL-UNNAMED");
  }

  /** Runs the benchmark on virtual threads. Before JDK 21 its rows are marked as skipped. */
  public Comparison virtualThreads() {
    return jvmFlags(Fork.VIRTUAL_THREADS);
  }

  List<Check> checks() {
    List<Check> checks = new ArrayList<>();
    for (Map<String, String> values : params) {
      for (int count : threads) {
        Trial.Setting setting = new Trial.Setting(benchmark, count, values, List.copyOf(flags));
        candidates.forEach(candidate -> checks.addAll(checksOf(new Trial(setting, candidate))));
      }
    }
    return checks;
  }

  private List<Check> checksOf(Trial candidate) {
    List<Check> checks = new ArrayList<>();
    for (Goal goal : goals.isEmpty() ? List.of(new Goal(null, null)) : goals) {
      Trial peer = goal.peer == null ? null : new Trial(candidate.setting(), goal.peer);
      checks.add(new Check(metric, candidate, peer, goal.target));
    }
    return checks;
  }

  private String known(String contender) {
    List<String> names = Fork.contenders(benchmark);
    if (!names.contains(contender)) {
      throw new IllegalArgumentException(
          benchmark.getSimpleName() + " has no benchmark " + contender + ", only " + names);
    }
    return contender;
  }
}
