package dev.lockstep.bcs;

import dev.lockstep.internal.Parker;
import org.jspecify.annotations.Nullable;

/**
 * The turns that a deeply nested thread has won and put off until its stack has unwound. It exists
 * only while the thread is that deep.
 *
 * <p>A turn that is put off has its task queued and keeps the role, so to its section it is a slow
 * consumer, and order holds. But the thread may wait for that task before it unwinds, in any way at
 * all. So while there are turns a watcher looks on, and takes them over if they do not move.
 */
final class Backlog {
  private static final ThreadLocal<Backlog> CURRENT = new ThreadLocal<>();
  private static final long LOOK_NANOS = 1_000_000;

  /** A thread that spins or reads a socket counts as running, so it too gets only so long. */
  private static final int LOOKS_AT_A_RUNNING_OWNER = 200;

  private final Thread owner = Thread.currentThread();

  /** How many turns the owner is inside. Only it touches this. */
  private int depth;

  // Guarded by this, which nobody holds during a turn or a wait.
  private @Nullable Turn oldest;
  private @Nullable Turn newest;
  private boolean watched;

  private static final class Turn {
    final AbstractBcs section;
    final Node from;
    final Node own;
    @Nullable Turn next;

    Turn(AbstractBcs section, Node from, Node own) {
      this.section = section;
      this.from = from;
      this.own = own;
    }
  }

  private Backlog() {}

  /** Calls {@link AbstractBcs#takeOver}, now or later. If it cannot be put off, then now. */
  static void takeOver(AbstractBcs section, Node from, Node own) {
    Backlog backlog = open();
    if (backlog == null) {
      section.takeOver(from, own);
    } else if (backlog.depth < Nesting.LEVELS || !backlog.tryPutOff(section, from, own)) {
      boolean outermost = backlog.depth == 0;
      try {
        backlog.take(section, from, own);
      } finally {
        if (outermost) {
          backlog.close();
        }
      }
    }
  }

  /** Returns this thread's backlog, or null if it has none and there is no room for one. */
  private static @Nullable Backlog open() {
    try {
      Backlog backlog = CURRENT.get();
      if (backlog == null) {
        backlog = new Backlog();
        CURRENT.set(backlog);
      }
      return backlog;
    } catch (VirtualMachineError noRoom) {
      return null;
    }
  }

  private void take(AbstractBcs section, Node from, Node own) {
    depth++;
    try {
      section.takeOver(from, own);
    } finally {
      depth--;
    }
  }

  private void close() {
    try {
      for (Turn turn = poll(); turn != null; turn = poll()) {
        take(turn.section, turn.from, turn.own);
      }
    } finally {
      CURRENT.remove();
    }
  }

  private synchronized boolean tryPutOff(AbstractBcs section, Node from, Node own) {
    Turn turn;
    try {
      turn = new Turn(section, from, own);
      if (!watched) {
        new Thread(null, this::watch, "lockstep-nested-sections", 0, false).start();
        watched = true;
      }
    } catch (Throwable noRoom) {
      return false;
    }
    if (newest == null) {
      oldest = turn;
    } else {
      newest.next = turn;
    }
    newest = turn;
    return true;
  }

  private synchronized @Nullable Turn poll() {
    Turn turn = oldest;
    if (turn != null) {
      oldest = turn.next;
      newest = oldest == null ? null : newest;
      turn.next = null;
    }
    return turn;
  }

  /** The watcher's life. It ends when it finds no turn, or has taken those that were stuck. */
  private void watch() {
    Turn seen = peekOrResign();
    int looks = 0;
    while (seen != null) {
      Parker.parkNanos(this, LOOK_NANOS);
      boolean stuck =
          owner.getState() != Thread.State.RUNNABLE || ++looks > LOOKS_AT_A_RUNNING_OWNER;
      if (stuck && removeAllFrom(seen)) {
        adopt(seen);
        return;
      }
      Turn now = peekOrResign();
      looks = now == seen ? looks : 0;
      seen = now;
    }
  }

  private synchronized @Nullable Turn peekOrResign() {
    watched = oldest != null;
    return oldest;
  }

  private synchronized boolean removeAllFrom(Turn first) {
    if (oldest != first) {
      return false;
    }
    oldest = null;
    newest = null;
    watched = false;
    return true;
  }

  /** Takes these turns. They go through a backlog of this thread's, as one may wait for another. */
  private static void adopt(Turn first) {
    Backlog backlog = open();
    for (Turn turn = first; turn != null; turn = turn.next) {
      if (backlog == null || !backlog.tryPutOff(turn.section, turn.from, turn.own)) {
        turn.section.takeOver(turn.from, turn.own);
      }
    }
    if (backlog != null) {
      backlog.close();
    }
  }
}
