package dev.lockstep.queue;

import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the two collections share: items leave only at the head, and any thread may look. */
abstract class SingleReaderQueue<E> extends AbstractQueue<E> {
  /** A weakly consistent pass over the items that the queue held when the pass was made. */
  abstract static class Walk<E> extends Spliterators.AbstractSpliterator<E> {
    Walk() {
      super(Long.MAX_VALUE, ORDERED | NONNULL | CONCURRENT);
    }
  }

  /**
   * Returns a spliterator over the same items as {@link #iterator}. Any thread may call this.
   *
   * @return an ordered, concurrent spliterator of unknown size
   */
  @Override
  public abstract Spliterator<E> spliterator();

  /**
   * Returns a weakly consistent iterator. Any thread may call this. It gives the items that are in
   * the queue now, oldest first and each once, but may leave out those that the reader takes
   * meanwhile. It does not support {@code remove}.
   *
   * @return an iterator that never throws {@code ConcurrentModificationException}
   */
  @Override
  public Iterator<E> iterator() {
    return Spliterators.iterator(spliterator());
  }

  /**
   * Not supported: items leave only at the head.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public boolean remove(@Nullable Object item) {
    throw unsupported("remove(Object)");
  }

  /**
   * Not supported: items leave only at the head.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public boolean removeAll(Collection<?> items) {
    throw unsupported("removeAll");
  }

  /**
   * Not supported: items leave only at the head.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public boolean retainAll(Collection<?> items) {
    throw unsupported("retainAll");
  }

  /**
   * Not supported: items leave only at the head.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    throw unsupported("removeIf");
  }

  private static UnsupportedOperationException unsupported(String method) {
    return new UnsupportedOperationException(method + ": items leave this queue only at its head");
  }
}
