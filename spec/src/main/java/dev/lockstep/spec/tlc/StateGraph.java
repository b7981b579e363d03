package dev.lockstep.spec.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Every reachable state of a PlusCal model and every step between them, in TLC's order. */
public final class StateGraph {
  /** A step of one process. States are given by their numbers. */
  public record Edge(int from, int to, Object process, String label) {}

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Map<String, Object> parsed = new HashMap<>();
  private final List<State> states = new ArrayList<>();
  private final List<List<Edge>> outgoing = new ArrayList<>();
  private final Set<Integer> initial = new LinkedHashSet<>();
  private int edgeCount;

  /** Reads the tab-separated lines that {@link GraphWriter} writes. */
  public StateGraph(Stream<String> lines) {
    lines.forEachOrdered(line -> add(List.of(line.split("\t", -1))));
  }

  static StateGraph read(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      return new StateGraph(lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(List<String> line) {
    List<String> fields = line.subList(1, line.size());
    switch (line.get(0)) {
      case "variables" -> fields.forEach(name -> columns.put(name, columns.size()));
      case "state" -> {
        states.add(new State(columns, fields.stream().map(this::value).toList()));
        outgoing.add(new ArrayList<>());
      }
      case "initial" -> initial.add(Integer.parseInt(fields.get(0)));
      case "edge" ->
          addEdge(
              Integer.parseInt(fields.get(0)),
              Integer.parseInt(fields.get(1)),
              fields.get(2).intern(),
              fields.get(3));
      default -> throw new IllegalArgumentException("not a line of a state graph: " + line);
    }
  }

  private void addEdge(int from, int to, String label, String self) {
    if (label.equals("Terminating")) {
      return;
    }
    // A process that is declared with "=" has no self, but its labels are its own.
    State state = state(from);
    Object process =
        (self.isEmpty() ? state.processes().stream() : Stream.of(value(self)))
            .filter(candidate -> state.pc(candidate).equals(label))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException(label + " is not a step of a PlusCal process"));
    Edge edge = new Edge(from, to, process, label);
    if (!edgesFrom(from).contains(edge)) {
      edgesFrom(from).add(edge);
      edgeCount++;
    }
  }

  private Object value(String text) {
    return parsed.computeIfAbsent(text, Values::parse);
  }

  public int stateCount() {
    return states.size();
  }

  public int edgeCount() {
    return edgeCount;
  }

  public State state(int number) {
    return states.get(number);
  }

  public Set<Integer> initialStates() {
    return initial;
  }

  public List<Edge> edgesFrom(int state) {
    return outgoing.get(state);
  }
}
