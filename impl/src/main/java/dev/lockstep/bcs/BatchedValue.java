package dev.lockstep.bcs;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value whose updates run in a lock-free {@link BatchedSection}. While no update is
 * under way the value lies in the section's own queue word, so a read is a single load.
 *
 * <p>Unlike {@link java.util.concurrent.atomic.AtomicReference#updateAndGet}, each update function
 * runs exactly once and alone, so it may be costly or have side effects. That suits copy-on-write
 * state, such as a table of routes or a list of listeners:
 *
 * <pre>{@code
 * BatchedValue<List<String>> routes = BatchedValue.of(List.of());
 * routes.update(old -> Stream.concat(old.stream(), Stream.of("/health")).toList());
 * List<String> now = routes.get(); // [/health]
 * }</pre>
 *
 * <p>An update that throws, or returns null or a {@link Node}, leaves the value as it was.
 *
 * @param <V> the type of the value
 */
public final class BatchedValue<V> {
  private final LockFreeBcs section;

  BatchedValue(BatchedSection.Builder settings, V initial) {
    section = new LockFreeBcs(settings, checked(initial));
  }

  /**
   * Creates a value with the default settings. {@link BatchedSection.Builder#value} takes others.
   *
   * @param <V> the type of the value, which should be immutable
   * @param initial the first value; neither null nor a {@link Node}
   * @return the new value
   */
  public static <V> BatchedValue<V> of(V initial) {
    return BatchedSection.builder().value(initial);
  }

  /**
   * Reads the value, waiting for its turn if updates are under way.
   *
   * @return the value after every update that was submitted before this call
   * @throws IllegalStateException if called from one of this value's update functions
   */
  public V get() {
    Object top = section.peek();
    return top instanceof Node ? section.call(() -> asValue(section.state)) : asValue(top);
  }

  /**
   * Submits an update, as {@link BatchedSection#execute} does.
   *
   * @param update makes the new value from the old
   */
  public void update(UnaryOperator<V> update) {
    Objects.requireNonNull(update, "update");
    section.execute(() -> apply(update));
  }

  /**
   * Submits an update and waits for it, as {@link BatchedSection#call} does.
   *
   * @param update makes the new value from the old
   * @return what the update returned
   * @throws IllegalStateException if called from one of this value's update functions
   */
  public V updateAndGet(UnaryOperator<V> update) {
    Objects.requireNonNull(update, "update");
    return section.call(() -> apply(update));
  }

  private V apply(UnaryOperator<V> update) {
    V value = checked(update.apply(asValue(section.state)));
    section.state = value;
    return value;
  }

  @SuppressWarnings("unchecked") // only values of V are stored
  private V asValue(@Nullable Object state) {
    return (V) Objects.requireNonNull(state);
  }

  private static <V> V checked(V value) {
    if (Objects.requireNonNull(value, "value") instanceof Node) {
      throw new IllegalArgumentException("the value must not be a Node: it would look queued");
    }
    return value;
  }
}
