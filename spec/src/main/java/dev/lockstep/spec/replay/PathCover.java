package dev.lockstep.spec.replay;

import dev.lockstep.spec.tlc.StateGraph;
import dev.lockstep.spec.tlc.StateGraph.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/**
 * Chooses paths from the initial states that take every edge. Each goes the shortest way to an edge
 * not yet taken, and from there takes new edges for as long as one is near.
 */
final class PathCover {
  /** How many states to search for a new edge before a path ends. */
  private static final int SEARCH = 60;

  private final StateGraph graph;

  /** For each state, how many of its edges are taken. They are taken in order. */
  private final int[] taken;

  private PathCover(StateGraph graph) {
    this.graph = graph;
    taken = new int[graph.stateCount()];
  }

  static List<List<Edge>> of(StateGraph graph) {
    return new PathCover(graph).paths();
  }

  private List<List<Edge>> paths() {
    Map<Integer, Edge> arrivals = new HashMap<>();
    List<List<Edge>> paths = new ArrayList<>();
    for (int state : search(graph.initialStates(), arrivals, false)) {
      while (hasNewEdge(state)) {
        List<Edge> path = wayTo(state, arrivals);
        extend(path, state);
        paths.add(path);
      }
    }
    return paths;
  }

  private void extend(List<Edge> path, int start) {
    int state = start;
    while (true) {
      while (hasNewEdge(state)) {
        Edge edge = graph.edgesFrom(state).get(taken[state]++);
        path.add(edge);
        state = edge.to();
      }
      Map<Integer, Edge> arrivals = new HashMap<>();
      List<Integer> near = search(Set.of(state), arrivals, true);
      state = near.get(near.size() - 1);
      if (!hasNewEdge(state)) {
        return;
      }
      path.addAll(wayTo(state, arrivals));
    }
  }

  /** Lists states breadth first: all of them, or the near ones up to the first with a new edge. */
  private List<Integer> search(Set<Integer> starts, Map<Integer, Edge> arrivals, boolean near) {
    List<Integer> visited = new ArrayList<>();
    Set<Integer> seen = new HashSet<>(starts);
    Queue<Integer> queue = new ArrayDeque<>(starts);
    while (!queue.isEmpty()) {
      int state = queue.remove();
      visited.add(state);
      if (near && (hasNewEdge(state) || visited.size() == SEARCH)) {
        break;
      }
      for (Edge edge : graph.edgesFrom(state)) {
        if (seen.add(edge.to())) {
          arrivals.put(edge.to(), edge);
          queue.add(edge.to());
        }
      }
    }
    return visited;
  }

  private boolean hasNewEdge(int state) {
    return taken[state] < graph.edgesFrom(state).size();
  }

  private static List<Edge> wayTo(int state, Map<Integer, Edge> arrivals) {
    List<Edge> way = new ArrayList<>();
    for (Edge edge = arrivals.get(state); edge != null; edge = arrivals.get(edge.from())) {
      way.add(edge);
    }
    Collections.reverse(way);
    return way;
  }
}
