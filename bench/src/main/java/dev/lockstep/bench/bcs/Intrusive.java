package dev.lockstep.bench.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Each operation is a {@code submit} and a {@code submitAndWait}, of nodes that are reused. */
@State(Scope.Benchmark)
public class Intrusive {
  private final BatchedSection waitFree = BatchedSection.waitFree();
  private final BatchedSection recycling = BatchedSection.waitFreeRecycling();
  private final BatchedSection lockFree = BatchedSection.lockFree();

  /** One thread's nodes. */
  @State(Scope.Thread)
  public static class Nodes {
    private final Node first = new Empty();
    private final Node second = new Empty();

    void submitTo(BatchedSection form) {
      form.submit(first);
      form.submitAndWait(second);
      while (!first.isFree()) {
        Thread.yield();
      }
    }
  }

  private static final class Empty extends Node {
    @Override
    protected void run() {}
  }

  @Benchmark
  public void waitFree(Nodes nodes) {
    nodes.submitTo(waitFree);
  }

  @Benchmark
  public void recycling(Nodes nodes) {
    nodes.submitTo(recycling);
  }

  @Benchmark
  public void lockFree(Nodes nodes) {
    nodes.submitTo(lockFree);
  }
}
