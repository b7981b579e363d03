package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;
import static dev.lockstep.internal.Patience.UNTIMED;
import static dev.lockstep.mutex.Node.CANCELLED;
import static dev.lockstep.mutex.Node.RELEASED;
import static java.util.Objects.requireNonNull;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The algorithm of {@link HandoffMutex}: its owner and its waiters, as a chain of {@link Node}s.
 *
 * <p>A thread joins by one swap of the tail, and watches the node before its own. It owns the mutex
 * once that node is released, and passes over one that is cancelled. So to unlock or to give up is
 * to mark one's own node, and no thread needs another to run in order to leave. This is the queue
 * lock of Craig, Landin and Hagersten, with Scott's way of timing out.
 *
 * <p>A thread that finds the line empty needs no node of its own: it stands on the anchor.
 *
 * <p>The inherited owner is written only by the owner itself, so a thread reads its own name there
 * exactly while it has a hold. The JVM reads it too, for thread dumps.
 */
abstract class Line extends AbstractOwnableSynchronizer {
  private static final long serialVersionUID = 1;
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Node.class);

  /** For the callers of {@link #owner}, who must not teach the lockers' policy anything. */
  private static final Backoff ONLOOKERS = new Backoff();

  static {
    Handles.initialize(MethodHandles.lookup(), Node.class, Objects.class, StackOverflowError.class);
    // Links each access, as in Node.
    Line scratch = new Line() {};
    Node node = (Node) TAIL.getOpaque(scratch);
    node = (Node) TAIL.getAndSet(scratch, node);
    node = (Node) TAIL.compareAndExchangeAcquire(scratch, node, (Node) TAIL.getAcquire(scratch));
    node = (Node) TAIL.compareAndExchangeAcquire(scratch, null, node);
    node = (Node) TAIL.compareAndExchangeRelease(scratch, node, null);
    Node unused = (Node) TAIL.compareAndExchangeRelease(scratch, node, node);
  }

  /** The newest node, or null if the last owner left with nobody behind it. */
  @SuppressWarnings("UnusedVariable") // reached through TAIL
  private transient @Nullable Node tail;

  private final transient Node anchor = new Node(null);
  private final transient Backoff backoff = new Backoff();

  /** The owner's node. Only the owner touches it. */
  private transient Node held = anchor;

  /** The owner's holds beyond the first; too wide to overflow. Only the owner touches it. */
  transient long reentries;

  /** The number of the node before the owner's. */
  private transient int served = -1;

  // Locking.

  /** Adds a hold unless patience runs out first. The interrupt status is kept. */
  final boolean acquire(Patience patience, long nanos) {
    Thread caller = Thread.currentThread();
    // Acquire pairs with the release in Free: we see what the last owner wrote.
    Node last = (Node) TAIL.compareAndExchangeAcquire(this, null, anchor); // step: Grab
    if (last == null) {
      setExclusiveOwnerThread(caller);
      if (held != anchor) {
        held = anchor;
        served = -1;
      }
      return true;
    }
    if (getExclusiveOwnerThread() == caller) {
      reentries++;
      return true;
    }
    return patience == Patience.NONE ? takeOver(last) : contend(patience, nanos);
  }

  private boolean contend(Patience patience, long nanos) {
    long deadline = patience.deadlineIn(nanos);
    Node node = new Node(Thread.currentThread());
    Headroom.check();
    join(node);
    return awaitTurn(node, patience, deadline);
  }

  /** Takes a mutex that is free although its line is not empty: every waiter has given up. */
  private boolean takeOver(Node last) {
    if (!isDeserted(last)) {
      return false;
    }
    Node node = new Node(Thread.currentThread());
    Headroom.check();
    node.previous = last;
    return (Node) TAIL.compareAndExchangeRelease(this, last, node) == last // step: TakeOver
        && awaitTurn(node, Patience.ENDLESS, UNTIMED);
  }

  /** Tells whether this node is cancelled, with only cancelled ones between it and a release. */
  private static boolean isDeserted(Node last) {
    Node node = last;
    while (true) {
      Object word = node.acquireWord(); // step: Probe
      if (word != CANCELLED) {
        return word == RELEASED && node != last;
      }
      node = requireNonNull(node.readPrevious()); // step: ProbeBack
    }
  }

  /** Puts a node at the end of the line, and returns the one before it. */
  final @Nullable Node join(Node node) {
    // The guess lets a query see past this node, should we stall before Link.
    Node guess = (Node) TAIL.getOpaque(this); // step: Guess
    node.previous = guess;
    number(node, guess);
    Node before = (Node) TAIL.getAndSet(this, node); // step: Join
    if (before != guess) {
      node.link(before); // step: Link
      number(node, before);
    }
    return before;
  }

  /** Waits until the caller's node is first, or cancels it. The interrupt status is kept. */
  final boolean awaitTurn(Node node, Patience patience, long deadline) {
    if (node.previous != null) {
      if (!awaitRelease(node, patience, deadline)) {
        cancel(node);
        return false;
      }
      Node before = node.previous;
      node.link(null); // step: Enter
      if (before == anchor) {
        anchor.resetWord(); // step: ResetAnchor
      }
    }
    setExclusiveOwnerThread(Thread.currentThread());
    held = node;
    served = node.number - 1;
    node.forgetThread(); // step: Settle
    return true;
  }

  private boolean awaitRelease(Node node, Patience patience, long deadline) {
    Thread caller = Thread.currentThread();
    boolean interrupted = false;
    long spell = Backoff.FRESH;
    int ahead = ahead(node);
    for (Object word = look(node); word != RELEASED; word = look(node)) {
      Node before = requireNonNull(node.previous);
      if (patience.isSpent(deadline)) {
        if (word == caller) {
          before.offerWord(caller, null); // step: Withdraw
        }
        return false;
      }
      if (word == caller) {
        if (patience == Patience.ENDLESS) {
          interrupted |= Thread.interrupted(); // or the park would end at once
        }
        patience.park(this, deadline); // step: Park
        continue;
      }
      spell = backoff.pause(spell, ahead);
      if (spell == Backoff.SPENT) {
        before.offerWord(null, caller); // step: Announce
        spell = Backoff.FRESH; // for the next node, should this one be cancelled
      }
    }
    restoreInterrupt(interrupted);
    return true;
  }

  /** Returns the word of the nearest node ahead that is not cancelled, and links to that node. */
  private static @Nullable Object look(Node node) {
    while (true) {
      Node before = requireNonNull(node.previous);
      Object word = before.word(); // step: Look
      if (word != CANCELLED) {
        return word;
      }
      Node earlier = before.readPrevious(); // step: Skip
      node.link(earlier); // step: Relink
    }
  }

  private static void cancel(Node node) {
    node.forgetThread(); // step: Forget
    close(node, CANCELLED);
    // Whatever was cancelled before this node is now dropped, so cancelled nodes cannot pile up.
    look(node);
  }

  // Unlocking.

  final boolean isOwner() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  final void requireOwner() {
    if (!isOwner()) {
      throw new IllegalMonitorStateException("this thread does not hold the mutex");
    }
  }

  /**
   * Gives up one of the owner's holds, or overflows the stack and changes nothing.
   *
   * @param hasRoom whether the caller has checked its headroom, so that this cannot overflow
   * @return roughly how often the mutex has changed hands since it was free, or 0 if it has not now
   */
  final int release(boolean hasRoom) {
    if (reentries > 0) {
      reentries--;
      return 0;
    }
    Thread caller = Thread.currentThread();
    Node node = held;
    setExclusiveOwnerThread(null);
    try {
      if (free(node)) {
        return 0;
      }
      if (pass(node)) {
        return node.number;
      }
      if (!hasRoom) {
        Headroom.check();
      }
    } catch (StackOverflowError overflow) {
      setExclusiveOwnerThread(caller); // There was room for this call a moment ago.
      throw overflow;
    }
    close(node, RELEASED);
    return node.number;
  }

  /** Lets the policy break up a convoy, given what {@link #release} returned. It never throws. */
  final void stepAside(int handOvers) {
    try {
      backoff.stepAside(handOvers);
    } catch (StackOverflowError noRoom) {
      // The unlock has succeeded, and this was only a courtesy.
    }
  }

  /** Empties the line, unless a node has joined behind this one. */
  private boolean free(Node node) {
    // Release pairs with the acquires in Grab and Join.
    return (Node) TAIL.compareAndExchangeRelease(this, node, null) == node; // step: Free
  }

  /** Hands the mutex on, unless that takes an unpark. */
  private boolean pass(Node node) {
    served = node.number;
    return node.replaceWord(null, RELEASED); // step: Pass
  }

  private static void close(Node node, Object mark) {
    Thread behind = (Thread) node.swapWord(mark); // step: Close
    if (behind != null) {
      Parker.unpark(behind); // step: Unpark
    }
  }

  // Queries. They write nothing.

  final boolean isFree() {
    // Opaque is enough: the probe follows a link only once it has acquired a cancellation.
    Node last = (Node) TAIL.getOpaque(this); // step: Peek
    if (last == null || !isDeserted(last)) {
      return last == null;
    }
    return (Node) TAIL.getOpaque(this) == last; // step: Recheck
  }

  /**
   * Returns the thread that is first in line, or null if the mutex was free at some moment. That
   * thread has no name on show for a few instructions as it comes and goes, which this waits out.
   */
  final @Nullable Thread owner() {
    long spell = Backoff.FRESH;
    while (true) {
      Thread first = first();
      if (first != null || isFree()) {
        return first;
      }
      spell = ONLOOKERS.stall(spell, this, Long.MAX_VALUE);
    }
  }

  private @Nullable Thread first() {
    Node last = last(); // step: ReadTail
    Thread owner = getExclusiveOwnerThread();
    if (owner != null) {
      return owner;
    }
    Node front = null;
    for (Node node = standing(last); node != null; node = standingBefore(node)) {
      front = node;
    }
    // The name comes last, so that one who gave up before its turn is not taken for the owner.
    return front == null ? null : front.readThread(); // step: NameFirst
  }

  /** Counts the threads behind the first, and adds them to any list, newest first. */
  final int waiters(@Nullable List<Thread> list) {
    int count = 0;
    Node last = last(); // step: ReadTail
    Node node = standing(last);
    while (node != null) {
      Thread thread = node.readThread(); // step: Name
      node = standingBefore(node);
      if (node != null && thread != null) {
        count++;
        if (list != null) {
          list.add(thread);
        }
      }
    }
    return count;
  }

  private @Nullable Node last() {
    return (Node) TAIL.getAcquire(this);
  }

  private static @Nullable Node standingBefore(Node node) {
    return standing(node.readPrevious()); // step: SurveyBack
  }

  /** Returns this node or the nearest before it that is still in line, if there is one. */
  private static @Nullable Node standing(@Nullable Node from) {
    Node node = from;
    while (node != null) {
      Object word = node.readWord(); // step: Survey
      if (word != CANCELLED) {
        return word == RELEASED ? null : node;
      }
      node = node.readPrevious(); // step: SurveyBack
    }
    return null;
  }

  // An estimate for the waiting policy. Its reads race, and a wrong one costs a spin or a park.

  private static void number(Node node, @Nullable Node before) {
    node.number = before == null ? 0 : before.number + 1;
  }

  private int ahead(Node node) {
    int ahead = node.number - served - 1;
    return ahead < 0 ? Integer.MAX_VALUE : Math.max(ahead, 1);
  }
}
