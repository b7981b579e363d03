package dev.lockstep.jcstress;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Takes each planted fault through real forks. {@link VerdictTest} is the quick form. */
@EnabledIfSystemProperty(named = "lockstep.deep", matches = "true", disabledReason = "needs -Pdeep")
class RunnerIT {
  private static final Forks FORKS = new Forks(false, Duration.ofSeconds(15));

  @Test
  void forbiddenOutcome() {
    assertEquals("FAILED: forbidden outcome", verdict(PlantedFaults.Forbidden.class));
  }

  @Test
  void hang() {
    assertEquals("FAILED: hang", verdict(PlantedFaults.Hangs.class));
    assertEquals(0, ProcessHandle.current().children().count());
  }

  @Test
  void error() {
    assertEquals("FAILED: error", verdict(PlantedFaults.Throws.class));
  }

  @Test
  void droppedByJcstress() {
    assertEquals("FAILED: did not run", verdict(PlantedFaults.Unlinked.class));
  }

  @Test
  void controlWithoutItsRace() {
    assertEquals("inconclusive: never saw a race", verdict(PlantedFaults.NeverRaces.class));
  }

  private static String verdict(Class<?> test) {
    return Verdict.reach(test, 1, 1, () -> FORKS.run(test)).text();
  }
}
