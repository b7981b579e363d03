package dev.lockstep.spec.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.BatchedValue;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds LockFreeBcs.tla, through a {@link BatchedValue} so that {@code top} holds a state. */
public final class LockFreeBcsBinding extends BcsBinding {
  /** What each version refers to. A reader must see it written. */
  private final Map<String, Cell<Boolean>> contents = new HashMap<>();

  private @Nullable BatchedValue<String> value;
  private int updates;

  @Override
  BatchedSection create(BatchedSection.Builder settings) {
    value = settings.value("v0");
    return (BatchedSection) Fields.get(value, "section");
  }

  @Override
  void update() {
    // Interned, so that a state that comes round again is the same object, as in the spec.
    String version = ("v" + ++updates % (int) constant("Versions")).intern();
    Cell<Boolean> content = new Cell<>("content", false);
    content.set(true);
    contents.put(version, content);
    Fields.write(section(), "state", version);
  }

  @Override
  void perform(String operation, Task task) {
    if (!operation.equals("get")) {
      super.perform(operation, task);
      return;
    }
    String version = Objects.requireNonNull(value).get();
    if (currentStep().label().equals("Peek")) {
      results.put(self().id(), version);
      Cell<Boolean> content = contents.get(version);
      check(content == null || content.get(), "the state's content is not written");
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    super.map(variables);
    variables.put("top", name(Fields.read(section(), "top")));
    variables.put("state", Fields.get(section(), "state"));
  }
}
