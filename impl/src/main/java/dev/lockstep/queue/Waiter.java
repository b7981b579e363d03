package dev.lockstep.queue;

import dev.lockstep.internal.Awaited;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One wait of a blocked writer. The reader's admission and the writer's departure race for its
 * state, and the winner owns the item.
 *
 * <pre>
 *   null      it waits for room
 *   ADMITTED  its item is in the queue
 *   a Thread  the same, and it must wake that writer, which was admitted next
 *   GONE      its writer has departed
 * </pre>
 */
final class Waiter<E> implements Awaited {
  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);
  private static final Object ADMITTED = new Object();
  private static final Object GONE = new Object();

  static {
    Waiter<?> scratch = new Waiter<>(); // links each access
    Object unused = STATE.getVolatile(scratch);
    unused = STATE.getOpaque(scratch);
    unused = STATE.compareAndExchangeRelease(scratch, GONE, GONE);
    unused = STATE.getAndSet(scratch, GONE);
    boolean unusedOutcome = STATE.compareAndSet(scratch, GONE, GONE);
  }

  @SuppressWarnings("UnusedVariable") // reached through STATE
  private @Nullable Object state;

  // The winner clears these two, because the line may keep the waiter for a while.
  @Nullable Thread thread;
  @Nullable E item;

  /** The next waiter at the front of the line. Only the reader uses it. */
  @Nullable Waiter<E> behind;

  /** Makes a waiter that is gone. */
  Waiter() {
    state = GONE;
  }

  Waiter(E item) {
    this.thread = Thread.currentThread();
    this.item = item;
  }

  boolean isWaiting() {
    return STATE.getVolatile(this) == null;
  }

  /** For other writers. A stale answer only keeps a departed waiter until the next sift. */
  boolean mayBeWaiting() {
    Object seen = STATE.getOpaque(this);
    return seen == null;
  }

  @Override
  public boolean hasCome(long unused) {
    return !isWaiting();
  }

  /** For the reader. Returns false if the writer has departed. */
  boolean tryAdmit() {
    return STATE.compareAndSet(this, (Object) null, ADMITTED); // step: Claim
  }

  /** For the reader: leaves a wake-up to this admitted writer, unless it has departed. */
  boolean tryRelay(Thread next) {
    // Release pairs with Depart: the next writer's admission comes before its unpark.
    Object found = STATE.compareAndExchangeRelease(this, ADMITTED, (Object) next); // step: Relay
    return found == ADMITTED;
  }

  /** For the writer: ends the wait, and returns whether its item is in the queue. */
  boolean depart() {
    Object last = STATE.getAndSet(this, GONE); // step: Depart
    if (last == null) {
      thread = null;
      item = null;
    } else if (last instanceof Thread next) {
      Parker.unpark(next); // step: UnparkNext
    }
    return last != null;
  }
}
