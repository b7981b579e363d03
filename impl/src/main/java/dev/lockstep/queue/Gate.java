package dev.lockstep.queue;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The flow control of a {@link MwsrQueue}: how far the reader has got, and whether it must look at
 * the {@link Line} before it goes further.
 *
 * <pre>
 *   bits 63..12  head     the first id whose slot is not yet free
 *   bit  0       knocked  a writer has joined the line of a full queue
 * </pre>
 *
 * <p>The head and the flag share a word, so the reader cannot free a slot without noticing a
 * blocked writer. The flag excludes nobody.
 */
final class Gate extends Padding {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);
  private static final long KNOCKED = 1;

  static {
    Gate scratch = new Gate(); // links each access
    long unused = (long) WORD.getVolatile(scratch);
    unused = (long) WORD.getOpaque(scratch);
    unused = (long) WORD.getAndAdd(scratch, 0L);
    boolean unusedOutcome = WORD.compareAndSet(scratch, 0L, 0L);
    unused = (long) WORD.compareAndExchangeRelease(scratch, 0L, 0L);
    WORD.setRelease(scratch, 0L);
  }

  @SuppressWarnings("UnusedVariable") // reached through WORD
  private long word;

  long head() {
    return Ids.idOf((long) WORD.getVolatile(this));
  }

  /** Returns a word that may be stale, but is no older than what this thread has acquired. */
  long glance() {
    return (long) WORD.getOpaque(this);
  }

  /** Sets the flag, unless the word has changed since the writer found the queue full. */
  boolean tryKnock(long word) {
    // It need only be atomic: Collect and Join order it after a HearKnock that missed our ticket.
    return (long) WORD.compareAndExchangeRelease(this, word, word | KNOCKED) == word; // step: Knock
  }

  // The rest is for the reader.

  /** Frees the head's slot, unless a writer has knocked. */
  boolean tryFree(long head) {
    return WORD.compareAndSet(this, Ids.wordOf(head), Ids.wordOf(head + 1)); // step: FreeSlot
  }

  /** Clears the flag. While it is set, no writer changes the word. */
  void hearKnock(long head) {
    // Release: whoever loads this head sees what came before its move.
    WORD.setRelease(this, Ids.wordOf(head)); // step: HearKnock
  }

  /** Moves the head past a slot that a blocked writer has been given, and keeps the flag. */
  void moveHead() {
    long unused = (long) WORD.getAndAdd(this, Ids.wordOf(1)); // step: MoveHead
  }
}
