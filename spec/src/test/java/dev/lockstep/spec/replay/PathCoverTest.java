package dev.lockstep.spec.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.spec.tlc.StateGraph;
import dev.lockstep.spec.tlc.StateGraph.Edge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathCoverTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void connectedPathsFromTheStartTakeEveryEdgeAndRepeat(int seed) {
    StateGraph graph = randomGraph(seed);
    List<List<Edge>> paths = PathCover.of(graph);
    for (List<Edge> path : paths) {
      int state = 0;
      for (Edge edge : path) {
        assertEquals(state, edge.from());
        state = edge.to();
      }
    }
    assertEquals(graph.edgeCount(), paths.stream().flatMap(List::stream).distinct().count());
    assertEquals(paths, PathCover.of(randomGraph(seed)));
  }

  /** Has cycles, self-loops and dead ends. */
  private static StateGraph randomGraph(int seed) {
    Random random = new Random(seed);
    int size = 300;
    List<String> lines = new ArrayList<>(List.of("variables\tpc", "initial\t0"));
    lines.addAll(Collections.nCopies(size, "state\t<<L>>"));
    for (int state = 1; state < size; state++) {
      lines.add("edge\t" + random.nextInt(state) + "\t" + state + "\tL\t1");
      lines.add("edge\t" + random.nextInt(size) + "\t" + random.nextInt(size) + "\tL\t1");
    }
    return new StateGraph(lines.stream());
  }
}
