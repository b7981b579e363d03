package dev.lockstep.spec.lease;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;
import static java.util.Objects.requireNonNull;

import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import dev.lockstep.lease.LeaseLock;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.explore.Strand;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A lessee's way to a condition, under weak memory. The gate's own conditions are the JDK's, and
 * are played by queues that the lock guards. They never wake a thread for no reason, so no wait
 * loops.
 */
@Scenarios.JdkLocks("Gate")
@Scenarios.Plays({"Gate.sleep", "Gate.wake", "Gate.hasWaiters"})
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
public final class LeaseConditionScenarios extends Scenarios {
  private final LeaseLock lock = new LeaseLock();
  private final IdentityHashMap<Object, Queue<Thread>> queues = new IdentityHashMap<>();
  private @Nullable Condition condition;
  private boolean posted;

  /** The signal comes while the lessee is on its way to the gate, or once it sleeps. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"slept", "signalled on the way"})
  @Planted(mutant = "Tenure:Unpark:unpark:drop-unpark", finds = HANG)
  public void signalReachesLessee(String path) {
    startLessee(
        path,
        () -> {
          lock.lock();
          condition().awaitUninterruptibly();
          check(posted && lock.getHoldCount() == 2, "the wait ended early, or lost a hold");
          lock.unlock();
          lock.unlock();
        });
    thread("signaller", () -> post(condition()::signal));
  }

  /** A time-out or an interrupt races the signal. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"signalled", "timed out", "interrupted"})
  @Planted(mutant = "Tenure:Unpark:unpark:drop-unpark", finds = HANG)
  public void waitIsCutShort(String path) {
    startLessee(path, this::awaitImpatiently).mayBeInterrupted();
    thread("signaller", () -> post(condition()::signal));
  }

  /** One signalAll ends the waits of the lessee and of its breaker. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"slept", "signalled on the way"},
      deep = true)
  public void signalAllReachesBoth(String path) {
    startLessee(path, this::awaitPost);
    thread(
        "breaker",
        () -> {
          lock.lock();
          awaitPost();
        });
    thread("signaller", () -> post(condition()::signalAll));
  }

  /** Adds a thread that starts inside, as the lessee. */
  private Strand startLessee(String path, Body body) {
    fastPath(path.equals("fast"));
    return thread("lessee", body)
        .first(
            () -> {
              lock.lock();
              lock.unlock();
              condition = lock.newCondition();
              lock.lock();
              check(lock.isLeasedToCurrentThread(), "the first use earned no lease");
            });
  }

  private void awaitPost() {
    if (!posted) {
      condition().awaitUninterruptibly();
    }
    check(posted, "the wait ended early");
    lock.unlock();
  }

  private void awaitImpatiently() {
    try {
      boolean signalled = condition().await(1, TimeUnit.HOURS);
      check(posted || !signalled, "the wait ended early");
      check(Thread.interrupted() == self().wasInterrupted(), "an interrupt was lost");
      saw(signalled ? "signalled" : "timed out");
    } catch (InterruptedException e) {
      saw("interrupted");
    }
    check(lock.getHoldCount() == 1, "the wait lost a hold");
    lock.unlock();
  }

  private void post(Runnable signal) {
    lock.lock();
    posted = true;
    if (queues.isEmpty()) {
      saw("signalled on the way");
    }
    signal.run();
    lock.unlock();
  }

  private Condition condition() {
    return requireNonNull(condition);
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    Queue<Thread> sleepers = queues.computeIfAbsent(operands.get(1), unused -> new ArrayDeque<>());
    if (method.equals("Gate.hasWaiters")) {
      return !sleepers.isEmpty();
    }
    Object argument = requireNonNull(operands.get(2));
    if (method.equals("Gate.sleep")) {
      return sleep(sleepers, (Patience) argument, (Long) requireNonNull(operands.get(3)));
    }
    for (boolean more = true; more && !sleepers.isEmpty(); more = (Boolean) argument) {
      Parker.unpark(sleepers.remove());
    }
    return null;
  }

  private boolean sleep(Queue<Thread> sleepers, Patience patience, long deadline) {
    saw("slept");
    Thread me = self().thread();
    int holds = lock.getHoldCount();
    sleepers.add(me);
    while (sleepers.contains(me) && !patience.isSpent(deadline)) {
      repeat(holds, lock::unlock);
      patience.park(this, deadline);
      repeat(holds, lock::lock);
    }
    return !sleepers.remove(me);
  }

  private static void repeat(int times, Runnable call) {
    for (int i = 0; i < times; i++) {
      call.run();
    }
  }
}
