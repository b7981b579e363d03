package dev.lockstep.spec.shard;

import dev.lockstep.shard.Loan;
import dev.lockstep.shard.ObjectPool;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding.Plays;
import dev.lockstep.spec.replay.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds ObjectPool.tla. */
@Plays("Thread.getId")
public final class ObjectPoolBinding extends RoutingBinding {
  private static final List<Object> CLOSED = List.of(List.of(0, 0, 0));

  /** A pooled object. Each of its users writes the cell, so a missing edge shows as a race. */
  private record Thing(int number, Cell<Object> user) {}

  /** A loan, and the edge by which its borrower hands it to whoever closes it. */
  private record Issued(Loan<Thing> loan, Clock handOver) {}

  private final ObjectPool<Thing> pool =
      new ObjectPool<>(this::create, this::discard, cap(), PERIOD);
  private final Map<String, Issued> issued = new HashMap<>();
  private final List<Integer> nodes = new ArrayList<>();
  private final Set<Integer> gone = new HashSet<>();
  private final IdentityHashMap<Object, List<Integer>> nodeNames = new IdentityHashMap<>();

  @Override
  Object subject() {
    return pool;
  }

  @Override
  void runScript() {
    for (Call call = nextCall(); call != null; call = nextCall()) {
      switch (call.op()) {
        case "borrow" -> borrow(call.name());
        case "close", "look" -> close(call.name());
        case "trim" -> pool.trim();
        case "count" -> setResult(pool.shards());
        case "detour" -> routes()[(Integer) self().id() % routes().length] = cap() - 1;
        default -> {}
      }
    }
  }

  @Override
  boolean isReady(Object process, Call call) {
    return (call.op().equals("close") || call.op().equals("look"))
        ? issued.containsKey(call.name())
        : super.isReady(process, call);
  }

  private void borrow(String name) {
    Loan<Thing> loan = pool.borrow();
    loan.get().user().set(self().id());
    issued.put(name, new Issued(loan, self().knowledge().release()));
  }

  private void close(String name) {
    self().knowledge().acquire(issued(name).handOver());
    try {
      issued(name).loan().close();
    } catch (IllegalStateException refused) {
      setResult(-1);
    }
  }

  private Issued issued(String name) {
    return Objects.requireNonNull(issued.get(name));
  }

  private Thing create() {
    step("Create");
    nodes.add(0);
    return new Thing(nodes.size(), new Cell<>("a pooled object", "nobody"));
  }

  private void discard(Thing thing) {
    thing.user().set("discarded");
    check(gone.add(thing.number()), "object " + thing.number() + " is discarded twice");
  }

  /** The script says which returns are a 64th. */
  @Override
  protected void before(Step step) {
    if (step.label().equals("Surrender")) {
      Call call = asCall(step.before("request"));
      Loan<Thing> loan = issued(call.name()).loan();
      if (isOpen(loan)) {
        Object item = Fields.get(loan, "item");
        Fields.write(item, "uses", call.op().equals("look") ? LOOK - 1 : 0);
      }
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    super.map(variables);
    Object[] tops = (Object[]) Fields.get(pool, "tops");
    int stride = (Integer) Fields.get(pool, "STRIDE");
    variables.put("tops", function(upTo(cap()), shard -> list(tops[(shard + 1) * stride])));
    variables.put("loans", openLoans());
    variables.put("issued", issued.keySet());
    variables.put("nodes", nodes);
    variables.put("gone", gone);
  }

  private List<?> list(@Nullable Object top) {
    if (top == Fields.get(pool, "CLOSED")) {
      return CLOSED;
    }
    List<Object> names = new ArrayList<>();
    for (Object node = top; node != null; node = Fields.read(node, "next")) {
      names.add(nodeNames.computeIfAbsent(node, this::nameNewNode));
    }
    return names;
  }

  /** A node is first seen just after its push, or in the first loan of a new object. */
  private List<Integer> nameNewNode(Object node) {
    Object thing = Fields.read(Fields.get(node, "item"), "object");
    if (thing == null) {
      check(false, "an object that the pool has let go of is on a stack");
      return List.of();
    }
    int object = ((Thing) thing).number();
    int period = (int) ((Long) Fields.get(node, "period") / PERIOD.toNanos());
    if (period > 0) {
      nodes.set(object - 1, nodes.get(object - 1) + 1);
    }
    return List.of(object, nodes.get(object - 1), period);
  }

  /** Open means that its ticket is the current one, which is what a close goes by. */
  private boolean isOpen(Loan<Thing> loan) {
    Object item = Fields.get(loan, "item");
    boolean open = Fields.get(loan, "ticket").equals(Fields.get(item, "ticket"));
    check(open == (Fields.read(loan, "object") != null), "get and close disagree about a loan");
    return open && Fields.read(loan, "object") != null;
  }

  private Set<Object> openLoans() {
    Set<Object> open = new HashSet<>();
    issued.forEach(
        (name, entry) -> {
          if (isOpen(entry.loan())) {
            Object spare = Fields.read(entry.loan(), "spare");
            int object = ((Thing) Fields.get(entry.loan(), "object")).number();
            Object node = spare == null ? List.of(List.of(object, 0, 0)) : list(spare);
            open.add(Map.of("name", name, "node", node, "home", Fields.get(entry.loan(), "home")));
          }
        });
    return open;
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of("peak", "todo", "request", "home", "at", "top", "lent", "wanted", "reading");
  }
}
