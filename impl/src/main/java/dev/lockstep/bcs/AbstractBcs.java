package dev.lockstep.bcs;

import static dev.lockstep.bcs.Node.DONE;
import static dev.lockstep.bcs.Node.PARKED;
import static dev.lockstep.bcs.Node.QUEUED;
import static dev.lockstep.bcs.Node.STATUS;
import static dev.lockstep.bcs.Node.TURN;
import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Uncaught;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the three algorithms share: the ways to call, running a task, waiting, and waking. A
 * subclass supplies the queue, which decides who holds the consumer's role.
 */
abstract sealed class AbstractBcs extends BatchedSection permits LockFreeBcs, StubBcs, WaitFreeBcs {
  private static final VarHandle RUNNER =
      Handles.field(MethodHandles.lookup(), "runner", Thread.class);

  final int budget;
  private final Consumer<? super Throwable> errorHandler;
  private final @Nullable Relay relay;

  /**
   * The thread that is inside a task. Opaque is enough: a thread asks only whether it is that
   * thread itself, and it always sees its own last write or a later one.
   */
  @SuppressWarnings("UnusedVariable") // reached through RUNNER
  private @Nullable Thread runner;

  AbstractBcs(Builder settings) {
    budget = settings.budget;
    errorHandler = settings.errorHandler;
    relay = settings.executor == null ? null : new Relay(settings.executor, this::consume);
  }

  /** Takes the role without a node, if the section is idle. */
  abstract boolean tryEnter();

  /** Gives up a role that {@link #tryEnter} took, after consuming what arrived meanwhile. */
  abstract void leave();

  /** Queues a claimed node, and consumes if that makes this thread the consumer. */
  abstract void enqueue(Node node);

  /** Consumes from a node that has not run yet. The calling thread holds the role. */
  abstract void consume(Node first);

  @Override
  public final void execute(Runnable task) {
    Objects.requireNonNull(task, "task");
    if (!tryEnter()) {
      submit(new TaskNode(task));
      return;
    }
    enterTask();
    try {
      task.run();
    } catch (Throwable thrown) {
      report(thrown);
    }
    exitTask();
    leave();
  }

  @Override
  public final void run(Runnable task) {
    Objects.requireNonNull(task, "task");
    if (!tryEnter()) {
      submitAndWait(new TaskNode(task));
      return;
    }
    enterTask();
    try {
      task.run();
    } finally {
      exitTask();
      leave();
    }
  }

  @Override
  public final <T extends @Nullable Object> T call(Supplier<T> task) {
    Objects.requireNonNull(task, "task");
    if (!tryEnter()) {
      TaskNode.WithResult<T> node = new TaskNode.WithResult<>(task);
      submitAndWait(node);
      return node.result;
    }
    enterTask();
    try {
      return task.get();
    } finally {
      exitTask();
      leave();
    }
  }

  @Override
  public void submit(Node node) {
    Objects.requireNonNull(node, "node").claim();
    enqueue(node);
  }

  @Override
  public final void submitAndWait(Node node) {
    if (Objects.requireNonNull(node, "node").wake == Wake.EARLY) {
      throw new IllegalArgumentException("cannot wait for a node whose wake is EARLY; use submit");
    }
    Thread self = Thread.currentThread();
    if ((Thread) RUNNER.getOpaque(this) == self) { // step: CheckRunner
      throw new IllegalStateException("a task cannot wait for its own section; use execute");
    }
    node.claim();
    node.waiter = self;
    enqueue(node);
    await(node);
    Throwable thrown = node.reclaim();
    if (thrown != null) {
      AbstractBcs.<RuntimeException>rethrow(thrown);
    }
  }

  /** Waits until the node is DONE, taking a turn as the consumer if one is passed here. */
  private void await(Node node) {
    boolean interrupted = false;
    int round = 0;
    while (true) {
      // Acquire pairs with the release in Signal and PassTurn.
      int status = (int) STATUS.getAcquire(node); // step: Poll
      if (status == DONE) {
        break;
      } else if (status == TURN) {
        STATUS.setOpaque(node, QUEUED); // step: TakeTurn
        consume(node);
      } else if (status == PARKED) {
        Parker.park(this); // step: Park
        interrupted |= Thread.interrupted();
      } else if (!Backoff.pause(round++)) {
        // It needs no ordering, but Java's only relaxed compare-and-set is plain and weak.
        STATUS.compareAndExchangeRelease(node, QUEUED, PARKED); // step: Announce
      }
    }
    restoreInterrupt(interrupted);
  }

  /** Runs a node's task. Nothing that the task throws gets out. */
  final void handle(Node node) {
    enterTask();
    try {
      node.run();
    } catch (Throwable thrown) {
      // An early node is its owner's again, so only its final field may be read.
      if (node.wake == Wake.EARLY || node.waiter == null) {
        report(thrown);
      } else {
        node.failure = thrown;
      }
    }
    exitTask();
  }

  /** Runs an unlinked node's task and sees to its wake. Returns the new list of deferred nodes. */
  final @Nullable Node handleUnlinked(Node node, @Nullable Node deferred) {
    if (node.wake == Wake.EARLY) {
      node.release();
      handle(node);
      return deferred;
    }
    handle(node);
    return retire(node, deferred);
  }

  /** Releases or defers a node that has run and is unlinked. Returns the new deferred list. */
  static @Nullable Node retire(Node node, @Nullable Node deferred) {
    if (node.wake == Wake.DEFERRED) {
      node.nextWake = deferred;
      return node;
    }
    node.release();
    return deferred;
  }

  /** Releases a list of deferred nodes, newest first. */
  static void wakeAll(@Nullable Node deferred) {
    while (deferred != null) {
      Node node = deferred;
      deferred = node.nextWake;
      node.nextWake = null;
      node.release();
    }
  }

  /** Tries to make another thread the consumer, from a node that has not run yet. */
  final boolean passRole(Node next) {
    return next.passTurn() || (relay != null && relay.offer(next));
  }

  private void enterTask() {
    RUNNER.setOpaque(this, Thread.currentThread()); // step: Enter
  }

  private void exitTask() {
    RUNNER.setOpaque(this, (Thread) null); // step: Exit
  }

  private void report(Throwable thrown) {
    try {
      errorHandler.accept(thrown);
    } catch (Throwable fromHandler) {
      try {
        if (fromHandler != thrown) {
          fromHandler.addSuppressed(thrown);
        }
      } catch (Throwable ignored) {
        // That allocates, and a full heap must not stop the section.
      }
      Uncaught.report(fromHandler);
    }
  }

  @SuppressWarnings("unchecked") // a task can throw a checked exception without declaring it
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
