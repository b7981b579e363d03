package dev.lockstep.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private final Ledger ledger = new Ledger();

  @Test
  void anOccasionalMissCostsNoTry() {
    assertEquals(10_000, tries(10_000, wait -> wait % 5 == 0));
  }

  @Test
  void whatAlwaysMissesIsTriedOnceInAThousandWaits() {
    tries(10_000, wait -> true);
    assertEquals(100, tries(102_500, wait -> true));
  }

  @Test
  void whatMissesHalfTheTimeIsDroppedToo() {
    int[] count = {0};
    assertTrue(tries(100_000, wait -> count[0]++ % 2 == 0) < 1_000);
  }

  @Test
  void itComesBackOnceItSucceedsAgain() {
    tries(10_000, wait -> true);
    tries(1_025, wait -> false);
    assertEquals(1_000, tries(1_000, wait -> false));
  }

  private int tries(int waits, IntPredicate misses) {
    int tries = 0;
    for (int wait = 0; wait < waits; wait++) {
      if (ledger.admits()) {
        tries++;
        if (misses.test(wait)) {
          ledger.miss();
        }
      }
    }
    return tries;
  }
}
