package dev.lockstep.queue;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;
import static java.util.Objects.requireNonNull;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Patience;
import dev.lockstep.internal.Sizes;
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
 * <p><b>One reader at a time.</b> The reading methods are {@code take}, {@code poll}, {@code peek},
 * {@code remove()}, {@code element}, {@code drainTo} and {@code clear}. Any thread may call them,
 * but a call made while another is under way throws {@link IllegalStateException} and changes
 * nothing. All other methods are safe from any thread at any time.
 *
 * <p><b>Order.</b> The capacity is exact, and the methods that add, remove, peek at or count single
 * items are linearizable. A writer that finds the queue full retries briefly, and then takes a
 * ticket and blocks. Blocked writers are admitted in ticket order, and no other writer passes them.
 * What a thread does before it adds an item happens before that item is read or removed.
 *
 * <p><b>Giving up.</b> A writer that times out or is interrupted leaves no trace. If a wait
 * succeeds just as it is interrupted, the call returns normally and the interrupt stays set.
 *
 * <p><b>Stalls.</b> No method denies an item whose writer has returned. So {@code poll}, {@code
 * peek}, {@code drainTo} and iterators spin and yield, beyond any time-out, for an earlier writer
 * that is in the middle of storing its item. An interrupted {@code take} does the same. A removal
 * also waits for a writer that is in the middle of blocking or giving up.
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
   * has a place in the Gate's line but no id yet, which is why it can leave without a hole.
   */

  private final int capacity;
  private final Exit<E> exit;
  private final Entrance entrance;
  private final Gate<E> gate;
  private final Reader<E> reader;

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
    gate = new Gate<>();
    reader = new Reader<>(capacity, entrance, exit, gate);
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
      if (entrance.tryAllocate(word, room)) {
        if (exit.write(id, item)) {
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
    return throwIfCutShort(offer(item) || keepOffering(item, patience, patience.deadlineIn(nanos)));
  }

  private boolean keepOffering(E item, Patience patience, long deadline) {
    int round = 0;
    do {
      if (patience.isSpent(deadline)) {
        return false;
      }
      if (Backoff.pause(round)) {
        round++;
      } else {
        Waiter<E> waiter = new Waiter<>(item);
        if (joinIfFull(waiter)) {
          return awaitAdmission(waiter, patience, deadline);
        }
      }
    } while (!offer(item));
    return true;
  }

  private boolean joinIfFull(Waiter<E> waiter) {
    long head = gate.lock();
    boolean full = Ids.distance(head, entrance.next()) == capacity; // step: CheckFull
    if (full) {
      gate.append(waiter);
    }
    gate.unlock(head); // step: UnlockJoin
    return full;
  }

  private boolean awaitAdmission(Waiter<E> waiter, Patience patience, long deadline) {
    do {
      patience.park(this, deadline); // step: ParkWriter
      if (patience.isSpent(deadline)) {
        return !quit(waiter);
      }
    } while (!waiter.isAdmitted());
    return true;
  }

  /** Leaves the line. Returns false if the reader has admitted the waiter first. */
  private boolean quit(Waiter<E> waiter) {
    long head = gate.lock();
    boolean inLine = !waiter.admitted;
    if (inLine) {
      gate.remove(waiter);
    }
    gate.unlock(head); // step: UnlockQuit
    return inLine;
  }

  /**
   * Removes and returns the oldest item, or null if the queue is empty.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public @Nullable E poll() {
    return read(Patience.NONE, UNTIMED);
  }

  /**
   * Removes and returns the oldest item, or null if the queue is still empty after this long.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(timeout, unit);
    return readInterruptibly(Patience.of(nanos), nanos);
  }

  /**
   * Removes and returns the oldest item, waiting for one if need be.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public E take() throws InterruptedException {
    return requireNonNull(readInterruptibly(Patience.INTERRUPTIBLE, UNTIMED));
  }

  private @Nullable E readInterruptibly(Patience patience, long nanos) throws InterruptedException {
    throwIfInterrupted();
    E item = read(patience, nanos);
    throwIfCutShort(item != null);
    return item;
  }

  private @Nullable E read(Patience patience, long nanos) {
    reader.enter();
    try {
      if (!reader.awaitItem(patience, nanos)) {
        return null;
      }
      E item = reader.item();
      reader.remove();
      return item;
    } finally {
      reader.leave();
    }
  }

  /**
   * Returns the oldest item, or null if the queue is empty.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public @Nullable E peek() {
    reader.enter();
    try {
      return reader.hasItem() ? reader.item() : null;
    } finally {
      reader.leave();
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
    return drain(target::add, Math.min(limit, capacity));
  }

  /**
   * Discards the items that {@link #drainTo(Collection)} would move.
   *
   * @throws IllegalStateException if another call is reading the queue
   */
  @Override
  public void clear() {
    drain(item -> {}, capacity);
  }

  private int drain(Consumer<E> receiver, int limit) {
    reader.enter();
    try {
      int count = 0;
      for (; count < limit && reader.hasItem(); count++) {
        receiver.accept(reader.item());
        reader.remove();
      }
      return count;
    } finally {
      reader.leave();
    }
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
    return new SlotWalk();
  }

  private final class SlotWalk extends Walk<E> {
    private final long end = entrance.next(); // step: WalkEnd
    private long id = end - capacity;

    @Override
    public boolean tryAdvance(Consumer<? super E> action) {
      requireNonNull(action, "action");
      int round = 0;
      while (id < end) {
        E item = exit.glance(id);
        long passed = Ids.distance(id, gate.head()); // step: WalkHead
        if (passed > 0) {
          id += passed; // the slot may have been reused
        } else if (item == null) {
          round = Stall.pause(round); // it is being stored, or removed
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
