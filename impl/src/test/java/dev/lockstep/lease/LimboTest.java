package dev.lockstep.lease;

import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimboTest {
  private final Limbo limbo = new Limbo();
  private final Lease lease = new Lease();

  @Test
  void reclaimsTheIdleLeasesAndKeepsTheOccupiedOne() {
    List<Lease> idle = Stream.generate(Lease::new).limit(64).toList();
    Lessee me = LeaseTest.enter(lease);
    idle.forEach(each -> assertTrue(each.tryGrant(me)));
    Crew.run(
        1,
        unused -> {
          limbo.add(lease);
          idle.forEach(limbo::add);
          assertFalse(idle.get(0).tryGrant(new Lessee()));
          assertEquals(idle, limbo.reclaim());
          assertEquals(List.of(), limbo.reclaim());
        });
    assertFalse(limbo.isEmpty());
    lease.exit(me);
    assertEquals(List.of(lease), limbo.reclaim());
    assertTrue(limbo.isEmpty());
    assertTrue(lease.tryGrant(me));
  }

  @Test
  void aStaleEntryLeavesANewGrantAlone() {
    Lessee me = new Lessee();
    assertTrue(lease.tryGrant(me));
    limbo.add(lease);
    assertTrue(lease.tryBreak() && lease.tryGrant(me));
    assertEquals(List.of(lease), limbo.reclaim());
    assertTrue(lease.tryEnter(me));
  }

  @Test
  void returnsALeaseOnceForEachTimeItWasAdded() {
    limbo.add(lease);
    assertFalse(limbo.isEmpty());
    assertTrue(lease.tryGrant(new Lessee()));
    limbo.add(lease);
    limbo.add(lease);
    assertEquals(List.of(lease, lease, lease), limbo.reclaim());
    assertEquals(List.of(), limbo.reclaim());
  }

  @Test
  void refusesNull() {
    assertNamesNull("lease", () -> limbo.add(null));
    assertTrue(limbo.isEmpty());
  }
}
