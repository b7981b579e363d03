package dev.lockstep.bench.queue;

import dev.lockstep.queue.MwsrQueue;
import java.util.concurrent.BlockingQueue;
import org.jctools.queues.MpscBlockingConsumerArrayQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One thread puts and takes, so nobody blocks. */
@State(Scope.Thread)
public class Alone {
  private final MwsrQueue<Object> queue = new MwsrQueue<>(64);
  private final BlockingQueue<Object> peer = new MpscBlockingConsumerArrayQueue<>(64);

  @Benchmark
  public Object mwsr() throws InterruptedException {
    queue.put(this);
    return queue.take();
  }

  @Benchmark
  public Object jctools() throws InterruptedException {
    peer.add(this);
    return peer.take();
  }
}
