package dev.lockstep.spec.mutex;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.spec.explore.Scenarios;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * What the mutex's scenarios share. The estimate of a waiter's place is played: it races on
 * purpose, and goes only to the waiting policy, all of whose answers are explored.
 */
@Scenarios.Plays({"Line.number", "Line.ahead"})
@SuppressWarnings("LockNotBeforeTry") // a scenario ends at its first exception
public abstract class MutexScript extends Scenarios {
  final HandoffMutex mutex = new HandoffMutex();

  /** Every holder writes it, so a missing ordering or a second holder shows as a race. */
  int sections;

  final void section(Lock lock) {
    lock.lock();
    leave(lock);
  }

  final void leave(Lock lock) {
    sections++;
    lock.unlock();
  }

  final void timedSection(Lock lock) throws InterruptedException {
    if (lock.tryLock(1, SECONDS)) {
      leave(lock);
    } else {
      saw("timed out");
    }
  }

  final void endsFree(HandoffMutex used) {
    atEnd(() -> check(!used.isLocked() && used.tryLock(), "the mutex is not free"));
  }

  @Override
  protected final @Nullable Object play(String method, List<@Nullable Object> operands) {
    return method.equals("Line.ahead") ? 1 : null;
  }
}
