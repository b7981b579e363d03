package dev.lockstep.spec.shard;

import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.shard.Loan;
import dev.lockstep.shard.ObjectPool;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import java.time.Duration;

/** The pool under weak memory. It never waits, so these are about handing objects over. */
public final class ObjectPoolScenarios extends Scenarios {
  private static final int DISCARDED = -1;

  private final ObjectPool<int[]> pool =
      new ObjectPool<>(() -> new int[1], this::discard, 2, Duration.ofDays(365));

  /** Two borrowers want the one idle object. */
  @Scenario
  @Planted(mutant = "ObjectPool:Push:compareAndExchangeRelease:no-release", finds = RACE)
  @Planted(mutant = "ObjectPool:Pop:compareAndExchangeAcquire:no-acquire", finds = RACE)
  public void poolHandsOver() {
    thread("one", this::use).first(this::use);
    thread("other", this::use);
  }

  /** A trim discards an object that is being borrowed and returned. */
  @Scenario(sees = "discarded")
  @Planted(mutant = "ObjectPool:Evict:compareAndExchangeAcquire:no-acquire", finds = RACE)
  public void poolIsTrimmed() {
    thread("borrower", this::use).first(this::use);
    thread("trimmer", pool::trim);
  }

  private void use() {
    try (Loan<int[]> loan = pool.borrow()) {
      check(loan.get()[0]++ != DISCARDED, "a discarded object was lent");
    }
  }

  private void discard(int[] object) {
    check(object[0] != DISCARDED, "an object was discarded twice");
    object[0] = DISCARDED;
    saw("discarded");
  }
}
