package dev.lockstep.lincheck.bcs;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.BatchedValue;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

@Param(name = "digit", gen = IntGen.class, conf = "1:9")
public class BatchedValueIT extends ModelCheck {
  private final BatchedValue<Long> value = BatchedSection.builder().budget(1).value(0L);

  @Operation
  public void update(@Param(name = "digit") int digit) {
    value.update(digits -> Log.append(digits, digit));
  }

  @Operation
  public long updateAndGet(@Param(name = "digit") int digit) {
    return value.updateAndGet(digits -> Log.append(digits, digit));
  }

  @Operation
  public long get() {
    return value.get();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Log.class)
        .scenario(
            parallel(thread(op("update", 1), op("get")), thread(op("update", 2), op("get")))
                .after(op("get")))
        .random(2, 3, 2)
        .interleavings(100);
  }
}
