package dev.lockstep.bcs.examples;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Timers in a plain priority queue that a section guards.
 *
 * <p>Scheduling never waits. A timer is its own node, so a thread that finds the section busy
 * leaves the timer there for the consumer to insert, and goes on.
 */
final class TimerQueue {
  private final BatchedSection section = BatchedSection.waitFree();

  /** Guarded by the section. */
  private final PriorityQueue<Timer> pending =
      new PriorityQueue<>(Comparator.comparingLong(timer -> timer.deadline));

  /** An action that is due at some time. */
  final class Timer extends Node {
    private final long deadline;
    private final Runnable action;

    private Timer(long deadline, Runnable action) {
      this.deadline = deadline;
      this.action = action;
    }

    @Override
    protected void run() {
      pending.add(this);
    }

    /**
     * Returns true if this call stopped the action from running. Tasks run in order, so the removal
     * cannot overtake an insertion that is still queued.
     */
    boolean cancel() {
      return section.call(() -> pending.remove(this));
    }
  }

  Timer schedule(long deadline, Runnable action) {
    Timer timer = new Timer(deadline, action);
    section.submit(timer);
    return timer;
  }

  /**
   * Runs the actions that are due, earliest first. They run outside the section, so they may take
   * their time, and may use this queue.
   */
  void advanceTo(long now) {
    for (Timer timer : section.call(() -> removeDue(now))) {
      timer.action.run();
    }
  }

  private List<Timer> removeDue(long now) {
    List<Timer> due = new ArrayList<>();
    while (!pending.isEmpty() && pending.element().deadline <= now) {
      due.add(pending.remove());
    }
    return due;
  }
}
