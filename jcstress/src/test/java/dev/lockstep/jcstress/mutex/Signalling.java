package dev.lockstep.jcstress.mutex;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.mutex.HandoffMutex;
import java.util.concurrent.locks.Condition;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * A waiter sees all that its signaller did before it unlocked, even after the signal, and needs no
 * second wake-up. The result is what it saw, and whether it had to wait.
 */
@JCStressTest
@MustRace("a wait")
@Outcome(id = "2, 0", expect = ACCEPTABLE, desc = "The signaller came first")
@Outcome(id = "2, 1", expect = ACCEPTABLE_INTERESTING, desc = "The waiter was signalled")
@Outcome(expect = FORBIDDEN, desc = "It woke early, or missed a write")
@State
public class Signalling {
  private final HandoffMutex mutex = new HandoffMutex();
  private final Condition written = mutex.newCondition();
  private int value;

  @Actor
  @SuppressWarnings("WaitNotInLoop") // a wait never ends spuriously
  public void waiter(II_Result result) {
    mutex.lock();
    try {
      if (value == 0) {
        result.r2 = 1;
        written.awaitUninterruptibly();
      }
      result.r1 = value;
    } finally {
      mutex.unlock();
    }
  }

  @Actor
  public void signaller() {
    mutex.lock();
    try {
      value = 1;
      written.signal();
      value = 2;
    } finally {
      mutex.unlock();
    }
  }
}
