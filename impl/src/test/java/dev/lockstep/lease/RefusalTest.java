package dev.lockstep.lease;

import static dev.lockstep.lease.Children.NATIVE;
import static dev.lockstep.lease.Children.assumeFastPath;
import static dev.lockstep.lease.Children.silently;
import static dev.lockstep.lease.LeaseLockTest.cycle;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Crew;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A child JVM installs a seccomp filter on itself, so that membarrier really fails. */
class RefusalTest {
  static final class Later {
    public static void main(String[] args) throws Throwable {
      assertTrue(FastPath.isEnabled(), FastPath.describe());

      Kernel.refuse(Kernel.REGISTER, Kernel.EPERM);
      breakEveryWay(leased());
      assertFalse(FastPath.isDegraded(), "a break must not need this command");

      Kernel.refuse(Kernel.PRIVATE_EXPEDITED, Kernel.ENOMEM);
      breakEveryWay(leased());
      assertFalse(FastPath.isDegraded(), "this failure may pass");

      List<LeaseLock> locks = leased();
      LeaseLock untouched = leased().get(0);
      Kernel.refuse(Kernel.PRIVATE_EXPEDITED, Kernel.EPERM);
      breakEveryWay(locks);
      assertTrue(FastPath.describe().endsWith("with errno 1"), FastPath.describe());
      for (LeaseLock lock : List.of(locks.get(0), new LeaseLock(), untouched)) {
        cycle(lock, 2 * Gate.STREAK);
        assertEquals(lock == untouched, lock.isLeasedToCurrentThread());
      }
      race(Integer.getInteger("rounds", 3000));
    }

    private static List<LeaseLock> leased() {
      List<LeaseLock> locks = Stream.generate(LeaseLock::new).limit(4).toList();
      locks.forEach(lock -> cycle(lock, 2));
      assertTrue(locks.stream().allMatch(LeaseLock::isLeasedToCurrentThread));
      return locks;
    }

    /** The lessee is alive and gives no help, and it is inside the last lock. */
    private static void breakEveryWay(List<LeaseLock> locks) {
      Lease one = new Lease();
      Lease other = new Lease();
      assertTrue(one.tryGrant(new Lessee()) && other.tryGrant(new Lessee()));
      Crew.run(
          1,
          unused -> {
            cycle(locks.get(0), 1);
            assertTrue(locks.get(1).tryLock() && locks.get(2).tryLock(1, DAYS));
            Limbo limbo = new Limbo();
            limbo.add(other);
            assertTrue(one.tryBreak());
            assertEquals(List.of(other), limbo.reclaim());
          });
      LeaseLock held = locks.get(3);
      assertTrue(held.tryLock());
      try (Crew crew = new Crew()) {
        crew.startAndAwaitParked(() -> cycle(held, 1));
        held.unlock();
      }
    }

    /** The lessee enters and stays, while a break runs. At most one of them may succeed. */
    private static void race(int rounds) {
      Lease[] leases = Stream.generate(Lease::new).limit(rounds).toArray(Lease[]::new);
      boolean[][] won = new boolean[2][rounds];
      AtomicInteger arrivals = new AtomicInteger();
      long end = System.nanoTime() + 1_000_000L * rounds / 4;
      Crew.run(
          2,
          side -> {
            // A loaded machine runs fewer rounds.
            for (int i = 0; i < rounds; i++) {
              Lessee me = new Lessee();
              assertTrue(side == 1 || leases[i].tryGrant(me));
              arrivals.incrementAndGet();
              while (arrivals.get() < 2 * (i + 1)) {
                if (System.nanoTime() - end > 0) {
                  return;
                }
              }
              won[side][i] = side == 0 ? leases[i].tryEnter(me) : leases[i].tryBreak();
            }
          });
      for (int i = 0; i < rounds; i++) {
        assertFalse(won[0][i] && won[1][i], "freed with the lessee inside");
      }
    }
  }

  static final class FromTheStart {
    public static void main(String[] args) throws Throwable {
      Kernel.refuse(Kernel.REGISTER, Kernel.EPERM);
      FastPathTest.Start.main(args);
    }
  }

  @Test
  void everyBreakWorksOnceTheKernelRefuses() throws Exception {
    assumeFastPath();
    silently(Later.class, List.of(NATIVE));
  }

  @Test
  void aRefusalFromTheStartMeansTheFence() throws Exception {
    assumeFastPath();
    assertEquals(
        "fenced: the kernel refuses membarrier", silently(FromTheStart.class, List.of(NATIVE)));
  }
}
