package dev.lockstep.spec.script;

import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.fixture.Box;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.tlc.State;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Names three fields that a {@link Box} does not have, each in another way. */
public final class StaleBinding extends Binding {
  private final Box box = new Box();

  @Override
  protected void start(State initial) {
    Fields.write(box, "gone", 1L);
    Fields.write(box, "data", 1L);
  }

  @Override
  protected void map(Map<String, Object> variables) {
    variables.put("box", Fields.get(box, "box"));
    variables.put("lost", later("lost").get());
    variables.put("flag", later("flag").get());
  }

  private Supplier<Object> later(String field) {
    return () -> Fields.get(box, field);
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of();
  }
}
