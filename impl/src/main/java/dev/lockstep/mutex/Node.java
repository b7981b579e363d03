package dev.lockstep.mutex;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One thread's place in a {@link Line}, from its joining until it unlocks or gives up. The thread
 * behind watches the node's word:
 *
 * <pre>
 * null       the node's thread owns the mutex or waits for it
 * a Thread   the same, and that thread behind it must be unparked when this changes
 * RELEASED   it has unlocked, so the mutex belongs to the thread behind
 * CANCELLED  it has given up, so the thread behind must watch the previous node instead
 * </pre>
 */
class Node {
  static final Object RELEASED = new Object();
  static final Object CANCELLED = new Object();

  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", Object.class);
  private static final VarHandle PREVIOUS =
      Handles.field(MethodHandles.lookup(), "previous", Node.class);
  private static final VarHandle THREAD =
      Handles.field(MethodHandles.lookup(), "thread", Thread.class);

  static {
    // Links each access, which would otherwise allocate in the middle of a change of state.
    Node scratch = new Node(null);
    Object unused = WORD.getVolatile(scratch);
    unused = WORD.getAndSet(scratch, RELEASED);
    unused = WORD.compareAndSet(scratch, RELEASED, CANCELLED);
    WORD.setOpaque(scratch, null);
    PREVIOUS.setOpaque(scratch, (Node) PREVIOUS.getOpaque(scratch));
    unused = (Thread) THREAD.getOpaque(scratch);
  }

  @SuppressWarnings("UnusedVariable") // reached through WORD
  private @Nullable Object word;

  /** The node to watch, or null in the owner's. Only the node's own thread may read it directly. */
  @Nullable Node previous;

  /** Who waits here, for the queries; null afterwards, so that an old node keeps no thread. */
  @Nullable Thread thread;

  /** Roughly the previous node's number plus one. It only tells the waiting policy what to try. */
  int number;

  Node(@Nullable Thread thread) {
    this.thread = thread;
  }

  // The word is one side of each parking handshake, so these three are volatile.

  final @Nullable Object word() {
    return WORD.getVolatile(this);
  }

  final @Nullable Object swapWord(Object next) {
    return WORD.getAndSet(this, next);
  }

  final boolean replaceWord(@Nullable Object expected, @Nullable Object next) {
    return WORD.compareAndSet(this, expected, next);
  }

  // The rest publish nothing: whoever reaches a node has acquired it through the line's tail.

  final void resetWord() {
    WORD.setOpaque(this, null);
  }

  final @Nullable Node readPrevious() {
    return (Node) PREVIOUS.getOpaque(this);
  }

  final void link(@Nullable Node node) {
    PREVIOUS.setOpaque(this, node);
  }

  final @Nullable Thread readThread() {
    return (Thread) THREAD.getOpaque(this);
  }

  final void forgetThread() {
    THREAD.setOpaque(this, null);
  }
}
