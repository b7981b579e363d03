package dev.lockstep.bench.lease;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.LeaseLock;
import dev.lockstep.lease.Lessee;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One thread locks, increments and unlocks. */
@State(Scope.Thread)
public class Alone extends OnItsPath {
  private final Lock leaseLock = new LeaseLock();
  private final Lease lease = new Lease();
  private final Lease perCore = Lease.perCore();
  private final Lessee me = new Lessee();
  private final Lock unfair = new ReentrantLock();
  private final Object monitor = new Object();
  private final AtomicBoolean taken = new AtomicBoolean();
  long count;

  @Benchmark
  public void leaseLock() {
    increment(leaseLock);
  }

  @Benchmark
  public void lease() {
    increment(lease);
  }

  @Benchmark
  public void perCore() {
    increment(perCore);
  }

  @Benchmark
  public void unfair() {
    increment(unfair);
  }

  @Benchmark
  public void monitor() {
    synchronized (monitor) {
      count++;
    }
  }

  /** The cheapest lock with an atomic: no owner, no reentrancy, and no way to sleep. */
  @Benchmark
  public void casLock() {
    while (!taken.compareAndSet(false, true)) {
      Thread.onSpinWait();
    }
    count++;
    taken.setRelease(false);
  }

  private void increment(Lock lock) {
    lock.lock();
    try {
      count++;
    } finally {
      lock.unlock();
    }
  }

  private void increment(Lease guard) {
    enter(guard, me);
    count++;
    guard.exit(me);
  }
}
