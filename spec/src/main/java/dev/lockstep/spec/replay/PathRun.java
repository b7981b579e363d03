package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.Blame;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.StateGraph;
import dev.lockstep.spec.tlc.StateGraph.Edge;
import dev.lockstep.spec.tlc.Trace;
import dev.lockstep.spec.tlc.Values;
import dev.lockstep.support.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The scheduler: takes the Java along one path, and compares it with the spec after each step. */
final class PathRun {
  private final StateGraph graph;
  private final int number;
  private final List<Edge> path;
  private final Execution execution;

  /** The states in which spinning threads have been tried, on this path or an earlier one. */
  private final BitSet probed;

  /** Where each step so far began in the Java. */
  private final List<Object> positions = new ArrayList<>();

  private final Map<String, Object> mapped = new HashMap<>();
  private Set<String> unmapped = Set.of();

  PathRun(StateGraph graph, int number, List<Edge> path, Execution execution, BitSet probed) {
    this.graph = graph;
    this.number = number;
    this.path = path;
    this.execution = execution;
    this.probed = probed;
  }

  /** Returns null if the Java followed the whole path. */
  @Nullable Mismatch run() {
    execution.makeCurrent();
    try {
      start(path.get(0).from());
      path.forEach(this::take);
      return null;
    } catch (Disagreement e) {
      return mismatch(String.valueOf(e.getMessage()), e.getCause());
    } catch (RuntimeException e) {
      return mismatch("the binding threw " + e, e);
    } finally {
      execution.end();
    }
  }

  private void start(int initial) {
    State state = graph.state(initial);
    Binding binding = execution.binding();
    binding.start(state);
    for (Actor actor : execution.actors()) {
      execution.setStep(stutter(actor, state));
      execution.run(actor);
    }
    unmapped = binding.unmapped();
    compare(state);
    checkBlocked(initial);
  }

  private void take(Edge edge) {
    Step step =
        new Step(edge.process(), edge.label(), graph.state(edge.from()), graph.state(edge.to()));
    Actor actor = execution.hasThread(edge.process()) ? execution.actor(edge.process()) : null;
    positions.add(actor == null ? "the binding" : actor.position());
    execution.setStep(step);
    execution.binding().before(step);
    if (actor != null) {
      if (actor.isBlocked()) {
        throw new Disagreement("thread " + actor + " is blocked in the Java, but not in the spec");
      }
      execution.run(actor);
    }
    compare(step.to());
    checkBlocked(edge.to());
  }

  private void compare(State state) {
    mapped.clear();
    execution.binding().map(mapped);
    execution.throwFailure();
    if (!state.variables().containsAll(mapped.keySet())) {
      throw new Disagreement("the binding maps " + mapped.keySet() + ", not all in the spec");
    }
    for (String variable : state.variables()) {
      boolean isMapped = mapped.containsKey(variable);
      if (!variable.equals("pc") && isMapped == unmapped.contains(variable)) {
        throw new Disagreement("the binding must either map " + variable + " or call it unmapped");
      }
      Object java = mapped.get(variable);
      if (isMapped && !state.get(variable).equals(java)) {
        throw new Disagreement(difference(variable, state.get(variable), java));
      }
    }
    for (Actor actor : execution.actors()) {
      String label = state.pc(actor.id());
      if (!actor.labels().contains(label)) {
        throw new Disagreement(
            ("pc[" + actor + "] differs: spec " + label)
                + (", Java " + String.join(", ", actor.labels()) + " at " + actor.position()));
      }
    }
  }

  /** Names the smallest part of a variable that differs. */
  private static String difference(String name, Object spec, @Nullable Object java) {
    if (java != null && isFunction(spec) && isFunction(java)) {
      List<Object> keys = Values.domain(spec);
      if (Set.copyOf(keys).equals(Set.copyOf(Values.domain(java)))) {
        for (Object key : keys) {
          Object part = Values.apply(spec, key);
          if (!part.equals(Values.apply(java, key))) {
            return difference(name + "[" + Values.show(key) + "]", part, Values.apply(java, key));
          }
        }
      }
    }
    return name + " differs: spec " + Values.show(spec) + ", Java " + Values.show(java);
  }

  private static boolean isFunction(Object value) {
    return value instanceof Map || value instanceof List;
  }

  /**
   * Checks that a thread with no step in the spec has none in the Java. The converse needs no check
   * here, since some path takes each step that the spec has.
   */
  private void checkBlocked(int number) {
    State state = graph.state(number);
    for (Actor actor : execution.actors()) {
      if (actor.isDone() || actor.isBlocked() || hasEdge(number, actor)) {
        continue;
      }
      String complaint = "thread " + actor + " is blocked in the spec, but not in the Java";
      if (actor.canBlock()) {
        throw new Disagreement(complaint);
      }
      if (!probed.get(number)) {
        // It stands before an access, so it must be spinning: one more round changes nothing.
        execution.setStep(stutter(actor, state));
        execution.run(actor);
        try {
          compare(state);
        } catch (Disagreement moved) {
          throw new Disagreement(complaint + ": when it runs, " + moved.getMessage());
        }
      }
    }
    probed.set(number);
  }

  private boolean hasEdge(int state, Actor actor) {
    for (Edge edge : graph.edgesFrom(state)) {
      if (edge.process().equals(actor.id())) {
        return true;
      }
    }
    return false;
  }

  private static Step stutter(Actor actor, State state) {
    return new Step(actor.id(), state.pc(actor.id()), state, state);
  }

  /** Describes the path up to the step under way. */
  Mismatch mismatch(String why, @Nullable Throwable cause) {
    Table table = new Table("step", "thread", "label", "source line");
    List<Trace.Row> rows = new ArrayList<>();
    rows.add(new Trace.Row("", "Init", graph.state(path.get(0).from()).assignments()));
    String step = "at the start";
    for (int i = 0; i < positions.size(); i++) {
      Edge edge = path.get(i);
      String thread = Values.show(edge.process());
      step =
          "step %d (thread %s, %s at %s)".formatted(i + 1, thread, edge.label(), positions.get(i));
      table.add(String.valueOf(i + 1), thread, edge.label(), positions.get(i).toString());
      rows.add(
          new Trace.Row(
              thread, edge.label(), graph.state(edge.to()).changesSince(graph.state(edge.from()))));
    }
    boolean crashed = cause != null && !Blame.isShipped(cause, execution.bindingType());
    return new Mismatch(number, step, why, crashed, table.toString(), new Trace(rows, -1), cause);
  }
}
