package dev.lockstep.bench.mutex;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.mutex.SpinLock;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One thread that locks, increments and unlocks. */
@State(Scope.Thread)
public class Alone {
  private final Lock handoff = new HandoffMutex();
  private final Lock unfair = new ReentrantLock();
  private final SpinLock spin = new SpinLock();
  long count;

  @Benchmark
  public void handoff() {
    increment(handoff);
  }

  @Benchmark
  public void unfair() {
    increment(unfair);
  }

  @Benchmark
  public void spin() {
    spin.lock();
    try {
      count++;
    } finally {
      spin.unlock();
    }
  }

  private void increment(Lock lock) {
    lock.lock();
    try {
      count++;
    } finally {
      lock.unlock();
    }
  }
}
