package dev.lockstep.spec.lease;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import dev.lockstep.lease.Limbo;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Ties {@code Lease.tla} to Lease, Lessee and Limbo. */
@Binding.Plays({
  "FastPath.isEnabled",
  "FastPath.knowsCpus",
  "Membarrier.run",
  "Handshake.run",
  "Cpu.locate",
  "Cpu.read",
  "Cpu.current"
})
public final class LeaseBinding extends TsoBinding {
  private static final int ANY_CPU = -1;

  private final Map<Object, Lease> leases = new HashMap<>();

  @Override
  void startThread(Object process, State initial) {
    members("Leases").forEach(this::lease); // Class initializers must not run as a step.
    thread(
        process,
        () -> {
          Lessee me = new Lessee();
          lessees.add(me);
          for (Object name : members("Leases")) {
            if (initial.get("term", name, "lessee").equals(process)) {
              Object cpu = initial.get("term", name, "cpu");
              Fields.write(lease(name), "term", construct("Term", me, 1L, cpu, false));
              Fields.write(me, "grants", 1L);
            }
          }
          makeCalls(me);
        });
  }

  private void makeCalls(Lessee me) {
    Limbo limbo = new Limbo();
    List<Lease> unreturned = new ArrayList<>();
    for (Step next = step("Call"); !next.nextLabel().equals("Done"); next = step("Call")) {
      Object call = Values.apply(next.before("todo"), 1);
      String name = (String) Values.apply(call, "lease");
      boolean ok =
          switch ((String) Values.apply(call, "op")) {
            case "grant" -> lease(name).tryGrant(me);
            case "use" -> use(name, me);
            case "break" -> unlessStarved(lease(name)::tryBreak);
            case "add" -> {
              limbo.add(lease(name));
              unreturned.add(lease(name));
              yield true;
            }
            default -> unlessStarved(() -> reclaim(limbo, unreturned));
          };
      check(currentStep().after("ok").equals(ok), Values.show(call) + " returned " + ok);
    }
  }

  private static boolean unlessStarved(BooleanSupplier call) {
    try {
      return call.getAsBoolean();
    } catch (OutOfMemoryError played) {
      return false;
    }
  }

  private boolean use(String name, Lessee me) {
    boolean entered = lease(name).tryEnter(me);
    if (entered) {
      work(name);
      lease(name).exit(me);
    }
    return entered;
  }

  /** What was added and has not been returned must be what the spec still has in its list. */
  private boolean reclaim(Limbo limbo, List<Lease> unreturned) {
    limbo.reclaim().forEach(lease -> check(unreturned.remove(lease), "reclaim invented a lease"));
    List<?> entries = (List<?>) currentStep().after("breaking");
    List<Lease> expected =
        entries.stream().map(term -> lease(Values.apply(term, "lease"))).toList();
    check(unreturned.equals(expected), "reclaim returned other leases than in the spec");
    return limbo.isEmpty();
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    return switch (method) {
      case "Cpu.locate" -> 1L;
      case "Cpu.read", "Cpu.current" -> {
        Object core = machine().coreOf(self().id());
        yield members("Nameless").contains(core) ? ANY_CPU : core;
      }
      default -> super.play(method, operands);
    };
  }

  @Override
  void mapLocks(Map<String, Object> variables) {
    variables.put("term", function(members("Leases"), this::term));
    variables.put("grants", lessees.stream().map(lessee -> number(lessee, "grants")).toList());
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of(
        "sections",
        "todo",
        "request",
        "ok",
        "seen",
        "breaking",
        "barrierIsDue",
        "batch",
        "mayThrow");
  }

  private Object term(Object name) {
    Object term = Fields.read(lease(name), "term");
    if (term == null) {
      return Map.of("lease", "", "lessee", NOBODY, "ticket", 0, "cpu", ANY_CPU, "inLimbo", false);
    }
    return Map.of(
        "lease", name,
        "lessee", lessees.indexOf(Fields.get(term, "lessee")) + 1,
        "ticket", number(term, "ticket"),
        "cpu", number(term, "cpu"),
        "inLimbo", Fields.get(term, "inLimbo"));
  }

  private Lease lease(Object name) {
    return leases.computeIfAbsent(
        name, unused -> constant("PerCore").equals(true) ? Lease.perCore() : new Lease());
  }
}
