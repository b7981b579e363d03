package dev.lockstep.spec.mutex;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.spec.engine.Cell;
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
import java.util.concurrent.locks.Condition;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Ties HandoffMutex.tla to the mutex and a condition. The estimate of a waiter's place is played:
 * it goes only to the waiting policy, whose choices the spec leaves to chance.
 */
@Binding.Plays({"Line.number", "Line.ahead"})
public final class HandoffMutexBinding extends Binding {
  private static final int NONE = 0;
  private static final int ANCHOR = 1;
  private static final List<String> FATES = List.of("asleep", "gone", "claimed", "moved");

  private final HandoffMutex mutex = new HandoffMutex();
  private final Condition condition = mutex.newCondition();
  private final Object anchor = Fields.get(mutex, "anchor");
  private final Cell<Object> data = new Cell<>("data", NONE);
  private final List<Object> threads = new ArrayList<>();
  private final List<Object> numbers = new ArrayList<>();

  /** The newest node with each of the spec's numbers, and the number of every node. */
  private final Map<Object, Object> nodes = new HashMap<>(Map.of(ANCHOR, anchor));

  private final Map<Object, Object> numberOf = new HashMap<>(Map.of(anchor, ANCHOR));

  @Override
  protected void start(State initial) {
    numbers.addAll(Values.domain(initial.get("word")));
    threads.addAll(Values.domain(initial.get("permit")));
    threads.forEach(thread -> thread(thread, () -> follow(thread)));
  }

  private void follow(Object thread) {
    do {
      String op = (String) ((List<?>) step("Call").before("todo")).get(0);
      useData(thread, currentStep().from());
      String result = attempt(op);
      self().clearInterrupt();
      String expected = currentStep().after("result").toString().replace("\"", "");
      check(result.equalsIgnoreCase(expected), op + " gave " + result + ", not " + expected);
      useData(thread, currentStep().to());
    } while (!List.of().equals(currentStep().after("todo")));
  }

  /** Writes what the mutex protects, so that a missing ordering shows as a race. */
  private void useData(Object thread, State state) {
    if (!state.get("holds", thread).equals(0)) {
      data.set(thread);
    }
  }

  private String attempt(String op) {
    try {
      return String.valueOf(perform(op));
    } catch (IllegalMonitorStateException e) {
      return "refused";
    } catch (InterruptedException e) {
      return "false";
    }
  }

  @SuppressWarnings("WaitNotInLoop") // the script decides what follows
  private Object perform(String op) throws InterruptedException {
    return switch (op) {
      case "tryLock" -> mutex.tryLock();
      case "timedLock" -> mutex.tryLock(1, SECONDS);
      case "timedAwait" -> condition.await(1, SECONDS);
      case "isLocked" -> mutex.isLocked();
      case "getOwner" -> process(mutex.getOwner(), NONE);
      case "getHoldCount" -> mutex.getHoldCount();
      case "getQueueLength" -> mutex.getQueueLength();
      case "getWaitQueueLength" -> mutex.getWaitQueueLength(condition);
      default -> {
        command(op);
        yield true;
      }
    };
  }

  @SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // the script decides what follows
  private void command(String op) throws InterruptedException {
    switch (op) {
      case "lock" -> mutex.lock();
      case "lockInterruptibly" -> mutex.lockInterruptibly();
      case "unlock" -> mutex.unlock();
      case "await" -> condition.await();
      case "awaitUninterruptibly" -> condition.awaitUninterruptibly();
      case "signal" -> condition.signal();
      case "signalAll" -> condition.signalAll();
      default -> throw new IllegalArgumentException("no such call: " + op);
    }
  }

  @Override
  protected void before(Step step) {
    if (step.label().equals("Spurious")) {
      wakeSpuriously(step);
    } else if (step.before("late").equals(false) && step.after("late").equals(true)) {
      if (step.before("op").toString().startsWith("timed")) {
        actor(step.process()).timeOut();
      } else {
        actor(step.process()).interrupt();
      }
    }
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    return method.equals("Line.ahead") ? 1 : null;
  }

  @Override
  protected void discovered(Object object) {
    if (anchor.getClass().isInstance(object) && !numberOf.containsKey(object)) {
      Object number = currentStep().after("node");
      numberOf.put(object, number);
      nodes.put(number, object);
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    variables.put("tail", number(Fields.read(mutex, "tail")));
    variables.put("held", number(Fields.read(mutex, "held")));
    variables.put("reentries", Math.toIntExact((Long) Fields.get(mutex, "reentries")));
    variables.put("word", perNode(NONE, this::word));
    variables.put("previous", perNode(NONE, node -> number(Fields.read(node, "previous"))));
    variables.put("name", perNode(NONE, node -> process(Fields.read(node, "thread"), NONE)));
    variables.put("fate", perNode(FATES.get(0), this::fate));
    variables.put("asleep", listed());
    variables.put("permit", function(threads, thread -> actor(thread).hasPermit()));
  }

  /** The owner is a field of the JDK's. It shows in the calls' results, which are checked. */
  @Override
  protected Set<String> unmapped() {
    return Set.of(
        "owner",
        "chain",
        "anchored",
        "holds",
        "node",
        "before",
        "at",
        "todo",
        "op",
        "late",
        "other",
        "count",
        "result");
  }

  private Object perNode(Object unmade, Function<Object, Object> field) {
    return function(numbers, n -> nodes.containsKey(n) ? field.apply(nodes.get(n)) : unmade);
  }

  private Object number(@Nullable Object node) {
    return node == null ? NONE : numberOf.getOrDefault(node, "an unknown node");
  }

  private Object word(Object node) {
    Object word = Fields.read(node, "word");
    if (word == null || word instanceof Thread) {
      return process(word, NONE);
    }
    return word == Fields.get(node, "RELEASED") ? -1 : -2;
  }

  private Object fate(Object node) {
    return FATES.get(node.getClass() == anchor.getClass() ? 0 : (Integer) Fields.get(node, "fate"));
  }

  /** Lists the condition's sleepers, and checks that the links back agree. */
  private List<Object> listed() {
    List<Object> listed = new ArrayList<>();
    Object older = null;
    Object sleeper = Fields.read(condition, "oldest");
    while (sleeper != null && listed.size() <= threads.size()) {
      check(Fields.read(sleeper, "older") == older, "a sleeper's link back is wrong");
      listed.add(number(sleeper));
      older = sleeper;
      sleeper = Fields.read(sleeper, "newer");
    }
    check(Fields.read(condition, "newest") == older, "the newest sleeper is wrong");
    return listed;
  }
}
