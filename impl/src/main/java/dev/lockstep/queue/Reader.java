package dev.lockstep.queue;

import static dev.lockstep.internal.Patience.UNTIMED;
import static java.util.Objects.requireNonNull;

import dev.lockstep.internal.Awaited;
import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Padding;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The reader's side of a {@link MwsrQueue}. A thread holds the role from {@link #enter} to {@link
 * #leave}, and only then may it use the head and the cache.
 */
final class Reader<E> extends Padding implements Awaited {
  private static final VarHandle THREAD =
      Handles.field(MethodHandles.lookup(), "thread", Thread.class);

  /** The least that a timed call waits for a write under way, so that a hiccup hides no item. */
  private static final long GRACE_NANOS = 10_000_000;

  static {
    Handles.initialize(MethodHandles.lookup(), Objects.class, StackOverflowError.class);
    Reader<?> scratch = new Reader<>(1, new Entrance(), new Exit<>(1), new Gate(), new Line<>());
    Thread none = (Thread) THREAD.getOpaque(scratch); // links each access
    none = (Thread) THREAD.compareAndExchangeAcquire(scratch, none, none);
    THREAD.setRelease(scratch, none);
  }

  private final int capacity;
  private final Entrance entrance;
  private final Exit<E> exit;
  private final Gate gate;
  private final Line<E> line;
  private final Backoff whenEmpty = new Backoff();
  private final Backoff whenStalled = new Backoff();

  /** Reached through THREAD, except where the stack has no room for a call. */
  @SuppressWarnings("UnusedVariable")
  private volatile @Nullable Thread thread;

  /** A copy of the gate's head. */
  private long head;

  /** The read cache: so many writes from the head on are known to be complete. */
  private int ready;

  Reader(int capacity, Entrance entrance, Exit<E> exit, Gate gate, Line<E> line) {
    this.capacity = capacity;
    this.entrance = entrance;
    this.exit = exit;
    this.gate = gate;
    this.line = line;
  }

  /**
   * Removes and returns the oldest item, or returns null if a wait is over.
   *
   * @param forItem what ends the wait while the queue is empty
   * @param forWrite what ends the wait for a writer that is in the middle of storing the item
   */
  @Nullable E read(Patience forItem, Patience forWrite, long nanos) {
    enter();
    try {
      return awaitItem(forItem, forWrite, nanos) ? remove(exit.read(head)) : null;
    } finally {
      try {
        leave();
      } catch (StackOverflowError noRoom) {
        thread = null;
      }
    }
  }

  /** Removes up to so many items, each after the target, if there is one, has accepted it. */
  int drain(@Nullable Collection<? super E> target, int limit) {
    enter();
    try {
      int count = 0;
      for (; count < limit && awaitItem(Patience.NONE, Patience.ENDLESS, UNTIMED); count++) {
        E item = exit.read(head);
        if (target != null) {
          target.add(item);
        }
        remove(item);
      }
      return count;
    } finally {
      try {
        leave();
      } catch (StackOverflowError noRoom) {
        thread = null;
      }
    }
  }

  private void enter() {
    Thread self = Thread.currentThread();
    // Acquire pairs with the release in Leave: we see the last reader's head and cache.
    Thread other =
        (Thread) THREAD.compareAndExchangeAcquire(this, (Thread) null, self); // step: Enter
    if (other != null) {
      throw new IllegalStateException(
          "this queue allows one reader at a time, and " + other + " is reading it");
    }
  }

  private void leave() {
    THREAD.setRelease(this, (Thread) null); // step: Leave
  }

  private boolean awaitItem(Patience forItem, Patience forWrite, long nanos) {
    return ready > 0 || refill() || keepWaiting(forItem, forWrite, forItem.deadlineIn(nanos));
  }

  private boolean refill() {
    ready = exit.scan(head);
    return ready > 0;
  }

  private boolean keepWaiting(Patience forItem, Patience forWrite, long deadline) {
    long spell = Backoff.FRESH;
    do {
      boolean over = forItem.isSpent(deadline);
      spell = over ? Backoff.SPENT : whenEmpty.pause(spell);
      if (spell == Backoff.SPENT) {
        long word = entrance.load(); // step: CheckEmpty
        if (Ids.distance(head, Ids.idOf(word)) != 0) {
          long left = forItem == Patience.TIMED ? forItem.nanosLeft(deadline) : 0;
          return awaitWrite(forWrite, forWrite.deadlineIn(Math.max(left, GRACE_NANOS)));
        }
        if (over) {
          return false;
        }
        sleep(word, forItem, deadline);
        spell = Backoff.FRESH;
      }
    } while (!refill());
    return true;
  }

  /** Parks once, unless the entrance has moved on from this word of an empty queue. */
  private void sleep(long word, Patience patience, long deadline) {
    Headroom.check();
    if (entrance.tryWatch(word)) {
      if (exit.announce(head)) {
        patience.parkManaged(this, deadline, this, head); // step: ParkReader
      }
      exit.retract(head);
    }
  }

  @Override
  public boolean hasCome(long id) {
    return exit.scan(id) > 0;
  }

  /** Waits for the head's writer, which may have too little stack left to wake anybody. */
  private boolean awaitWrite(Patience patience, long deadline) {
    long spell = Backoff.FRESH;
    do {
      if (!exit.tryAdopt(head)) {
        if (patience.isSpent(deadline)) {
          return false;
        }
        spell = whenStalled.stall(spell, this, patience.nanosLeft(deadline));
      }
    } while (!refill());
    return true;
  }

  /** Removes the oldest item and returns it, or overflows the stack and leaves it there. */
  private E remove(E item) {
    int slot = exit.slot(head);
    exit.clear(head);
    try {
      if (!line.hasFront() && gate.tryFree(head)) {
        head++;
        ready--;
        return item;
      }
      Headroom.check();
    } catch (StackOverflowError overflow) {
      exit.slots[slot] = item;
      throw overflow;
    }
    serveLine();
    return item;
  }

  /** Gives the slot to the first blocked writer, or frees it if they have all given up. */
  private void serveLine() {
    do {
      if (!line.hasFront()) {
        gate.hearKnock(head);
        line.collect();
      }
      Waiter<E> waiter = line.admitFirst();
      if (waiter != null) {
        handOver(waiter);
        return;
      }
    } while (!gate.tryFree(head));
    head++;
    ready--;
  }

  /**
   * The writer's id is taken before the head moves, so no other writer ever sees the room. We store
   * its item too, so as not to depend on how soon it wakes.
   */
  private void handOver(Waiter<E> waiter) {
    E item = requireNonNull(waiter.item);
    Thread writer = requireNonNull(waiter.thread);
    waiter.item = null;
    waiter.thread = null;
    long id = head + capacity;
    entrance.admit(id);
    gate.moveHead();
    head++;
    ready--;
    exit.write(id, item);
    line.wake(waiter, writer);
  }

  /** For a writer whose write was awaited. A reader that has left since needs no wake-up. */
  void wake() {
    Thread sleeper = (Thread) THREAD.getOpaque(this); // step: LoadReader
    if (sleeper != null) {
      Parker.unpark(sleeper); // step: UnparkReader
    }
  }
}
