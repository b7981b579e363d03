package dev.lockstep.queue;

import static dev.lockstep.queue.MpscNode.NEXT;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in, first-out queue of the caller's own nodes, for many writers and one reader
 * at a time. It allocates nothing, and {@link #push} and {@link #tryPop} are wait-free.
 *
 * <pre>{@code
 * class Message extends MpscNode {
 *   int payload = 42;
 * }
 * IntrusiveMpscQueue<Message> mailbox = new IntrusiveMpscQueue<>();
 * mailbox.push(new Message());
 * int payload = mailbox.pop().payload; // 42
 * boolean empty = mailbox.isEmpty(); // true
 * }</pre>
 *
 * <p>What a thread does before it pushes a node happens before that node is popped. If the reader's
 * role moves to another thread, the caller must order the two, as a lock or an executor does. Two
 * readers at once are not detected, and corrupt the queue.
 *
 * <p>The algorithm is Dmitry Vyukov's, in the form that kprotty's "Batched Critical Sections"
 * gives. Spec and proof: {@code spec/queue/IntrusiveMpscQueue}.
 *
 * @param <N> the type of the nodes
 */
public final class IntrusiveMpscQueue<N extends MpscNode> {
  /*
   * Any call can overflow the stack, a VarHandle's too. So each step after an operation's first
   * change of state has a handler, which finishes or undoes the operation with plain writes.
   */

  /** What {@link #tryPop} found. */
  public enum Outcome {
    /** It popped a node. */
    ITEM,
    /** The queue was empty. */
    EMPTY,
    /** The queue is not empty, but a writer must finish its push before a node can be popped. */
    STALLED
  }

  static final class End extends Padding {
    static final VarHandle NODE = Handles.field(MethodHandles.lookup(), "node", MpscNode.class);

    @Nullable MpscNode node;
  }

  static {
    Handles.initialize(MethodHandles.lookup(), Outcome.class, StackOverflowError.class);
    End end = new End(); // links each access
    MpscNode node = new MpscNode() {};
    End.NODE.setRelease(end, node);
    MpscNode unusedEnd = (MpscNode) End.NODE.getAcquire(end);
    unusedEnd = (MpscNode) End.NODE.get(end);
    unusedEnd = (MpscNode) End.NODE.getVolatile(end);
    node = (MpscNode) End.NODE.getAndSet(end, node);
    boolean unused = End.NODE.compareAndSet(end, node, node);
    NEXT.setRelease(node, node);
    Object unusedNext = NEXT.compareAndExchangeAcquire(node, node, node);
    Objects.requireNonNull(node, "receiver"); // makes the string
  }

  /** The oldest node. The reader writes it, and so does a writer that found the queue empty. */
  final End head = new End();

  /** The newest node, or null if the queue is empty. Every access is volatile. */
  private final End tail = new End();

  final Backoff whenStalled = new Backoff();

  /** Creates an empty queue. */
  public IntrusiveMpscQueue() {}

  /** Creates a queue that holds one claimed node. */
  IntrusiveMpscQueue(N first) {
    head.node = first;
    tail.node = first;
  }

  /**
   * Adds a node at the tail, in three steps whatever other threads do. Any thread may call this.
   *
   * @param node a free node
   * @throws IllegalStateException if the node is in a queue already; nothing changes
   */
  public void push(N node) {
    Objects.requireNonNull(node, "node");
    MpscNode own = node; // as in the class initializer, or the access would be linked anew
    // Acquire pairs with the release in Free: the last pop is done with the node.
    if (NEXT.compareAndExchangeAcquire(own, own, (MpscNode) null) != own) { // step: Claim
      throw new IllegalStateException("the node is still queued; push it once it has been popped");
    }
    try {
      append(node);
    } catch (StackOverflowError overflow) {
      node.next = node;
      throw overflow;
    }
  }

  /**
   * Pops the oldest node if that takes no waiting. Only the reader may call this.
   *
   * @param receiver gets the node, which is free by then and stays popped if the receiver throws
   * @return whether there was a node, and if not, why
   */
  public Outcome tryPop(Consumer<? super N> receiver) {
    Objects.requireNonNull(receiver, "receiver");
    N node = unlinkFirst();
    if (node == null) {
      return last() == null ? Outcome.EMPTY : Outcome.STALLED; // step: CheckTail
    }
    receiver.accept(node);
    return Outcome.ITEM;
  }

  /**
   * Pops the oldest node. If a writer has stalled in the middle of its push, this waits until it
   * goes on. Only the reader may call this.
   *
   * @return the node, which is now free, or null if the queue is empty
   */
  public @Nullable N pop() {
    for (long spell = Backoff.FRESH; ; spell = whenStalled.stall(spell, this, Long.MAX_VALUE)) {
      N node = unlinkFirst();
      if (node != null || last() == null) { // step: CheckTail
        return node;
      }
    }
  }

  /**
   * Tells whether the queue is empty. Any thread may call this.
   *
   * @return false from the moment that a push takes effect, even if its writer then stalls
   */
  public boolean isEmpty() {
    return last() == null; // step: IsEmpty
  }

  /** If the stack overflows, nothing has changed. */
  void append(MpscNode node) {
    MpscNode prev = (MpscNode) End.NODE.getAndSet(tail, node); // step: SwapTail
    try {
      // Release: whoever reaches the node sees what its writer wrote.
      if (prev == null) {
        End.NODE.setRelease(head, node); // step: SetHead
      } else {
        NEXT.setRelease(prev, node); // step: Link
      }
    } catch (StackOverflowError noRoom) {
      if (prev == null) {
        head.node = node;
      } else {
        prev.next = node;
      }
    }
  }

  /** Returns null if the queue is empty, or a link that the pop needs is missing. */
  private @Nullable N unlinkFirst() {
    N node = first(); // step: LoadHead
    if (node == null) {
      return null;
    }
    MpscNode next = node.successor(); // step: LoadNext
    if (next != null) {
      advance(node, next);
      return node;
    }
    // Cleared first: once the tail is null, the head belongs to the next writer.
    head.node = null;
    boolean closed = false;
    try {
      closed = End.NODE.compareAndSet(tail, (MpscNode) node, (MpscNode) null); // step: Close
    } finally {
      if (!closed) {
        head.node = node;
      }
    }
    if (!closed) {
      return null;
    }
    try {
      free(node);
    } catch (StackOverflowError noRoom) {
      node.next = node;
    }
    return node;
  }

  /**
   * Pops the oldest node, which has this successor. If the stack overflows, nothing has changed.
   */
  void advance(MpscNode node, MpscNode next) {
    // Release is for MpscQueue, where other threads start from the head.
    End.NODE.setRelease(head, next); // step: Advance
    try {
      free(node);
    } catch (StackOverflowError noRoom) {
      node.next = node;
    }
  }

  private static void free(MpscNode node) {
    NEXT.setRelease(node, node); // step: Free
  }

  /** Acquire pairs with the release in SetHead and Advance. */
  @SuppressWarnings("unchecked")
  @Nullable N first() {
    return (N) (MpscNode) End.NODE.getAcquire(head);
  }

  /** For the reader of a queue that is never empty, where nobody else writes the head. */
  @SuppressWarnings("unchecked")
  @Nullable N ownFirst() {
    return (N) (MpscNode) End.NODE.get(head);
  }

  @SuppressWarnings("unchecked")
  @Nullable N last() {
    return (N) (MpscNode) End.NODE.getVolatile(tail);
  }
}
