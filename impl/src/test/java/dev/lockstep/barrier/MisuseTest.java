package dev.lockstep.barrier;

import static dev.lockstep.testing.Expect.assertInterrupted;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad arguments get an exception that names the cause. */
class MisuseTest {
  private final ByteBuffer direct = ByteBuffer.allocateDirect(16);

  @ParameterizedTest
  @ValueSource(ints = {0, -1, Integer.MIN_VALUE, (1 << 30) + 1, Integer.MAX_VALUE})
  void badCount(int parties) {
    String message = "parties must be from 1 to 1073741824, not " + parties;
    assertRefused(message, () -> new SpinBarrier(parties));
    assertRefused(message, () -> SpinBarrier.inBuffer(direct, 0, parties));
  }

  @Test
  void heapBuffer() {
    assertRefused("heap", () -> SpinBarrier.inBuffer(ByteBuffer.allocate(16), 0, 2));
  }

  @Test
  void readOnlyBuffer() {
    assertRefused("read-only", () -> SpinBarrier.inBuffer(direct.asReadOnlyBuffer(), 0, 2));
  }

  @Test
  void tooSmallBuffer() {
    assertRefused("too small", () -> SpinBarrier.inBuffer(ByteBuffer.allocateDirect(3), 0, 2));
    assertRefused("too small", () -> SpinBarrier.inBuffer(direct, 16, 2));
    assertRefused("too small", () -> SpinBarrier.inBuffer(direct, Integer.MAX_VALUE - 3, 2));
    assertTrue(SpinBarrier.inBuffer(direct, 12, 1).await());
    assertRefused("too small", () -> SpinBarrier.inBuffer(direct.limit(15), 12, 2));
  }

  @Test
  void negativeOffset() {
    assertRefused("offset must be 0 or more", () -> SpinBarrier.inBuffer(direct, -4, 2));
  }

  @Test
  void alignmentIsThatOfTheAddress() {
    assertRefused("misaligned", () -> SpinBarrier.inBuffer(direct, 2, 2));
    assertRefused("misaligned", () -> SpinBarrier.inBuffer(direct.slice(1, 8), 0, 2));
    assertTrue(SpinBarrier.inBuffer(direct.slice(1, 8), 3, 1).await());
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "3, -1", "5, 5", "5, 15", "1000, 2047"})
  void anImpossibleCountIsRefusedAndLeftAlone(int parties, int word) {
    SpinBarrier barrier = SpinBarrier.inBuffer(direct, 0, parties);
    direct.order(ByteOrder.nativeOrder()).putInt(0, word);
    assertRefused("impossible for " + parties, () -> SpinBarrier.inBuffer(direct, 0, parties));
    assertThrows(IllegalStateException.class, barrier::await);
    assertThrows(IllegalStateException.class, () -> barrier.spinning().await(1, TimeUnit.DAYS));
    assertEquals(word, direct.getInt(0));
  }

  @Test
  void aWithdrawalFromAWordThatWasResetLeavesItAlone() {
    SpinBarrier barrier = SpinBarrier.inBuffer(direct, 0, 3);
    try (Crew crew = new Crew()) {
      Thread waiter =
          crew.startAndAwaitParked(() -> assertInterrupted(barrier::awaitInterruptibly));
      direct.putInt(0, 0);
      waiter.interrupt();
    }
    assertEquals(0, direct.getInt(0));
  }

  @Test
  void nullsAreNamedAndCountNoArrival() {
    Executable noBuffer = () -> SpinBarrier.inBuffer(null, 0, 2);
    assertNamesNull("buffer", noBuffer);
    Executable noUnit = () -> SpinBarrier.inBuffer(direct, 0, 2).await(1, null);
    assertNamesNull("unit", noUnit);
    assertEquals(0, direct.getInt(0));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
