package dev.lockstep.spec.lease;

import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Location;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the two lease bindings share: the machine, the kernel, and the guarded data. */
abstract class TsoBinding extends Binding {
  static final int NOBODY = 0;

  /** The lessee or tenure at index i has the flag that the spec calls {@code Flag(i + 1)}. */
  final List<Object> lessees = new ArrayList<>();

  private final Map<String, Cell<Integer>> guarded = new HashMap<>();
  private List<Object> addresses = List.of();
  private @Nullable StoreBuffers machine;

  /** Adds the thread of this process. */
  abstract void startThread(Object process, State initial);

  /** Puts the variables other than the machine. */
  abstract void mapLocks(Map<String, Object> variables);

  @Override
  protected final void start(State initial) {
    Object placement = initial.get("machine", "core");
    addresses = Values.domain(initial.get("machine", "memory"));
    machine = new StoreBuffers(members("Cores"), placement);
    useMemory(machine);
    Values.domain(placement).forEach(process -> startThread(process, initial));
  }

  @Override
  protected void before(Step step) {
    if (step.label().equals("Flush")) {
      machine().flushOne(step.process());
    } else if (step.label().equals("Move")) {
      machine().migrateTo(step.to().get("machine", "core"));
    }
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    switch (method) {
      case "FastPath.isEnabled", "FastPath.knowsCpus" -> {
        return constant("Fenced").equals(false);
      }
      case "Membarrier.run" -> {
        return barrier();
      }
      case "Handshake.run" -> {
        if (!barrier()) {
          throw new OutOfMemoryError("played");
        }
        return null;
      }
      default -> {
        return super.play(method, operands);
      }
    }
  }

  /** Runs a barrier, or returns false if the path has it fail. */
  private boolean barrier() {
    if (!currentStep().nextLabel().equals("MembarrierReturns")) {
      return false;
    }
    Object caller = self().id();
    machine().enterMembarrier(caller);
    step("MembarrierReturns", () -> machine().membarrierIsOver(caller));
    return true;
  }

  @Override
  protected final void map(Map<String, Object> variables) {
    mapLocks(variables);
    Object memory = function(addresses, address -> inMemory((String) address));
    variables.put("machine", machine().asRecord(memory, this::addressOf));
  }

  /** Returns what the heap holds at one of the spec's addresses. */
  private Object inMemory(String address) {
    if (!address.startsWith("flag")) {
      return machine().inMemory(address);
    }
    int index = Integer.parseInt(address.substring("flag".length())) - 1;
    return index < lessees.size() ? number(lessees.get(index), "flag") : 0;
  }

  /** The critical section. The buffers show a stale value, and the cell a missing edge. */
  final void work(String name) {
    step("Work");
    Cell<Integer> cell = guarded.computeIfAbsent(name, unused -> new Cell<>(name, 0));
    cell.set(cell.get() + 1);
    machine().increment(self().id(), name);
  }

  /** Calls a class's only constructor, for the grant that the models start with. */
  static Object construct(String type, Object... arguments) {
    try {
      Constructor<?> constructor =
          Class.forName("dev.lockstep.lease." + type).getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make a " + type, e);
    }
  }

  static int number(Object holder, String field) {
    return ((Number) Fields.get(holder, field)).intValue();
  }

  final StoreBuffers machine() {
    return Objects.requireNonNull(machine);
  }

  /** The specs buffer no field but the flags, so any other shows as a difference. */
  private String addressOf(Location field) {
    return field.key().equals("flag")
        ? "flag" + (lessees.indexOf(field.holder()) + 1)
        : field.toString();
  }
}
