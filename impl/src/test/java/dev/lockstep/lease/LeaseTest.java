package dev.lockstep.lease;

import static dev.lockstep.testing.Expect.assertNamesNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeaseTest {
  private final Lease lease = new Lease();

  /** Returns a new lessee of the calling thread that is inside the lease. */
  static Lessee enter(Lease lease) {
    Lessee lessee = new Lessee();
    assertTrue(lease.tryGrant(lessee));
    assertTrue(lease.tryEnter(lessee));
    return lessee;
  }

  @Test
  void onlyTheLesseeEnters() {
    Lessee me = new Lessee();
    Lessee other = new Lessee();
    assertFalse(lease.tryEnter(me));
    assertTrue(lease.tryGrant(me));
    assertFalse(lease.tryGrant(me));
    assertFalse(lease.tryGrant(other));
    assertFalse(lease.tryEnter(other));
    assertTrue(lease.tryEnter(me));
  }

  @Test
  void aLeaseInLimboIsNeitherEnteredNorGranted() {
    Lessee me = enter(lease);
    Crew.run(1, unused -> assertFalse(lease.tryBreak()));
    lease.exit(me);
    assertFalse(lease.tryEnter(me));
    assertFalse(lease.tryGrant(me));
    assertTrue(lease.tryBreak());
    assertTrue(lease.tryGrant(me));
    assertTrue(lease.tryEnter(me));
  }

  @Test
  void aLesseeInsideAnotherLeaseDelaysNoBreak() {
    Lessee me = enter(new Lease());
    assertTrue(lease.tryGrant(me));
    Crew.run(1, unused -> assertTrue(lease.tryBreak()));
  }

  @Test
  void aLesseeThatHasExitedBlocksNobodyAndIsForgotten() {
    WeakReference<?>[] lessee = {null};
    Crew.run(
        1,
        unused -> {
          Lessee me = enter(lease);
          lease.exit(me);
          lessee[0] = new WeakReference<>(me);
        });
    assertTrue(lease.tryBreak());
    Await.collected(List.of(lessee));
    enter(lease);
  }

  @Test
  void anUnbrokenLeaseKeepsNoDeadThread() {
    LeaseLockTest.assertForgets(() -> lease.exit(enter(lease)));
    assertFalse(lease.tryGrant(new Lessee()));
    assertTrue(lease.tryBreak());
    LeaseLockTest.assertForgets(() -> enter(lease));
    assertFalse(lease.tryBreak());
  }

  @Test
  void ticketsStayDistinctAcrossOverflow() {
    Lessee me = new Lessee();
    me.grants = Long.MAX_VALUE - 1;
    for (int i = 0; i < 3; i++) {
      assertTrue(lease.tryGrant(me) && lease.tryEnter(me));
      assertFalse(lease.tryBreak());
      lease.exit(me);
      assertTrue(lease.tryBreak());
    }
  }

  @Test
  void misuseIsRefusedAndChangesNothing() {
    Lessee me = enter(lease);
    Lease other = new Lease();
    assertTrue(other.tryGrant(me));
    assertThrows(IllegalStateException.class, () -> lease.tryEnter(me));
    assertThrows(IllegalStateException.class, () -> other.tryEnter(me));
    assertThrows(IllegalMonitorStateException.class, () -> other.exit(me));
    assertThrows(IllegalMonitorStateException.class, () -> lease.exit(new Lessee()));
    assertNamesNull("lessee", () -> lease.exit(null));
    Crew.run(
        1,
        unused -> {
          assertThrows(IllegalStateException.class, () -> lease.exit(me));
          assertThrows(IllegalStateException.class, () -> other.tryEnter(me));
          assertThrows(IllegalStateException.class, () -> new Lease().tryGrant(me));
        });
    lease.exit(me);
    assertThrows(IllegalMonitorStateException.class, () -> lease.exit(me));
    assertTrue(lease.tryEnter(me));
  }

  @Test
  void enteringAllocatesNothing() {
    Lessee me = enter(lease);
    Runnable again =
        () -> {
          lease.exit(me);
          assertTrue(lease.tryEnter(me));
        };
    assertEquals(0, Meters.allocatedBytes(1000, again));
  }

  @Test
  void ordinaryAndPerCoreLeasesExclude() {
    for (Lease shared : List.of(lease, Lease.perCore())) {
      long[] count = {0};
      Crew.run(4, unused -> increment(shared, count, 2000));
      assertEquals(4 * 2000, count[0]);
    }
  }

  static void increment(Lease lease, long[] count, int times) {
    Lessee me = new Lessee();
    for (int i = 0; i < times; i++) {
      while (!lease.tryEnter(me)) {
        if (!lease.tryBreak() || !lease.tryGrant(me)) {
          Thread.yield();
        }
      }
      long seen = count[0];
      if (i % 128 == 0) {
        Thread.yield();
      }
      count[0] = seen + 1;
      lease.exit(me);
    }
  }
}
