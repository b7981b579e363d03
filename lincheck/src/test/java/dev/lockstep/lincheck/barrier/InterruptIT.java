package dev.lockstep.lincheck.barrier;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;

/**
 * One party interrupts the other, and then arrives. The interrupt shows exactly once, as an
 * exception or as the status, and the round still has one last party.
 */
public class InterruptIT extends ModelCheck {
  private final SpinBarrier barrier = new SpinBarrier(2);
  private volatile Thread target;
  private volatile boolean thrown;

  /** The sequential spec: the second to arrive is the last. */
  public static class Pair {
    private int arrivals;

    public String meet(boolean interruptibly) {
      return report(++arrivals == 2, 1);
    }

    public boolean interruptAndMeet(boolean afterThrow) {
      return ++arrivals == 2;
    }
  }

  private static String report(boolean last, int interrupts) {
    return (last ? "last" : "passed") + ", interrupts " + interrupts;
  }

  public String meet(boolean interruptibly) {
    target = Thread.currentThread();
    boolean last;
    int interrupts = 0;
    try {
      last = interruptibly ? barrier.awaitInterruptibly() : barrier.await();
    } catch (InterruptedException e) {
      interrupts++;
      thrown = true;
      last = barrier.await();
    }
    return report(last, interrupts + (Thread.interrupted() ? 1 : 0));
  }

  /** With {@code afterThrow}, nothing but the interrupt can end the other's first wait. */
  public boolean interruptAndMeet(boolean afterThrow) {
    while (target == null) {
      Thread.onSpinWait();
    }
    target.interrupt();
    while (afterThrow && !thrown) {
      Thread.onSpinWait();
    }
    return barrier.await();
  }

  @Override
  protected Plan plan() {
    return Plan.against(Pair.class)
        .scenario(parallel(thread(op("meet", true)), thread(op("interruptAndMeet", false))))
        .scenario(parallel(thread(op("meet", true)), thread(op("interruptAndMeet", true))))
        .scenario(parallel(thread(op("meet", false)), thread(op("interruptAndMeet", false))))
        .longWaits();
  }
}
