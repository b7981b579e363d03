package dev.lockstep.bcs;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries a plain {@link Runnable} through the queue. */
final class TaskNode extends Node {
  final Runnable task;

  TaskNode(Runnable task) {
    this.task = task;
  }

  @Override
  protected void run() {
    task.run();
  }

  /** Carries a {@link Supplier} through the queue, and its result back. */
  static final class WithResult<T extends @Nullable Object> extends Node {
    private final Supplier<T> task;

    @SuppressWarnings("NullAway.Init") // read only after run
    T result;

    WithResult(Supplier<T> task) {
      this.task = task;
    }

    @Override
    protected void run() {
      result = task.get();
    }
  }
}
