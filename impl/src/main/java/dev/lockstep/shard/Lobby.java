package dev.lockstep.shard;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import dev.lockstep.shard.Place.Entry;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Where callers of {@link LeasedShards} wait at the cap.
 *
 * <p>A caller queues and then reads each place's mark. A leaver clears its mark and then reads the
 * queue. So one sees the other. A failed tryLock is no reason to sleep: it may be spurious, and a
 * lessee's unlock is no fence.
 *
 * <p>Nobody spins for a holder. A spinner soon wins, so no caller would ever sleep, and a shard
 * that changes processors at each call is slower than one that a single thread keeps.
 */
final class Lobby {
  static {
    Handles.initialize(MethodHandles.lookup(), Waiter.class);
    // The JDK's queue links its accesses at their first run too.
    ConcurrentLinkedQueue<Integer> scratch = new ConcurrentLinkedQueue<>();
    for (int i = 0; i < 12; i++) {
      scratch.offer(i % 4);
      if (i % 4 == 3) {
        scratch.remove(2);
        scratch.remove(scratch.peek());
      }
    }
  }

  private final ConcurrentLinkedQueue<Waiter> queue = new ConcurrentLinkedQueue<>();
  private final Backoff forRivals = new Backoff();
  private final Place<?>[] places;

  Lobby(Place<?>[] places) {
    this.places = places;
  }

  /** Enters some place, and returns its index. The caller must be in none. */
  int await(Object blocker) {
    Waiter waiter = null;
    boolean interrupted = false;
    long stall = Backoff.FRESH;
    try {
      while (true) {
        boolean allMarked = true;
        for (int i = 0; i < places.length; i++) {
          if (!places[i].isMarked()) {
            if (places[i].tryEnter() == Entry.ENTERED) { // step: TryFree
              return i;
            }
            allMarked = false;
          }
        }
        if (!allMarked) {
          // Somebody is in the doorway, and may never be inside, so no wake-up is owed.
          stall = forRivals.stall(stall, blocker, Long.MAX_VALUE);
          continue;
        }
        stall = Backoff.FRESH;
        if (waiter != null) {
          interrupted |= sleep(waiter, blocker);
          waiter.resign();
          waiter = null;
        } else {
          waiter = new Waiter();
          queue.offer(waiter); // step: Enqueue
        }
      }
    } finally {
      if (waiter != null) {
        waiter.resign();
      }
      passOn();
      restoreInterrupt(interrupted);
    }
  }

  /** Returns whether it cleared an interrupt, which would end every park at once. */
  private static boolean sleep(Waiter waiter, Object blocker) {
    boolean interrupted = false;
    while (!waiter.hasCome(0)) {
      Patience.ENDLESS.parkManaged(blocker, Patience.UNTIMED, waiter, 0); // step: Park
      interrupted |= Thread.interrupted();
    }
    return interrupted;
  }

  /** The caller may have had the signal for a place other than the one that it took. */
  private void passOn() {
    for (Place<?> place : places) {
      if (!place.isMarked()) {
        wakeOne(place);
        return;
      }
    }
  }

  /**
   * Signals the first caller that is still waiting, unless the one before it was called for this
   * place and has yet to run. One that was called for another place does not count: it may be
   * stalled, and must not keep the rest from every place. A node stays in the queue after its
   * signal, so that if this thread stops before the unpark, the next to come by makes up for it.
   */
  void wakeOne(Place<?> free) {
    while (true) {
      Waiter head = queue.peek(); // step: PeekQueue
      if (head == null) {
        return;
      }
      int status = head.signal();
      if (status == Waiter.CALLED + free.index) {
        return;
      }
      if (status == Waiter.WAITING || status == Waiter.WOKEN) {
        Parker.unpark(head.thread); // step: Unpark
      }
      if (status == Waiter.WAITING) {
        head.confirm(free.index);
        return;
      }
      queue.remove(head); // step: Remove
    }
  }
}
