package dev.lockstep.lincheck.shard;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.shard.Loan;
import dev.lockstep.shard.ObjectPool;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

public class ObjectPoolIT extends ModelCheck {
  private final AtomicInteger discardedUses = new AtomicInteger();
  private final ObjectPool<Counter> pool =
      new ObjectPool<>(
          Counter::new,
          counter -> discardedUses.addAndGet(counter.retire()),
          2,
          Duration.ofDays(1));
  private final Loan<Counter> shared = pool.borrow();

  public ObjectPoolIT() {
    Loan<Counter> first = pool.borrow();
    pool.borrow().close();
    first.close();
  }

  public boolean use() {
    try (Loan<Counter> loan = pool.borrow()) {
      return loan.get().countOne();
    }
  }

  /** Returns the first object while it has the second, which is what ABA needs. */
  public boolean useTwo() {
    Loan<Counter> first = pool.borrow();
    try (Loan<Counter> second = pool.borrow()) {
      boolean alone = first.get().countOne();
      first.close();
      return second.get().countOne() && alone;
    }
  }

  public void closeSharedLoan() {
    shared.close();
  }

  public void trim() {
    pool.trim();
  }

  public int total() {
    pool.trim();
    return discardedUses.get();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Tally.class)
        .scenario(parallel(thread(op("use"), op("use")), thread(op("useTwo"))).after(op("total")))
        .scenario(
            parallel(thread(op("use")), thread(op("use")), thread(op("trim"))).after(op("total")))
        .scenario(
            parallel(thread(op("closeSharedLoan"), op("use")), thread(op("closeSharedLoan")))
                .after(op("useTwo"), op("total")))
        .obstructionFree()
        .neverParks()
        // A sweep walks 16 routes, which is no waiting.
        .tune(options -> options.loopIterationsBeforeThreadSwitch(20));
  }
}
