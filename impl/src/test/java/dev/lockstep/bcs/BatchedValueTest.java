package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BatchedValueTest {
  private final List<Throwable> handled = new ArrayList<>();
  private final BatchedValue<Object> text =
      BatchedSection.builder().errorHandler(handled::add).value("a");

  @Test
  void eachUpdateRunsOnceAndIsSeenByTheNextRead() {
    BatchedValue<Integer> value = BatchedValue.of(0);
    AtomicInteger calls = new AtomicInteger();
    AtomicInteger returned = new AtomicInteger();
    Crew.run(
        6,
        thread -> {
          for (int i = 0; i < 1000; i++) {
            value.update(
                old -> {
                  calls.incrementAndGet();
                  return old + 1;
                });
            int submitted = returned.incrementAndGet();
            assertTrue(value.get() >= submitted);
          }
        });
    assertEquals(6000, value.get());
    assertEquals(6000, calls.get());
  }

  @Test
  void aReadWaitsForTheUpdatesBeforeIt() {
    try (Crew crew = new Crew()) {
      Object result =
          text.updateAndGet(
              old -> {
                text.update(newer -> newer + "c");
                crew.startAndAwaitParked(() -> assertEquals("abc", text.get()));
                return old + "b";
              });
      assertEquals("ab", result);
    }
  }

  @Test
  void aFailedUpdateLeavesTheValue() {
    Node node = Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING);
    assertThrows(NullPointerException.class, () -> text.updateAndGet(old -> null));
    assertThrows(IllegalArgumentException.class, () -> text.updateAndGet(old -> node));
    text.update(old -> Integer.valueOf(old.toString()));
    assertInstanceOf(NumberFormatException.class, handled.get(0));
    assertEquals("a", text.get());
  }

  @Test
  void anUpdateCannotWaitForItsOwnValue() {
    assertThrows(IllegalStateException.class, () -> text.updateAndGet(old -> text.get()));
    assertThrows(
        IllegalStateException.class, () -> text.updateAndGet(old -> text.updateAndGet(x -> "b")));
    assertEquals("a", text.get());
  }

  @Test
  void badArgumentsAreRefused() {
    Node node = Tasks.node(Wake.IMMEDIATE, Tasks.NOTHING);
    assertThrows(NullPointerException.class, () -> BatchedValue.of(null));
    assertThrows(IllegalArgumentException.class, () -> BatchedValue.of(node));
    assertThrows(NullPointerException.class, () -> text.update(null));
    assertThrows(NullPointerException.class, () -> text.updateAndGet(null));
  }

  @Test
  void anIdleReadAllocatesNothing() {
    assertEquals(0, Meters.allocatedBytes(200, text::get));
  }

  @Test
  void aReplacedValueCanBeCollected() {
    Reference<Object> replaced = new WeakReference<>(text.updateAndGet(old -> new Object()));
    text.update(old -> "b");
    Await.collected(List.of(replaced));
    assertEquals("b", text.get());
  }
}
