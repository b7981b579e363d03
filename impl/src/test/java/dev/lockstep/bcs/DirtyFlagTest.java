package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Crew;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Callers share one node, and submit it only if it is free. No update may go unseen. */
class DirtyFlagTest {
  private static final int ROUNDS = 300_000;
  private static final long MOST_NANOS = 500_000_000;

  @AutoClose private final Crew crew = new Crew();
  private volatile int latest;
  private int seen;
  private volatile int started;
  private volatile int finished;

  @ParameterizedTest
  @EnumSource(names = {"RECYCLING", "LOCK_FREE"})
  void anEarlyNodeSeesEveryUpdate(Form form) {
    BatchedSection section = form.create();
    Node node = Tasks.node(Wake.EARLY, () -> seen = latest);
    crew.start(
        () -> {
          for (int round = 1; awaitStart(round); round++) {
            submitIfFree(section, node);
            finished = round;
          }
        });
    Random random = new Random(1);
    long start = System.nanoTime();
    int lost = 0;
    for (int round = 1; round <= ROUNDS && System.nanoTime() - start < MOST_NANOS; round++) {
      started = round;
      for (int delay = random.nextInt(16); delay > 0; delay--) {
        Thread.onSpinWait();
      }
      latest = round;
      submitIfFree(section, node);
      for (int spins = 0; finished != round; spins++) {
        pause(spins);
      }
      lost += seen == round ? 0 : 1;
    }
    started = -1;
    assertEquals(0, lost);
  }

  private void submitIfFree(BatchedSection section, Node node) {
    try {
      if (node.isFree()) {
        section.submit(node);
      }
    } catch (IllegalStateException otherCallerWon) {
      // Its submission comes after our update.
    }
  }

  private boolean awaitStart(int round) {
    for (int spins = 0; started != round && started >= 0; spins++) {
      pause(spins);
    }
    return started >= 0;
  }

  private static void pause(int spins) {
    if (spins > 1000) {
      Thread.yield();
    }
  }
}
