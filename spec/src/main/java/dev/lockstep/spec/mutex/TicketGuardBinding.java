package dev.lockstep.spec.mutex;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;

/** Ties TicketGuard.tla to the class, whose tickets start just below their overflow. */
public final class TicketGuardBinding extends Binding {
  private static final int FIRST_TICKET = -2;

  private final Object guard = Fields.get(new HandoffMutex(), "guard");
  private final Cell<Object> data = new Cell<>("data", 0);

  @Override
  protected void start(State initial) {
    Fields.write(guard, "word", (long) FIRST_TICKET << Integer.SIZE);
    for (Object thread : initial.processes()) {
      thread(
          thread,
          () -> {
            while (true) {
              call("lock");
              data.set(thread);
              call("unlock");
            }
          });
    }
  }

  /** The class is not public. */
  private void call(String name) {
    try {
      Method method = guard.getClass().getDeclaredMethod(name);
      method.setAccessible(true);
      method.invoke(guard);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot " + name + " the guard", e);
    }
  }

  @Override
  protected boolean keepsSpinning(Step step) {
    return step.nextLabel().equals("AwaitTurn");
  }

  @Override
  protected void before(Step step) {
    if (step.label().equals("Nap")) {
      actor(step.process()).timeOut();
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    long word = (Long) Fields.get(guard, "word");
    int served = (int) (word >>> Integer.SIZE) - FIRST_TICKET;
    variables.put("serving", served % (Integer) constant("Modulus"));
    variables.put("present", (int) word);
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of("line", "ticket");
  }
}
