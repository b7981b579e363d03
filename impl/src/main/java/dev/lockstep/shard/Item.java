package dev.lockstep.shard;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a pool keeps about one object, for as long as that lives. Only the thread that has the item
 * may use it, except that anyone may try to {@link #surrender} it.
 */
final class Item<T> extends Padding {
  private static final VarHandle TICKET =
      Handles.field(MethodHandles.lookup(), "ticket", long.class);

  static {
    long unused = (long) TICKET.compareAndExchangeAcquire(new Item<>(""), 0L, 0L);
  }

  /** Null once it is discarded, since stale loans and nodes may still lead here. */
  private @Nullable T object;

  /** Names the current loan or, while the object is idle, the next. */
  private long ticket;

  private int uses;

  Item(T object) {
    this.object = object;
  }

  T object() {
    return Objects.requireNonNull(object);
  }

  long ticket() {
    return ticket;
  }

  /** Ends the loan with this ticket. Returns false if it has ended before. */
  boolean surrender(long mine) {
    return (long) TICKET.compareAndExchangeAcquire(this, mine, mine + 1) == mine; // step: Surrender
  }

  /** Counts a use, and returns the count. It may wrap. */
  int countUse() {
    return ++uses;
  }

  /** Returns the object, and forgets it. */
  T evict() {
    T evicted = object();
    object = null;
    return evicted;
  }
}
