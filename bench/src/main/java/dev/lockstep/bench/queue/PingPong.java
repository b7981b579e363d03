package dev.lockstep.bench.queue;

import dev.lockstep.bench.Caller;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Each writer sends a request to one server, and waits for the reply on a queue of its own. An
 * operation is a round trip. No queue ever fills, so the capacity does not matter.
 */
@State(Scope.Benchmark)
public class PingPong {
  private static final int CAPACITY = 64;

  private Channel<Client> requests;

  /** One writer. */
  @State(Scope.Thread)
  public static class Client {
    private Channel<Client> replies;

    @Setup
    public void open(BenchmarkParams params) {
      replies = Channel.of(params, CAPACITY);
    }

    private void reply() {
      try {
        replies.put(this);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Setup
  public void start(BenchmarkParams params) {
    requests = Channel.of(params, CAPACITY);
    requests.startReader(Client::reply);
  }

  @Benchmark
  public void mwsr(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void array(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void linked(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void jctools(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void disruptor(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void mpsc(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void concurrent(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  @Benchmark
  public void jctoolsLinked(Caller caller, Client client) throws InterruptedException {
    roundTrip(caller, client);
  }

  private void roundTrip(Caller caller, Client client) throws InterruptedException {
    caller.begin();
    requests.put(client);
    client.replies.take();
    caller.end();
  }
}
