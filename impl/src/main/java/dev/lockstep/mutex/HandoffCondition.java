package dev.lockstep.mutex;

import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Patience;
import dev.lockstep.mutex.SuspensionQueue.Entry;
import java.util.Date;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A second suspension queue under a mutex's guard. See {@link HandoffMutex#newCondition}. */
final class HandoffCondition implements Condition {
  private final HandoffMutex mutex;
  private final SuspensionQueue asleep = new SuspensionQueue();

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
    mutex.signal(asleep, 1);
  }

  @Override
  public void signalAll() {
    mutex.signal(asleep, Integer.MAX_VALUE);
  }

  private boolean sleepInterruptibly(Patience patience, long deadline) throws InterruptedException {
    throwIfInterrupted();
    return throwIfCutShort(sleep(patience, deadline));
  }

  /** Returns, with the mutex held as before, whether a signal came before the caller gave up. */
  private boolean sleep(Patience patience, long deadline) {
    Entry entry = new Entry(new Waiter());
    long holds = mutex.suspend(asleep, entry);
    boolean signalled = entry.waiter.await(this, patience, deadline) || recall(entry);
    mutex.restore(holds);
    return signalled;
  }

  /** Stops waiting for a signal, and gets the mutex back. Returns whether one had come. */
  private boolean recall(Entry entry) {
    mutex.open();
    boolean signalled = !asleep.withdraw(entry);
    mutex.close();
    if (signalled) {
      entry.waiter.await(mutex, Patience.ENDLESS, UNTIMED);
    } else {
      entry.waiter.reset();
      mutex.relock(entry);
    }
    return signalled;
  }
}
