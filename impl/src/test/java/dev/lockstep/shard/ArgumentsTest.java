package dev.lockstep.shard;

import static dev.lockstep.shard.Settings.NEVER;
import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ArgumentsTest {
  @Test
  void aCapOutOfRangeIsNamedWithItsRange() {
    for (int cap : new int[] {Integer.MIN_VALUE, -1, 0, 1025, Integer.MAX_VALUE}) {
      assertBothRefuse(cap, NEVER, "maxShards must be from 1 to 1024, not " + cap);
    }
  }

  @Test
  void aPeriodOutOfRangeIsNamedWithItsRange() {
    for (Duration period :
        List.of(Duration.ZERO, Duration.ofNanos(-1), Duration.ofSeconds(Long.MAX_VALUE))) {
      assertBothRefuse(1, period, "quietPeriod must be from 1 nanosecond to 365 days");
    }
  }

  @Test
  void theLargestSettingsWork() {
    ObjectPool<String> pool = new ObjectPool<>(() -> "object", unused -> {}, 1024, NEVER);
    assertEquals("object", pool.borrow().get());
    LeasedShards<String> shards = new LeasedShards<>(() -> "shard", (a, b) -> {}, 1024, NEVER);
    assertEquals("shard", shards.call(shard -> shard));
  }

  @Test
  void aNullIsNamed() {
    assertNamesNull("factory", () -> new ObjectPool<>(null));
    assertNamesNull("discard", () -> new ObjectPool<>(Object::new, null, 1, NEVER));
    assertNamesNull("quietPeriod", () -> new ObjectPool<>(Object::new, unused -> {}, 1, null));
    assertNamesNull("the factory returned null", () -> new ObjectPool<>(() -> null).borrow());
    assertNamesNull("factory", () -> new LeasedShards<>(null, (a, b) -> {}));
    assertNamesNull("merge", () -> new LeasedShards<>(Object::new, null));
    assertNamesNull(
        "the factory returned null", () -> new LeasedShards<>(() -> null, (a, b) -> {}));
    LeasedShards<Object> shards = new LeasedShards<>(Object::new, (a, b) -> {});
    assertNamesNull("action", () -> shards.run(null));
    assertNamesNull("action", () -> shards.call(null));
  }

  private static void assertBothRefuse(int cap, Duration period, String message) {
    List<Executable> constructors =
        List.of(
            () -> new ObjectPool<>(Object::new, unused -> {}, cap, period),
            () -> new LeasedShards<Object>(() -> fail("made a shard"), (a, b) -> {}, cap, period));
    for (Executable constructor : constructors) {
      String actual = assertThrows(IllegalArgumentException.class, constructor).getMessage();
      assertTrue(actual.startsWith(message), actual);
    }
  }
}
