package dev.lockstep.barrier;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins the word as docs/barrier.md describes it. Other programs, and other releases of this
 * library, share it, so these values must never change.
 */
class LayoutTest {
  private final ByteBuffer memory = ByteBuffer.allocateDirect(12).order(ByteOrder.nativeOrder());

  @ParameterizedTest
  @CsvSource({
    "1, 00000000, 00000001",
    "1, ffffffff, 00000000",
    "2, 00000001, 00000002",
    "2, 7fffffff, 80000000",
    "3, 00000002, 00000004",
    "3, 00000006, 00000008",
    "3, 7ffffffe, 80000000",
    "3, fffffffe, 00000000",
    "4, 00000003, 00000004",
    "4, ffffffff, 00000000",
    "5, 00000004, 00000008",
    "6, 0000000d, 00000010",
    "7, 00000006, 00000008",
    "8, 00000007, 00000008",
    "1000, 000003e7, 00000400",
    "536870913, 20000000, 40000000",
    "1073741824, ffffffff, 00000000"
  })
  void theLastArrivalClearsTheCountAndTurnsThePhase(int parties, String before, String after)
      throws Exception {
    memory.putInt(0, HexFormat.fromHexDigits(before));
    assertTrue(SpinBarrier.inBuffer(memory, 0, parties).await(0, SECONDS));
    assertEquals(after, HexFormat.of().toHexDigits(memory.getInt(0)));
  }

  @ParameterizedTest
  @CsvSource({"2, 00000000", "3, 00000001", "3, fffffffc", "4, 80000002", "1000, 000007e6"})
  void anArrivalAddsOneAndAWithdrawalTakesItBack(int parties, String hex) {
    int before = HexFormat.fromHexDigits(hex);
    memory.putInt(0, before);
    SpinBarrier barrier = SpinBarrier.inBuffer(memory, 0, parties);
    try (Crew crew = new Crew()) {
      Thread waiter =
          crew.startAndAwaitParked(
              () -> assertThrows(InterruptedException.class, barrier::awaitInterruptibly));
      assertEquals(before + 1, memory.getInt(0));
      waiter.interrupt();
    }
    assertEquals(before, memory.getInt(0));
  }

  @Test
  void everyCountUpTo1100HasTheDocumentedSpan() throws Exception {
    int span = 1;
    for (int parties = 2; parties <= 1100; parties++) {
      span *= parties > span ? 2 : 1;
      SpinBarrier barrier = SpinBarrier.inBuffer(memory, 0, parties);
      memory.putInt(0, span + parties - 2);
      assertThrows(TimeoutException.class, () -> barrier.await(0, SECONDS));
      memory.putInt(0, memory.getInt(0) + 1);
      assertTrue(barrier.await(0, SECONDS));
      assertEquals(2 * span, memory.getInt(0));
    }
  }

  @Test
  void theBytesAreInTheCpusOrderAndNoOthersAreTouched() {
    boolean little = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
    byte[] expected =
        HexFormat.of().parseHex("aaaaaaaa" + (little ? "02010000" : "00000102") + "bbbbbbbb");
    for (ByteOrder order : new ByteOrder[] {ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN}) {
      memory.order(order).put(0, HexFormat.of().parseHex("aaaaaaaa00000000bbbbbbbb"));
      SpinBarrier barrier = SpinBarrier.inBuffer(memory, 4, 1);
      for (int round = 0; round < 0x102; round++) {
        barrier.await();
      }
      byte[] found = new byte[12];
      memory.get(0, found);
      assertArrayEquals(expected, found);
      assertEquals(order, memory.order());
    }
  }

  @Test
  void attachingDisturbsNeitherAWaiterNorTheBuffer() {
    memory.position(9);
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(() -> assertFalse(SpinBarrier.inBuffer(memory, 4, 2).await()));
      SpinBarrier late = SpinBarrier.inBuffer(memory, 4, 2);
      assertEquals(9, memory.position());
      assertEquals(12, memory.limit());
      memory.limit(0);
      assertTrue(late.await());
    }
  }
}
