package dev.lockstep.lincheck.mutex;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.internal.Parker;
import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.ArrayDeque;
import java.util.Queue;

/** Wrong: a locker releases the guard before it joins the queue, and the unlock falls between. */
public class ReleaseGuardFirstIT extends ModelCheck {
  private final Object guard = new Object();
  private final Queue<Thread> queue = new ArrayDeque<>();
  private final Accounts accounts = new Accounts();
  private volatile Thread owner;

  public int addLeft() {
    lock();
    int balance = accounts.addLeft();
    unlock();
    return balance;
  }

  private void lock() {
    Thread caller = Thread.currentThread();
    synchronized (guard) {
      if (owner == null) {
        owner = caller;
        return;
      }
    }
    synchronized (guard) {
      queue.add(caller);
    }
    while (owner != caller) {
      Parker.park(this);
    }
  }

  private void unlock() {
    synchronized (guard) {
      Thread successor = queue.poll();
      owner = successor;
      if (successor != null) {
        Parker.unpark(successor);
      }
    }
  }

  @Override
  protected Plan plan() {
    return Plan.against(Accounts.class)
        .scenario(parallel(thread(op("addLeft")), thread(op("addLeft"))))
        .mustFail(Failure.DEADLOCK);
  }
}
