package dev.lockstep.queue;

import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The reader's side of a {@link MwsrQueue}. A thread holds the role from {@link #enter} to {@link
 * #leave}, and only then may it call the methods between those two.
 */
final class Reader<E> extends Padding {
  private static final VarHandle THREAD =
      Handles.field(MethodHandles.lookup(), "thread", Thread.class);

  private final int capacity;
  private final Entrance entrance;
  private final Exit<E> exit;
  private final Gate<E> gate;

  @SuppressWarnings("UnusedVariable") // reached through THREAD
  private @Nullable Thread thread;

  /** A copy of the gate's head. */
  private long head;

  /** The read cache: so many writes from the head on are known to be complete. */
  private int ready;

  Reader(int capacity, Entrance entrance, Exit<E> exit, Gate<E> gate) {
    this.capacity = capacity;
    this.entrance = entrance;
    this.exit = exit;
    this.gate = gate;
  }

  void enter() {
    Thread self = Thread.currentThread();
    // Acquire pairs with the release in Leave: we see the last reader's head and cache.
    Thread other =
        (Thread) THREAD.compareAndExchangeAcquire(this, (Thread) null, self); // step: Enter
    if (other != null) {
      throw new IllegalStateException(
          "this queue allows one reader at a time, and " + other + " is reading it");
    }
  }

  /** Waits for an item. Returns false only if the wait is over and the queue is empty. */
  boolean awaitItem(Patience patience, long nanos) {
    return ready > 0 || refill() || keepWaiting(patience, patience.deadlineIn(nanos));
  }

  /** Tells whether there is an item. It waits only for a write that is under way. */
  boolean hasItem() {
    return awaitItem(Patience.NONE, UNTIMED);
  }

  private boolean refill() {
    ready = exit.scan(head);
    return ready > 0;
  }

  private boolean keepWaiting(Patience patience, long deadline) {
    int round = 0;
    do {
      if (patience.isSpent(deadline)) {
        if (Ids.distance(head, entrance.next()) == 0) { // step: CheckEmpty
          return false;
        }
        round = Stall.pause(round); // the head's write is under way
      } else if (Backoff.pause(round)) {
        round++;
      } else {
        if (exit.announce(head)) {
          patience.park(this, deadline); // step: ParkReader
        }
        exit.retract(head);
      }
    } while (!refill());
    return true;
  }

  /** Returns the oldest item, once {@link #awaitItem} has found it. */
  E item() {
    return exit.read(head);
  }

  /** Removes the oldest item, once {@link #awaitItem} has found it. */
  void remove() {
    exit.clear(head);
    if (gate.tryFree(head)) {
      moveOn();
    } else {
      freeUnderLock();
    }
  }

  /**
   * Gives the slot to the first blocked writer, if there is one. Its id is taken before the head
   * moves, so no other writer ever sees the room. We store its item too, so as not to depend on how
   * soon it wakes.
   */
  private void freeUnderLock() {
    long id = gate.lock() + capacity;
    Waiter<E> waiter = gate.first();
    if (waiter != null) {
      entrance.admit(id);
      gate.remove(waiter);
      waiter.signal();
    }
    gate.unlock(head + 1); // step: UnlockFree
    moveOn();
    if (waiter != null) {
      exit.write(id, waiter.item);
      Parker.unpark(waiter.thread); // step: UnparkWriter
    }
  }

  private void moveOn() {
    head++;
    ready--;
  }

  void leave() {
    THREAD.setRelease(this, (Thread) null); // step: Leave
  }

  /** For a writer whose write was awaited. A reader that has left since needs no wake-up. */
  void wake() {
    Thread sleeper = (Thread) THREAD.getOpaque(this); // step: LoadReader
    if (sleeper != null) {
      Parker.unpark(sleeper); // step: UnparkReader
    }
  }
}
