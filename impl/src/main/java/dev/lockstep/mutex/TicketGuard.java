package dev.lockstep.mutex;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The spin lock that guards a mutex's queues. It admits threads in the order of their arrival:
 * behind a {@link SpinLock}, a thread could starve before it had even joined the fair queue.
 *
 * <p>It is held for a few instructions and never around a caller's code, so a waiter does not park.
 *
 * <pre>
 * bits 63-32  serving  the ticket whose turn it is; wraps around
 * bits 31-0   present  how many threads hold the guard or wait for it
 * </pre>
 */
final class TicketGuard {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);
  private static final long ONE_PRESENT = 1;
  private static final long ONE_SERVED = 1L << Integer.SIZE;

  @SuppressWarnings("unused") // through WORD
  private long word;

  @SuppressWarnings("ThreadPriorityCheck") // the thread ahead of us may need this CPU
  void lock() {
    // Both acquires pair with the release in PassTurn.
    long seen = (long) WORD.getAndAddAcquire(this, ONE_PRESENT); // step: TakeTicket
    int ticket = serving(seen) + present(seen);
    int round = 0;
    while (serving(seen) != ticket) {
      if (Backoff.pause(round)) {
        round++;
      } else {
        Thread.yield();
      }
      seen = (long) WORD.getAcquire(this); // step: AwaitTurn
    }
  }

  /** Only the holder may call this. */
  void unlock() {
    long unused = (long) WORD.getAndAddRelease(this, ONE_SERVED - ONE_PRESENT); // step: PassTurn
  }

  private static int serving(long word) {
    return (int) (word >>> Integer.SIZE);
  }

  private static int present(long word) {
    return (int) word;
  }
}
