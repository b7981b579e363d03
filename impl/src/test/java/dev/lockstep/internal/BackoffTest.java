package dev.lockstep.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Meters;
import dev.lockstep.testing.VirtualThreads;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackoffTest {
  private final Backoff backoff = new Backoff();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, Integer.MAX_VALUE})
  void everySpellEndsAndStaysSpent(int ahead) {
    for (int wait = 0; wait < 100; wait++) {
      assertTrue(pauses(ahead) < 100_000);
      assertEquals(Backoff.SPENT, backoff.pause(Backoff.SPENT, ahead));
    }
  }

  @Test
  void whereWaitsAreLongNearlyAllParkAtOnce() {
    long paused = IntStream.range(0, 10_000).filter(wait -> pauses(1) > 0).count();
    assertTrue(paused < 100, paused + " of 10,000 waits paused");
  }

  @Test
  void aVirtualThreadFarBackInLineParksAtOnce() throws Exception {
    FutureTask<Integer> wait = new FutureTask<>(() -> pauses(Integer.MAX_VALUE));
    VirtualThreads.factory().newThread(wait).start();
    assertEquals(0, wait.get());
  }

  @Test
  void aWaitAllocatesNothing() {
    assertEquals(0, Meters.allocatedBytes(2_000, () -> pauses(1)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStallSleepsAndKeepsTheInterruptStatus(boolean interrupted) {
    Interrupts.restoreInterrupt(interrupted);
    long spell = Backoff.FRESH;
    while (spell >= Backoff.FRESH) {
      spell = backoff.stall(spell, this, Long.MAX_VALUE);
    }
    long start = System.nanoTime();
    for (int nap = 0; nap < 50; nap++) {
      spell = backoff.stall(spell, this, Long.MAX_VALUE);
    }
    long slept = System.nanoTime() - start;
    assertEquals(interrupted, Thread.interrupted());
    assertTrue(slept > 40_000_000, "naps that add up to 57 ms took " + slept + " ns");
  }

  /** Waits in vain, and returns how often it paused. */
  private int pauses(int ahead) {
    int pauses = 0;
    long spell = backoff.pause(Backoff.FRESH, ahead);
    for (; spell != Backoff.SPENT && pauses < 100_000; spell = backoff.pause(spell, ahead)) {
      pauses++;
    }
    return pauses;
  }
}
