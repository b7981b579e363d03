package dev.lockstep.shard;

import dev.lockstep.internal.Awaited;
import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** One caller's request to be woken when a place comes free, good for one wake-up. */
final class Waiter implements Awaited {
  static final int WAITING = 0;
  static final int WOKEN = 1;
  static final int GONE = 2;

  /** Plus the index of a place: woken for that place, and unparked too. */
  static final int CALLED = 3;

  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", int.class);

  static {
    Waiter scratch = new Waiter();
    STATUS.setVolatile(scratch, (int) STATUS.getVolatile(scratch));
    int unused = (int) STATUS.compareAndExchange(scratch, WAITING, WOKEN);
    STATUS.compareAndExchangeRelease(scratch, WOKEN, CALLED);
  }

  final Thread thread = Thread.currentThread();

  @SuppressWarnings("UnusedVariable") // reached through STATUS
  private int status;

  /** For any thread. Returns the status that it found. */
  int signal() {
    return (int) STATUS.compareAndExchange(this, WAITING, WOKEN); // step: Signal
  }

  /** For the thread that gave the first signal, once it has unparked the caller. */
  void confirm(int place) {
    STATUS.compareAndExchangeRelease(this, WOKEN, CALLED + place); // step: Confirm
  }

  /** For the caller. */
  @Override
  public boolean hasCome(long unused) {
    return (int) STATUS.getVolatile(this) != WAITING; // step: CheckNode
  }

  /** For the caller, which must look at every place afterwards, in case it has had a signal. */
  void resign() {
    STATUS.setVolatile(this, GONE); // step: Rise, Resign
  }
}
