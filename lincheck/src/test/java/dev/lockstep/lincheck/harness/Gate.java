package dev.lockstep.lincheck.harness;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Parker;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;

/** A gate for one waiter that waits as the library does. Subclasses plant faults in it. */
public abstract class Gate extends ModelCheck {
  private final Backoff backoff = new Backoff();

  volatile boolean open;
  volatile Thread waiter;

  public void await() {
    long spell = Backoff.FRESH;
    while (!open) {
      if (waiter != null) {
        Parker.park(this);
        continue;
      }
      spell = backoff.pause(spell);
      if (spell == Backoff.SPENT) {
        waiter = Thread.currentThread();
      }
    }
  }

  public void open() {
    open = true;
    Thread thread = waiter;
    if (thread != null) {
      unpark(thread);
    }
  }

  void unpark(Thread thread) {
    Parker.unpark(thread);
  }

  static Plan awaitAndOpen() {
    return Plan.against(Returns.class).scenario(parallel(thread(op("await")), thread(op("open"))));
  }

  /** Both operations return, and that is all. */
  public static final class Returns {
    public void await() {}

    public void open() {}
  }
}
