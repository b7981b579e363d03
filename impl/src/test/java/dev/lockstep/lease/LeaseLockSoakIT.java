package dev.lockstep.lease;

import dev.lockstep.testing.LockSoak;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;

class LeaseLockSoakIT extends LockSoak {
  private final LeaseLock lock = new LeaseLock();

  LeaseLockSoakIT() {
    super(20_000_000);
  }

  @Override
  protected Lock lock(SplittableRandom random) {
    return lock;
  }
}
