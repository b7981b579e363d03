package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;
import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A list of {@link Sleeper}s, guarded by the mutex itself. One that gives up stays listed until a
 * signal passes it or it has the mutex again. See {@link HandoffMutex#newCondition}.
 */
final class HandoffCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  final HandoffMutex mutex;
  private final transient Backoff backoff = new Backoff();
  private transient @Nullable Sleeper oldest;
  private transient @Nullable Sleeper newest;

  HandoffCondition(HandoffMutex mutex) {
    this.mutex = mutex;
  }

  @Override
  public void awaitUninterruptibly() {
    sleep(Patience.ENDLESS, UNTIMED);
  }

  @Override
  public void await() throws InterruptedException {
    sleepInterruptibly(Patience.INTERRUPTIBLE, UNTIMED);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    long nanos = Patience.nanos(time, unit);
    return sleepInterruptibly(Patience.TIMED, Patience.TIMED.deadlineIn(nanos));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long deadline = Patience.TIMED.deadlineIn(Math.max(nanos, 0));
    sleepInterruptibly(Patience.TIMED, deadline);
    return Patience.TIMED.nanosLeft(deadline);
  }

  /** Reads the wall clock once, so a later change to it does not move the deadline. */
  @Override
  @SuppressWarnings({"JavaUtilDate", "WaitNotInLoop"}) // the interface's choice; the caller loops
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long end = Objects.requireNonNull(deadline, "deadline").getTime();
    long now = System.currentTimeMillis();
    return await(end > now ? end - now : 0, TimeUnit.MILLISECONDS);
  }

  @Override
  public void signal() {
    mutex.requireOwner();
    boolean moved = false;
    while (!moved && oldest != null) {
      Headroom.check();
      moved = move(oldest);
    }
  }

  @Override
  public void signalAll() {
    mutex.requireOwner();
    if (oldest != null) {
      Headroom.check();
    }
    while (oldest != null) {
      move(oldest);
    }
  }

  /** Returns the threads that wait for a signal, oldest first. */
  List<Thread> sleepers() {
    mutex.requireOwner();
    List<Thread> threads = new ArrayList<>();
    for (Sleeper sleeper = oldest; sleeper != null; sleeper = sleeper.newer) {
      if (sleeper.isAsleep()) { // step: Count
        threads.add(Objects.requireNonNull(sleeper.thread));
      }
    }
    return threads;
  }

  /** Takes a sleeper off the list, and puts it in the line unless it has given up. */
  private boolean move(Sleeper sleeper) {
    boolean claimed = sleeper.settle(Sleeper.CLAIMED); // step: Claim
    unlist(sleeper);
    if (claimed) {
      Thread thread = Objects.requireNonNull(sleeper.thread);
      Node before = Objects.requireNonNull(mutex.join(sleeper));
      sleeper.markMoved(); // step: Move
      if (!before.replaceWord(null, thread)) { // step: Entrust
        // That node is cancelled, or the sleeper is awake. It finds its place by itself.
        Parker.unpark(thread); // step: Rouse
      }
    }
    return claimed;
  }

  private boolean sleepInterruptibly(Patience patience, long deadline) throws InterruptedException {
    throwIfInterrupted();
    return throwIfCutShort(sleep(patience, deadline));
  }

  /** Returns, with the mutex held as before, whether a signal came before the caller gave up. */
  private boolean sleep(Patience patience, long deadline) {
    mutex.requireOwner();
    Sleeper sleeper = new Sleeper(Thread.currentThread());
    Headroom.check();
    list(sleeper);
    long reentries = mutex.reentries;
    mutex.reentries = 0;
    mutex.release(/* hasRoom= */ true);
    boolean signalled = listen(sleeper, patience, deadline);
    if (!signalled) {
      mutex.join(sleeper);
    }
    mutex.awaitTurn(sleeper, Patience.ENDLESS, UNTIMED);
    mutex.reentries = reentries;
    if (sleeper.older != null || sleeper == oldest) {
      unlist(sleeper);
    }
    return signalled;
  }

  private boolean listen(Sleeper sleeper, Patience given, long deadline) {
    boolean interrupted = false;
    long spell = Backoff.FRESH;
    while (true) {
      int fate = sleeper.fate(); // step: Listen
      if (fate == Sleeper.MOVED) {
        restoreInterrupt(interrupted);
        return true;
      }
      Patience patience = fate == Sleeper.ASLEEP ? given : Patience.ENDLESS;
      if (patience.isSpent(deadline)) {
        if (sleeper.settle(Sleeper.GONE)) { // step: GiveUp
          return false;
        }
        continue;
      }
      spell = backoff.pause(spell);
      if (spell == Backoff.SPENT) {
        if (patience == Patience.ENDLESS) {
          interrupted |= Thread.interrupted(); // or the park would end at once
        }
        patience.parkManaged(this, deadline, sleeper, 0); // step: Sleep, AwaitMove
        spell = Backoff.FRESH;
      }
    }
  }

  private void list(Sleeper sleeper) {
    sleeper.older = newest;
    if (newest == null) {
      oldest = sleeper;
    } else {
      newest.newer = sleeper;
    }
    newest = sleeper;
  }

  private void unlist(Sleeper sleeper) {
    if (sleeper.older == null) {
      oldest = sleeper.newer;
    } else {
      sleeper.older.newer = sleeper.newer;
    }
    if (sleeper.newer == null) {
      newest = sleeper.older;
    } else {
      sleeper.newer.older = sleeper.older;
    }
    sleeper.older = null;
    sleeper.newer = null;
  }

  private Object readResolve() {
    return mutex.newCondition();
  }
}
