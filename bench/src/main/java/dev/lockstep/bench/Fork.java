package dev.lockstep.bench;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures one trial once, with JMH, in a fresh JVM. */
final class Fork {
  static final String VIRTUAL_THREADS = "-Djmh.executor=VIRTUAL";

  private Fork() {}

  /** Returns the names that JMH gives the benchmarks of a class. */
  static List<String> contenders(Class<?> benchmark) {
    return Arrays.stream(benchmark.getMethods())
        .filter(method -> method.isAnnotationPresent(Benchmark.class))
        .map(Fork::nameOf)
        .toList();
  }

  static boolean canRun(Trial trial) {
    return Runtime.version().feature() >= 21 || !trial.setting().flags().contains(VIRTUAL_THREADS);
  }

  static Map<Metric, Double> measure(Trial trial, Effort effort, boolean countBytes)
      throws RunnerException {
    Trial.Setting setting = trial.setting();
    String name = setting.benchmark().getCanonicalName() + "." + trial.contender();
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(name) + "$")
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.MICROSECONDS)
            .threads(setting.threads())
            .forks(1)
            .jvmArgs(flags(setting))
            .warmupIterations(Effort.WARMUPS)
            .warmupTime(TimeValue.milliseconds(effort.warmupMillis))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(effort.measureMillis))
            .timeout(TimeValue.seconds(30))
            .addProfiler(CallerProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    setting.params().forEach(options::param);
    if (countBytes) {
      options.addProfiler(GCProfiler.class);
    }
    return figures(new Runner(options.build()).runSingle());
  }

  private static String[] flags(Trial.Setting setting) {
    List<String> flags = new ArrayList<>(List.of("-Xms256m", Work.calibrationFlag()));
    if (Runtime.version().feature() >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=allow"); // for JMH and some peers
    }
    flags.addAll(setting.flags());
    return flags.toArray(String[]::new);
  }

  /** A secondary result that is labelled with a metric's name supplies that metric. */
  private static Map<Metric, Double> figures(RunResult run) {
    Map<Metric, Double> figures = new EnumMap<>(Metric.class);
    for (Metric metric : Metric.values()) {
      Result<?> result = run.getSecondaryResults().get(metric.name());
      if (result != null) {
        figures.put(metric, result.getScore());
      }
    }
    double rate =
        figures.computeIfAbsent(Metric.THROUGHPUT, unused -> run.getPrimaryResult().getScore());
    figures.put(Metric.TIME, 1000 / rate);
    Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
    if (bytes != null) {
      figures.put(Metric.BYTES, Math.rint(bytes.getScore() * 10) / 10);
    }
    return figures;
  }

  private static String nameOf(Method method) {
    Group group = method.getAnnotation(Group.class);
    return group == null ? method.getName() : group.value();
  }
}
