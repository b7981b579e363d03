package dev.lockstep.spec.tlc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One state of a spec. Its values are as {@link Values} describes. */
public final class State {
  private final Map<String, Integer> columns;
  private final List<Object> values;

  /** Makes a state in which each variable's value is at that variable's column. */
  public State(Map<String, Integer> columns, List<Object> values) {
    this.columns = columns;
    this.values = values;
  }

  public Set<String> variables() {
    return columns.keySet();
  }

  /** Returns {@code variable[key1][key2]...}. */
  public Object get(String variable, Object... keys) {
    Integer column = columns.get(variable);
    if (column == null) {
      throw new IllegalArgumentException("no variable " + variable + " among " + variables());
    }
    Object value = values.get(column);
    for (Object key : keys) {
      value = Values.apply(value, key);
    }
    return value;
  }

  /** Returns the label at which a process stands. */
  public String pc(Object process) {
    return (String) get("pc", process);
  }

  /** Returns the PlusCal processes; none if the spec has no {@code pc} function. */
  public List<Object> processes() {
    return columns.containsKey("pc") ? Values.domain(get("pc")) : List.of();
  }

  /** Lists what differs from an earlier state, as {@code x[2] = 5}, leaving out {@code pc}. */
  public List<String> changesSince(State earlier) {
    List<String> changes = new ArrayList<>();
    for (String variable : variables()) {
      if (variable.equals("pc")) {
        continue;
      }
      Object now = get(variable);
      Object before = earlier.get(variable);
      List<Object> keys = Values.domain(now);
      if (!keys.isEmpty() && keys.equals(Values.domain(before))) {
        keys.stream()
            .filter(key -> !get(variable, key).equals(earlier.get(variable, key)))
            .map(
                key -> variable + "[" + Values.show(key) + "] = " + Values.show(get(variable, key)))
            .forEach(changes::add);
      } else if (!now.equals(before)) {
        changes.add(variable + " = " + Values.show(now));
      }
    }
    return changes;
  }

  /** Lists every variable, as {@code x = 5}. */
  public List<String> assignments() {
    return variables().stream().map(name -> name + " = " + Values.show(get(name))).toList();
  }
}
