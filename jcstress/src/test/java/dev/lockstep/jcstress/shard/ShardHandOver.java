package dev.lockstep.jcstress.shard;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.shard.LeasedShards;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Each action or merge on a shard happens-before the next one. The actors count in plain fields.
 * The results are the merged count and the number of shards that were made.
 */
@JCStressTest
@MustRace("overlap")
@Outcome(id = "2, 1", expect = ACCEPTABLE, desc = "One shard served both")
@Outcome(id = "2, 2", expect = ACCEPTABLE_INTERESTING, desc = "The first shard was taken")
@Outcome(expect = FORBIDDEN, desc = "An update was lost or merged twice")
@State
public class ShardHandOver {
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicInteger made = new AtomicInteger();
  private final LeasedShards<int[]> shards =
      new LeasedShards<>(
          this::create, (into, retired) -> into[0] += retired[0], 2, Duration.ofDays(1));

  @Actor
  public void first() {
    meet();
    shards.run(count -> count[0]++);
  }

  @Actor
  public void second() {
    meet();
    shards.run(count -> count[0]++);
    shards.trim();
  }

  @Arbiter
  public void end(II_Result result) {
    shards.trim();
    result.r1 = shards.call(count -> count[0]);
    result.r2 = made.get();
  }

  /**
   * Waits a little for the other actor. Else the one that breaks leases falls ever further behind.
   */
  private void meet() {
    arrived.incrementAndGet();
    for (int i = 0; i < 1_000 && arrived.get() < 2; i++) {
      Thread.onSpinWait();
    }
  }

  private int[] create() {
    made.incrementAndGet();
    return new int[1];
  }
}
