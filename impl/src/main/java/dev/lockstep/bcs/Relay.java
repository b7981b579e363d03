package dev.lockstep.bcs;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Passes the consumer's role to an executor, but only while no caller waits: the callers may be the
 * executor's own threads.
 *
 * <p>One word holds either the offer or the <em>roster</em>, a stack of the nodes whose callers
 * wait. So a consumer that cannot make the offer has found a waiter, and a waiter that arrives
 * later replaces the offer and so takes it. The job does not carry the role, because it may run
 * late, or after its executor has thrown.
 */
final class Relay {
  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Node.class);
  private static final Node OFFER = new Marker("offer");

  static {
    Relay scratch = new Relay(Runnable::run, () -> {});
    Node unused = (Node) TOP.compareAndExchange(scratch, OFFER, OFFER);
    unused = (Node) TOP.compareAndExchangeAcquire(scratch, OFFER, OFFER);
  }

  private final Executor executor;
  private final Runnable resume;

  /** The newest node of the roster; OFFER; or null. */
  @SuppressWarnings("UnusedVariable") // reached through TOP
  private @Nullable Node top;

  /** Takes the executor, and what its thread is to run once it has the role. */
  Relay(Executor executor, Runnable resume) {
    this.executor = executor;
    this.resume = resume;
  }

  /** Puts a waiter's node on the roster before it is queued. Returns whether it took an offer. */
  boolean enlist(Node node) {
    Node newest = null;
    while (true) {
      node.older = newest == OFFER ? null : newest;
      // Release publishes the node to Offer and Delist; acquire is for taking an offer.
      Node seen = (Node) TOP.compareAndExchange(this, newest, node); // step: Enlist
      if (seen == newest) {
        return seen == OFFER;
      }
      newest = seen;
    }
  }

  /** Takes a node off the roster as its task starts. Only the consumer may call this. */
  void delist(Node node) {
    Node older = node.older;
    // Acquire pairs with the release in Enlist: we see the links of the newer nodes.
    Node newest = (Node) TOP.compareAndExchangeAcquire(this, node, older); // step: Delist
    if (newest != node) {
      linkBack(newest, node).older = older;
    }
    if (older != null) {
      older.newer = node.newer;
    }
    node.older = null;
    node.newer = null;
  }

  /** Returns the node above this one. One walk sets the back links for all the nodes it passes. */
  @SuppressWarnings("NullAway") // the node is on the roster, so the walk ends there
  private static Node linkBack(Node newest, Node node) {
    for (Node above = newest; node.newer == null; above = above.older) {
      above.older.newer = above;
    }
    return node.newer;
  }

  /** Offers the role and returns null, or else returns the node of a caller who waits. */
  @Nullable Node offer() {
    // Release is for whoever takes the offer, which may be a job left over from an earlier one.
    // Acquire pairs with the release in Enlist.
    return (Node) TOP.compareAndExchange(this, (Node) null, OFFER); // step: Offer
  }

  /** Returns whether the executor took a job. Having no memory for one counts as a refusal. */
  boolean schedule() {
    try {
      return new Job().schedule();
    } catch (Throwable refusal) {
      return false;
    }
  }

  /** Takes the role if it is on offer. */
  boolean take() {
    return (Node) TOP.compareAndExchangeAcquire(this, OFFER, (Node) null) // step: Retract, Accept
        == OFFER;
  }

  /** Declines to run inside {@code execute}, where each relay would deepen the stack. */
  private final class Job implements Runnable {
    private final Thread scheduler = Thread.currentThread();

    // Only the scheduling thread touches these two.
    private boolean scheduling = true;
    private boolean declined;

    /** Returns whether the executor took the job, to run it later or elsewhere. */
    boolean schedule() {
      try {
        executor.execute(this);
        return !declined;
      } finally {
        scheduling = false;
      }
    }

    @Override
    public void run() {
      if (Thread.currentThread() == scheduler && scheduling) {
        declined = true;
      } else if (take()) {
        resume.run();
      }
    }
  }
}
