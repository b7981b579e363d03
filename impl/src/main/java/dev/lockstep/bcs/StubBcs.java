package dev.lockstep.bcs;

import static dev.lockstep.bcs.Node.NEXT;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The stub-node form of the wait-free section. Spec and proof: {@code spec/bcs/StubBcs}.
 *
 * <p>It enqueues and hands off as {@link WaitFreeBcs} does, but unlinks a node <em>before</em> its
 * task runs, so the task may recycle it. To unlink the last node without making the section idle,
 * the consumer puts the stub in its place. A handoff therefore passes on a node that has not run.
 */
final class StubBcs extends AbstractBcs {
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Node.class);
  private static final Node SENTINEL = new Marker("sentinel");

  static {
    StubBcs scratch = new StubBcs(builder());
    Node node = scratch.stub;
    Node unused = (Node) TAIL.getAndSet(scratch, (Node) NEXT.getAcquire(node));
    unused = (Node) NEXT.getAndSet(node, node);
    Object unusedToo = TAIL.compareAndExchangeAcquire(scratch, node, node);
    unusedToo = TAIL.compareAndExchangeRelease(scratch, node, node);
  }

  /** Holds the place of the running task when that task is the last, or has no node. */
  private final Node stub = new Marker("stub");

  /** The newest node, or null when idle. */
  @SuppressWarnings("UnusedVariable") // reached through TAIL
  private @Nullable Node tail;

  StubBcs(Builder settings) {
    super(settings);
  }

  @Override
  boolean tryEnter() {
    // Acquire pairs with the release in TryLeave and Close.
    return TAIL.compareAndExchangeAcquire(this, (Node) null, stub) == null; // step: TryEnter
  }

  @Override
  void leave() {
    if (TAIL.compareAndExchangeRelease(this, stub, (Node) null) != stub) { // step: TryLeave
      consume(stub, budget - 1);
    }
  }

  @Override
  @Nullable Node enqueue(Node node) {
    // Acquire: we see the last consumer's work, or prev's cleared link. Release: likewise, ours.
    Node prev = (Node) TAIL.getAndSet(this, node); // step: SwapTail
    if (prev == null) {
      return node;
    }
    return (Node) NEXT.getAndSet(prev, node) == SENTINEL ? prev : null; // step: Link
  }

  @Override
  void consume(Node first) {
    consume(first, budget);
  }

  /** Consumes from a node that is still linked, with this many tasks left in the budget. */
  private void consume(Node node, int left) {
    Node deferred = null;
    while (true) {
      // Acquire pairs with the release in Link: we see what the submitter wrote.
      Node next = (Node) NEXT.getAcquire(node); // step: ReadNext
      if (next == null && close(node)) {
        if (node == stub) {
          break;
        }
        next = stub;
      } else {
        if (next == null) {
          // Release hands our work to Link if we are first; acquire is for when we are second.
          next = (Node) NEXT.getAndSet(node, SENTINEL); // step: HandOff
        }
        if (next == null) {
          break;
        }
        node.next = null;
      }
      if (node != stub) {
        deferred = handleUnlinked(node, deferred);
        left = Math.max(left - 1, 0);
      }
      if (left == 0 && next != stub) {
        wakeAll(deferred);
        deferred = null;
        next = passRole(next);
        if (next == null) {
          break;
        }
      }
      node = next;
    }
    wakeAll(deferred);
  }

  /** Unlinks the last node, unless one has come after it. The stub follows a task; null, a stub. */
  private boolean close(Node last) {
    Node successor = last == stub ? null : stub;
    return TAIL.compareAndExchangeRelease(this, last, successor) == last; // step: Close
  }
}
