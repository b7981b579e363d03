package dev.lockstep.jcstress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.lockstep.jcstress.Sample.Fault;
import dev.lockstep.jcstress.Verdict.Kind;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jcstress.infra.Status;

class VerdictTest {
  private static final Sample CALM = new Sample(1, 10_000, 0, Fault.NONE, "");
  private static final Sample RACY = new Sample(1, 10_000, 7, Fault.NONE, "");

  static class Plain {}

  @MustRace("lost update")
  static class Control {}

  @SkipIf(condition = Always.class, reason = "no membarrier")
  static class Unsupported {}

  @SkipIf(condition = Never.class, reason = "no membarrier")
  static class Supported {}

  static class Always implements BooleanSupplier {
    @Override
    public boolean getAsBoolean() {
      return true;
    }
  }

  static class Never implements BooleanSupplier {
    @Override
    public boolean getAsBoolean() {
      return false;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL, true, 10000, PASSED, passed",
    "NORMAL, false, 100, FAILED, FAILED: forbidden outcome",
    "NORMAL, true, 0, FAILED, FAILED: did not run",
    "API_MISMATCH, true, 0, FAILED, FAILED: did not run",
    "TIMEOUT_ERROR, true, 100, FAILED, FAILED: hang",
    "CHECK_TEST_ERROR, true, 0, FAILED, FAILED: error",
    "TEST_ERROR, true, 100, FAILED, FAILED: error",
    "VM_ERROR, true, 100, FAILED, FAILED: error",
  })
  void judgesAFork(Status status, boolean allowed, long samples, Kind kind, String text) {
    Sample sample = new Sample(1, samples, 0, Forks.fault(status, allowed, samples), "");
    assertEquals(new Verdict(kind, text, sample), verdict(Plain.class, List.of(sample)));
  }

  @Test
  void aRunWithNoForkFails() {
    assertEquals("FAILED: did not run", verdict(Control.class, List.of(Sample.NOTHING)).text());
  }

  @Test
  void aTestThatJcstressDoesNotListFails() {
    Sample sample = new Forks(false, Duration.ofSeconds(1)).run(Plain.class);
    assertEquals("FAILED: did not run", verdict(Plain.class, List.of(sample)).text());
  }

  @Test
  void aControlRunsUntilItShowsItsRace() {
    Verdict verdict = verdict(Control.class, List.of(CALM, CALM, RACY));
    assertEquals("passed: lost update in 7", verdict.text());
    assertEquals(30_000, verdict.sample().total());
  }

  @Test
  void aControlThatNeverShowsItsRaceIsInconclusive() {
    Verdict verdict = verdict(Control.class, Collections.nCopies(1 + Verdict.RETRIES, CALM));
    assertEquals(Kind.INCONCLUSIVE, verdict.kind());
  }

  @Test
  void aTestWithFewSamplesRunsLongerAndIsThenInconclusive() {
    Sample half = new Sample(1, Verdict.ENOUGH_SAMPLES / 2, 0, Fault.NONE, "");
    assertEquals("passed", verdict(Plain.class, List.of(half, half)).text());
    Sample few = new Sample(1, 498, 3, Fault.NONE, "");
    Verdict verdict = verdict(Plain.class, Collections.nCopies(1 + Verdict.RETRIES, few));
    assertEquals("inconclusive: too few samples", verdict.text());
    assertEquals(Kind.PASSED, verdict(Control.class, List.of(few)).kind());
  }

  @Test
  void aPassIsInconclusiveIfItsControlShowedNoRace() {
    Verdict passed = verdict(Plain.class, List.of(CALM));
    Verdict blind = verdict(Control.class, Collections.nCopies(1 + Verdict.RETRIES, CALM));
    assertEquals("inconclusive: Control showed no race", passed.given("Control", blind).text());
    assertEquals(passed, passed.given("Control", verdict(Control.class, List.of(RACY))));
    Verdict failed = verdict(Plain.class, List.of(Sample.of(Fault.HANG, "")));
    assertEquals(failed, failed.given("Control", blind));
  }

  @Test
  void aFaultInALongerRunFails() {
    Verdict verdict = verdict(Control.class, List.of(CALM, Sample.of(Fault.HANG, "")));
    assertEquals("FAILED: hang", verdict.text());
  }

  @Test
  void tooFewCpusIsASkip() {
    Verdict verdict = Verdict.reach(Plain.class, 2, 1, List.<Sample>of().iterator()::next);
    assertEquals(
        new Verdict(Kind.SKIPPED, "skipped: needs 2 CPUs, has 1", Sample.NOTHING), verdict);
  }

  @Test
  void aTestCanStateWhyItIsSkipped() {
    assertEquals("skipped: no membarrier", verdict(Unsupported.class, List.of()).text());
    assertEquals("passed", verdict(Supported.class, List.of(CALM)).text());
  }

  /** Judges a test that must take exactly these runs. */
  private static Verdict verdict(Class<?> test, List<Sample> runs) {
    Iterator<Sample> next = runs.iterator();
    Verdict verdict = Verdict.reach(test, 2, 2, next::next);
    assertFalse(next.hasNext(), "a run was left out");
    return verdict;
  }
}
