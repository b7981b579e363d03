package dev.lockstep.spec.shard;

import dev.lockstep.shard.LeasedShards;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding.Plays;
import dev.lockstep.spec.replay.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Binds LeasedShards.tla. It plays each LeaseLock as a reentrant lock whose unlock happens-before
 * the next lock. That the real one is such a lock is the business of the lease's own spec. It plays
 * the JDK's queue too, whose offer happens-before a peek that finds it.
 */
@Plays({
  "Thread.getId",
  "LeaseLock.tryLock",
  "LeaseLock.unlock",
  "Uncaught.report",
  "Standstill.hasLasted",
  "ConcurrentLinkedQueue.offer",
  "ConcurrentLinkedQueue.peek",
  "ConcurrentLinkedQueue.remove"
})
public final class LeasedShardsBinding extends RoutingBinding {
  private static final Integer NOBODY = 0;
  private static final int GONE = 2;
  private static final int CALLED = 3;
  private static final Set<Object> VACANT = Set.of(List.of(0, 0));

  /** A shard. Each of its users writes the cell, so a missing edge shows as a race. */
  private record Bag(Set<Object> tokens, Cell<Object> user) {}

  /** A waiter's name in the spec, and what its offer published. */
  private record Node(List<Object> name, Clock offered) {}

  private static final class PlayedLock {
    Object holder = NOBODY;
    int holds;
    @Nullable Clock released;
  }

  /** What the factory and the merge function throw. */
  @SuppressWarnings("serial")
  private static final class Planned extends RuntimeException {
    Planned() {
      super("planned", null, false, false);
    }
  }

  private final IdentityHashMap<Object, PlayedLock> locks = new IdentityHashMap<>();
  private final Map<Object, Integer> added = new HashMap<>();
  private final Map<Object, Deque<Bag>> running = new HashMap<>();
  private final Deque<Object> queue = new ArrayDeque<>();
  private final IdentityHashMap<Object, Node> nodes = new IdentityHashMap<>();
  private final Map<Object, Object> latest = new HashMap<>();
  private final Map<Object, Integer> serials = new HashMap<>();
  private boolean constructed;
  private final LeasedShards<Bag> shards =
      new LeasedShards<>(this::create, this::merge, cap(), PERIOD);

  @Override
  Object subject() {
    return shards;
  }

  /** Inside an action, returns when the script ends that action. */
  @Override
  void runScript() {
    for (Call call = nextCall(); call != null; call = nextCall()) {
      switch (call.op()) {
        case "enter" -> enter();
        case "exit", "look" -> {
          Bag bag = running(self().id()).poll();
          if (bag != null) {
            // The script says which uses are a 64th.
            Fields.write(
                place(indexOf(bag)), "visits", call.op().equals("look") ? 2 * LOOK - 1 : 1);
            bag.user().set(self().id());
            return;
          }
        }
        case "trim" -> shards.trim();
        case "count" -> setResult(shards.shards());
        default -> {}
      }
    }
  }

  private void enter() {
    try {
      shards.run(this::act);
    } catch (IllegalStateException refused) {
      setResult(-1);
    } catch (Planned fromFactory) {
      setResult(currentStep().label().equals("Watch") ? -3 : -2);
    } catch (NullPointerException noShard) {
      check(false, "a caller is in a place that has no shard: " + noShard);
    }
  }

  private void act(Bag bag) {
    Object me = self().id();
    bag.user().set(me);
    bag.tokens().add(List.of(me, added.merge(me, 1, Integer::sum)));
    running(me).push(bag);
    runScript();
  }

  private Bag create() {
    if (constructed && currentStep().nextLabel().equals("Retreat")) {
      throw new Planned();
    }
    constructed = true;
    return new Bag(new HashSet<>(), new Cell<>("a shard", NOBODY));
  }

  private void merge(Bag into, Bag retired) {
    into.user().set(self().id());
    retired.user().set(self().id());
    if (currentStep().nextLabel().equals("LeaveFirst")) {
      throw new Planned();
    }
    into.tokens().addAll(retired.tokens());
    retired.tokens().clear();
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    switch (method) {
      case "LeaseLock.tryLock" -> {
        return tryLock(operands.get(0));
      }
      case "LeaseLock.unlock" -> unlock(lock(operands.get(0)));
      case "ConcurrentLinkedQueue.offer" -> {
        return offer(Objects.requireNonNull(operands.get(1)));
      }
      case "ConcurrentLinkedQueue.peek" -> {
        Object head = queue.peek();
        if (head != null) {
          self().knowledge().acquire(node(head).offered());
        }
        return head;
      }
      case "ConcurrentLinkedQueue.remove" -> {
        return queue.remove(operands.get(1));
      }
      case "Standstill.hasLasted" -> {
        return currentStep().nextLabel().equals("Call");
      }
      case "Uncaught.report" -> check(operands.get(0) instanceof Planned, "threw " + operands);
      default -> {
        return super.play(method, operands);
      }
    }
    return null;
  }

  private boolean offer(Object waiter) {
    Object me = self().id();
    List<Object> name = List.of(me, serials.merge(me, 1, Integer::sum));
    nodes.put(waiter, new Node(name, self().knowledge().release()));
    latest.put(me, waiter);
    return queue.add(waiter);
  }

  private Node node(Object waiter) {
    return Objects.requireNonNull(nodes.get(waiter));
  }

  private String status(Object thread) {
    int word = word(thread);
    return word >= CALLED ? "woken" : List.of("waiting", "woken", "gone").get(word);
  }

  private int word(Object thread) {
    Object waiter = latest.get(thread);
    return waiter == null ? GONE : (int) Fields.get(waiter, "status");
  }

  /** On a free lock, the spec decides whether a rival's attempt makes this one fail. */
  private boolean tryLock(@Nullable Object real) {
    PlayedLock lock = lock(real);
    Object me = self().id();
    Step step = currentStep();
    boolean wins =
        lock.holder.equals(NOBODY) && !step.from().get("holder").equals(step.to().get("holder"));
    if (!wins && !lock.holder.equals(me)) {
      return false;
    }
    lock.holder = me;
    lock.holds++;
    if (lock.released != null) {
      self().knowledge().acquire(lock.released);
    }
    return true;
  }

  private void unlock(PlayedLock lock) {
    check(lock.holder.equals(self().id()), "a thread unlocks a lock that it does not hold");
    if (--lock.holds == 0) {
      lock.holder = NOBODY;
      lock.released = self().knowledge().release();
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    super.map(variables);
    variables.put("holder", function(upTo(cap()), i -> lock(Fields.get(place(i), "lock")).holder));
    variables.put(
        "shard", function(upTo(cap()), i -> shard(i) instanceof Bag bag ? bag.tokens() : VACANT));
    variables.put(
        "marked", function(upTo(cap()), i -> (int) Fields.get(place(i), "visits") % 2 != 0));
    variables.put("queue", queue.stream().map(waiter -> node(waiter).name()).toList());
    variables.put("serial", function(threads(), thread -> serials.getOrDefault(thread, 0)));
    variables.put("status", function(threads(), this::status));
    variables.put("calledFor", function(threads(), thread -> Math.max(-1, word(thread) - CALLED)));
    variables.put("permit", function(threads(), thread -> actor(thread).hasPermit()));
    variables.put("added", function(threads(), thread -> added.getOrDefault(thread, 0)));
    variables.put(
        "held",
        function(threads(), thread -> running(thread).stream().map(this::indexOf).toList()));
  }

  private PlayedLock lock(@Nullable Object real) {
    return locks.computeIfAbsent(real, unused -> new PlayedLock());
  }

  private Deque<Bag> running(Object thread) {
    return running.computeIfAbsent(thread, unused -> new ArrayDeque<>());
  }

  private Object place(int index) {
    return ((Object[]) Fields.get(shards, "places"))[index];
  }

  private @Nullable Object shard(int index) {
    return Fields.read(place(index), "shard");
  }

  @SuppressWarnings("ReferenceEquality") // which shard it is, not what it holds
  private int indexOf(Bag bag) {
    List<Integer> found = upTo(cap()).stream().filter(i -> shard(i) == bag).toList();
    check(found.size() == 1, "an action runs on a shard that is in no place, or in several");
    return found.get(0);
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of(
        "todo",
        "request",
        "at",
        "turn",
        "via",
        "allMarked",
        "head",
        "first",
        "flukes",
        "wanted",
        "reading");
  }
}
