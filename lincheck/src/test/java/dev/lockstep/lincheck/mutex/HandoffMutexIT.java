package dev.lockstep.lincheck.mutex;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import dev.lockstep.mutex.HandoffMutex;
import java.util.concurrent.locks.Lock;
import java.util.function.IntSupplier;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** Sections under one mutex, reentered or not, and under two that are named in both orders. */
public class HandoffMutexIT extends ModelCheck {
  private final HandoffMutex left = new HandoffMutex();
  private final HandoffMutex right = new HandoffMutex();
  private final Lock leftFirst = HandoffMutex.allOf(left, right);
  private final Lock rightFirst = HandoffMutex.allOf(right, left);
  private final Accounts accounts = new Accounts();

  @Operation
  public int addLeft() {
    return holding(left, accounts::addLeft);
  }

  @Operation
  public int addLeftTwice() {
    return holding(
        left,
        () -> {
          addLeft();
          return accounts.addLeft();
        });
  }

  @Operation
  public int addLeftOrTry() {
    if (!left.tryLock()) {
      return addLeft();
    }
    try {
      return accounts.addLeft();
    } finally {
      left.unlock();
    }
  }

  @Operation
  public int addRight() {
    return holding(right, accounts::addRight);
  }

  @Operation
  public int moveLeft() {
    return holding(leftFirst, accounts::moveLeft);
  }

  @Operation
  public int moveRight() {
    return holding(rightFirst, accounts::moveRight);
  }

  @Validate
  public void bothAreFree() {
    if (left.getOwner() != null || right.getOwner() != null) {
      throw new IllegalStateException("a mutex is still held");
    }
  }

  private static int holding(Lock lock, IntSupplier section) {
    lock.lock();
    try {
      return section.getAsInt();
    } finally {
      lock.unlock();
    }
  }

  @Override
  protected Plan plan() {
    return Plan.against(Accounts.class)
        .scenario(
            parallel(thread(op("addLeft")), thread(op("addLeftTwice")), thread(op("addLeftOrTry"))))
        .scenario(parallel(thread(op("moveLeft")), thread(op("moveRight"))))
        .random(1, 3, 2)
        .interleavings(150)
        .longWaits();
  }
}
