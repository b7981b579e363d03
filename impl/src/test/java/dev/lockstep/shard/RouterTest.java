package dev.lockstep.shard;

import static dev.lockstep.shard.Settings.NEVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Fields;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts of uses and the clock may both wrap around. */
class RouterTest {
  @ParameterizedTest
  @ValueSource(ints = {0, Integer.MIN_VALUE})
  void every64thUseReadsTheClockAcrossAnOverflow(int edge) {
    assertEquals(4, IntStream.range(-128, 128).filter(i -> Router.readsClock(edge + i)).count());
    assertTrue(Router.readsClock(edge - 64) && Router.readsClock(edge + 64));
  }

  @Test
  void aDeadlineBeyondTheClocksOverflowIsNotDue() {
    Router router = new Router(1, NEVER);
    // With a positive clock, as on Linux, this wraps to a number below the present.
    long ahead = System.nanoTime() + (Long.MAX_VALUE - 1);
    Fields.write(router, "deadline", ahead);
    assertFalse(router.claimSweep(ahead));

    long behind = System.nanoTime() - Long.MAX_VALUE / 2;
    Fields.write(router, "deadline", behind);
    assertTrue(router.claimSweep(behind));
    assertFalse(router.claimSweep(behind), "a deadline is claimed once");
    assertFalse(router.claimSweep(router.deadline()), "the next is a period away");
  }
}
