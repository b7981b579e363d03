package dev.lockstep.spec.queue;

import dev.lockstep.queue.IntrusiveMpscQueue;
import dev.lockstep.queue.IntrusiveMpscQueue.Outcome;
import dev.lockstep.queue.MpscNode;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds IntrusiveMpscQueue.tla. */
public final class IntrusiveMpscQueueBinding extends QueueDriver {
  private static final class Named extends MpscNode {
    final int name;

    Named(int name) {
      this.name = name;
    }
  }

  private final IntrusiveMpscQueue<Named> queue = new IntrusiveMpscQueue<>();
  private final Map<Object, Named> nodes = new HashMap<>();

  /** What each thread wrote before its latest push, and the same for each push in the queue. */
  private final Map<Object, Parcel> prepared = new HashMap<>();

  private final Queue<Parcel> pushed = new ArrayDeque<>();

  @Override
  protected void start(State initial) {
    members("Nodes").forEach(name -> nodes.put(name, new Named((int) name)));
    startThreads(initial);
  }

  @Override
  Object perform(String operation, int item) {
    return switch (operation) {
      case "push" -> {
        prepared.put(self().id(), new Parcel(item));
        queue.push(node(item));
        yield YES;
      }
      case "pop" -> popped(queue.pop());
      case "tryPop" -> {
        List<Named> got = new ArrayList<>();
        Outcome outcome = queue.tryPop(got::add);
        check(got.size() == (outcome == Outcome.ITEM ? 1 : 0), outcome + " came with " + got);
        yield outcome == Outcome.STALLED
            ? answer("stalled")
            : popped(got.isEmpty() ? null : got.get(0));
      }
      case "isEmpty" -> answer(queue.isEmpty());
      default -> throw new IllegalArgumentException("unknown operation " + operation);
    };
  }

  private Object popped(@Nullable Named node) {
    Parcel parcel = node == null ? null : pushed.remove();
    check(parcel == null || parcel.name == name(node), "nodes were popped out of order");
    return received(parcel);
  }

  @Override
  protected void before(Step step) {
    if (step.label().equals("SwapTail")) {
      pushed.add(Objects.requireNonNull(prepared.get(step.process())));
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    for (String end : List.of("head", "tail")) {
      variables.put(end, name(Fields.read(Fields.get(queue, end), "node")));
    }
    variables.put("next", function(nodes.keySet(), n -> name(Fields.read(node(n), "next"))));
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of("queue", "answer", "todo", "request", "prev", "node");
  }

  private Named node(Object name) {
    return Objects.requireNonNull(nodes.get(name));
  }

  private static int name(@Nullable Object node) {
    return node == null ? NONE : ((Named) node).name;
  }
}
