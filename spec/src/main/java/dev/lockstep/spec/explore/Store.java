package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Knowledge;
import org.jspecify.annotations.Nullable;

/** One value in the modification order of a {@link Place}. */
final class Store {
  /** Ranks are this far apart, which leaves room for the loads of a store and for a trial store. */
  static final int SPACING = 4;

  /**
   * The same in every execution in which its thread has done the same. It is 0 for an initial value
   * or a plain write: to read anything older than those is a race.
   */
  final long id;

  final @Nullable Object value;

  /** Whether an update wrote it. Then nothing may come between it and the store before. */
  final boolean isUpdate;

  /** What a thread comes to know by acquiring it. */
  Clock published = Clock.ZERO;

  int rank;

  /** Names it in a trace: a step's number, the site of a plain write, or null if it is initial. */
  @Nullable Object origin;

  /** For each thread, its time when it first wrote or read this, or 0. */
  private final int[] seenAt = new int[Scheduler.MOST_THREADS];

  Store(long id, @Nullable Object value, boolean isUpdate) {
    this.id = id;
    this.value = value;
    this.isUpdate = isUpdate;
  }

  void seenBy(Knowledge knowledge) {
    if (seenAt[knowledge.thread] == 0) {
      seenAt[knowledge.thread] = knowledge.now();
    }
  }

  /** Tells whether coherence keeps a thread from anything older than this. */
  boolean hidesOlderFrom(Knowledge knowledge) {
    for (int thread = 0; thread < seenAt.length; thread++) {
      if (seenAt[thread] != 0 && knowledge.knows(thread, seenAt[thread])) {
        return true;
      }
    }
    return id == 0;
  }
}
