package dev.lockstep.spec.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps the variables that the three specs share. */
abstract class BcsBinding extends BcsDriver {
  private static final int NOBODY = 0;
  private static final List<String> STATUSES = List.of("FREE", "QUEUED", "PARKED", "TURN", "DONE");
  private static final int TURN = STATUSES.indexOf("TURN");

  private final Map<Object, Object> waiters = new HashMap<>();
  private List<Object> threads = List.of();
  private List<Object> names = List.of();
  private List<Object> linked = List.of();
  private @Nullable BatchedSection section;

  /** Whether a caller has taken an offer, and has yet to mark its node. */
  private boolean keepingTurn;

  abstract BatchedSection create(BatchedSection.Builder settings);

  @Override
  final BatchedSection section() {
    return Objects.requireNonNull(section);
  }

  @Override
  protected final void start(State initial) {
    threads = Values.domain(initial.get("permit"));
    names = Values.domain(initial.get("status"));
    linked = Values.domain(initial.get("next"));
    section = create(settings(Values.show(initial.get("todo")).contains("serve")));
    if (linked.contains("stub")) {
      nodes.put("stub", (Node) Fields.get(section, "stub"));
    }
    startThreads(threads);
  }

  /** The node that {@code execute} or {@code run} makes gets the name that the call gave it. */
  @Override
  protected final void discovered(Object object) {
    if (object instanceof Node node && !nodes.containsValue(node)) {
      nodes.put(Objects.requireNonNull(current.get(self().id())).name, node);
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    Object relay = Fields.read(section(), "relay");
    Object top = relay == null ? null : Fields.read(relay, "top");
    boolean onOffer = name(top).equals("offer");
    boolean turn = keepingTurn || names.stream().anyMatch(n -> status(n) == TURN);
    Object front = name(Fields.read(section(), "front"));
    variables.put("next", function(linked, n -> name(field(n, "next"))));
    variables.put("status", function(names, n -> STATUSES.get(status(n))));
    variables.put("waiter", function(names, this::waiter));
    variables.put("runner", process(runner, NOBODY));
    variables.put("offered", onOffer ? front : NULL);
    variables.put("turnFrom", turn ? front : NULL);
    variables.put("roster", roster(onOffer ? null : top));
    variables.put("permit", function(threads, t -> actor(t).hasPermit()));
    variables.put("result", function(threads, t -> results.getOrDefault(t, NULL)));
    variables.put("jobs", jobs.size());
  }

  @Override
  protected final Set<String> unmapped() {
    return Set.of(
        "pending",
        "taskTodo",
        "todo",
        "request",
        "outer",
        "prev",
        "seen",
        "node",
        "successor",
        "left",
        "deferred",
        "wakes",
        "resume",
        "newest",
        "sleeper");
  }

  @Override
  protected final void before(Step step) {
    super.before(step);
    keepingTurn =
        step.nextLabel().equals("KeepTurn") || (keepingTurn && !step.label().equals("KeepTurn"));
  }

  private List<Object> roster(@Nullable Object newest) {
    return Stream.iterate(
            newest, Objects::nonNull, node -> Fields.read(Objects.requireNonNull(node), "older"))
        .limit(names.size() + 1)
        .map(this::name)
        .toList();
  }

  /** The Java clears the field just before Reclaim's store. The spec counts it as part of that. */
  private Object waiter(Object name) {
    Object waiter = process(field(name, "waiter"), NOBODY);
    if (!waiter.equals(NOBODY) || !STATUSES.get(status(name)).equals("DONE")) {
      waiters.put(name, waiter);
    }
    return waiters.getOrDefault(name, NOBODY);
  }

  private int status(Object name) {
    return (int) Objects.requireNonNullElse(field(name, "status"), 0);
  }

  private @Nullable Object field(Object name, String field) {
    Node node = nodes.get(name);
    return node == null ? null : Fields.read(node, field);
  }

  /** Names a node, or a marker such as the sentinel. */
  final Object name(@Nullable Object node) {
    for (Map.Entry<Object, Node> entry : nodes.entrySet()) {
      if (entry.getValue() == node) {
        return entry.getKey();
      }
    }
    return String.valueOf(node);
  }
}
