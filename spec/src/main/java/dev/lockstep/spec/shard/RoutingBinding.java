package dev.lockstep.spec.shard;

import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What both bindings share: the router, the clock, and the scripts of Routing.tla. */
abstract class RoutingBinding extends Binding {
  /** One unit of the spec's time, which is how far {@code Actor.timeOut} moves a clock. */
  static final Duration PERIOD = Duration.ofDays(1);

  /** A count of uses at which the router reads the clock. */
  static final int LOOK = 64;

  /** An entry of a script. */
  record Call(String op, String name) {}

  private final List<Object> threads = new ArrayList<>();
  private final Map<Object, Integer> results = new HashMap<>();
  private final Map<Object, Queue<Call>> scripts = new HashMap<>();
  private int now;

  /** Returns the shipped object that has the router. */
  abstract Object subject();

  /** Follows the calling thread's script. */
  abstract void runScript();

  @Override
  protected final void start(State initial) {
    // The real table is longer than TLC could walk.
    Fields.write(router(), "routes", new int[(Integer) constant("Routes")]);
    threads.addAll(initial.processes());
    for (Object process : threads) {
      Queue<Call> script = new ArrayDeque<>();
      ((List<?>) initial.get("todo", process)).forEach(entry -> script.add(asCall(entry)));
      scripts.put(process, script);
      thread(process, this::runScript);
    }
    elapse();
  }

  /** Waits for the thread's next call, and returns null at the end of its script. */
  final @Nullable Call nextCall() {
    Object me = self().id();
    Call call = Objects.requireNonNull(scripts.get(me)).poll();
    step("Call", () -> call == null || isReady(me, call));
    setResult(0);
    if (call != null && call.op().equals("elapse")) {
      elapse();
    }
    return call;
  }

  /** Tells whether a script may go on to this call. */
  boolean isReady(Object process, Call call) {
    return !call.op().equals("join")
        || threads.stream().allMatch(other -> other.equals(process) || actor(other).isDone());
  }

  static Call asCall(Object entry) {
    return new Call((String) Values.apply(entry, "op"), (String) Values.apply(entry, "name"));
  }

  final void setResult(int result) {
    results.put(self().id(), result);
  }

  private void elapse() {
    now++;
    threads.forEach(process -> actor(process).timeOut());
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    return method.equals("Thread.getId")
        ? Long.valueOf((Integer) self().id())
        : super.play(method, operands);
  }

  @Override
  protected void map(Map<String, Object> variables) {
    int[] routes = routes();
    variables.put("routes", function(upTo(routes.length), key -> routes[key]));
    variables.put("deadline", (int) ((Long) Fields.get(router(), "deadline") / PERIOD.toNanos()));
    variables.put("now", now);
    variables.put("result", function(threads, this::result));
  }

  /** While a thread counts shards, its count is a local that only the spec shows. */
  private Object result(Object process) {
    int result = results.getOrDefault(process, 0);
    State state = currentStep().to();
    return state.pc(process).equals("Count") ? state.get("result", process) : result;
  }

  final int cap() {
    return (Integer) constant("Cap");
  }

  final List<Object> threads() {
    return threads;
  }

  static List<Integer> upTo(int end) {
    return IntStream.range(0, end).boxed().toList();
  }

  final int[] routes() {
    return (int[]) Fields.get(router(), "routes");
  }

  private Object router() {
    return Fields.get(subject(), "router");
  }
}
