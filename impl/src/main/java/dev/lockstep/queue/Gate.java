package dev.lockstep.queue;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The flow control of a {@link MwsrQueue}: how far the reader has got, and who waits for room.
 *
 * <pre>
 *   bits 63..12  head     the first id whose slot is not yet free
 *   bit  1       waiting  the line is not empty
 *   bit  0       busy     a lock on the line, which also holds the head still
 * </pre>
 *
 * <p>The head and the flags share a word, so the reader cannot free a slot without noticing a
 * blocked writer. The lock is taken only when the queue is or has just been full, for at most three
 * steps. Every access to the word is volatile.
 */
final class Gate<E> extends Padding {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);
  private static final long BUSY = 1;
  private static final long WAITING = 2;

  @SuppressWarnings("UnusedVariable") // reached through WORD
  private long word;

  private @Nullable Waiter<E> first;
  private @Nullable Waiter<E> last;

  long head() {
    return Ids.idOf((long) WORD.getVolatile(this));
  }

  /** Frees the head's slot, unless a flag is set. */
  boolean tryFree(long head) {
    return WORD.compareAndSet(this, Ids.wordOf(head), Ids.wordOf(head + 1)); // step: FreeSlot
  }

  /** Takes the lock, and returns the head. */
  long lock() {
    for (int round = 0; ; round = Stall.pause(round)) {
      long old = (long) WORD.getAndBitwiseOr(this, BUSY); // step: LockJoin, LockQuit, LockFree
      if ((old & BUSY) == 0) {
        return Ids.idOf(old);
      }
    }
  }

  void unlock(long head) {
    WORD.setVolatile(this, Ids.wordOf(head) | (first == null ? 0 : WAITING));
  }

  // The rest is for the holder of the lock.

  @Nullable Waiter<E> first() {
    return first;
  }

  void append(Waiter<E> waiter) {
    waiter.ahead = last;
    if (last == null) {
      first = waiter;
    } else {
      last.behind = waiter;
    }
    last = waiter;
  }

  void remove(Waiter<E> waiter) {
    if (waiter.ahead == null) {
      first = waiter.behind;
    } else {
      waiter.ahead.behind = waiter.behind;
    }
    if (waiter.behind == null) {
      last = waiter.ahead;
    } else {
      waiter.behind.ahead = waiter.ahead;
    }
    waiter.ahead = null;
    waiter.behind = null;
  }
}
