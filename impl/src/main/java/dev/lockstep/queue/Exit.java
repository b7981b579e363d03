package dev.lockstep.queue;

import dev.lockstep.internal.Padding;
import dev.lockstep.internal.Sizes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The slots of a {@link MwsrQueue} and its exit reactor, which knows the writes that are complete.
 * There is one word for each group of 32 slots.
 *
 * <pre>
 *   bits 63..32  awaited  the slot that the reader is parked for, if any
 *   bits 31..0   flipped  for each slot, whether it has had an odd number of writes
 * </pre>
 *
 * <p>A write flips its bit, so the reader has none to clear. Each transition changes one bit whose
 * value its caller knows, which makes it an atomic addition that cannot fail.
 *
 * <p>A writer whose stack overflows in {@link #write} can make no call. It stores its item with a
 * plain write and marks the slot as an <em>orphan</em>, and the reader completes the write.
 */
final class Exit<E> extends Padding {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle ORPHAN = MethodHandles.arrayElementVarHandle(boolean[].class);
  private static final int GROUP_BITS = 5;
  private static final int GROUP = 1 << GROUP_BITS;

  static {
    Exit<?> scratch = new Exit<>(1); // links each access
    Object none = SLOT.getAcquire(scratch.slots, 0);
    SLOT.setRelease(scratch.slots, 0, none);
    SLOT.setOpaque(scratch.slots, 0, none);
    long unused = (long) WORD.getAcquire(scratch.words, 0);
    unused = (long) WORD.getAndAdd(scratch.words, 0, 0L);
    boolean unusedMark = (boolean) ORPHAN.getAcquire(scratch.orphans, 0);
  }

  /** The number of slots: a power of two, so that ids keep their slots when they wrap. */
  private final int ring;

  private final long[] words;

  // Other classes use these three only after a stack overflow.
  final @Nullable Object[] slots;
  final boolean[] orphans;

  /** Written between an orphan's item and its mark, as the only fence that takes no call. */
  volatile boolean fence;

  Exit(int capacity) {
    ring = Sizes.roundedUp(capacity);
    words = new long[Math.max(1, ring / GROUP)];
    slots = new Object[ring];
    orphans = new boolean[ring];
  }

  /** Stores an item and completes its write. Returns whether the reader must be woken. */
  boolean write(long id, E item) {
    // Release: an onlooker that finds this item where it sought an older one sees the head move.
    SLOT.setRelease(slots, slot(id), (Object) item); // step: StoreItem
    return complete(id);
  }

  /** It makes no call after the update, so an overflow means that the write is not complete. */
  private boolean complete(long id) {
    long flip = isOddLap(id) ? -flippedBit(id) : flippedBit(id);
    long awaited = awaitedBit(id);
    // Release pairs with Scan. Acquire pairs with Announce: we see who the reader is.
    long before = (long) WORD.getAndAdd(words, group(id), flip); // step: Complete
    return (before & awaited) != 0;
  }

  /** Completes the head's write if it is an orphan, and returns whether it was. */
  boolean tryAdopt(long head) {
    int slot = slot(head);
    boolean orphan = (boolean) ORPHAN.getAcquire(orphans, slot); // step: CheckOrphan
    if (orphan) {
      complete(head);
      orphans[slot] = false;
    }
    return orphan;
  }

  /** Returns how many writes in a row are complete, from the head to the end of its group. */
  int scan(long head) {
    return run((long) WORD.getAcquire(words, group(head)), head); // step: Scan, Rescan
  }

  /** Asks the writer of the head for a wake-up. Returns false if that is too late. */
  boolean announce(long head) {
    long bit = awaitedBit(head);
    // Volatile: LockSupport orders a park with no weaker access.
    return run((long) WORD.getAndAdd(words, group(head), bit), head) == 0; // step: Announce
  }

  /** Undoes {@link #announce}. It orders nothing, but only the volatile form is one instruction. */
  void retract(long head) {
    long unused = (long) WORD.getAndAdd(words, group(head), -awaitedBit(head)); // step: Retract
  }

  /** Returns the item of a write that the reader knows to be complete. */
  @SuppressWarnings({"unchecked", "NullAway"})
  E read(long id) {
    return (E) slots[slot(id)];
  }

  /** Returns what the slot of this id holds now, for any thread. */
  @SuppressWarnings("unchecked")
  @Nullable E glance(long id) {
    Object item = SLOT.getAcquire(slots, slot(id));
    return (E) item;
  }

  /** Opaque only because onlookers may look. The gate orders this before the next write. */
  void clear(long id) {
    SLOT.setOpaque(slots, slot(id), (Object) null); // step: ClearSlot
  }

  private int run(long word, long head) {
    int offset = offset(head);
    long incomplete = isOddLap(head) ? word : ~word;
    return Math.min(
        Long.numberOfTrailingZeros(incomplete >>> offset), Math.min(ring, GROUP) - offset);
  }

  int slot(long id) {
    return (int) id & (ring - 1);
  }

  private boolean isOddLap(long id) {
    return (id & ring) != 0;
  }

  private int group(long id) {
    return slot(id) >> GROUP_BITS;
  }

  private int offset(long id) {
    return slot(id) & (GROUP - 1);
  }

  private long flippedBit(long id) {
    return 1L << offset(id);
  }

  private long awaitedBit(long id) {
    return flippedBit(id) << GROUP;
  }
}
