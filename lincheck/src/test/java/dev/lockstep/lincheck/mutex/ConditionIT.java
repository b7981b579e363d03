package dev.lockstep.lincheck.mutex;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.mutex.HandoffMutex;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A semaphore in which one waiter gives up at once, so that its withdrawal races the signal. */
public class ConditionIT extends ModelCheck {
  private final HandoffMutex mutex = new HandoffMutex();
  private final Condition given = mutex.newCondition();
  private final Tokens tokens = new Tokens();

  public int give() {
    mutex.lock();
    try {
      given.signal();
      return tokens.give();
    } finally {
      mutex.unlock();
    }
  }

  public int take() {
    mutex.lock();
    try {
      while (tokens.count == 0) {
        given.awaitUninterruptibly();
      }
      return tokens.take();
    } finally {
      mutex.unlock();
    }
  }

  /** Passes a signal on only if it was told of one, so one that it swallowed is a deadlock. */
  @SuppressWarnings("WaitNotInLoop")
  public int look() throws InterruptedException {
    mutex.lock();
    try {
      if (given.await(0, TimeUnit.SECONDS)) {
        given.signal();
      }
      return tokens.look();
    } finally {
      mutex.unlock();
    }
  }

  @Override
  protected Plan plan() {
    return Plan.against(Tokens.class)
        .scenario(parallel(thread(op("look")), thread(op("take")), thread(op("give"))))
        .longWaits();
  }

  /** The sequential spec. Taking too early gives a negative count. */
  public static final class Tokens {
    int count;

    public int give() {
      return ++count;
    }

    public int take() {
      return --count;
    }

    public int look() {
      return count;
    }
  }
}
