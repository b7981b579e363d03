package dev.lockstep.jcstress;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lockstep.jcstress.Verdict.Kind;
import dev.lockstep.support.Report;
import dev.lockstep.support.Selection;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.commons.support.ReflectionSupport;
import org.openjdk.jcstress.annotations.JCStressTest;

/**
 * Runs every {@code @JCStressTest} of the chosen primitives. It looks for the classes itself, so
 * that a test which jcstress does not know of fails instead of going missing.
 */
class StressIT {
  private static final String PACKAGE = StressIT.class.getPackageName();
  private static final int CPUS = Runtime.getRuntime().availableProcessors();
  private static final Report REPORT = new Report("jcstress", "samples");
  private static final Forks FORKS = new Forks(Selection.deep(), Duration.ofSeconds(60));
  private static final Map<Class<?>, Verdict> VERDICTS = new HashMap<>();

  @TestFactory
  Stream<DynamicTest> checks() {
    String prefix = System.getProperty("lockstep.check", "");
    List<Class<?>> tests =
        testsIn(PACKAGE)
            .filter(test -> Selection.includes(Selection.primitiveOf(test.getName())))
            .filter(test -> prefix.isEmpty() || (name(test) + ".").startsWith(prefix + "."))
            .sorted(
                Comparator.comparing((Class<?> test) -> !Verdict.isControl(test))
                    .thenComparing(StressIT::name))
            .toList();
    if (tests.isEmpty()) {
      assertTrue(prefix.isEmpty(), "no jcstress test is named " + prefix);
      REPORT.skip(System.getProperty("lockstep.primitive", "all"), "it has no jcstress test");
    }
    return tests.stream().map(test -> dynamicTest(name(test), () -> check(test)));
  }

  @AfterAll
  static void printTable() {
    REPORT.print();
  }

  private static Stream<Class<?>> testsIn(String packageName) {
    return ReflectionSupport.findAllClassesInPackage(
            packageName, type -> type.isAnnotationPresent(JCStressTest.class), name -> true)
        .stream()
        .filter(test -> test.getEnclosingClass() != PlantedFaults.class);
  }

  /** Runs a test once, although a control is asked about by each test of its package. */
  private static Verdict alone(Class<?> test) {
    return VERDICTS.computeIfAbsent(
        test, unused -> Verdict.reach(test, Forks.actors(test), CPUS, () -> FORKS.run(test)));
  }

  private static void check(Class<?> test) {
    int actors = Forks.actors(test);
    if (actors <= CPUS) {
      FORKS.prepare();
    }
    long start = System.nanoTime();
    Verdict verdict = alone(test);
    if (verdict.kind() == Kind.PASSED && !Verdict.isControl(test)) {
      for (Class<?> control : testsIn(test.getPackageName()).filter(Verdict::isControl).toList()) {
        verdict = verdict.given(control.getSimpleName(), alone(control));
      }
    }
    Sample sample = verdict.sample();
    REPORT.add(
        name(test),
        FORKS.bounds(actors, sample.forks()),
        String.format(Locale.ROOT, "%,d", sample.total()),
        verdict.text(),
        Duration.ofNanos(System.nanoTime() - start));
    if (verdict.kind() == Kind.FAILED) {
      throw new AssertionError(
          name(test) + " " + verdict.text() + "\n" + sample.details() + "Rerun: " + rerun(test));
    }
    assumeTrue(verdict.kind() == Kind.PASSED, verdict.text());
  }

  private static String rerun(Class<?> test) {
    return "mvn verify -pl jcstress -am -Dtest.packages=none -Djcstress.test="
        + name(test)
        + (Selection.deep() ? " -Pdeep" : "");
  }

  private static String name(Class<?> test) {
    return test.getCanonicalName().substring(PACKAGE.length() + 1);
  }
}
