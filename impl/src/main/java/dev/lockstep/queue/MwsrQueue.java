package dev.lockstep.queue;

import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;
import static java.util.Objects.requireNonNull;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import dev.lockstep.internal.Sizes;
import java.lang.invoke.MethodHandles;
import java.util.Collection;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded first-in, first-out blocking queue for many writers and one reader at a time. It takes
 * no lock and allocates nothing until a writer has to block. Null items are refused.
 *
 * <pre>{@code
 * BlockingQueue<Integer> orders = new MwsrQueue<>(1);
 * orders.put(1);
 * boolean accepted = orders.offer(2); // false: the queue is full
 * int first = orders.take(); // 1
 * int room = orders.remainingCapacity(); // 1
 * }</pre>
 *
 * <p><b>One reader at a time.</b> The reading methods are {@code take}, {@code poll}, {@code
 * remove()}, {@code drainTo} and {@code clear}. Any thread may call them, but a call made while
 * another is under way throws {@link IllegalStateException} and changes nothing. All other methods,
 * {@code peek} and {@code element} among them, are safe from any thread at any time.
 *
 * <p><b>Order.</b> The capacity is exact, and the methods that add, remove, peek at or count single
 * items are linearizable. A writer that finds the queue full retries briefly, and then takes a
 * ticket and blocks. Blocked writers are admitted in ticket order, and no other writer passes them.
 * What a thread does before it adds an item happens before that item is read or removed.
 *
 * <p><b>Giving up.</b> A writer that times out or is interrupted leaves no trace. If a wait
 * succeeds just as it is interrupted, the call returns normally and the interrupt stays set.
 *
 * <p><b>Stalls.</b> The untimed {@code poll}, {@code peek}, {@code drainTo} and iterators never
 * deny an item whose writer has returned, so they wait for an earlier writer that is in the middle
 * of storing its item. A timed or interruptible call keeps its time-out and its interrupt whoever
 * stalls. So null from the timed {@code poll} means that no item could be taken in time, and not
 * that the queue is empty. It gives such a writer at least 10 ms, even with a time-out of zero.
 *
 * <p>A {@link java.util.concurrent.ForkJoinPool} may replace a worker that blocks here.
 *
 * <p><b>Not supported.</b> {@code remove(Object)}, {@code removeAll}, {@code retainAll}, {@code
 * removeIf} and the iterator's {@code remove} throw {@link UnsupportedOperationException}. The
 * queue does not suit a {@link java.util.concurrent.ThreadPoolExecutor}, even with one thread: the
 * pool calls {@code remove(Object)}, and {@code shutdownNow} is a second reader.
 *
 * <p>The design follows Sergey Ignatchenko's "An MWSR Queue with Minimalist Locking" (Overload
 * 143).
 *
 * @param <E> the type of the items
 */
public final class MwsrQueue<E> extends SingleReaderQueue<E> implements BlockingQueue<E> {
  /*
   * Spec and proof: spec/queue/MwsrQueue.
   *
   * An item is in the queue from the moment that the Entrance gives it an id. Writes complete at
   * the Exit in any order, and the Reader takes them in the order of their ids. A blocked writer
   * has a place in the Line but no id yet, which is why it can leave without a hole.
   */

  static {
    Handles.initialize(MethodHandles.lookup(), Ids.class, Reader.class);
    // The first use of a string constant allocates, so this makes that of the argument check.
    requireNonNull(TimeUnit.SECONDS, "item");
  }

  private final int capacity;
  private final Exit<E> exit;
  private final Entrance entrance;
  private final Gate gate;
  private final Line<E> line;
  private final Reader<E> reader;
  private final Backoff whenFull = new Backoff();
  private final Backoff whenLooking = new Backoff();

  /**
   * Creates an empty queue. Its array is allocated at once, rounded up to a power of two.
   *
   * @param capacity the most items that it holds, from 1 to 2<sup>30</sup>
   * @throws IllegalArgumentException if the capacity is out of range
   */
  public MwsrQueue(int capacity) {
    this.capacity = Sizes.checked("capacity", capacity, Sizes.LARGEST);
    exit = new Exit<>(capacity);
    entrance = new Entrance();
    gate = new Gate();
    line = new Line<>();
    reader = new Reader<>(capacity, entrance, exit, gate, line);
  }

  /** Adds an item unless the queue is full. Any thread may call this. It is lock-free. */
  @Override
  public boolean offer(E item) {
    requireNonNull(item, "item");
    while (true) {
      long word = entrance.load(); // step: LoadEntrance
      long id = Ids.idOf(word);
      long room = Entrance.room(word);
      if (room == 0) {
        room = capacity - Ids.distance(gate.head(), id); // step: LoadGate
        if (room <= 0) {
          return false;
        }
      }
      if (Entrance.isWatched(word)) {
        Headroom.check();
      }
      int slot = exit.slot(id);
      if (entrance.tryAllocate(word, room)) {
        boolean awaited = false;
        try {
          awaited = exit.write(id, item);
        } catch (StackOverflowError noRoom) {
          exit.slots[slot] = item;
          exit.fence = true;
          exit.orphans[slot] = true;
        }
        if (awaited) {
          reader.wake();
        }
        return true;
      }
    }
  }

  /** Adds an item, waiting at most this long for room. Any thread may call this. */
  @Override
  public boolean offer(E item, long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(timeout, unit);
    return write(item, Patience.of(nanos), nanos);
  }

  /** Adds an item, waiting for room if need be. Any thread may call this. */
  @Override
  public void put(E item) throws InterruptedException {
    write(item, Patience.INTERRUPTIBLE, UNTIMED);
  }

  private boolean write(E item, Patience patience, long nanos) throws InterruptedException {
    requireNonNull(item, "item");
    throwIfInterrupted();
    if (offer(item) || keepOffering(item, patience, patience.deadlineIn(nanos))) {
      return true; // with no further call, which could overflow the stack
    }
    throwIfInterrupted();
    return false;
  }

  private boolean keepOffering(E item, Patience patience, long deadline) {
    long spell = Backoff.FRESH;
    do {
      if (patience.isSpent(deadline)) {
        return false;
      }
      spell = whenFull.pause(spell);
      if (spell == Backoff.SPENT) {
        Headroom.check();
        Waiter<E> waiter = new Waiter<>(item);
        line.join(waiter);
        if (knockIfFull()) {
          awaitAdmission(waiter, patience, deadline);
          return waiter.depart();
        }
        if (waiter.depart()) {
          return true;
        }
        spell = Backoff.FRESH;
      }
    } while (!offer(item));
    return true;
  }

  /** Makes the reader look at the line before it frees a slot. Returns false if one is free. */
  private boolean knockIfFull() {
    while (true) {
      long word = gate.glance(); // step: LoadKnock
      if (Ids.distance(Ids.idOf(word), entrance.glance()) < capacity) { // step: CheckFull
        return false;
      }
      if (gate.tryKnock(word)) {
        return true;
      }
    }
  }

  private void awaitAdmission(Waiter<E> waiter, Patience patience, long deadline) {
    do {
      patience.parkManaged(this, deadline, waiter, 0); // step: ParkWriter
      if (patience.isSpent(deadline)) {
        return;
      }
    } while (waiter.isWaiting()); // step: CheckAdmitted
  }

  /**
   * Removes and returns the oldest item, or null if the queue is empty.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public @Nullable E poll() {
    return reader.read(Patience.NONE, Patience.ENDLESS, UNTIMED);
  }

  /**
   * Removes and returns the oldest item, or null if none can be taken within this time.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(timeout, unit);
    throwIfInterrupted();
    E item = reader.read(Patience.of(nanos), Patience.TIMED, nanos);
    if (item == null) {
      throwIfInterrupted();
    }
    return item;
  }

  /**
   * Removes and returns the oldest item, waiting for one if need be.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public E take() throws InterruptedException {
    while (true) {
      throwIfInterrupted();
      E item = reader.read(Patience.INTERRUPTIBLE, Patience.INTERRUPTIBLE, UNTIMED);
      if (item != null) {
        return item;
      }
    }
  }

  /** Returns the oldest item, or null if the queue is empty. Any thread may call this. */
  @Override
  public @Nullable E peek() {
    long spell = Backoff.FRESH;
    while (true) {
      long head = gate.head(); // step: PeekHead
      E item = exit.glance(head); // step: PeekSlot
      if (item != null) {
        if (Ids.idOf(gate.glance()) == head) { // step: PeekRecheck
          return item;
        }
      } else if (entrance.next() == head) { // step: PeekEmpty
        return null;
      } else {
        spell = whenLooking.stall(spell, this, Long.MAX_VALUE); // it is being stored, or removed
      }
    }
  }

  /** As {@link #drainTo(Collection, int)}, with no limit but the capacity. */
  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, capacity);
  }

  /**
   * Moves items to a collection, oldest first, until the queue is empty or the limit is reached. It
   * moves no more than the capacity, so writers cannot keep it going. If the collection throws, the
   * item that it refused stays in the queue.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public int drainTo(Collection<? super E> target, int limit) {
    if (requireNonNull(target, "target") == this) {
      throw new IllegalArgumentException("target must not be the queue itself");
    }
    return reader.drain(target, Math.min(limit, capacity));
  }

  /**
   * Discards the items that {@link #drainTo(Collection)} would move.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public void clear() {
    reader.drain(null, capacity);
  }

  /** Returns the number of items. Any thread may call this. It is lock-free. */
  @Override
  public int size() {
    while (true) {
      long head = gate.head(); // step: SizeHead
      long next = entrance.next(); // step: SizeNext
      if (gate.head() == head) { // step: SizeRecheck
        // A blocked writer gets its id a moment before the head moves.
        return (int) Math.min(Ids.distance(head, next), capacity);
      }
    }
  }

  /** Returns the capacity less the {@link #size}. Any thread may call this. */
  @Override
  public int remainingCapacity() {
    return capacity - size();
  }

  @Override
  public Spliterator<E> spliterator() {
    // An admitted writer may return before its item has an id. A peek outlasts that hand-over.
    E unused = peek();
    return new SlotWalk();
  }

  private final class SlotWalk extends Walk<E> {
    private final long end = entrance.next(); // step: WalkEnd
    private long id = end - capacity;

    @Override
    public boolean tryAdvance(Consumer<? super E> action) {
      requireNonNull(action, "action");
      long spell = Backoff.FRESH;
      while (id < end) {
        E item = exit.glance(id); // step: WalkSlot
        long passed = Ids.distance(id, Ids.idOf(gate.glance())); // step: WalkHead
        if (passed > 0) {
          id += passed; // the slot may have been reused
        } else if (item == null) {
          spell = whenLooking.stall(spell, MwsrQueue.this, Long.MAX_VALUE); // as in peek
        } else {
          id++;
          action.accept(item);
          return true;
        }
      }
      return false;
    }
  }
}
