package dev.lockstep.bench.bcs;

import dev.lockstep.bcs.BatchedSection;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The bare cost of getting in and out: one thread, one increment, and nothing between. */
@State(Scope.Thread)
public class Uncontended {
  private final BatchedSection waitFree = BatchedSection.waitFree();
  private final BatchedSection recycling = BatchedSection.waitFreeRecycling();
  private final BatchedSection lockFree = BatchedSection.lockFree();
  private final Lock lock = new ReentrantLock();
  long count;
  private final Runnable task = this::increment;

  @Benchmark
  public void waitFree() {
    waitFree.run(task);
  }

  @Benchmark
  public void recycling() {
    recycling.run(task);
  }

  @Benchmark
  public void lockFree() {
    lockFree.run(task);
  }

  @Benchmark
  public void unfair() {
    lock.lock();
    try {
      increment();
    } finally {
      lock.unlock();
    }
  }

  private void increment() {
    count++;
  }
}
