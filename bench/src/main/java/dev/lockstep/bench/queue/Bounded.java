package dev.lockstep.bench.queue;

import dev.lockstep.bench.Caller;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Writers put as fast as they can, and one further thread takes. An operation is one item. */
@State(Scope.Benchmark)
public class Bounded {
  private static final Object ITEM = new Object();

  @Param("1024")
  public int capacity;

  private Channel<Object> channel;

  @Setup
  public void start(BenchmarkParams params) {
    channel = Channel.of(params, capacity);
    channel.startReader(item -> {});
  }

  @Benchmark
  public void mwsr(Caller caller) throws InterruptedException {
    put(caller);
  }

  /** With the peers' way of waiting, to tell the cost of blocking from that of the queue. */
  @Benchmark
  public void mwsrYielding(Caller caller) throws InterruptedException {
    put(caller);
  }

  @Benchmark
  public void array(Caller caller) throws InterruptedException {
    put(caller);
  }

  @Benchmark
  public void linked(Caller caller) throws InterruptedException {
    put(caller);
  }

  @Benchmark
  public void jctools(Caller caller) throws InterruptedException {
    put(caller);
  }

  @Benchmark
  public void disruptor(Caller caller) throws InterruptedException {
    put(caller);
  }

  private void put(Caller caller) throws InterruptedException {
    caller.begin();
    channel.put(ITEM);
    caller.end();
  }
}
