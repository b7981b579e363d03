package dev.lockstep.bench.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bench.Caller;
import dev.lockstep.bench.LockWorkload;
import org.openjdk.jmh.annotations.Benchmark;

/** The synchronous {@code run} in the place of a lock. */
public class Run extends LockWorkload {
  private final BatchedSection waitFree = BatchedSection.waitFree();
  private final BatchedSection recycling = BatchedSection.waitFreeRecycling();
  private final BatchedSection lockFree = BatchedSection.lockFree();
  private final Runnable task = this::criticalSection;

  @Benchmark
  public void waitFree(Caller caller) {
    run(waitFree, caller);
  }

  @Benchmark
  public void recycling(Caller caller) {
    run(recycling, caller);
  }

  @Benchmark
  public void lockFree(Caller caller) {
    run(lockFree, caller);
  }

  private void run(BatchedSection form, Caller caller) {
    caller.begin();
    form.run(task);
    finish(caller);
  }
}
