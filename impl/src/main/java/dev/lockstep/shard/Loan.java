package dev.lockstep.shard;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
  // Before it is lent, a loan is the node that holds its object in a shard's stack. It is pushed
  // once and its link is final, so a compare-and-set on the top of a stack cannot suffer ABA.

  private static final VarHandle OBJECT =
      Handles.field(MethodHandles.lookup(), "object", Object.class);

  private final ObjectPool<T> pool;

  /** The node below this one. */
  final @Nullable Loan<T> next;

  /** How often the object has been lent, counting this loan. It may wrap. */
  private final int uses;

  /** Null once the loan is closed or the node is evicted. */
  private @Nullable T object;

  /** The shard that the object goes back to. The borrower writes it before it returns the loan. */
  private int home;

  Loan(ObjectPool<T> pool, T object, @Nullable Loan<T> next, int uses) {
    this.pool = pool;
    this.object = object;
    this.next = next;
    this.uses = uses;
  }

  /**
   * Returns the borrowed object, which must not be used after {@link #close}.
   *
   * @return the object
   * @throws IllegalStateException if this loan is closed
   */
  public T get() {
    return requireOpen(object);
  }

  /**
   * Gives the object back. Now and then this call also sweeps the pool, and so may run its discard
   * function.
   *
   * @throws IllegalStateException if this loan is closed already; the pool is then unchanged
   */
  @Override
  @SuppressWarnings("unchecked") // the field holds a T
  public void close() {
    T taken = (T) OBJECT.getAndSetAcquire(this, null); // step: Surrender
    pool.takeBack(requireOpen(taken), home, uses);
  }

  /** Makes a loan of a node that the caller has popped or made. */
  Loan<T> lentFrom(int shard) {
    home = shard;
    return this;
  }

  /** Takes the object out of a node that the caller has cut from its stack. */
  T evict() {
    T evicted = get();
    object = null;
    return evicted;
  }

  private T requireOpen(@Nullable T value) {
    if (value == null) {
      throw new IllegalStateException("this loan is closed: its object has been returned already");
    }
    return value;
  }
}
