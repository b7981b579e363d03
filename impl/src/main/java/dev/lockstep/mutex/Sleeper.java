package dev.lockstep.mutex;

import dev.lockstep.internal.Awaited;
import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One await: a place in a condition's list, and then the node that gets the mutex back. */
final class Sleeper extends Node implements Awaited {
  /** Neither a signal nor a time-out or an interrupt has come. */
  static final int ASLEEP = 0;

  /** Its thread has given up, and joins the line by itself. */
  static final int GONE = 1;

  /** A signaller has chosen it, and is putting it in the line. */
  static final int CLAIMED = 2;

  /** The signaller has put it in the line. */
  static final int MOVED = 3;

  private static final VarHandle FATE = Handles.field(MethodHandles.lookup(), "fate", int.class);

  static {
    // Links each access, as in Node.
    Sleeper scratch = new Sleeper(null);
    FATE.setVolatile(scratch, (int) FATE.getVolatile(scratch));
    int unused = (int) FATE.compareAndExchangeAcquire(scratch, (int) FATE.getOpaque(scratch), GONE);
  }

  @SuppressWarnings("UnusedVariable") // reached through FATE
  private int fate;

  // Its neighbours in the condition's list. Only the mutex's owner touches them.
  @Nullable Sleeper older;
  @Nullable Sleeper newer;

  Sleeper(@Nullable Thread thread) {
    super(thread);
  }

  int fate() {
    return (int) FATE.getVolatile(this);
  }

  boolean isAsleep() {
    return (int) FATE.getOpaque(this) == ASLEEP;
  }

  /**
   * Decides between a signal and giving up, and returns false if the other came first. It needs no
   * order, but Java has no strong form without one.
   */
  boolean settle(int outcome) {
    return (int) FATE.compareAndExchangeAcquire(this, ASLEEP, outcome) == ASLEEP;
  }

  void markMoved() {
    FATE.setVolatile(this, MOVED);
  }

  @Override
  public boolean hasCome(long unused) {
    return fate() == MOVED;
  }
}
