package dev.lockstep.bcs;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A task that is its own queue entry, so that submitting it allocates nothing.
 *
 * <p>A node is <em>free</em> until it is submitted, and again from the moment that its {@link Wake}
 * names. A free node belongs to its owner: no section reads or writes it, and it keeps no other
 * node alive. It can be submitted again, to any section. The one exception is that an {@link
 * Wake#EARLY} node is free before its task is called.
 */
public abstract class Node {
  /*
   * The life of status:
   *
   *   FREE --Claim--> QUEUED --Free------------------------------> FREE   nobody waits
   *                   QUEUED [--Announce--> PARKED] --Signal-----> DONE --Reclaim---> FREE
   *                   QUEUED [--Announce--> PARKED] --PassTurn---> TURN --TakeTurn--> QUEUED
   *
   * The submitter writes waiter before it enqueues the node. The consumer writes failure and
   * nextWake. All three are plain: the enqueue and the change of status order them.
   */
  static final int FREE = 0;
  static final int QUEUED = 1;
  static final int PARKED = 2;
  static final int TURN = 3;
  static final int DONE = 4;

  static final VarHandle STATUS = Handles.field(MethodHandles.lookup(), "status", int.class);
  static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Node.class);

  final Wake wake;

  @SuppressWarnings("UnusedVariable") // reached through STATUS
  private int status;

  @Nullable Node next;
  @Nullable Node nextWake;
  @Nullable Thread waiter;
  @Nullable Throwable failure;

  /** Creates a free node whose wake is {@link Wake#IMMEDIATE}. */
  protected Node() {
    this(Wake.IMMEDIATE);
  }

  /**
   * Creates a free node.
   *
   * @param wake when the node becomes free after each submission
   */
  protected Node(Wake wake) {
    this.wake = Objects.requireNonNull(wake, "wake");
  }

  /** The task. It runs inside the section, once for each submission, on the consumer's thread. */
  protected abstract void run();

  /**
   * Tells whether the node is free. Any thread may ask. Unless the wake is {@link Wake#EARLY}, a
   * thread that gets true sees all that the node's task wrote.
   *
   * @return true if the node may be submitted
   */
  public final boolean isFree() {
    // Acquire pairs with the release in Free and Reclaim.
    return (int) STATUS.getAcquire(this) == FREE; // step: IsFree
  }

  /** Takes the node for one submission. Of two threads that race here, one is refused. */
  final void claim() {
    // Acquire pairs with the release in Free and Reclaim: the last use is over.
    if ((int) STATUS.compareAndExchangeAcquire(this, FREE, QUEUED) != FREE) { // step: Claim
      throw new IllegalStateException("the node is still queued; submit it once it is free");
    }
  }

  /** Gives the node back to its owner. The consumer must not touch it afterwards. */
  final void release() {
    Thread thread = waiter;
    // Release: the owner sees what the task wrote.
    if (thread == null) {
      STATUS.setRelease(this, FREE); // step: Free
    } else if ((int) STATUS.getAndSetRelease(this, DONE) == PARKED) { // step: Signal
      Parker.unpark(thread); // step: Unpark
    }
  }

  /** Makes the caller who waits for this node the consumer. Returns false if there is none. */
  final boolean passTurn() {
    Thread thread = waiter;
    if (thread == null) {
      return false;
    }
    // Release: the next consumer sees what every earlier task wrote.
    if ((int) STATUS.getAndSetRelease(this, TURN) == PARKED) { // step: PassTurn
      Parker.unpark(thread); // step: Unpark
    }
    return true;
  }

  /** Frees a node that is DONE, and returns what its task threw. Only the waiter may call this. */
  final @Nullable Throwable reclaim() {
    Throwable thrown = failure;
    failure = null;
    waiter = null;
    STATUS.setRelease(this, FREE); // step: Reclaim
    return thrown;
  }
}
