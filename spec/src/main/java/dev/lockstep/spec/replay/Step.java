package dev.lockstep.spec.replay;

import dev.lockstep.spec.tlc.State;

/** The step of the spec that the Java is following. A binding reads chance's choices from it. */
public record Step(Object process, String label, State from, State to) {
  /** Returns {@code variable[process]} before the step. */
  public Object before(String variable) {
    return from.get(variable, process);
  }

  /** Returns {@code variable[process]} after the step. */
  public Object after(String variable) {
    return to.get(variable, process);
  }

  /** Tells whether the step changes {@code variable[key]}. */
  public boolean changes(String variable, Object key) {
    return !from.get(variable, key).equals(to.get(variable, key));
  }

  /** Returns the label that the process goes to. */
  public String nextLabel() {
    return to.pc(process);
  }
}
