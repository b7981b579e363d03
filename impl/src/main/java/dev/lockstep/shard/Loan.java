package dev.lockstep.shard;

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

  private final ObjectPool<T> pool;
  private final Node<T> node;
  private final long ticket;

  /** The shard that the object goes back to. */
  private final int home;

  /** Null once the loan is closed. */
  private @Nullable T object;

  Loan(ObjectPool<T> pool, Node<T> node, int home) {
    this.pool = pool;
    this.node = node;
    this.home = home;
    ticket = node.item.ticket();
    object = node.item.object();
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
   * function.
   *
   * @throws IllegalStateException if this loan is closed already; the pool is then unchanged
   */
  @Override
  public void close() {
    if (!node.item.surrender(ticket)) {
      throw closed();
    }
    object = null;
    pool.takeBack(node, home);
  }

  private static IllegalStateException closed() {
    return new IllegalStateException("this loan is closed: its object has been returned already");
  }
}
