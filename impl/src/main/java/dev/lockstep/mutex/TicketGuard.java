package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The spin lock that guards a mutex's queues. It admits threads in the order of their arrival:
 * behind a {@link SpinLock}, a thread could starve before it had even joined the fair queue.
 *
 * <p>It is held for a few instructions and never around a caller's code, so nobody wakes a waiter.
 * A long wait must still nap. Virtual threads that only yield to each other can keep their carriers
 * from ever running the thread whose turn it is.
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
  private static final long SHORTEST_NAP_NANOS = 50_000;

  /**
   * A nap is this long for each thread ahead. With naps of one length, every turn would wake the
   * whole line, and a line of thousands would take minutes to clear.
   */
  private static final long NAP_NANOS_PER_PLACE = 10_000;

  @SuppressWarnings("UnusedVariable") // reached through WORD
  private long word;

  void lock() {
    // This acquire and the one in AwaitTurn pair with the release in PassTurn.
    long seen = (long) WORD.getAndAddAcquire(this, ONE_PRESENT); // step: TakeTicket
    if (present(seen) != 0) {
      awaitTurn(serving(seen) + present(seen), seen);
    }
  }

  private void awaitTurn(int ticket, long seen) {
    boolean interrupted = false;
    int round = 0;
    do {
      if (Backoff.pause(round)) {
        round++;
      } else {
        interrupted |= Thread.interrupted(); // or the nap would end at once
        long nap = Math.max(SHORTEST_NAP_NANOS, (ticket - serving(seen)) * NAP_NANOS_PER_PLACE);
        Parker.parkNanos(this, nap); // step: Nap
      }
      seen = (long) WORD.getAcquire(this); // step: AwaitTurn
    } while (serving(seen) != ticket);
    restoreInterrupt(interrupted);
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
