package dev.lockstep.jcstress.shard;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.shard.Loan;
import dev.lockstep.shard.ObjectPool;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Closing a loan happens-before the next borrowing of its object, and before its discarding. The
 * actors count in plain fields, and the discard function adds them up. The results are that sum and
 * the number of objects.
 */
@JCStressTest
@MustRace("overlap")
@Outcome(id = "2, 1", expect = ACCEPTABLE, desc = "One object served both")
@Outcome(id = "2, 2", expect = ACCEPTABLE_INTERESTING, desc = "It was out or gone when wanted")
@Outcome(expect = FORBIDDEN, desc = "A write was not seen, or an object was lost or doubled")
@State
public class PoolHandOver {
  private final AtomicInteger sum = new AtomicInteger();
  private final AtomicInteger objects = new AtomicInteger();
  private final ObjectPool<int[]> pool =
      new ObjectPool<>(() -> new int[1], this::discard, 2, Duration.ofDays(1));

  public PoolHandOver() {
    pool.borrow().close();
  }

  @Actor
  public void first() {
    count();
  }

  @Actor
  public void second() {
    count();
    pool.trim();
  }

  @Arbiter
  public void end(II_Result result) {
    pool.trim();
    result.r1 = sum.get();
    result.r2 = objects.get();
  }

  private void count() {
    try (Loan<int[]> loan = pool.borrow()) {
      loan.get()[0]++;
    }
  }

  private void discard(int[] object) {
    sum.addAndGet(object[0]);
    objects.incrementAndGet();
  }
}
