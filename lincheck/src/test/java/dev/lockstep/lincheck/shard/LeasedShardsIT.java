package dev.lockstep.lincheck.shard;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.shard.LeasedShards;
import java.time.Duration;

/**
 * Runs on the real LeaseLock. The cap leaves a place free whatever the other threads hold, so no
 * call may wait for another.
 */
public class LeasedShardsIT extends ModelCheck {
  private final LeasedShards<Counter> shards =
      new LeasedShards<>(Counter::new, Counter::absorb, 4, Duration.ofDays(1));

  public boolean use() {
    return shards.call(Counter::countOne);
  }

  /** Nests, so that there is a second shard to retire. */
  public boolean useTwo() {
    return shards.call(outer -> use() && outer.countOne());
  }

  public void trim() {
    shards.trim();
  }

  public int total() {
    shards.trim();
    return shards.call(Counter::count);
  }

  @Override
  protected Plan plan() {
    return Plan.against(Tally.class)
        .scenario(
            parallel(thread(op("use")), thread(op("use")), thread(op("use"))).after(op("total")))
        .scenario(
            parallel(thread(op("useTwo"), op("trim")), thread(op("useTwo"))).after(op("total")))
        .obstructionFree()
        .neverParks()
        // A sweep walks 32 routes, which is no waiting.
        .tune(options -> options.loopIterationsBeforeThreadSwitch(40));
  }
}
