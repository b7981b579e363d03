package dev.lockstep.spec.script;

import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.fixture.Box;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.tlc.State;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** Has three threads take turns on a {@link Box}, as the constant Script says. */
public final class ScriptBinding extends Binding {
  private final Box box = new Box();
  private final Queue<String> script = new ArrayDeque<>();
  private boolean turnTaken;
  private boolean forgetsFlag;

  @Override
  protected void start(State initial) {
    script.addAll(List.of(((String) constant("Script")).split(" ")));
    initial.processes().forEach(process -> thread(process, () -> takeTurns(process + ":")));
    box.sleeper = actor(1).thread();
  }

  private void takeTurns(String prefix) {
    while (true) {
      step("Turn", () -> !turnTaken && !script.isEmpty() && script.peek().startsWith(prefix));
      String operation = script.remove().substring(prefix.length());
      turnTaken = true;
      try {
        if (operation.equals(".forget")) {
          forgetsFlag = true;
        } else if (operation.equals(".divide")) {
          box.data = 1 / box.flag;
        } else if (operation.startsWith(".")) {
          box.local(operation.substring(1), unused -> {});
        } else {
          box.step(operation.replaceFirst("[!=].*", ""));
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      turnTaken = false;
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    if (unmapped().isEmpty() && !forgetsFlag) {
      variables.put("flag", Fields.get(box, "flag"));
    }
  }

  @Override
  protected Set<String> unmapped() {
    return ((String) constant("Script")).contains("=") ? Set.of() : Set.of("flag");
  }
}
