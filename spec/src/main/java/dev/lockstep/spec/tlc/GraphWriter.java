package dev.lockstep.spec.tlc;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.OpDeclNode;
import tlc2.TLC;
import tlc2.output.EC;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.util.BitVector;
import tlc2.util.IStateWriter;
import tlc2.value.IValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.Value;
import util.SimpleFilenameToStream;

/**
 * Writes the state graph from inside TLC, in the format that {@link StateGraph} reads. TLC's own
 * {@code -dump} will not do, because it omits which process took a step.
 *
 * <p>It also lists the actions taken, for which {@code -coverage} would slow TLC by a third, and
 * the labels at which a process stands in an initial state, which show what an inductive check
 * covers.
 */
final class GraphWriter implements IStateWriter {
  private final PrintWriter out;
  private final boolean wantsGraph;
  private final Set<String> actions = new HashSet<>();
  private final Set<String> initialLabels = new HashSet<>();
  private final Map<Long, Integer> numbers = new HashMap<>();

  private GraphWriter(PrintWriter out, boolean wantsGraph) {
    this.out = out;
    this.wantsGraph = wantsGraph;
  }

  /** Runs TLC and returns its exit code. */
  static int check(String[] arguments, @Nullable Path graph)
      throws IOException, ReflectiveOperationException {
    TLC tlc = new TLC();
    if (!tlc.handleParameters(arguments)) {
      return 1;
    }
    tlc.setResolver(new SimpleFilenameToStream());
    try (PrintWriter out =
        new PrintWriter(graph == null ? Writer.nullWriter() : Files.newBufferedWriter(graph))) {
      GraphWriter writer = new GraphWriter(out, graph != null);
      Field stateWriter = TLC.class.getDeclaredField("stateWriter");
      stateWriter.setAccessible(true);
      stateWriter.set(tlc, writer);
      int exitCode = EC.ExitStatus.errorConstantToExitStatus(tlc.process());
      System.out.println(TlcOutput.listOfActions(writer.actions));
      System.out.println(TlcOutput.listOfInitialLabels(writer.initialLabels));
      return exitCode;
    }
  }

  private int number(TLCState state) {
    long fingerprint = state.fingerPrint();
    Integer known = numbers.get(fingerprint);
    if (known != null) {
      return known;
    }
    StringBuilder names = new StringBuilder("variables");
    StringBuilder values = new StringBuilder("state");
    for (OpDeclNode variable : state.getVars()) {
      names.append('\t').append(variable.getName());
      values.append('\t').append(state.lookup(variable.getName()));
    }
    int number = numbers.size();
    if (number == 0) {
      out.println(names);
    }
    out.println(values);
    numbers.put(fingerprint, number);
    return number;
  }

  /** PlusCal's {@code pc} is a label, or a function from processes to labels. */
  private void addInitialLabels(@Nullable IValue pc) {
    if (pc instanceof StringValue label) {
      initialLabels.add(label.getVal().toString());
    } else if (pc instanceof Value value && value.toFcnRcd() instanceof FcnRcdValue function) {
      for (Value label : function.values) {
        addInitialLabels(label);
      }
    }
  }

  @Override
  public void writeState(TLCState initial) {
    addInitialLabels(initial.lookup("pc"));
    if (wantsGraph) {
      out.println("initial\t" + number(initial));
    }
  }

  @Override
  public void writeState(TLCState from, TLCState to, boolean isNew, Action action) {
    actions.add(action.getName().toString());
    if (!wantsGraph) {
      return;
    }
    Object self = action.con.lookup(symbol -> symbol.getName().toString().equals("self"));
    String process = Objects.toString(self, "");
    out.println(
        "edge\t" + number(from) + "\t" + number(to) + "\t" + action.getName() + "\t" + process);
  }

  // The other forms report stuttering and the liveness graph, which are no steps of the spec.

  @Override
  public void writeState(TLCState from, TLCState to, boolean isNew) {}

  @Override
  public void writeState(TLCState from, TLCState to, boolean isNew, Visualization style) {}

  @Override
  public void writeState(TLCState from, TLCState to, BitVector checks, int i, int n, boolean b) {}

  @Override
  public void writeState(
      TLCState from, TLCState to, BitVector checks, int i, int n, boolean b, Visualization v) {}

  @Override
  public void close() {
    out.flush();
  }

  @Override
  public String getDumpFileName() {
    return "";
  }

  @Override
  public boolean isNoop() {
    return false;
  }

  @Override
  public boolean isDot() {
    return false;
  }

  @Override
  public void snapshot() {}
}
