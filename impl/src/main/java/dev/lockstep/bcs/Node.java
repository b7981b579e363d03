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
 *
 * <p>Freeing a node, and finding that it is not free, act as a write and a read of a volatile
 * field. So callers can share one early node whose task clears a volatile flag and then does the
 * work: after {@code dirty = true}, either the node is free and can be submitted, or its task is
 * still to see the flag. Of two callers who submit it at once, one is refused and can ignore that.
 * With the other wakes the task has run before the node is free, so the flag must be read again
 * afterwards: by a later task, or by the caller who waited.
 */
public abstract class Node {
  /*
   * The life of status:
   *
   *   FREE --Claim--> QUEUED --Free------------------------------> FREE   nobody waits
   *                   QUEUED [--Announce--> PARKED] --Signal-----> DONE --Reclaim---> FREE
   *                   QUEUED [--Announce--> PARKED] --PassTurn---> TURN --TakeTurn--> QUEUED
   *
   * A waiter that takes an offer gives itself the TURN, in KeepTurn.
   *
   * The submitter writes waiter and older before it publishes the node. The consumer writes failure,
   * nextWake and the roster's links. All are plain: the enqueue and the change of status order them.
   *
   * Whatever frees a node or asks whether it is free is volatile. Owners pair these with a flag of
   * their own, as in the example above, and with release and acquire both sides could miss.
   */
  static final int FREE = 0;
  static final int QUEUED = 1;
  static final int PARKED = 2;
  static final int TURN = 3;
  static final int DONE = 4;

  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", int.class);
  static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Node.class);

  static {
    Handles.initialize(MethodHandles.lookup(), Wake.class);
    // Not a Marker: a thread that is initializing that class may be waiting for this one.
    Node scratch =
        new Node() {
          @Override
          protected void run() {}
        };
    STATUS.setVolatile(scratch, (int) STATUS.getVolatile(scratch));
    STATUS.setOpaque(scratch, (int) STATUS.getAndSet(scratch, FREE));
    STATUS.set(scratch, FREE);
    STATUS.compareAndExchangeRelease(scratch, FREE, FREE);
    boolean unused = STATUS.compareAndSet(scratch, FREE, FREE);
  }

  final Wake wake;

  @SuppressWarnings("UnusedVariable") // reached through STATUS
  private int status;

  @Nullable Node next;
  @Nullable Node nextWake;
  @Nullable Thread waiter;
  @Nullable Throwable failure;

  // The neighbours on the roster of a Relay. The consumer fills in newer when it needs it.
  @Nullable Node older;
  @Nullable Node newer;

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
    return (int) STATUS.getVolatile(this) == FREE; // step: IsFree
  }

  /** Takes the node for one submission. Of two threads that race here, one is refused. */
  final void claim() {
    if (!STATUS.compareAndSet(this, FREE, QUEUED)) { // step: Claim
      throw new IllegalStateException("the node is still queued; submit it once it is free");
    }
  }

  /** Gives the node back to its owner. The consumer must not touch it afterwards. */
  final void release() {
    Thread thread = waiter;
    if (thread == null && this instanceof TaskNode) {
      // It has no owner to tell, so the consumer is spared a fence for each queued execute.
      STATUS.set(this, FREE); // step: Free
    } else if (thread == null) {
      STATUS.setVolatile(this, FREE); // step: Free
    } else if ((int) STATUS.getAndSet(this, DONE) == PARKED) { // step: Signal
      Parker.unpark(thread); // step: Unpark
    }
  }

  /** Makes the caller who waits for this node the consumer. */
  final void passTurn() {
    Thread thread = Objects.requireNonNull(waiter);
    if ((int) STATUS.getAndSet(this, TURN) == PARKED) { // step: PassTurn
      Parker.unpark(thread); // step: Unpark
    }
  }

  // The rest is for the waiter alone. Poll is volatile, as Signal and PassTurn are, because a
  // park may return on an old permit and order nothing.

  final int poll() {
    return (int) STATUS.getVolatile(this); // step: Poll
  }

  /** Asks to be unparked by the next change of status, unless that has come. */
  final void announce() {
    // Release puts this before the waker's swap, so a Poll that follows the swap cannot read it.
    STATUS.compareAndExchangeRelease(this, QUEUED, PARKED); // step: Announce
  }

  /** Leaves a role that the waiter has taken in the node, for when the node is queued. */
  final void keepTurn() {
    STATUS.setOpaque(this, TURN); // step: KeepTurn
  }

  final void takeTurn() {
    STATUS.setOpaque(this, QUEUED); // step: TakeTurn
  }

  /** Frees a node that is DONE, and returns what its task threw. */
  final @Nullable Throwable reclaim() {
    Throwable thrown = failure;
    failure = null;
    waiter = null;
    STATUS.setVolatile(this, FREE); // step: Reclaim
    return thrown;
  }
}
