package dev.lockstep.bcs;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The section on a lock-free stack. Spec and proof: {@code spec/bcs/LockFreeBcs}.
 *
 * <p>Submitters push onto {@code top}. The consumer takes the whole stack at once, leaving {@code
 * BUSY} there, and runs it oldest first. The article instead leaves the batch in {@code top} and
 * runs it newest first, which reorders tasks and loses one when a handled node is submitted again.
 */
final class LockFreeBcs extends AbstractBcs {
  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Object.class);
  private static final Node BUSY = new Marker("busy");

  static {
    LockFreeBcs scratch = new LockFreeBcs(builder(), null);
    Object seen = TOP.getOpaque(scratch);
    seen = TOP.compareAndExchangeAcquire(scratch, seen, TOP.getAcquire(scratch));
    seen = TOP.compareAndExchangeRelease(scratch, seen, seen);
    Node unused = (Node) TOP.getAndSet(scratch, seen);
  }

  /**
   * The newest node; BUSY if there is a consumer and no new node; or, when the section is idle, its
   * state, which is anything but a node.
   */
  @SuppressWarnings("UnusedVariable") // reached through TOP
  private @Nullable Object top;

  /** The state while there is a consumer. Tasks may read and replace it. */
  @Nullable Object state;

  LockFreeBcs(Builder settings, @Nullable Object initialState) {
    super(settings);
    top = initialState;
    state = initialState;
  }

  /** Returns the state if the section is idle, and otherwise some node. Any thread may call it. */
  @Nullable Object peek() {
    // Acquire pairs with the release in Close: we see what the state refers to.
    return TOP.getAcquire(this); // step: Peek
  }

  @Override
  boolean tryEnter() {
    Object seen = TOP.getOpaque(this); // step: TryLoad
    return !(seen instanceof Node) && open(seen);
  }

  @Override
  void leave() {
    consume(nextBatch(), budget - 1);
  }

  @Override
  @Nullable Node enqueue(Node node) {
    while (true) {
      Object seen = TOP.getOpaque(this); // step: LoadTop
      if (seen instanceof Node newest) {
        node.next = newest == BUSY ? null : newest;
        // Release pairs with the acquire in TakeBatch, through any later pushes.
        if (TOP.compareAndExchangeRelease(this, seen, (Object) node) == seen) { // step: Push
          return null;
        }
        node.next = null;
      } else if (open(seen)) {
        return node;
      }
    }
  }

  /** Takes the role, if the section is still idle with this state. */
  private boolean open(@Nullable Object idle) {
    // Acquire pairs with the release in Close.
    if (TOP.compareAndExchangeAcquire(this, idle, (Object) BUSY) != idle) { // step: TryOpen, Open
      return false;
    }
    state = idle;
    return true;
  }

  @Override
  void consume(Node first) {
    consume(first, budget);
  }

  /** Consumes a batch and those after it, with this many tasks left in the budget. */
  private void consume(@Nullable Node node, int left) {
    Node deferred = null;
    while (node != null) {
      if (left == 0) {
        wakeAll(deferred);
        deferred = null;
        node = passRole(node);
        if (node == null) {
          break;
        }
      }
      Node next = node.next;
      node.next = null;
      deferred = handleUnlinked(node, deferred);
      left = Math.max(left - 1, 0);
      node = next != null ? next : nextBatch();
    }
    wakeAll(deferred);
  }

  /** Returns the nodes pushed so far, oldest first. If there are none, makes the section idle. */
  private @Nullable Node nextBatch() {
    if (TOP.compareAndExchangeRelease(this, (Object) BUSY, state) == BUSY) { // step: Close
      return null;
    }
    Node newest = (Node) TOP.getAndSet(this, (Object) BUSY); // step: TakeBatch
    Node oldest = null;
    while (newest != null) {
      Node older = newest.next;
      newest.next = oldest;
      oldest = newest;
      newest = older;
    }
    return oldest;
  }
}
