package dev.lockstep.bench;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;

/** The workload with the JDK's locks as peers. A subclass adds a method for each candidate. */
public abstract class LockWorkload extends Workload {
  private final Lock fair = new ReentrantLock(true);
  private final Lock unfair = new ReentrantLock();
  private final Object monitor = new Object();

  @Benchmark
  public void fair(Caller caller) {
    locked(fair, caller);
  }

  @Benchmark
  public void unfair(Caller caller) {
    locked(unfair, caller);
  }

  @Benchmark
  public void monitor(Caller caller) {
    caller.begin();
    synchronized (monitor) {
      criticalSection();
    }
    finish(caller);
  }

  /** One operation on a lock. */
  protected final void locked(Lock lock, Caller caller) {
    caller.begin();
    lock.lock();
    try {
      criticalSection();
    } finally {
      lock.unlock();
    }
    finish(caller);
  }
}
