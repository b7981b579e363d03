package dev.lockstep.bench.lease;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Where a per-core lease should pay: threads take turns on one CPU while another CPU is busy. They
 * are virtual threads on one carrier, and each operation is a take-over, an increment and a yield.
 */
@State(Scope.Thread)
public class Handover extends OnItsPath {
  /** What the threads share. */
  @State(Scope.Benchmark)
  public static class Shared {
    final Lease plain = new Lease();
    final Lease perCore = Lease.perCore();
    long count;
    private final Neighbour neighbour = new Neighbour(() -> {});

    @TearDown
    public void stop() throws InterruptedException {
      neighbour.stop();
    }
  }

  private Lessee me = new Lessee();

  /** JMH may give each iteration a new virtual thread. */
  @Setup(Level.Iteration)
  public void newLessee() {
    me = new Lessee();
  }

  @Benchmark
  public void lease(Shared shared) {
    takeTurn(shared.plain, shared);
  }

  @Benchmark
  public void perCore(Shared shared) {
    takeTurn(shared.perCore, shared);
  }

  private void takeTurn(Lease lease, Shared shared) {
    enter(lease, me);
    shared.count++;
    lease.exit(me);
    Thread.yield();
  }
}
