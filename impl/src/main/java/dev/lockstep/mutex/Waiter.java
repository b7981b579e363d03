package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One wait of one thread, in any number of {@link SuspensionQueue}s. It ends when all of them have
 * released the thread.
 *
 * <pre>
 * bits 31-1  pending  how many queues have yet to release it
 * bit  0     parked   the thread has stopped spinning, so the last release must unpark it
 * </pre>
 */
final class Waiter {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", int.class);
  private static final int PARKED = 1;
  private static final int ONE_PENDING = 2;

  final Thread thread = Thread.currentThread();

  @SuppressWarnings("UnusedVariable") // read through WORD
  private int word;

  /** Counts one more queue. Only the thread itself, while it holds all its queues' guards. */
  void expectRelease() {
    word += ONE_PENDING;
  }

  /** Starts a new wait. Only the thread itself, once it has left its only queue unreleased. */
  void reset() {
    word = 0;
  }

  /** Counts one queue off, from any thread. Returns whether the caller must unpark the thread. */
  boolean release() {
    // Release pairs with the acquires in Poll and Announce: the thread sees what we wrote.
    int before = (int) WORD.getAndAddRelease(this, -ONE_PENDING); // step: Resume
    return before == (ONE_PENDING | PARKED);
  }

  /**
   * Waits to be released from every queue. Only the thread itself; its interrupt status is kept.
   *
   * @param blocker what a thread dump says that the thread waits for
   * @return false if patience ran out first, in which case it may still be in its queues
   */
  boolean await(Object blocker, Patience patience, long deadline) {
    boolean interrupted = false;
    int round = 0;
    int seen = poll();
    while (isPending(seen) && !patience.isSpent(deadline)) {
      if (isParked(seen)) {
        if (patience == Patience.ENDLESS) {
          interrupted |= Thread.interrupted(); // or the park would end at once
        }
        patience.park(blocker, deadline); // step: Park
        seen = poll();
      } else if (Backoff.pause(round++)) {
        seen = poll();
      } else {
        seen = (int) WORD.getAndBitwiseOrAcquire(this, PARKED) | PARKED; // step: Announce
      }
    }
    restoreInterrupt(interrupted);
    return !isPending(seen);
  }

  private int poll() {
    return (int) WORD.getAcquire(this); // step: Poll
  }

  private static boolean isPending(int word) {
    return word >= ONE_PENDING;
  }

  private static boolean isParked(int word) {
    return (word & PARKED) != 0;
  }
}
