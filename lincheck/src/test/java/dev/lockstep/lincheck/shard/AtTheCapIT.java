package dev.lockstep.lincheck.shard;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.shard.LeasedShards;
import java.time.Duration;

/** More callers than places, on the real lock and queue. A lost wake-up is a deadlock. */
public class AtTheCapIT extends ModelCheck {
  private final LeasedShards<Counter> shards =
      new LeasedShards<>(Counter::new, Counter::absorb, 1, Duration.ofDays(1));

  public boolean use() {
    return shards.call(Counter::countOne);
  }

  @Override
  protected Plan plan() {
    return Plan.against(Tally.class)
        .scenario(parallel(thread(op("use")), thread(op("use")), thread(op("use"))))
        .longWaits();
  }
}
