package dev.lockstep.jcstress.lease;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.lease.FastPath;
import dev.lockstep.lease.LeaseLock;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * A lessee and a breaker each increment a plain field under a LeaseLock. A lost wake-up would hang
 * the fork. It runs on whichever path is in use, and {@link Fenced} forces the other.
 */
@JCStressTest
@MustRace("breaker first")
@Outcome(id = "1, 2", expect = ACCEPTABLE, desc = "The lessee was first")
@Outcome(id = "2, 1", expect = ACCEPTABLE_INTERESTING, desc = "The breaker was first")
@Outcome(expect = FORBIDDEN, desc = "An update was lost")
@State
public class LockHandover {
  private final Rendezvous start = new Rendezvous();
  private final Lock lock = new LeaseLock();
  private int count = -1;

  @Actor
  public void lessee(II_Result result) {
    increment();
    start.asLessee();
    result.r1 = increment();
  }

  @Actor
  public void breaker(II_Result result) {
    start.asBreaker();
    result.r2 = increment();
  }

  private int increment() {
    lock.lock();
    try {
      int seen = count;
      // The section takes a moment, or the other thread could hardly start within it.
      for (int i = 0; i < 8; i++) {
        Thread.onSpinWait();
      }
      count = seen + 1;
      return count;
    } finally {
      lock.unlock();
    }
  }

  /** Each test has a JVM of its own, so the property is set before the path is chosen. */
  @JCStressTest
  @MustRace("breaker first")
  @State
  public static class Fenced extends LockHandover {
    static {
      System.setProperty("dev.lockstep.lease.forceFence", "true");
      if (FastPath.isEnabled()) {
        throw new IllegalStateException("the path was chosen before the fence could be forced");
      }
    }

    @Actor
    @Override
    public void lessee(II_Result result) {
      super.lessee(result);
    }

    @Actor
    @Override
    public void breaker(II_Result result) {
      super.breaker(result);
    }
  }
}
