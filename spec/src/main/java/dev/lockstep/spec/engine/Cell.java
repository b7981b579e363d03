package dev.lockstep.spec.engine;

/**
 * A plain field for critical sections and queue items to touch, so that a missing acquire or
 * release in the shipped code shows as a data race.
 */
public final class Cell<T> {
  private final String name;
  private T value;

  /** Makes a cell. Only {@link #set} counts as a write. */
  public Cell(String name, T initial) {
    this.name = name;
    value = initial;
  }

  public T get() {
    Hooks.touch(this, name, false, "the binding");
    return value;
  }

  public void set(T value) {
    Hooks.touch(this, name, true, "the binding");
    this.value = value;
  }
}
