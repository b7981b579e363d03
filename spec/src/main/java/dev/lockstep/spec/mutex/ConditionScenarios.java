package dev.lockstep.spec.mutex;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Strand;
import java.util.concurrent.locks.Condition;

/** Awaits and signals, under weak memory. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // no await ends spuriously
public final class ConditionScenarios extends MutexScript {
  private final Condition condition = mutex.newCondition();
  private boolean signalled;

  @Scenario
  @Planted(mutant = "HandoffCondition:Listen:getVolatile:weaken", finds = HANG)
  public void signal() {
    thread("sleeper", this::sleep).first(mutex::lock);
    thread("signaller", this::signalAll);
    endsFree(mutex);
  }

  @Scenario(
      with = {"time-out", "interrupt"},
      stale = 1,
      spurious = 0,
      spins = 0,
      sees = "gave up")
  public void givingUpRacesTheSignal(String cause) {
    Strand sleeper = thread("sleeper", this::sleepOrGiveUp).first(mutex::lock);
    if (cause.equals("interrupt")) {
      sleeper.mayBeInterrupted();
    }
    thread("signaller", this::signalAll);
    endsFree(mutex);
  }

  /** The thread that wakes the sleeper is then not the one that moved it. */
  @Scenario(stale = 1, spurious = 0, spins = 0, sees = "timed out")
  @Planted(mutant = "HandoffCondition:Entrust:compareAndExchangeRelease:no-release", finds = HANG)
  public void signalBehindAQuitter() {
    Strand sleeper = thread("sleeper", this::sleep).first(mutex::lock);
    thread(
        "signaller",
        () -> {
          awaitBlocked(sleeper);
          signalAll();
        });
    thread(
        "quitter",
        () -> {
          awaitBlocked(sleeper);
          timedSection(mutex);
        });
    endsFree(mutex);
  }

  private void sleep() {
    condition.awaitUninterruptibly();
    check(signalled, "the await ended with no signal");
    leave(mutex);
  }

  private void sleepOrGiveUp() {
    try {
      if (condition.await(1, SECONDS)) {
        check(signalled, "the await ended with no signal");
      } else if (!self().wasInterrupted()) {
        saw("gave up");
      }
    } catch (InterruptedException e) {
      saw("gave up");
    }
    leave(mutex);
  }

  private void signalAll() {
    mutex.lock();
    check(mutex.getWaitQueueLength(condition) <= 1, "too many sleepers");
    condition.signalAll();
    signalled = true;
    leave(mutex);
  }
}
