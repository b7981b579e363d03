package dev.lockstep.queue;

import static dev.lockstep.queue.MpscNode.NEXT;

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
  /** What {@link #tryPop} found. */
  public enum Outcome {
    /** It popped a node. */
    ITEM,
    /** The queue was empty. */
    EMPTY,
    /** The queue is not empty, but a writer must finish its push before a node can be popped. */
    STALLED
  }

  private static final class End extends Padding {
    static final VarHandle NODE = Handles.field(MethodHandles.lookup(), "node", MpscNode.class);

    @SuppressWarnings("UnusedVariable") // reached through NODE
    @Nullable MpscNode node;
  }

  /** The oldest node. The reader writes it, and so does a writer that found the queue empty. */
  private final End head = new End();

  /** The newest node, or null if the queue is empty. Every access is volatile. */
  private final End tail = new End();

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
    // Acquire pairs with the release in Free: the last pop is done with the node.
    if (NEXT.compareAndExchangeAcquire(node, node, (MpscNode) null) != node) { // step: Claim
      throw new IllegalStateException("the node is still queued; push it once it has been popped");
    }
    append(node);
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
   * Pops the oldest node. If a writer has stalled in the middle of its push, this spins and yields
   * until it goes on. Only the reader may call this.
   *
   * @return the node, which is now free, or null if the queue is empty
   */
  public @Nullable N pop() {
    for (int round = 0; ; round = Stall.pause(round)) {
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

  void append(MpscNode node) {
    MpscNode prev = (MpscNode) End.NODE.getAndSet(tail, node); // step: SwapTail
    // Release: whoever reaches the node sees what its writer wrote.
    if (prev == null) {
      End.NODE.setRelease(head, node); // step: SetHead
    } else {
      NEXT.setRelease(prev, node); // step: Link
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
    if (!End.NODE.compareAndSet(tail, node, (MpscNode) null)) { // step: Close
      head.node = node;
      return null;
    }
    free(node);
    return node;
  }

  /** Pops the oldest node, which has this successor. */
  void advance(MpscNode node, MpscNode next) {
    // Release is for MpscQueue, where other threads start from the head.
    End.NODE.setRelease(head, next); // step: Advance
    free(node);
  }

  private static void free(MpscNode node) {
    NEXT.setRelease(node, node); // step: Free
  }

  /** Acquire pairs with the release in SetHead and Advance. */
  @SuppressWarnings("unchecked")
  @Nullable N first() {
    return (N) (MpscNode) End.NODE.getAcquire(head);
  }

  @SuppressWarnings("unchecked")
  @Nullable N last() {
    return (N) (MpscNode) End.NODE.getVolatile(tail);
  }
}
