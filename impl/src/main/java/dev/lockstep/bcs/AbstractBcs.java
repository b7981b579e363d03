package dev.lockstep.bcs;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the three algorithms share: the ways to call, running a task, waiting, and waking. A
 * subclass supplies the queue, which decides who holds the consumer's role.
 */
abstract sealed class AbstractBcs extends BatchedSection permits LockFreeBcs, StubBcs, WaitFreeBcs {
  static {
    Handles.initialize(
        MethodHandles.lookup(),
        Backlog.class,
        Nesting.class,
        Node.class,
        Objects.class,
        Runnable.class,
        Supplier.class,
        TaskNode.class);
  }

  final int budget;
  private final Runner runner;
  private final Backoff backoff = new Backoff();
  private final @Nullable Relay relay;

  /** The next node to run, while the role is being passed on. It belongs to the role. */
  private @Nullable Node front;

  AbstractBcs(Builder settings) {
    budget = settings.budget;
    runner = new Runner(settings.errorHandler);
    relay = settings.executor == null ? null : new Relay(settings.executor, this::resume);
  }

  /** Takes the role without a node, if the section is idle. */
  abstract boolean tryEnter();

  /** Gives up a role that {@link #tryEnter} took, after consuming what arrived meanwhile. */
  abstract void leave();

  /** Queues a claimed node. Returns null, or a node for {@link #takeOver} if that wins the role. */
  abstract @Nullable Node enqueue(Node node);

  /** Consumes from a node that has not run yet. The calling thread holds the role. */
  abstract void consume(Node first);

  /** Consumes from where {@link #enqueue} said, having been given this node. */
  void takeOver(Node from, Node own) {
    consume(from);
  }

  @Override
  public final void execute(Runnable task) {
    Objects.requireNonNull(task, "task");
    int depth = Nesting.depth();
    if (depth == Nesting.DEEP || !tryEnter()) {
      submit(new TaskNode(task), depth);
      return;
    }
    boolean setAside = false;
    try {
      Nesting.note(depth + 1);
      setAside = runner.enter();
      task.run();
    } catch (Throwable thrown) {
      runner.report(thrown);
    } finally {
      try {
        runner.exit(task, setAside);
        leave();
      } finally {
        Nesting.note(depth);
      }
    }
  }

  @Override
  public final void run(Runnable task) {
    Objects.requireNonNull(task, "task");
    int depth = Nesting.depth();
    if (!tryEnter()) {
      submitAndWait(new TaskNode(task));
      return;
    }
    boolean setAside = false;
    try {
      Nesting.note(depth + 1);
      setAside = runner.enter();
      task.run();
    } finally {
      try {
        runner.exit(task, setAside);
        leave();
      } finally {
        Nesting.note(depth);
      }
    }
  }

  @Override
  public final <T extends @Nullable Object> T call(Supplier<T> task) {
    Objects.requireNonNull(task, "task");
    int depth = Nesting.depth();
    if (!tryEnter()) {
      TaskNode.WithResult<T> node = new TaskNode.WithResult<>(task);
      submitAndWait(node);
      return node.result;
    }
    boolean setAside = false;
    try {
      Nesting.note(depth + 1);
      setAside = runner.enter();
      return task.get();
    } finally {
      try {
        runner.exit(task, setAside);
        leave();
      } finally {
        Nesting.note(depth);
      }
    }
  }

  @Override
  public void submit(Node node) {
    submit(checked(node), Nesting.depth());
  }

  private void submit(Node node, int depth) {
    node.claim();
    Node from = enqueue(node);
    if (from != null && depth == Nesting.DEEP) {
      Backlog.takeOver(this, from, node);
    } else if (from != null) {
      takeOverNow(from, node, depth);
    }
  }

  @Override
  public final void submitAndWait(Node node) {
    if (checked(node).wake == Wake.EARLY) {
      throw new IllegalArgumentException("cannot wait for a node whose wake is EARLY; use submit");
    }
    int depth = Nesting.depth();
    if (runner.isCurrentThread()) {
      throw new IllegalStateException("a task cannot wait for its own section; use execute");
    }
    node.claim();
    node.waiter = Thread.currentThread();
    if (relay != null && relay.enlist(node)) {
      node.keepTurn();
    }
    Node from = enqueue(node);
    if (from != null) {
      takeOverNow(from, node, depth);
    }
    await(node);
    Throwable thrown = node.reclaim();
    if (thrown != null) {
      AbstractBcs.<RuntimeException>rethrow(thrown);
    }
  }

  /** Loads the message only if it is needed, since that allocates the first time. */
  private static Node checked(@Nullable Node node) {
    if (node == null) {
      throw new NullPointerException("node");
    }
    return node;
  }

  private void takeOverNow(Node from, Node own, int depth) {
    try {
      Nesting.note(depth + 1);
      takeOver(from, own);
    } finally {
      Nesting.note(depth);
    }
  }

  /** Waits until the node is DONE, taking a turn as the consumer if one is passed here. */
  private void await(Node node) {
    boolean interrupted = false;
    long spell = Backoff.FRESH;
    for (int status = node.poll(); status != Node.DONE; status = node.poll()) {
      if (status == Node.TURN) {
        node.takeTurn();
        resume();
        spell = Backoff.FRESH;
      } else if (status == Node.PARKED) {
        Parker.park(runner); // step: Park
        interrupted |= Thread.interrupted();
      } else {
        // However long the queue is, only the consumer has to run.
        spell = backoff.pause(spell);
        if (spell == Backoff.SPENT) {
          node.announce();
        }
      }
    }
    restoreInterrupt(interrupted);
  }

  /** Runs a node's task. Nothing that the task throws gets out. */
  final void handle(Node node) {
    // An early node is its owner's again, so only its final fields may be read.
    boolean awaited = node.wake != Wake.EARLY && node.waiter != null;
    boolean setAside = runner.enter();
    if (awaited && relay != null) {
      relay.delist(node);
    }
    try {
      node.run();
    } catch (Throwable thrown) {
      if (awaited) {
        node.failure = thrown;
      } else {
        runner.report(thrown);
      }
    }
    runner.exit(node instanceof TaskNode carrier ? carrier.task : node, setAside);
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

  /**
   * Tries to pass the role on, from a node that has not run yet. Returns null if it has gone, and
   * otherwise the node to go on from: taking an offer back, a thread may get a later one.
   */
  final @Nullable Node passRole(Node next) {
    if (next.waiter != null) {
      front = next;
      next.passTurn();
      return null;
    }
    if (relay == null) {
      return next;
    }
    front = next;
    Node newest = relay.offer();
    if (newest != null) {
      newest.passTurn();
      return null;
    }
    return relay.schedule() || !relay.take() ? null : takeFront();
  }

  /** Consumes with a role that was passed on. */
  private void resume() {
    consume(takeFront());
  }

  private Node takeFront() {
    Node next = Objects.requireNonNull(front);
    front = null;
    return next;
  }

  @SuppressWarnings("unchecked") // a task can throw a checked exception without declaring it
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
