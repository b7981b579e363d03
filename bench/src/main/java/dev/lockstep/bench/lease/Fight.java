package dev.lockstep.bench.lease;

import dev.lockstep.bench.Caller;
import dev.lockstep.bench.LockWorkload;
import dev.lockstep.lease.LeaseLock;
import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;

/** The case that a lease is not for: every thread wants the lock all the time. */
public class Fight extends LockWorkload {
  private final Lock lock = new LeaseLock();

  @Benchmark
  public void leaseLock(Caller caller) {
    locked(lock, caller);
  }
}
