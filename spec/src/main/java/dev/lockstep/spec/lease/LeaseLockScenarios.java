package dev.lockstep.spec.lease;

import static dev.lockstep.spec.engine.Order.VOLATILE;
import static dev.lockstep.spec.explore.Finding.Kind.FAILURE;
import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.explore.Strand;
import dev.lockstep.spec.explore.Word;
import java.util.concurrent.TimeUnit;

/** LeaseLock under weak memory: on the fenced path, and on the fast one with its membarrier. */
@Scenarios.JdkLocks("Gate")
@SuppressWarnings("LockNotBeforeTry") // a throw ends the scenario
public final class LeaseLockScenarios extends Scenarios {
  private final LeaseLock lock = new LeaseLock();
  private int sections;
  private boolean holderSawRequest;
  private boolean askerSawItFree;

  /** A lessee enters and leaves while a breaker goes to sleep, and keeps any interrupt. */
  @Scenario(with = {"fenced", "fast"})
  @Planted(mutant = "Tenure:ReadBreaker:getVolatile:opaque", finds = HANG, in = "fenced")
  @Planted(mutant = "Tenure:CheckBreaker:getVolatile:weaken", finds = RACE, in = "fenced")
  @Planted(mutant = "Tenure:PublishFlag:fullFence:drop-fence", finds = HANG, in = "fast")
  @Planted(mutant = "Tenure:Unpark:unpark:drop-unpark", finds = HANG)
  public void breakerSleeps(String path) {
    startLessee(path, this::section);
    thread(
            "breaker",
            () -> {
              section();
              check(Thread.interrupted() == self().wasInterrupted(), "an interrupt was lost");
            })
        .mayBeInterrupted();
    atEnd(() -> check(sections == 3, "a section was lost"));
  }

  /** A breaker gives up, and then breaks the lease again from limbo. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"locked", "timed out", "interrupted"})
  @Planted(mutant = "Tenure:Unpark:unpark:drop-unpark", finds = HANG)
  public void breakerGivesUp(String path) {
    startLessee(path, this::section);
    thread(
            "impatient",
            () -> {
              timedSection();
              section();
            })
        .mayBeInterrupted();
  }

  /** A breaker gives up, and another that has queued behind it takes its place. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"locked", "timed out", "interrupted"},
      deep = true)
  public void breakerIsReplaced(String path) {
    startLessee(path, this::section);
    thread("impatient", this::timedSection).mayBeInterrupted();
    thread("breaker", this::section);
  }

  /** A time-out or an interrupt ends a wait for a lessee that stays inside, and it can nest. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"timed out", "interrupted"})
  public void lesseeStaysInside(String path) {
    fastPath(path.equals("fast"));
    boolean timed = choose(2) == 0;
    Strand impatient =
        thread("impatient", timed ? this::timedSection : this::interruptibleSection)
            .mayBeInterrupted()
            .mayWaitInVain();
    thread(
            "lessee",
            () -> {
              section();
              join(impatient);
              lock.unlock();
              section();
              check(!lock.isLocked() && !lock.hasQueuedThreads(), "the waiter left a trace");
            })
        .first(this::enterAsLessee);
  }

  /** Either of two threads is granted the first lease, while the other tries the lock. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"locked", "refused"})
  @Planted(mutant = "Tenure:PollFlag:getVolatile:weaken", finds = RACE, in = "fenced")
  public void firstGrant(String path) {
    fastPath(path.equals("fast"));
    thread(
        "regular",
        () -> {
          section();
          section();
        });
    thread("visitor", () -> saw(trySection() ? "locked" : "refused"));
  }

  /** On the fenced path, a thread that finds the lock taken can leave a request for the holder. */
  @Scenario(with = {"tryLock", "isLocked"})
  @Planted(mutant = "LeaseLock:PeekFlag:getVolatile:weaken", finds = FAILURE, in = "tryLock")
  @Planted(mutant = "LeaseLock:PeekFlag#2:getVolatile:weaken", finds = FAILURE, in = "isLocked")
  public void requestIsLeft(String call) {
    Word request = new Word();
    thread(
            "lessee",
            () -> {
              lock.unlock();
              holderSawRequest = request.get(VOLATILE) == 1;
            })
        .first(this::enterAsLessee);
    thread(
        "asker",
        () -> {
          request.set(VOLATILE, 1);
          askerSawItFree = call.equals("tryLock") ? trySection() : !lock.isLocked();
        });
    atEnd(() -> check(holderSawRequest || askerSawItFree, "each left the request to the other"));
  }

  private void startLessee(String path, Body body) {
    fastPath(path.equals("fast"));
    thread("lessee", body).first(this::earnLease);
  }

  private void earnLease() {
    section();
    check(lock.isLeasedToCurrentThread(), "the first use earned no lease");
  }

  private void enterAsLessee() {
    earnLease();
    lock.lock();
  }

  private void section() {
    lock.lock();
    countAndUnlock();
  }

  private boolean trySection() {
    boolean locked = lock.tryLock();
    if (locked) {
      countAndUnlock();
    }
    return locked;
  }

  private void timedSection() {
    try {
      if (lock.tryLock(1, TimeUnit.HOURS)) {
        countAndUnlock();
        saw("locked");
      } else {
        saw("timed out");
      }
    } catch (InterruptedException e) {
      saw("interrupted");
    }
  }

  private void interruptibleSection() {
    try {
      lock.lockInterruptibly();
      countAndUnlock();
    } catch (InterruptedException e) {
      saw("interrupted");
    }
  }

  private void countAndUnlock() {
    sections++;
    lock.unlock();
  }
}
