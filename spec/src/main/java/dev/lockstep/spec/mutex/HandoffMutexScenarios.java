package dev.lockstep.spec.mutex;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static dev.lockstep.spec.explore.Finding.Kind.RACE;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Strand;
import org.jspecify.annotations.Nullable;

/** Locking, giving up and the queries, under weak memory. */
@SuppressWarnings("LockNotBeforeTry") // a scenario ends at its first exception
public final class HandoffMutexScenarios extends MutexScript {
  @Scenario(preemptions = 3)
  @Planted(mutant = "Line:Look:getVolatile:weaken", finds = HANG)
  @Planted(mutant = "Line:Pass:compareAndExchangeRelease:no-release", finds = RACE)
  public void handoff() {
    thread("one", () -> section(mutex));
    thread("two", () -> section(mutex));
    endsFree(mutex);
  }

  @Scenario(
      with = {"time-out", "interrupt"},
      sees = "gave up")
  public void givingUpRacesTheHandoff(String cause) {
    thread("holder", () -> leave(mutex)).first(mutex::lock);
    Strand quitter = thread("quitter", () -> sectionOrNot(cause.equals("time-out")));
    if (cause.equals("interrupt")) {
      quitter.mayBeInterrupted();
    }
    endsFree(mutex);
  }

  @Scenario(preemptions = 1, stale = 1, spurious = 0, spins = 0, sees = "timed out")
  public void waiterBehindAQuitter() {
    thread("holder", () -> leave(mutex)).first(mutex::lock);
    thread("quitter", () -> timedSection(mutex));
    thread("waiter", () -> section(mutex));
    endsFree(mutex);
  }

  @Scenario(deep = true, stale = 1, spurious = 0, spins = 0, cancels = 2, sees = "timed out")
  public void neighboursGiveUp() {
    thread("holder", () -> leave(mutex)).first(mutex::lock);
    thread("one", () -> timedSection(mutex));
    thread("two", () -> timedSection(mutex));
    endsFree(mutex);
  }

  /** The quitter guesses that the line is empty, and has to mend its link before it gives up. */
  @Scenario(preemptions = 4, stale = 1, spurious = 0, spins = 0, sees = "timed out")
  @Planted(mutant = "Line:Probe:getAcquire:weaken", finds = RACE)
  public void probePastAWrongGuess() {
    thread(
            "holder",
            () -> {
              leave(mutex);
              if (mutex.tryLock()) {
                leave(mutex);
                boolean unused = mutex.isLocked();
              }
            })
        .first(mutex::lock);
    thread("quitter", () -> timedSection(mutex));
  }

  /** The mutex is free, but the line ends in a cancelled node. */
  @Scenario(stale = 1, spurious = 0, spins = 0)
  public void takeOverADesertedLine() {
    Strand quitter =
        thread("quitter", () -> check(!mutex.tryLock(1, SECONDS), "two owners")).mayWaitInVain();
    Strand holder =
        thread(
                "holder",
                () -> {
                  join(quitter);
                  leave(mutex);
                  if (mutex.tryLock()) {
                    leave(mutex);
                  }
                })
            .first(mutex::lock);
    thread(
        "locker",
        () -> {
          join(quitter);
          section(mutex);
          join(holder);
          check(mutex.tryLock(), "tryLock failed on a free mutex");
        });
  }

  /** Each query walks the line while its links change. */
  @Scenario(
      with = {"isLocked", "getQueueLength", "getOwner"},
      stale = 1,
      spurious = 0,
      spins = 0,
      cancels = 0)
  public void queryDuringAHandoff(String query) {
    Strand waiter = thread("waiter", mutex::lock);
    Strand holder =
        thread(
                "holder",
                () -> {
                  awaitBlocked(waiter);
                  leave(mutex);
                })
            .first(mutex::lock);
    thread(
        "onlooker",
        () -> {
          awaitBlocked(waiter);
          check(
              switch (query) {
                case "isLocked" -> mutex.isLocked();
                case "getQueueLength" -> mutex.getQueueLength() <= 1;
                default -> isOneOf(mutex.getOwner(), holder, waiter);
              },
              query + " is wrong");
        });
  }

  /** The second quitter's link changes after it has cancelled, while others follow that link. */
  @Scenario(
      with = {"lock", "isLocked", "getQueueLength"},
      preemptions = 1,
      stale = 0,
      spurious = 0,
      spins = 0,
      cancels = 2)
  public void walkPastTwoQuitters(String call) {
    Strand one = thread("one", () -> timedSection(mutex)).mayWaitInVain();
    Strand two =
        thread(
                "two",
                () -> {
                  awaitBlocked(one);
                  timedSection(mutex);
                })
            .mayWaitInVain();
    thread("holder", () -> {}).first(mutex::lock);
    thread(
            "walker",
            () -> {
              if (!call.equals("isLocked")) {
                awaitBlocked(two); // The other walks are too long to start at any moment.
              }
              switch (call) {
                case "lock" -> timedSection(mutex);
                case "isLocked" -> check(mutex.isLocked(), "the mutex seems free");
                default -> check(mutex.getQueueLength() <= 2, "too many waiters");
              }
            })
        .mayWaitInVain();
  }

  private static boolean isOneOf(@Nullable Thread owner, Strand one, Strand other) {
    return owner == one.thread() || owner == other.thread();
  }

  private void sectionOrNot(boolean timed) {
    try {
      if (!timed) {
        mutex.lockInterruptibly();
      } else if (!mutex.tryLock(1, SECONDS)) {
        saw("gave up");
        return;
      }
      leave(mutex);
    } catch (InterruptedException e) {
      saw("gave up");
    }
  }
}
