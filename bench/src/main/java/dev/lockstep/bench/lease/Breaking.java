package dev.lockstep.bench.lease;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import dev.lockstep.lease.Limbo;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One operation breaks 64 leases of a running thread. Its taking them again is not timed. */
@State(Scope.Thread)
public class Breaking extends OnItsPath {
  private static final int LEASES = 64;

  private final List<Lease> leases = Stream.generate(Lease::new).limit(LEASES).toList();
  private final Limbo limbo = new Limbo();
  private volatile boolean granted = true;
  private final Neighbour lessee = new Neighbour(this::grantOnRequest);

  @Setup(Level.Invocation)
  public void awaitGrants() {
    granted = false;
    while (!granted) {
      Thread.yield();
    }
  }

  @TearDown
  public void stop() throws InterruptedException {
    lessee.stop();
  }

  @Benchmark
  public void limbo() {
    leases.forEach(limbo::add);
    check(limbo.reclaim().size() == LEASES);
  }

  @Benchmark
  public void oneByOne() {
    leases.forEach(lease -> check(lease.tryBreak()));
  }

  private void grantOnRequest() {
    if (!granted) {
      Lessee me = new Lessee();
      leases.forEach(lease -> lease.tryGrant(me));
      granted = true;
    }
  }

  private static void check(boolean broken) {
    if (!broken) {
      throw new IllegalStateException("an idle lease was not broken");
    }
  }
}
