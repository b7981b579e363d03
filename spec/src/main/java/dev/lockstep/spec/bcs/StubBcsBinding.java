package dev.lockstep.spec.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.spec.engine.Fields;
import java.util.Map;

/** Binds StubBcs.tla. */
public final class StubBcsBinding extends BcsBinding {
  @Override
  BatchedSection create(BatchedSection.Builder settings) {
    return settings.waitFreeRecycling();
  }

  @Override
  protected void map(Map<String, Object> variables) {
    super.map(variables);
    variables.put("tail", name(Fields.read(section(), "tail")));
  }
}
