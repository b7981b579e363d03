package dev.lockstep.bench;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Sums up the {@link Caller}s of an iteration, inside the forked JVM.
 *
 * <p>It also replaces JMH's throughput. JMH adds up rates that each thread takes over its own
 * interval, which overstates the total when a thread starts late because it was starved or was busy
 * with others' tasks. Here all threads share one interval.
 */
public final class CallerProfiler implements InternalProfiler {
  private static final Queue<Caller> CALLERS = new ConcurrentLinkedQueue<>();

  static void enrol(Caller caller) {
    CALLERS.add(caller);
  }

  @Override
  public String getDescription() {
    return "Throughput over one interval, fairness, and p99 wait";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    CALLERS.clear();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    Histogram waits = new Histogram(2);
    double sum = 0;
    double squares = 0;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (Caller caller : CALLERS) {
      if (caller.samples > 0) {
        waits.add(caller.waits);
        sum += caller.samples;
        squares += (double) caller.samples * caller.samples;
        first = Math.min(first, caller.firstNanos);
        last = Math.max(last, caller.lastNanos);
      }
    }
    if (sum < 2) {
      return List.of();
    }
    double calls = sum * Caller.STRIDE * benchmark.getOpsPerInvocation();
    return List.of(
        figure(Metric.THROUGHPUT, calls * 1000 / (last - first)),
        figure(Metric.FAIRNESS, sum * sum / (CALLERS.size() * squares)),
        figure(Metric.P99_WAIT, waits.getValueAtPercentile(99) / 1000.0));
  }

  private static ScalarResult figure(Metric metric, double value) {
    return new ScalarResult(metric.name(), value, metric.unit, AggregationPolicy.AVG);
  }
}
