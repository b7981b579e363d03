package dev.lockstep.jcstress.mutex;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.mutex.SpinLock;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * An unlock happens-before the next acquisition: for the spin lock, for a mutex, and between a
 * mutex and a group that it is in. The result is the two sums, and whether the actors met.
 */
@JCStressTest
@MustRace("contention")
@Outcome(id = "2, 2, 0", expect = ACCEPTABLE, desc = "The mutex was free")
@Outcome(id = "2, 2, 1", expect = ACCEPTABLE_INTERESTING, desc = "The mutex was contended")
@Outcome(expect = FORBIDDEN, desc = "An update was lost")
@State
public class Sections {
  private final SpinLock spinLock = new SpinLock();
  private final HandoffMutex mutex = new HandoffMutex();
  private final Lock group = HandoffMutex.allOf(mutex, new HandoffMutex());
  private int underSpinLock;
  private int underMutex;

  @Actor
  public void alone(III_Result result) {
    addUnderSpinLock();
    if (!mutex.tryLock()) {
      result.r3 = 1;
      mutex.lock();
    }
    try {
      underMutex = slowlyAddOne(underMutex);
    } finally {
      mutex.unlock();
    }
  }

  @Actor
  public void inGroup() {
    addUnderSpinLock();
    group.lock();
    try {
      underMutex = slowlyAddOne(underMutex);
    } finally {
      group.unlock();
    }
  }

  @Arbiter
  public void end(III_Result result) {
    result.r1 = underSpinLock;
    result.r2 = underMutex;
  }

  private void addUnderSpinLock() {
    spinLock.lock();
    underSpinLock = slowlyAddOne(underSpinLock);
    spinLock.unlock();
  }

  /** Takes a moment, or two sections could hardly overlap. */
  static int slowlyAddOne(int value) {
    for (int i = 0; i < 4; i++) {
      Thread.onSpinWait();
    }
    return value + 1;
  }
}
