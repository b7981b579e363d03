package dev.lockstep.spec.mutex;

import dev.lockstep.mutex.SpinLock;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.tlc.State;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Ties SpinLock.tla to the class. */
public final class SpinLockBinding extends Binding {
  private final SpinLock lock = new SpinLock();
  private final Cell<Object> data = new Cell<>("data", 0);
  private final Set<Object> holders = new HashSet<>();

  @Override
  protected void start(State initial) {
    for (Object thread : initial.processes()) {
      thread(
          thread,
          () -> {
            while (true) {
              call(thread, step("Call").after("op"));
            }
          });
    }
  }

  private void call(Object thread, Object op) {
    boolean misuse = op.equals(holders.contains(thread) ? "lock" : "unlock");
    try {
      perform(thread, op);
      check(!misuse, op + " was not refused");
    } catch (IllegalStateException | IllegalMonitorStateException e) {
      check(misuse, op + " threw " + e);
    }
  }

  private void perform(Object thread, Object op) {
    if (op.equals("unlock")) {
      lock.unlock();
      holders.remove(thread);
      return;
    }
    if (op.equals("lock")) {
      lock.lock();
    } else if (!lock.tryLock()) {
      return;
    }
    holders.add(thread);
    data.set(thread);
  }

  @Override
  protected void map(Map<String, Object> variables) {
    variables.put("owner", process(Fields.read(lock, "owner"), 0));
    variables.put("holds", function(members("Threads"), holders::contains));
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of("op");
  }
}
