package dev.lockstep.bench.mutex;

import dev.lockstep.bench.Caller;
import dev.lockstep.bench.LockWorkload;
import dev.lockstep.mutex.HandoffMutex;
import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;

/** The mutex in the shared workload. */
public class Contended extends LockWorkload {
  private final Lock handoff = new HandoffMutex();

  @Benchmark
  public void handoff(Caller caller) {
    locked(handoff, caller);
  }
}
