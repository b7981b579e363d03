package dev.lockstep.spec.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.spec.engine.Fields;
import java.util.Map;

/** Binds WaitFreeBcs.tla. */
public final class WaitFreeBcsBinding extends BcsBinding {
  @Override
  BatchedSection create(BatchedSection.Builder settings) {
    return settings.waitFree();
  }

  @Override
  protected void map(Map<String, Object> variables) {
    super.map(variables);
    variables.put("tail", name(Fields.read(section(), "tail")));
  }
}
