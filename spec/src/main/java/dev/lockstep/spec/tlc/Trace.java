package dev.lockstep.spec.tlc;

import dev.lockstep.support.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A behaviour that ends in a failure.
 *
 * @param rows the initial state, and then one row for each step
 * @param loopsTo in a liveness trace, the index of the row whose state comes back for ever; else -1
 */
public record Trace(List<Row> rows, int loopsTo) {
  /** No trace. */
  public static final Trace NONE = new Trace(List.of(), -1);

  private static final Pattern ACTION = Pattern.compile("<(\\w+)");
  private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^(?:/\\\\ )?(\\w+) = ");

  /**
   * One step.
   *
   * @param thread who took it; empty for the initial state, or if TLC's trace does not tell
   * @param changes the variables that it changed
   */
  public record Row(String thread, String label, List<String> changes) {}

  /** Reads the trace, if there is one, from TLC's messages. */
  static Trace of(TlcOutput output) {
    List<Row> rows = new ArrayList<>();
    List<State> states = new ArrayList<>();
    int loopsTo = -1;
    for (TlcOutput.Message message : output.messages()) {
      String head = message.text().lines().findFirst().orElse("");
      Matcher action = ACTION.matcher(head);
      String label = action.find() ? action.group(1) : "";
      switch (message.code()) {
        case TlcOutput.TRACE_STATE, TlcOutput.INITIAL_STATE_VIOLATES -> {
          State state = parseState(message.text().substring(head.length()));
          rows.add(
              states.isEmpty()
                  ? new Row("", "Init", state.assignments())
                  : step(label, states.get(states.size() - 1), state));
          states.add(state);
        }
        case TlcOutput.STUTTERING -> loopsTo = rows.size() - 1;
        case TlcOutput.BACK_TO_STATE -> {
          loopsTo = Integer.parseInt(head.replaceFirst("^\\D*(\\d+).*", "$1")) - 1;
          rows.add(step(label, states.get(states.size() - 1), states.get(loopsTo)));
        }
        default -> {}
      }
    }
    return new Trace(rows, loopsTo);
  }

  private static State parseState(String text) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    List<Object> values = new ArrayList<>();
    Matcher assignment = ASSIGNMENT.matcher(text);
    while (assignment.find()) {
      columns.put(assignment.group(1), values.size());
      values.add(Values.parseFirst(text.substring(assignment.end())));
    }
    return new State(columns, values);
  }

  /** TLC names the action but not the process: that is the one that moved, or could have. */
  private static Row step(String action, State from, State to) {
    List<Object> movers =
        from.processes().stream().filter(p -> !from.pc(p).equals(to.pc(p))).toList();
    if (movers.isEmpty()) {
      movers = from.processes().stream().filter(p -> from.pc(p).equals(action)).toList();
    }
    List<String> changes = to.changesSince(from);
    return movers.size() == 1
        ? new Row(Values.show(movers.get(0)), from.pc(movers.get(0)), changes)
        : new Row("", action, changes);
  }

  /** Says how a liveness trace goes on; nothing for any other. */
  public String ending() {
    if (loopsTo < 0) {
      return "";
    }
    return loopsTo == rows.size() - 1
        ? "Then nothing more happens."
        : "Steps " + (loopsTo + 1) + " to " + (rows.size() - 1) + " repeat for ever.";
  }

  @Override
  public String toString() {
    if (rows.isEmpty()) {
      return "";
    }
    Table table = new Table("step", "thread", "label", "changes");
    for (int i = 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      table.add(String.valueOf(i), row.thread, row.label, String.join("; ", row.changes));
    }
    return "Initially:\n  " + String.join("\n  ", rows.get(0).changes) + "\n" + table + ending();
  }
}
