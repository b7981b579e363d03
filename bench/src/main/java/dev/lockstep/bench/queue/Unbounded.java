package dev.lockstep.bench.queue;

import dev.lockstep.bench.Caller;
import java.util.concurrent.atomic.AtomicLongArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Writers offer, and one further thread polls. A writer may be only so far ahead of the reader, so
 * an operation stands for an item that has come through.
 */
@State(Scope.Benchmark)
public class Unbounded {
  private static final int TAKEN = 16;
  private static final int SENT = 32;
  private static final int LIMIT = 33;

  @Param("1024")
  public int backlog;

  private Channel<AtomicLongArray> channel;

  /** A writer's item is its own counters, with the reader's on a cache line apart. */
  @State(Scope.Thread)
  public static class Writer {
    private final AtomicLongArray counts = new AtomicLongArray(48);
  }

  @Setup
  public void start(BenchmarkParams params) {
    channel = Channel.of(params, backlog);
    channel.startReader(counts -> counts.setRelease(TAKEN, counts.getPlain(TAKEN) + 1));
  }

  @Benchmark
  public void mpsc(Caller caller, Writer writer) throws InterruptedException {
    send(caller, writer.counts);
  }

  @Benchmark
  public void concurrent(Caller caller, Writer writer) throws InterruptedException {
    send(caller, writer.counts);
  }

  @Benchmark
  public void jctoolsLinked(Caller caller, Writer writer) throws InterruptedException {
    send(caller, writer.counts);
  }

  private void send(Caller caller, AtomicLongArray counts) throws InterruptedException {
    caller.begin();
    long sent = counts.getPlain(SENT);
    while (sent == counts.getPlain(LIMIT)) {
      Thread.yield();
      counts.setPlain(LIMIT, counts.getAcquire(TAKEN) + backlog);
    }
    counts.setPlain(SENT, sent + 1);
    channel.put(counts);
    caller.end();
  }
}
