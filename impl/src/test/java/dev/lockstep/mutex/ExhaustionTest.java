package dev.lockstep.mutex;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Ballast;
import dev.lockstep.testing.Brink;
import dev.lockstep.testing.ChildJvm;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slow paths that first run on a full heap, or on a full stack. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // a test decides when to unlock
class ExhaustionTest {
  private static final ChildJvm.Output WORKS = new ChildJvm.Output("works", "");

  @ParameterizedTest
  @ValueSource(strings = {"handoff", "cancel", "signal", "recall"})
  void aColdJvmWithAFullHeapWedgesNothing(String path) throws Exception {
    assertEquals(WORKS, ChildJvm.run(FullHeap.class, Ballast.FLAGS, path));
  }

  @Test
  void anOverflowChangesNothingOrSucceeds() throws Exception {
    assertEquals(WORKS, ChildJvm.run(FullStack.class, List.of("-Xint", "-Xss256k")));
  }

  @Test
  void anOverflowInAllOfLeavesAllTheMutexesOrNone() throws Exception {
    assertEquals(WORKS, ChildJvm.run(FullStackGroup.class, List.of("-Xint", "-Xss256k")));
  }

  private interface Wait {
    void run() throws InterruptedException;
  }

  /** Starts a thread that waits, and then gives up whatever it holds. Returns once it is parked. */
  private static Thread parked(HandoffMutex mutex, Wait wait) {
    Thread thread =
        new Thread(
            () -> {
              try {
                wait.run();
              } catch (InterruptedException | OutOfMemoryError cutShort) {
                // The error stands for an InterruptedException that could not be made.
              }
              if (mutex.isHeldByCurrentThread()) {
                mutex.unlock();
              }
            });
    thread.start();
    while (thread.getState() == Thread.State.RUNNABLE
        || thread.getState() == Thread.State.BLOCKED) {
      Thread.yield();
    }
    return thread;
  }

  private static void report(HandoffMutex mutex) {
    System.out.print(mutex.tryLock() && mutex.getQueueLength() == 0 ? "works" : mutex.toString());
  }

  static final class FullHeap {
    private FullHeap() {}

    public static void main(String[] args) throws InterruptedException {
      HandoffMutex mutex = new HandoffMutex();
      Condition condition = mutex.newCondition();
      SpinLock spinLock = new SpinLock();
      Lock group = HandoffMutex.allOf(new HandoffMutex(), mutex);
      boolean signals = args[0].equals("signal");
      boolean sleeps = signals || args[0].equals("recall");
      boolean interrupts = !signals && !args[0].equals("handoff");
      Wait sleep =
          () -> {
            mutex.lock();
            condition.await(1, DAYS);
          };
      Thread sleeper = sleeps ? parked(mutex, sleep) : null;
      mutex.lock();
      spinLock.lock();
      Thread waiter = sleeps ? sleeper : parked(mutex, mutex::lockInterruptibly);
      Thread behind = parked(mutex, mutex::lock);
      Ballast.fill();
      if (signals) {
        condition.signal();
      } else if (interrupts) {
        waiter.interrupt();
      }
      if (interrupts && !sleeps) {
        waiter.join();
      }
      spinLock.unlock();
      mutex.unlock();
      try {
        group.lock();
        group.unlock();
      } catch (OutOfMemoryError beforeItQueued) {
        // It has gained no hold.
      }
      waiter.join();
      behind.join();
      Ballast.drop();
      report(mutex);
    }
  }

  /** The mutex that is given up last has a parked waiter, so it needs the most stack. */
  static final class FullStackGroup {
    private FullStackGroup() {}

    public static void main(String[] args) throws InterruptedException {
      HandoffMutex older = new HandoffMutex();
      HandoffMutex younger = new HandoffMutex();
      Lock both = HandoffMutex.allOf(older, younger);
      both.lock();
      Thread waiter = parked(older, older::lock);
      boolean[] unlocked = {false};
      FullStack.overflowing(
          () -> {
            if (!unlocked[0]) {
              both.unlock(); // It refuses if an earlier try has given up only one.
              unlocked[0] = true;
            }
          });
      waiter.join();
      Thread holder =
          parked(
              younger,
              () -> {
                younger.lock();
                Thread.sleep(Long.MAX_VALUE);
              });
      FullStack.overflowing(both::tryLock);
      FullStack.overflowing(() -> both.tryLock(1000, NANOSECONDS));
      holder.interrupt();
      holder.join();
      System.out.print(older.isLocked() || younger.isLocked() ? both.toString() : "works");
    }
  }

  static final class FullStack {
    private FullStack() {}

    public static void main(String[] args) throws InterruptedException {
      HandoffMutex mutex = new HandoffMutex();
      Condition condition = mutex.newCondition();
      Thread sleeper =
          parked(
              mutex,
              () -> {
                mutex.lock();
                condition.await();
              });
      mutex.lock();
      overflowing(() -> condition.awaitNanos(1));
      overflowing(condition::signal);
      boolean[] unlocked = {false};
      overflowing(
          () -> {
            if (!unlocked[0]) {
              mutex.unlock();
              unlocked[0] = true;
            }
          });
      sleeper.join();
      Thread holder =
          parked(
              mutex,
              () -> {
                mutex.lock();
                Thread.sleep(Long.MAX_VALUE);
              });
      overflowing(() -> mutex.tryLock(1000, NANOSECONDS));
      holder.interrupt();
      holder.join();
      report(mutex);
    }

    private static void overflowing(Wait call) {
      Runnable action =
          () -> {
            try {
              call.run();
            } catch (InterruptedException e) {
              throw new AssertionError(e);
            }
          };
      if (Brink.tryAtEachDepth(action) == 0) {
        throw new AssertionError("nothing overflowed");
      }
    }
  }
}
