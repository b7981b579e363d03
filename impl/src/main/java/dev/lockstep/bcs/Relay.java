package dev.lockstep.bcs;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes the consumer's role to an executor.
 *
 * <p>The role lies in {@code offered}, and belongs to whoever takes it out. The job does not carry
 * it, because an executor can throw and still run the job.
 */
final class Relay {
  private static final VarHandle OFFERED =
      Handles.field(MethodHandles.lookup(), "offered", Node.class);

  private final Executor executor;
  private final Consumer<Node> consume;

  @SuppressWarnings("UnusedVariable") // reached through OFFERED
  private @Nullable Node offered;

  Relay(Executor executor, Consumer<Node> consume) {
    this.executor = executor;
    this.consume = consume;
  }

  /** Offers the role, from this node on. Returns false if the calling thread still has it. */
  boolean offer(Node next) {
    // Release pairs with the acquire in Accept and Retract: a job left over from an earlier offer
    // can take this one, so the executor's own ordering does not cover it.
    OFFERED.setRelease(this, next); // step: Offer
    return schedule() || !retract(next);
  }

  /** Returns whether the executor took a job. Having no memory for one counts as a refusal. */
  private boolean schedule() {
    try {
      return new Job().schedule();
    } catch (Throwable refusal) {
      return false;
    }
  }

  private boolean retract(Node next) {
    return OFFERED.compareAndExchangeAcquire(this, next, (Node) null) == next; // step: Retract
  }

  private void accept() {
    Node next = (Node) OFFERED.getAndSetAcquire(this, (Node) null); // step: Accept
    if (next != null) {
      consume.accept(next);
    }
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
      } else {
        accept();
      }
    }
  }
}
