package dev.lockstep.bcs;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The turns that a deeply nested thread has won and put off until its stack has unwound.
 *
 * <p>A turn that is put off has its task queued and keeps the role, so to its section it is a slow
 * consumer, and order holds. But the thread may wait for that task before it unwinds, in any way at
 * all. So while there are turns a watcher looks on, and takes them over if they do not move.
 */
final class Backlog implements Runnable {
  static {
    // A watcher that had to load a class could die of a full heap, and leave its turns.
    Handles.initialize(MethodHandles.lookup(), Thread.State.class, Turn.class);
  }

  /**
   * Weak, so that a thread keeps no class of ours alive, but finds a watcher that is still there.
   */
  private static final ThreadLocal<WeakReference<Backlog>> CURRENT = new ThreadLocal<>();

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
  private boolean usedSinceLook;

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
          backlog.drain();
        }
      }
    }
  }

  /** Returns this thread's backlog, or null if it has none and there is no room for one. */
  private static @Nullable Backlog open() {
    try {
      WeakReference<Backlog> last = CURRENT.get();
      Backlog backlog = last == null ? null : last.get();
      if (backlog == null) {
        backlog = new Backlog();
        CURRENT.set(new WeakReference<>(backlog));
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

  private void drain() {
    for (Turn turn = poll(); turn != null; turn = poll()) {
      take(turn.section, turn.from, turn.own);
    }
  }

  private synchronized boolean tryPutOff(AbstractBcs section, Node from, Node own) {
    Turn turn;
    try {
      turn = new Turn(section, from, own);
      if (!watched) {
        new Thread(null, this, "lockstep-nested-sections", 0, false).start();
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
    usedSinceLook = true;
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

  /**
   * The watcher's life. It ends when it has taken turns that were stuck, or when none was put off
   * between two looks. So a stream of deep messages shares one watcher.
   */
  @Override
  public void run() {
    Turn seen = null;
    int looks = 0;
    while (!tryResign()) {
      Turn now = peek();
      looks = now == seen ? looks + 1 : 1;
      seen = now;
      Parker.parkNanos(this, LOOK_NANOS);
      boolean stuck = owner.getState() != Thread.State.RUNNABLE || looks > LOOKS_AT_A_RUNNING_OWNER;
      if (seen != null && stuck && removeAllFrom(seen)) {
        adopt(seen);
        return;
      }
    }
  }

  private synchronized boolean tryResign() {
    watched = usedSinceLook || oldest != null;
    usedSinceLook = false;
    return !watched;
  }

  private synchronized @Nullable Turn peek() {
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
      backlog.drain();
    }
  }
}
