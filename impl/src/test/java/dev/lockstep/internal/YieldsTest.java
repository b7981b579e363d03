package dev.lockstep.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The clock is simulated, and starts just before it wraps. */
class YieldsTest {
  private static final long MILLI = 1_000_000;

  private long now = Long.MAX_VALUE - 10 * MILLI;
  private final Yields yields = new Yields(now);

  @Test
  void quickYieldsAreNeverBanned() {
    assertEquals(0, banAfter(MILLI / 10));
  }

  @Test
  void theBanGrowsOnABusyHostUpToAHundredYields() {
    now += 100 * MILLI;
    assertEquals(
        List.of(4L, 16L, 64L, 256L, 400L),
        Stream.generate(() -> banAfter(4 * MILLI)).limit(5).toList());
  }

  @Test
  void aLoneSlowYieldIsSoonForgotten() {
    for (int i = 0; i < 5; i++) {
      now += 100 * MILLI;
      assertEquals(4, banAfter(4 * MILLI));
    }
  }

  @Test
  void threadsThatAreSlowTogetherCountOnce() {
    now += 100 * MILLI;
    for (int thread = 0; thread < 8; thread++) {
      yields.record(now, now + 4 * MILLI);
    }
    assertTrue(yields.areCheap(now + 8 * MILLI));
  }

  /** Yields for so long, sits out the ban, and returns its length in milliseconds. */
  private long banAfter(long nanos) {
    yields.record(now, now + nanos);
    now += nanos;
    long millis = 0;
    for (; !yields.areCheap(now); now += MILLI) {
      millis++;
    }
    return millis;
  }
}
