package dev.lockstep.queue;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The entrance reactor of a {@link MwsrQueue}: it hands out ids to writers.
 *
 * <pre>
 *   bits 63..12  next     the first id that no writer has
 *   bit  11      watched  the reader may be parked for that id
 *   bits 10..0   room     how many ids from there on are known to fit
 * </pre>
 *
 * <p>The room is a lower bound. The reader never adds to it; a writer that finds it at zero works
 * it out afresh from the {@link Gate}. The flag warns a writer, before it commits itself, that it
 * will need the stack for an unpark.
 */
final class Entrance extends Padding {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);
  private static final int WATCHED = 1 << (Ids.SPARE_BITS - 1);
  private static final int MAX_ROOM = WATCHED - 1;

  static {
    Entrance scratch = new Entrance(); // links each access
    long word = (long) WORD.getVolatile(scratch);
    boolean unused = WORD.compareAndSet(scratch, word, word);
    word = (long) WORD.getOpaque(scratch);
    word = (long) WORD.compareAndExchangeAcquire(scratch, word, word);
    WORD.setRelease(scratch, word);
  }

  @SuppressWarnings("UnusedVariable") // reached through WORD
  private long word;

  static long room(long word) {
    return word & MAX_ROOM;
  }

  static boolean isWatched(long word) {
    return (word & WATCHED) != 0;
  }

  /** The transition: the word after {@code id} is handed out, if this many ids fit before. */
  private static long allocated(long id, long room) {
    return Ids.wordOf(id + 1) | (Math.min(room, MAX_ROOM) - 1);
  }

  long load() {
    return (long) WORD.getVolatile(this);
  }

  long next() {
    return Ids.idOf(load());
  }

  /** Returns {@link #next}, or an earlier value of it. */
  long glance() {
    return Ids.idOf((long) WORD.getOpaque(this));
  }

  /** Takes the next id of this word, unless the word has changed. */
  boolean tryAllocate(long word, long room) {
    return WORD.compareAndSet(this, word, allocated(Ids.idOf(word), room)); // step: Allocate
  }

  /** Sets the flag, unless the word has changed. It need only be atomic. */
  boolean tryWatch(long word) {
    return (long) WORD.compareAndExchangeAcquire(this, word, word | WATCHED) == word; // step: Watch
  }

  /** Takes the next id for a blocked writer. The queue is full, so no writer can compete. */
  void admit(long id) {
    // Release: a walk that ends after this id finds its slot cleared.
    WORD.setRelease(this, allocated(id, 1)); // step: Admit
  }
}
