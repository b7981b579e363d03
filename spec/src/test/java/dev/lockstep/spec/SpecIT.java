package dev.lockstep.spec;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** One test for each model in the spec folders, each replay, and each check that builds on them. */
class SpecIT {
  private static final Options OPTIONS = Options.fromProperties(Path.of(".."));
  private static final SpecChecks CHECKS = new SpecChecks(OPTIONS);

  @TestFactory
  Stream<DynamicTest> specs() {
    return CHECKS.start().stream().map(check -> dynamicTest(check.name(), () -> await(check)));
  }

  private static void await(SpecChecks.Check check) throws Throwable {
    try {
      check.outcome().get();
    } catch (ExecutionException e) {
      throw e.getCause();
    }
  }

  @AfterAll
  static void report() {
    CHECKS.close();
  }
}
