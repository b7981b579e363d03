package dev.lockstep.lincheck.mutex;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.mutex.HandoffMutex;
import java.util.concurrent.locks.Condition;

/** First-come order, interrupts and signalAll. Each operation says whether its promise was kept. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // the order of the calls is the test
public class TurnsIT extends ModelCheck {
  private final HandoffMutex mutex = new HandoffMutex();
  private final Condition opened = mutex.newCondition();
  private int sections;
  private boolean open;
  private volatile Thread quitter;

  /** Whoever is seen in the queue is served before this thread's next section. */
  public boolean comeAgain() {
    mutex.lock();
    int due = ++sections + mutex.getQueueLength();
    mutex.unlock();
    if (!mutex.tryLock()) {
      mutex.lock();
    }
    boolean inTurn = sections++ >= due;
    mutex.unlock();
    return inTurn;
  }

  public boolean section() {
    mutex.lock();
    sections++;
    mutex.unlock();
    return true;
  }

  /** An interrupt leaves no hold and no status behind. */
  public boolean quit() {
    quitter = Thread.currentThread();
    try {
      mutex.lockInterruptibly();
    } catch (InterruptedException e) {
      return !mutex.isHeldByCurrentThread() && !Thread.interrupted();
    }
    mutex.unlock();
    return true;
  }

  /** Keeps the mutex until a queued quitter has left, so an interrupt that is missed is a hang. */
  public boolean evict() {
    mutex.lock();
    Thread queued = quitter;
    if (queued != null && mutex.hasQueuedThread(queued)) {
      queued.interrupt();
      while (mutex.hasQueuedThreads()) {
        Thread.yield();
      }
    }
    mutex.unlock();
    return true;
  }

  @SuppressWarnings("WaitNotInLoop") // a wait never ends spuriously
  public boolean pass() {
    mutex.lock();
    if (!open) {
      opened.awaitUninterruptibly();
    }
    boolean wasOpen = open;
    mutex.unlock();
    return wasOpen;
  }

  public boolean open() {
    mutex.lock();
    open = true;
    opened.signalAll();
    boolean noneLeft = !mutex.hasWaiters(opened);
    mutex.unlock();
    return noneLeft;
  }

  @Override
  protected Plan plan() {
    return Plan.against(Kept.class)
        .scenario(parallel(thread(op("comeAgain")), thread(op("section")), thread(op("section"))))
        .scenario(parallel(thread(op("evict")), thread(op("quit"))))
        .scenario(parallel(thread(op("pass")), thread(op("pass")), thread(op("open"))))
        .interleavings(100)
        .longWaits();
  }

  /** The sequential spec: no promise is broken. */
  public static final class Kept {
    public boolean comeAgain() {
      return true;
    }

    public boolean section() {
      return true;
    }

    public boolean quit() {
      return true;
    }

    public boolean evict() {
      return true;
    }

    public boolean pass() {
      return true;
    }

    public boolean open() {
      return true;
    }
  }
}
