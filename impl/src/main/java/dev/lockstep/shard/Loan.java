package dev.lockstep.shard;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to use one object of an {@link ObjectPool}, until {@link #close}. Each borrowing
 * has a loan of its own, so a stale loan can never return an object that somebody else now has.
 *
 * <p>A loan may pass to another thread by any means that makes a happens-before edge.
 *
 * @param <T> the type of the object
 */
public final class Loan<T> implements AutoCloseable {
  // Nothing in the pool refers to a loan, so a compiler that sees its whole life need not make it.

  private final Item<T> item;
  private final long ticket;

  /** The shard that the object goes back to. */
  private final int home;

  // Whoever closes the loan clears the next three, so that it keeps nothing else alive.

  private @Nullable T object;
  private @Nullable ObjectPool<T> pool;

  /**
   * The item's node, to push again. One with others below it is not kept: they may be discarded.
   */
  private @Nullable Node<T> spare;

  Loan(ObjectPool<T> pool, Node<T> node, int home) {
    this.pool = pool;
    item = node.item;
    spare = node.next == null ? node : null;
    this.home = home;
    ticket = item.ticket();
    object = item.object();
  }

  /**
   * Returns the borrowed object, which must not be used after {@link #close}.
   *
   * @return the object
   * @throws IllegalStateException if this loan is closed
   */
  public T get() {
    T borrowed = object;
    if (borrowed == null) {
      throw closed();
    }
    return borrowed;
  }

  /**
   * Gives the object back. Now and then this call also sweeps the pool, and so may run its discard
   * function. So does a return that finds the heap full: it discards the object.
   *
   * @throws IllegalStateException if this loan is closed already; the pool is then unchanged
   */
  @Override
  public void close() {
    if (!item.surrender(ticket)) {
      throw closed();
    }
    ObjectPool<T> lender = Objects.requireNonNull(pool);
    Node<T> node = spare;
    object = null;
    pool = null;
    spare = null;
    lender.takeBack(item, node, home);
  }

  private static IllegalStateException closed() {
    return new IllegalStateException("this loan is closed: its object has been returned already");
  }
}
