package dev.lockstep.spec.queue;

import dev.lockstep.queue.MpscQueue;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds MpscQueue.tla. */
public final class MpscQueueBinding extends QueueDriver {
  private static final int FIRST = 100;

  private final MpscQueue<Parcel> queue = new MpscQueue<>();
  private final Object entries = Fields.get(queue, "entries");
  private final IdentityHashMap<Object, Integer> names = new IdentityHashMap<>();

  /** The item that a thread's walk must give out in this step. */
  private final Map<Object, Object> owed = new HashMap<>();

  private List<Object> everyName = List.of();

  @Override
  protected void start(State initial) {
    everyName = Values.domain(initial.get("next"));
    names.put(end("head"), FIRST);
    startThreads(initial);
  }

  @Override
  Object perform(String operation, int item) {
    return switch (operation) {
      case "offer" -> answer(queue.offer(new Parcel(item)));
      case "poll" -> received(queue.poll());
      case "peek" -> received(queue.peek());
      case "isEmpty" -> {
        boolean empty = queue.isEmpty();
        Step step = currentStep();
        check(empty == step.before("entry").equals(step.to().get("tail")), "isEmpty is " + empty);
        yield NO_ANSWER;
      }
      case "walk" -> {
        for (Parcel parcel : queue) {
          check(
              Objects.equals(owed.remove(self().id()), parcel.open()), "a walk gave a stray item");
        }
        yield NO_ANSWER;
      }
      default -> throw new IllegalArgumentException("unknown operation " + operation);
    };
  }

  @Override
  protected void before(Step step) {
    if (step.label().equals("WalkItem")
        && !((Set<?>) step.from().get("taken")).contains(step.before("cursor"))) {
      owed.put(step.process(), step.before("cursor"));
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    check(owed.isEmpty(), "a walk left out " + owed.values());
    variables.put("head", name(end("head")));
    variables.put("tail", name(end("tail")));
    Map<Object, Object> links = new HashMap<>();
    Set<Object> taken = new HashSet<>();
    for (Object entry : List.copyOf(names.keySet())) {
      links.put(name(entry), name(Fields.read(entry, "next")));
      if (Fields.read(entry, "item") == null) {
        taken.add(name(entry));
      }
    }
    variables.put("next", function(everyName, name -> links.getOrDefault(name, NONE)));
    variables.put("taken", taken);
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of("order", "answer", "sawItem", "todo", "request", "entry", "last", "cursor");
  }

  private Object end(String which) {
    return Fields.get(Fields.get(entries, which), "node");
  }

  /** An entry is first seen as the tail, while it still has its item. */
  private int name(@Nullable Object entry) {
    return entry == null
        ? NONE
        : names.computeIfAbsent(entry, unnamed -> ((Parcel) Fields.get(unnamed, "item")).name);
  }
}
