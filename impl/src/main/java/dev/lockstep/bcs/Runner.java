package dev.lockstep.bcs;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Uncaught;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.Future;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.function.Consumer;

/**
 * What surrounds each task of a section: whose thread it is on, its interrupts, and its errors.
 *
 * <p>The inherited owner is the thread that is inside a task. Plain accesses are enough: a thread
 * asks only whether it is that thread itself, and it always sees its own last write or a later one.
 * Waiters park on this object, so thread dumps and the JVM's deadlock detector name that thread.
 */
@SuppressWarnings("serial") // never serialized
final class Runner extends AbstractOwnableSynchronizer {
  static {
    Handles.initialize(MethodHandles.lookup(), Future.class, Consumer.class);
  }

  private final Consumer<? super Throwable> errorHandler;

  Runner(Consumer<? super Throwable> errorHandler) {
    this.errorHandler = errorHandler;
  }

  boolean isCurrentThread() {
    Thread self = Thread.currentThread();
    return getExclusiveOwnerThread() == self; // step: CheckRunner
  }

  /** Starts a task. Returns whether it had to set an interrupt aside. */
  boolean enter() {
    Thread self = Thread.currentThread();
    setExclusiveOwnerThread(self); // step: Enter
    return self.isInterrupted() && Thread.interrupted();
  }

  /**
   * Ends a task, and gives the thread back the interrupt that {@link #enter} set aside. One that
   * came meanwhile is the thread's too, unless cancelling the task explains it.
   */
  void exit(Object task, boolean setAside) {
    setExclusiveOwnerThread(null); // step: Exit
    try {
      if (setAside) {
        restoreInterrupt(true);
      } else if (Thread.currentThread().isInterrupted()
          && task instanceof Future<?> future
          && future.isCancelled()) {
        Thread.interrupted();
      }
    } catch (Throwable ignored) {
      // isCancelled is the user's code, and must not stop the section.
    }
  }

  /** Passes on what a task threw when nobody waits for it. */
  void report(Throwable thrown) {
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
      try {
        Uncaught.report(fromHandler);
      } catch (StackOverflowError ignored) {
        // Nor must a full stack.
      }
    }
  }
}
