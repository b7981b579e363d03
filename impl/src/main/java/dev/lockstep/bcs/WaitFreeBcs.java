package dev.lockstep.bcs;

import static dev.lockstep.bcs.Node.NEXT;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The wait-free section with the sentinel handoff. Spec and proof: {@code spec/bcs/WaitFreeBcs}.
 *
 * <p>Submitters swap themselves into {@code tail} and then link behind their predecessor. The
 * consumer runs a node first and unlinks it afterwards, so the queue is never empty while a task
 * runs. If the consumer finds a successor that has not linked yet, it does not wait: both swap the
 * same {@code next} field, and whoever comes second is the consumer.
 */
final class WaitFreeBcs extends AbstractBcs {
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Node.class);
  private static final Node SENTINEL = new Marker("sentinel");

  static {
    WaitFreeBcs scratch = new WaitFreeBcs(builder());
    Node node = scratch.stub;
    Node unused = (Node) TAIL.getAndSet(scratch, (Node) NEXT.getAcquire(node));
    unused = (Node) NEXT.getAndSet(node, node);
    Object unusedToo = TAIL.compareAndExchangeAcquire(scratch, node, node);
    unusedToo = TAIL.compareAndExchangeRelease(scratch, node, node);
  }

  /** Holds the place of a task that found the section idle, and so needs no node. */
  private final Node stub = new Marker("stub");

  /** The newest node, or null when idle. */
  @SuppressWarnings("UnusedVariable") // reached through TAIL
  private @Nullable Node tail;

  WaitFreeBcs(Builder settings) {
    super(settings);
  }

  @Override
  public void submit(Node node) {
    if (node != null && node.wake == Wake.EARLY) {
      throw new IllegalArgumentException(
          "a waitFree() section needs the node until its task has run, so the wake cannot be"
              + " EARLY; use waitFreeRecycling() or lockFree()");
    }
    super.submit(node);
  }

  @Override
  boolean tryEnter() {
    // Acquire pairs with the release in TryLeave and Close.
    return TAIL.compareAndExchangeAcquire(this, (Node) null, stub) == null; // step: TryEnter
  }

  @Override
  void leave() {
    if (TAIL.compareAndExchangeRelease(this, stub, (Node) null) != stub) { // step: TryLeave
      consume(stub, null);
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

  /** After a handoff, {@code from} is the node before ours. It has run, and is still linked. */
  @Override
  void takeOver(Node from, Node own) {
    Node deferred = null;
    if (from != own) {
      from.next = null;
      deferred = from == stub ? null : retire(from, null);
    }
    consume(own, deferred);
  }

  @Override
  void consume(Node first) {
    consume(first, null);
  }

  private void consume(Node node, @Nullable Node deferred) {
    for (int left = budget - 1; ; left = Math.max(left - 1, 0)) {
      if (node != stub) {
        handle(node);
      }
      // Acquire pairs with the release in Link: we see what the submitter wrote.
      Node next = (Node) NEXT.getAcquire(node); // step: ReadNext
      if (next == null && !close(node)) {
        // Release hands our work to Link if we are first; acquire is for when we are second.
        next = (Node) NEXT.getAndSet(node, SENTINEL); // step: HandOff
        if (next == null) {
          break;
        }
      }
      if (next != null) {
        node.next = null;
      }
      if (node != stub) {
        deferred = retire(node, deferred);
      }
      if (next == null) {
        break;
      }
      if (left == 0) {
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

  /** Makes the section idle, unless a node has come after this one. */
  private boolean close(Node last) {
    return TAIL.compareAndExchangeRelease(this, last, (Node) null) == last; // step: Close
  }
}
