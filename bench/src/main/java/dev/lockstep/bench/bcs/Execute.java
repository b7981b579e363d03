package dev.lockstep.bench.bcs;

import com.google.common.util.concurrent.MoreExecutors;
import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bench.Caller;
import dev.lockstep.bench.Workload;
import io.grpc.SynchronizationContext;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLongArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The asynchronous {@code execute} beside other serializing executors. A thread may be only so far
 * ahead of its finished tasks, so each operation stands for a task that has run.
 */
public class Execute extends Workload {
  private static final int BACKLOG = 256;

  private final BatchedSection waitFree = BatchedSection.waitFree();
  private final BatchedSection recycling = BatchedSection.waitFreeRecycling();
  private final BatchedSection lockFree = BatchedSection.lockFree();
  private final ExecutorService pool = Executors.newSingleThreadExecutor();
  private final Executor guavaPool = MoreExecutors.newSequentialExecutor(pool);
  private final Executor guavaDirect =
      MoreExecutors.newSequentialExecutor(MoreExecutors.directExecutor());
  private final Executor grpc =
      new SynchronizationContext(
          (thread, thrown) -> {
            throw new AssertionError(thrown);
          });

  /** One thread's task, and the count of its submissions that have not run. */
  @State(Scope.Thread)
  public static class Backlog {
    private static final int MIDDLE = 16;

    /** The middle element, alone on its cache line, counts the tasks that have run. */
    private final AtomicLongArray finished = new AtomicLongArray(2 * MIDDLE);

    private Runnable task;
    private long room;
    private long submitted;

    @Setup
    public void bind(Execute workload) {
      AtomicLongArray counter = finished; // the task must not read this object's busy line
      task =
          () -> {
            workload.criticalSection();
            counter.setRelease(MIDDLE, counter.getPlain(MIDDLE) + 1);
          };
    }

    /** Takes a place in the backlog, unless it is full. */
    boolean reserve() {
      if (room == 0) {
        room = BACKLOG - (submitted - finished.getAcquire(MIDDLE));
        if (room == 0) {
          return false;
        }
      }
      room--;
      submitted++;
      return true;
    }
  }

  @TearDown
  public void stopPool() {
    pool.shutdown();
  }

  @Benchmark
  public void waitFree(Caller caller, Backlog backlog) {
    execute(waitFree, caller, backlog);
  }

  @Benchmark
  public void recycling(Caller caller, Backlog backlog) {
    execute(recycling, caller, backlog);
  }

  @Benchmark
  public void lockFree(Caller caller, Backlog backlog) {
    execute(lockFree, caller, backlog);
  }

  @Benchmark
  public void guavaPool(Caller caller, Backlog backlog) {
    execute(guavaPool, caller, backlog);
  }

  @Benchmark
  public void guavaDirect(Caller caller, Backlog backlog) {
    execute(guavaDirect, caller, backlog);
  }

  @Benchmark
  public void grpc(Caller caller, Backlog backlog) {
    execute(grpc, caller, backlog);
  }

  private void execute(Executor executor, Caller caller, Backlog backlog) {
    caller.begin();
    // Submitting stops with the measurement, or the consumer might never get back to JMH.
    while (!caller.isOver()) {
      if (backlog.reserve()) {
        executor.execute(backlog.task);
        break;
      }
      Thread.yield();
    }
    finish(caller);
  }
}
