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
    unused = WORD.getAcquire(scratch);
    unused = WORD.getOpaque(scratch);
    unused = WORD.compareAndExchangeRelease(scratch, RELEASED, CANCELLED);
    WORD.compareAndExchangeRelease(scratch, RELEASED, CANCELLED);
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

  // These two are volatile: a swap comes before an unpark, and a read after the park must see it.

  final @Nullable Object word() {
    return WORD.getVolatile(this);
  }

  final @Nullable Object swapWord(Object next) {
    return WORD.getAndSet(this, next);
  }

  /** Any swap that comes later sees this by its atomicity, and acquires what came before. */
  final boolean replaceWord(@Nullable Object expected, @Nullable Object next) {
    return WORD.compareAndExchangeRelease(this, expected, next) == expected;
  }

  /** The same, for a waiter that goes on in one way whatever the outcome. */
  final void offerWord(@Nullable Object expected, @Nullable Object next) {
    WORD.compareAndExchangeRelease(this, expected, next);
  }

  /** Acquire pairs with a cancellation, after which the link is no longer a guess. */
  final @Nullable Object acquireWord() {
    return WORD.getAcquire(this);
  }

  // The rest publish nothing: whoever uses them has acquired the node, by the tail or a word.

  final @Nullable Object readWord() {
    return WORD.getOpaque(this);
  }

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
