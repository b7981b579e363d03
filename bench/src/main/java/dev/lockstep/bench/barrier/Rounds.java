package dev.lockstep.bench.barrier;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Rounds with no work between them; an operation is a whole round. JMH's one thread is a party, and
 * the others are our own, because JMH's threads would not all stop after the same round.
 */
@State(Scope.Thread)
public class Rounds {
  @Param("2")
  public int parties;

  private final List<Thread> others = new ArrayList<>();
  private final AtomicLong lastRound = new AtomicLong(Long.MAX_VALUE);
  private Runnable barrier;
  private long rounds;

  @Setup
  public void startOthers(BenchmarkParams params) {
    String contender = params.getBenchmark().substring(Rounds.class.getName().length() + 1);
    barrier =
        switch (contender) {
          case "standard" -> Barriers.standard(parties);
          case "spinning" -> Barriers.spinning(parties);
          case "inBuffer" -> Barriers.inBuffer(parties);
          case "phaser" -> Barriers.phaser(parties);
          case "cyclic" -> Barriers.cyclic(parties);
          default -> throw new IllegalArgumentException("no barrier is named " + contender);
        };
    for (int i = 1; i < parties; i++) {
      Thread other = new Thread(() -> follow(barrier, lastRound));
      other.setDaemon(true);
      other.start();
      others.add(other);
    }
  }

  /** Static, so that the other parties never read the cache line that holds {@link #rounds}. */
  private static void follow(Runnable barrier, AtomicLong lastRound) {
    for (long done = 0; done < lastRound.get(); done++) {
      barrier.run();
    }
  }

  @TearDown
  public void stopOthers() throws InterruptedException {
    lastRound.set(rounds + 1);
    barrier.run();
    for (Thread other : others) {
      other.join();
    }
  }

  @Benchmark
  public void standard() {
    round();
  }

  @Benchmark
  public void spinning() {
    round();
  }

  @Benchmark
  public void inBuffer() {
    round();
  }

  @Benchmark
  public void phaser() {
    round();
  }

  @Benchmark
  public void cyclic() {
    round();
  }

  private void round() {
    rounds++;
    barrier.run();
  }
}
