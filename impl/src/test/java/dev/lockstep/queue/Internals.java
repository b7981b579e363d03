package dev.lockstep.queue;

import static dev.lockstep.testing.Fields.read;
import static dev.lockstep.testing.Fields.write;

/** Puts queues into states that are hard to reach by chance. */
final class Internals {
  private Internals() {}

  /** Returns an empty queue whose ids overflow after so many items. */
  static <E> MwsrQueue<E> nearOverflow(int capacity, int items) {
    MwsrQueue<E> queue = new MwsrQueue<>(capacity);
    Object exit = read(queue, "exit");
    int ring = (int) read(exit, "ring");
    // A multiple of two laps, where the exit words are as in a new queue.
    long start = Ids.idOf(Long.MAX_VALUE) + 1 - 2L * ring;
    write(read(queue, "entrance"), "word", Ids.wordOf(start));
    write(read(queue, "gate"), "word", Ids.wordOf(start));
    write(read(queue, "reader"), "head", start);
    @SuppressWarnings("unchecked")
    MwsrQueue<Object> any = (MwsrQueue<Object>) queue;
    for (int i = items; i < 2 * ring; i++) {
      any.add(i);
      any.remove();
    }
    return queue;
  }

  /** Does the first half of an offer, and returns the second. */
  static <E> Runnable stalledOffer(MwsrQueue<E> queue, E item) {
    Entrance entrance = (Entrance) read(queue, "entrance");
    long word = entrance.load();
    if (!entrance.tryAllocate(word, queue.remainingCapacity())) {
      throw new AssertionError("another writer interfered");
    }
    @SuppressWarnings("unchecked")
    Exit<E> exit = (Exit<E>) read(queue, "exit");
    return () -> {
      if (exit.write(Ids.idOf(word), item)) {
        ((Reader<?>) read(queue, "reader")).wake();
      }
    };
  }

  /** Joins the line as this thread, and stops there. Returns the waiter. */
  static <E> Waiter<E> stalledJoin(MwsrQueue<E> queue, E item) {
    @SuppressWarnings("unchecked")
    Line<E> line = (Line<E>) read(queue, "line");
    Waiter<E> waiter = new Waiter<>(item);
    line.join(waiter);
    return waiter;
  }

  /** Counts the arrivals that the line holds, whether or not they still wait. */
  static int tickets(MwsrQueue<?> queue) {
    int count = 0;
    for (Object t = read(read(queue, "line"), "arrivals"); t != null; t = read(t, "earlier")) {
      count++;
    }
    return count;
  }

  /** Makes an offer and takes back its link. Returns what restores the link. */
  static <E> Runnable stalledOffer(MpscQueue<E> queue, E item) {
    return stalled(entries(queue), () -> queue.add(item));
  }

  static IntrusiveMpscQueue<?> entries(MpscQueue<?> queue) {
    return (IntrusiveMpscQueue<?>) read(queue, "entries");
  }

  /** Runs a push and takes back its last step. Returns what does that step again. */
  static Runnable stalled(IntrusiveMpscQueue<?> queue, Runnable push) {
    MpscNode prev = queue.last();
    push.run();
    MpscNode node = queue.last();
    if (prev == null) {
      write(read(queue, "head"), "node", null);
      return () -> write(read(queue, "head"), "node", node);
    }
    MpscNode.NEXT.setVolatile(prev, (MpscNode) null);
    return () -> MpscNode.NEXT.setVolatile(prev, node);
  }
}
