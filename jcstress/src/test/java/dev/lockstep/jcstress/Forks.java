package dev.lockstep.jcstress;

import dev.lockstep.jcstress.Sample.Fault;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Runs tests in forked JVMs, one at a time. It drives jcstress's executor instead of its command
 * line, so that each fork has its own time limit and the JVM is probed only once.
 */
final class Forks {
  private static final int ITERATIONS = 5;
  private static final List<String> TIERED = List.of("-XX:+TieredCompilation");
  private static final List<List<String>> ALL_COMPILERS =
      List.of(
          TIERED,
          List.of("-Xint"),
          List.of("-XX:TieredStopAtLevel=1"),
          List.of("-XX:-TieredCompilation", "-XX:+StressLCM", "-XX:+StressGCM"));

  private final List<List<String>> compilers;
  private final int iterationMillis;
  private final Duration limit;
  private Options options;

  /**
   * Chooses how to run. Nothing is started yet.
   *
   * @param limit how long a fork may live before it counts as hung
   */
  Forks(boolean deep, Duration limit) {
    this.compilers = deep ? ALL_COMPILERS : List.of(TIERED);
    this.iterationMillis = deep ? 600 : 200;
    this.limit = limit;
  }

  /** Returns the number of threads that a test needs, or 0 if jcstress does not know it. */
  static int actors(Class<?> test) {
    return isListed(test) ? TestList.getInfo(test.getCanonicalName()).threads() : 0;
  }

  String bounds(int actors, int forks) {
    return actors + " actors, " + forks + " x " + ITERATIONS * iterationMillis + " ms";
  }

  /** Probes the JVM, once. That takes seconds, and is no part of any test's time. */
  void prepare() {
    if (options != null) {
      return;
    }
    // Without -c, jcstress spends a second or two on waking the CPUs before it counts them.
    // It sizes a fork's batches by trial, which with the default of 40 strides takes a test that
    // makes system calls longer than the test itself.
    String arguments =
        "-m quick -pth false -strideCount 8 -c %s -iters %s -time %s"
            .formatted(Runtime.getRuntime().availableProcessors(), ITERATIONS, iterationMillis);
    Options parsed = new Options(arguments.split(" "));
    PrintStream console = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      if (!parsed.parse()) {
        throw new IllegalStateException("jcstress refused " + arguments);
      }
      VMSupport.initFlags(parsed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      System.setOut(console);
    }
    options = parsed;
  }

  /** Runs one fork for each compiler setting, up to the first fault. */
  Sample run(Class<?> test) {
    if (!isListed(test)) {
      return Sample.of(Fault.DID_NOT_RUN, "jcstress's annotation processor did not list it.\n");
    }
    prepare();
    Sample sample = Sample.NOTHING;
    for (List<String> flags : compilers) {
      if (sample.fault() == Fault.NONE) {
        sample = sample.plus(fork(TestList.getInfo(test.getCanonicalName()), flags));
      }
    }
    return sample;
  }

  private Sample fork(TestInfo test, List<String> flags) {
    Scheduler scheduler = new Scheduler(Topology.get(), options.getCPUCount());
    List<SchedulingClass> placements =
        scheduler.scheduleClasses(test.threads(), options.getCPUCount(), AffinityMode.NONE);
    if (placements.isEmpty()) {
      return Sample.of(Fault.DID_NOT_RUN, "jcstress found no CPUs for its actors.\n");
    }
    List<String> arguments = new ArrayList<>(flags);
    arguments.add("--enable-native-access=ALL-UNNAMED");
    TestConfig config =
        new TestConfig(options, test, 0, arguments, CompileMode.UNIFIED, placements.get(0));

    // Killing the fork makes runAll return. This JVM has no other children.
    CompletableFuture<Void> watchdog = new CompletableFuture<>();
    CompletableFuture<Boolean> killed =
        watchdog
            .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
            .handle((unused, thrown) -> thrown instanceof TimeoutException && killChildren());
    InProcessCollector results = new InProcessCollector();
    try {
      new TestExecutor(options.verbosity(), results, scheduler).runAll(List.of(config));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      watchdog.complete(null);
    }
    return killed.join()
        ? Sample.of(Fault.HANG, "Killed after " + limit.toSeconds() + " s with " + flags + ".\n")
        : read(results.getTestResults());
  }

  private static boolean killChildren() {
    ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    return true;
  }

  private static Sample read(Collection<TestResult> results) {
    if (results.isEmpty()) {
      return Sample.of(Fault.DID_NOT_RUN, "The fork gave no result.\n");
    }
    TestResult result = results.iterator().next();
    long interesting =
        result.grading().gradingResults.values().stream()
            .filter(outcome -> outcome.expect == Expect.ACCEPTABLE_INTERESTING)
            .mapToLong(outcome -> outcome.count)
            .sum();
    StringWriter details = new StringWriter();
    ReportUtils.printResult(new PrintWriter(details), result, false);
    Fault fault = fault(result.status(), result.grading().isPassed, result.getTotalCount());
    return new Sample(1, result.getTotalCount(), interesting, fault, details.toString());
  }

  static Fault fault(Status status, boolean allOutcomesAllowed, long samples) {
    return switch (status) {
      case TIMEOUT_ERROR -> Fault.HANG;
      case CHECK_TEST_ERROR, TEST_ERROR, VM_ERROR -> Fault.ERROR;
      // This is how jcstress passes over a test that meets a linkage error.
      case API_MISMATCH -> Fault.DID_NOT_RUN;
      case NORMAL -> {
        if (!allOutcomesAllowed) {
          yield Fault.FORBIDDEN;
        }
        yield samples == 0 ? Fault.DID_NOT_RUN : Fault.NONE;
      }
    };
  }

  private static boolean isListed(Class<?> test) {
    return TestList.class.getResource(TestList.LIST) != null
        && TestList.tests().contains(test.getCanonicalName());
  }
}
