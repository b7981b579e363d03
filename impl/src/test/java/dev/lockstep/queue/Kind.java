package dev.lockstep.queue;

import java.util.Queue;

/** The two collections, for tests that both must pass. */
enum Kind {
  MPSC,
  MWSR;

  <E> Queue<E> create() {
    return this == MPSC ? new MpscQueue<>() : new MwsrQueue<>(100);
  }

  static <E> Runnable stalledOffer(Queue<E> queue, E item) {
    return queue instanceof MpscQueue<E> unbounded
        ? Internals.stalledOffer(unbounded, item)
        : Internals.stalledOffer((MwsrQueue<E>) queue, item);
  }
}
