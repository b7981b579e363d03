package dev.lockstep.spec.waits;

import static dev.lockstep.spec.engine.Order.OPAQUE;
import static dev.lockstep.spec.engine.Order.PAIRED;
import static dev.lockstep.spec.engine.Order.VOLATILE;

import dev.lockstep.internal.Backoff;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.explore.Finding;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.explore.Strand;
import dev.lockstep.spec.explore.Word;
import dev.lockstep.spec.fixture.Box;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Small waits, right and wrong, for {@link WaitsTest}. */
public final class WaitScenarios extends Scenarios {
  private final Word flag = new Word();
  private final Word asleep = new Word();
  private int data;

  /** The waiter announces itself and looks again in the given mode. */
  public void handshake(String mode) {
    Strand waiter =
        thread(
            "waiter",
            () -> {
              asleep.set(VOLATILE, 1);
              while (flag.get(Order.valueOf(mode)) == 0) {
                LockSupport.park();
              }
            });
    thread(
        "waker",
        () -> {
          flag.set(VOLATILE, 1);
          if (asleep.get(VOLATILE) == 1) {
            LockSupport.unpark(waiter.thread());
          }
        });
  }

  /** The waker always unparks, so only an old permit can lose the wake-up. */
  public void oldPermit(String mode) {
    Order order = Order.valueOf(mode);
    Strand waiter =
        thread(
            "waiter",
            () -> {
              while (flag.get(order) == 0) {
                LockSupport.park();
              }
            });
    thread("waker", () -> wake(waiter, order));
  }

  private void wake(Strand waiter, Order order) {
    flag.set(order, 1);
    LockSupport.unpark(waiter.thread());
  }

  public void trustsItsPark(String unused) {
    Strand waiter =
        thread(
            "waiter",
            () -> {
              LockSupport.park();
              check(flag.get(VOLATILE) == 1, "woke early");
            });
    thread("waker", () -> wake(waiter, VOLATILE));
  }

  public void spin(String how) {
    thread(
        "reader",
        () -> {
          flag.await(how.equals("opaque") ? OPAQUE : PAIRED, 1);
          check(data == 1, "no data");
        });
    thread(
        "writer",
        () -> {
          data = 1;
          flag.set(PAIRED, how.equals("forever") ? 2 : 1);
        });
  }

  public void countedSpin(String unused) {
    thread(
        "spinner",
        () -> {
          for (int i = 0; i < 100 && flag.get(PAIRED) == 0; i++) {
            Thread.onSpinWait();
          }
          saw("gave up");
        });
  }

  public void busySpin(String how) {
    thread(
        "spinner",
        () -> {
          while (flag.get(PAIRED) == 0) {
            asleep.set(OPAQUE, 1 - asleep.get(OPAQUE));
            Thread.onSpinWait();
          }
        });
    thread("writer", () -> flag.set(PAIRED, how.equals("forever") ? 0 : 1));
  }

  public void budget(String unused) {
    Backoff backoff = new Backoff();
    thread("waiter", () -> saw(backoff.pause(Backoff.FRESH) == Backoff.SPENT ? "spent" : "lasts"));
  }

  /** Nobody ever ends this wait. */
  public void timedWait(String how) {
    Strand waiter =
        thread(
            "waiter",
            () -> {
              long deadline = System.nanoTime() + 1_000;
              while (flag.get(VOLATILE) == 0 && deadline - System.nanoTime() > 0) {
                if (how.contains("spins")) {
                  Thread.onSpinWait();
                } else {
                  LockSupport.parkNanos(1_000);
                }
              }
              saw("timed out");
            });
    if (how.contains("in vain")) {
      waiter.mayWaitInVain();
    }
  }

  public void lock(String how) {
    ReentrantLock lock = new ReentrantLock();
    Body section =
        () -> {
          try {
            if (lock.tryLock(1, TimeUnit.HOURS)) {
              data++;
              saw("locked");
              if (!how.equals("kept")) {
                lock.unlock();
              }
            } else {
              saw("timed out");
            }
          } catch (InterruptedException e) {
            saw("interrupted");
          }
        };
    thread("one", section).mayBeInterrupted();
    thread("other", section);
  }

  public void inOrder(String unused) {
    Strand first = thread("first", () -> flag.await(OPAQUE, 1)).first(() -> data = 1);
    thread(
        "second",
        () -> {
          awaitBlocked(first);
          flag.set(OPAQUE, 1);
          join(first);
          data += choose(2);
        });
    atEnd(() -> saw("data " + data));
  }

  /** Passes a message through the fixture, whose steps have labels. */
  @Scenario(with = {"one", "other"})
  @Planted(mutant = "Box:Op#3:setRelease:weaken", finds = Finding.Kind.RACE, in = "one")
  public void labelled(String unused) {
    Box box = new Box();
    thread(
        "writer",
        () -> {
          data = 1;
          box.step("setRelease");
        });
    thread(
        "reader",
        () -> {
          box.step("spin");
          saw("data " + data);
        });
  }

  public void broken(String how) {
    thread("thread", () -> data = Integer.parseInt(how));
  }
}
