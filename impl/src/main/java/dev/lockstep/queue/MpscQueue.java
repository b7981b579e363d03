package dev.lockstep.queue;

import static java.util.Objects.requireNonNull;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in, first-out queue for many writers and one reader at a time. Writers never
 * wait or retry. Null items are refused.
 *
 * <pre>{@code
 * Queue<Integer> events = new MpscQueue<>();
 * Thread writer = new Thread(() -> events.offer(7));
 * writer.start();
 * writer.join();
 * int event = events.poll(); // 7
 * }</pre>
 *
 * <p>Only the reader may call {@code poll}, {@code remove()} and {@code clear}. If that role moves
 * to another thread, the caller must order the two, as a lock or an executor does. Two readers at
 * once are not detected, and corrupt the queue. Any thread may call the other methods, {@code peek}
 * and {@code element} among them.
 *
 * <p>{@code offer}, {@code poll}, {@code peek} and {@code isEmpty} are linearizable. No method
 * denies an item whose {@code offer} has returned: one that meets an earlier writer in the middle
 * of its {@code offer} waits until that writer goes on. What a thread does before it adds an item
 * happens before that item is read or removed. A removal is no full fence: a thread that is not
 * ordered after it may still find the item for a moment.
 *
 * <p>{@code remove(Object)}, {@code removeAll}, {@code retainAll}, {@code removeIf} and the
 * iterator's {@code remove} throw {@link UnsupportedOperationException}.
 *
 * @param <E> the type of the items
 */
public final class MpscQueue<E> extends SingleReaderQueue<E> {
  /*
   * Spec and proof: spec/queue/MpscQueue.
   *
   * The intrusive queue always starts with one spent entry, whose item has been taken. So it is
   * never empty, the reader never competes with the writers for the tail, and no entry is reused.
   */

  private static final class Entry<E> extends MpscNode {
    static final VarHandle ITEM = Handles.field(MethodHandles.lookup(), "item", Object.class);

    static {
      Entry<?> scratch = new Entry<>(null); // links each access
      Object none = ITEM.getOpaque(scratch);
      ITEM.setOpaque(scratch, none);
    }

    /** Null once it is taken. Only the reader changes it, and so may read it plainly. */
    private @Nullable E item;

    Entry(@Nullable E item) {
      super(null);
      this.item = item;
    }

    @SuppressWarnings("unchecked")
    @Nullable Entry<E> next() {
      return (Entry<E>) successor();
    }

    @SuppressWarnings("unchecked")
    @Nullable E itemIfPresent() {
      Object present = ITEM.getOpaque(this);
      return (E) present;
    }

    void clearItem() {
      ITEM.setOpaque(this, (Object) null); // step: ClearItem
    }
  }

  @SuppressWarnings("UnnecessaryLambda") // linked here, and not in a call on a full heap
  private static final Consumer<Object> IGNORE = item -> {};

  private final IntrusiveMpscQueue<Entry<E>> entries = new IntrusiveMpscQueue<>(new Entry<>(null));

  /** Creates an empty queue. */
  public MpscQueue() {}

  /**
   * Adds an item at the tail. Any thread may call this. Apart from allocating, it is wait-free.
   *
   * @return true
   */
  @Override
  public boolean offer(E item) {
    entries.append(new Entry<>(requireNonNull(item, "item")));
    return true;
  }

  /** Removes and returns the oldest item, or null if there is none. For the reader only. */
  @Override
  public @Nullable E poll() {
    Entry<E> spent = requireNonNull(entries.ownFirst()); // step: LoadHead
    Entry<E> oldest = after(spent);
    if (oldest == null) {
      return null;
    }
    E item = oldest.item;
    oldest.clearItem();
    try {
      entries.advance(spent, oldest);
    } catch (StackOverflowError noRoom) {
      entries.head.node = oldest;
      spent.next = spent;
    }
    return item;
  }

  /** Returns the oldest item, or null if there is none. Any thread may call this. */
  @Override
  public @Nullable E peek() {
    for (long spell = Backoff.FRESH; ; spell = stall(spell)) {
      Entry<E> spent = requireNonNull(entries.first()); // step: LoadHead
      Entry<E> oldest = after(spent);
      if (oldest == null) {
        return null;
      }
      E item = oldest.itemIfPresent(); // step: PeekItem
      if (item != null) { // or else the reader has overtaken us
        return item;
      }
    }
  }

  /**
   * Discards the items that are in the queue now. Later ones stay, so writers cannot keep it going.
   * For the reader only.
   */
  @Override
  public void clear() {
    Spliterator<E> walk = spliterator();
    while (walk.tryAdvance(IGNORE)) {
      poll();
    }
  }

  /** Returns the entry after the spent one, or null if the queue is empty. */
  private @Nullable Entry<E> after(Entry<E> spent) {
    Entry<E> next = spent.next(); // step: LoadNext
    if (next != null || entries.last() == spent) { // step: CheckTail
      return next;
    }
    return awaitNext(spent);
  }

  private Entry<E> awaitNext(Entry<E> entry) {
    for (long spell = Backoff.FRESH; ; spell = stall(spell)) {
      Entry<E> next = entry.next(); // step: AwaitLink, WalkLink
      if (next != null) {
        return next;
      }
    }
  }

  private long stall(long spell) {
    return entries.whenStalled.stall(spell, this, Long.MAX_VALUE);
  }

  /** Tells whether the queue is empty. Any thread may call this, and it never waits. */
  @Override
  public boolean isEmpty() {
    Entry<E> spent = entries.first(); // step: EmptyHead
    return entries.last() == spent; // step: EmptyTail
  }

  /**
   * Counts the items, in time that grows with their number. Any thread may call this. The count is
   * exact unless the reader takes items meanwhile, which may or may not be counted.
   *
   * @return the count, or {@code Integer.MAX_VALUE} if it is greater
   */
  @Override
  public int size() {
    Spliterator<E> walk = spliterator();
    int count = 0;
    while (count < Integer.MAX_VALUE && walk.tryAdvance(IGNORE)) {
      count++;
    }
    return count;
  }

  @Override
  public Spliterator<E> spliterator() {
    return new EntryWalk();
  }

  private final class EntryWalk extends Walk<E> {
    private final Entry<E> last = requireNonNull(entries.last()); // step: WalkTail
    private Entry<E> cursor = restart();

    /** Returns the spent entry at the head, or the last entry if the reader has got that far. */
    private Entry<E> restart() {
      Entry<E> spent = requireNonNull(entries.first()); // step: WalkHead
      return last.itemIfPresent() == null ? last : spent; // step: WalkLast
    }

    @Override
    public boolean tryAdvance(Consumer<? super E> action) {
      requireNonNull(action, "action");
      while (cursor != last) {
        Entry<E> next = awaitNext(cursor);
        if (next == cursor) { // the reader has passed us
          cursor = restart();
          continue;
        }
        cursor = next;
        E item = next.itemIfPresent(); // step: WalkItem
        if (item != null) {
          action.accept(item);
          return true;
        }
      }
      return false;
    }
  }
}
