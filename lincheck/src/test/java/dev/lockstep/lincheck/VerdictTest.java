package dev.lockstep.lincheck;

import static dev.lockstep.lincheck.Failure.DEADLOCK;
import static dev.lockstep.lincheck.Failure.LIVELOCK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final Optional<Failure> NONE = Optional.empty();

  @Test
  void shippedCodeHoldsOnlyIfSomethingRanAndNothingFailed() {
    assertEquals(new Verdict(true, "holds"), Verdict.of(NONE, NONE, 1));
    assertEquals(Verdict.failed("no interleaving ran"), Verdict.of(NONE, NONE, 0));
    assertEquals(Verdict.failed("deadlock"), Verdict.of(NONE, Optional.of(DEADLOCK), 9));
  }

  @Test
  void wrongVariantMustFailForItsNamedReason() {
    Optional<Failure> deadlock = Optional.of(DEADLOCK);
    assertEquals(
        new Verdict(true, "fails as it must: deadlock"), Verdict.of(deadlock, deadlock, 0));
    assertEquals(Verdict.failed("found nothing, expected deadlock"), Verdict.of(deadlock, NONE, 9));
    assertEquals(
        Verdict.failed("livelock, expected deadlock"),
        Verdict.of(deadlock, Optional.of(LIVELOCK), 9));
  }

  @Test
  void checkerErrorCannotBeExpected() {
    Plan plan = Plan.against(Object.class);
    assertThrows(IllegalArgumentException.class, () -> plan.mustFail(Failure.CHECKER_ERROR));
  }
}
