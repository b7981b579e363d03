package dev.lockstep.spec.replay;

import dev.lockstep.spec.script.ScriptBinding;
import dev.lockstep.spec.tlc.StateGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a replay of a one-path spec from a script such as {@code "1:.write 1:setRelease=1
 * 2:park!"}. Each word is a thread and an operation of the fixture. A dot marks one that is no
 * step, "=" gives the flag's value after it, and "!" says that the spec has it blocked.
 */
final class Scripts {
  static final Path SOURCES = Path.of("src/test/java");

  private Scripts() {}

  static Replay replay(String script) {
    List<String> lines =
        new ArrayList<>(List.of("variables\tpc\tflag", state(0, "0"), "initial\t0"));
    String flag = "0";
    int states = 1;
    for (String word : script.split(" ", -1)) {
      int thread = word.charAt(0) - '0';
      boolean isStep = !word.contains(".");
      lines.add(state(isStep ? thread : 0, flag));
      lines.add(edge(states++, "Turn", thread));
      if (isStep && !word.endsWith("!")) {
        flag = word.contains("=") ? word.substring(word.indexOf('=') + 1) : flag;
        lines.add(state(0, flag));
        lines.add(edge(states++, "Op", thread));
      }
    }
    return new Replay(new StateGraph(lines.stream()), ScriptBinding.class, SOURCES, name -> script);
  }

  /** Returns why the replay fails, or "" if it does not. */
  static String complaint(String script) {
    Mismatch mismatch = replay(script).run().mismatch();
    return mismatch == null ? "" : mismatch.why();
  }

  private static String state(int threadAtOp, String flag) {
    List<String> labels = new ArrayList<>(List.of("Turn", "Turn", "Turn"));
    if (threadAtOp > 0) {
      labels.set(threadAtOp - 1, "Op");
    }
    return "state\t<<" + String.join(", ", labels) + ">>\t" + flag;
  }

  private static String edge(int to, String label, int thread) {
    return "edge\t" + (to - 1) + "\t" + to + "\t" + label + "\t" + thread;
  }
}
