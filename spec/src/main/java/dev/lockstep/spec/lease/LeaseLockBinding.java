package dev.lockstep.spec.lease;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Actor;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.lang.ref.Reference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ties {@code LeaseLock.tla} to LeaseLock. The gate is played, as {@code Lock} documents it. */
@Binding.Plays({
  "FastPath.isEnabled",
  "Membarrier.run",
  "Handshake.run",
  "Gate.earnsLease",
  "Gate.lock",
  "Gate.lockInterruptibly",
  "Gate.tryLock",
  "Gate.unlock",
  "Gate.getHoldCount",
  "Gate.isLocked",
  "Gate.owner",
  "Gate.getQueuedThreads",
  "Gate.sleep",
  "Gate.wake",
  "Gate.sleepersIn",
  "Gate.hasWaiters",
  "LeaseLock.lock",
  "LeaseLock.unlock",
  "LeaseLock.rejoin",
  "Gate.isHeldExclusively"
})
public final class LeaseLockBinding extends TsoBinding {
  private static final int GONE = -2;

  private final LeaseLock lock = new LeaseLock();
  private final Condition condition = lock.newCondition();
  private final List<Object> inFront = new ArrayList<>();
  private final List<Object> inQueue = new ArrayList<>();
  private final List<Object> threads = new ArrayList<>();
  private final Set<Object> expired = new HashSet<>();
  private Object gate = NOBODY;
  private int gateHolds;
  private @Nullable Clock gateReleased;

  @Override
  void startThread(Object process, State initial) {
    threads.add(process);
    thread(
        process,
        () -> {
          if (initial.get("lessee", 1).equals(process)) {
            Fields.write(lock, "tenure", construct("Tenure"));
          }
          for (Step next = step("Call"); !next.nextLabel().equals("Done"); next = step("Call")) {
            expired.remove(process);
            String call = (String) Values.apply(next.before("todo"), 1);
            String result = resultOf(call);
            check(currentStep().after("result").equals(result), call + " ended as " + result);
          }
        });
  }

  @SuppressWarnings("WaitNotInLoop") // a wait here ends only by a signal
  private String resultOf(String call) {
    try {
      switch (call) {
        case "unlock" -> lock.unlock();
        case "signal" -> condition.signal();
        case "signalAll" -> condition.signalAll();
        case "await" -> {
          if (currentStep().to().get("posted").equals(false)) {
            condition.awaitUninterruptibly();
          }
        }
        case "count", "waiters", "locked", "owner", "queued" -> {
          return answer(call).toString().toUpperCase(Locale.ROOT);
        }
        default -> {
          if (!acquire(call)) {
            return "false";
          }
          work("data");
        }
      }
      return "ok";
    } catch (InterruptedException e) {
      return "interrupted";
    } catch (IllegalMonitorStateException e) {
      return "illegal";
    } catch (OutOfMemoryError played) {
      return "error";
    }
  }

  private Object answer(String query) {
    return switch (query) {
      case "count" -> lock.getHoldCount();
      case "waiters" -> lock.getWaitQueueLength(condition);
      case "locked" -> lock.isLocked();
      case "owner" -> process(lock.getOwner(), NOBODY);
      default -> lock.hasQueuedThreads();
    };
  }

  /** The real call that a condition makes on its way to the gate. The spec has it in the script. */
  private @Nullable Object callForCondition(String name) {
    check(Values.apply(step("Call").before("todo"), 1).equals(name), "the spec has no " + name);
    try {
      Method method = LeaseLock.class.getDeclaredMethod(name);
      method.setAccessible(true);
      method.invoke(lock);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " failed", e);
    }
    if (!name.equals("unlock")) {
      work("data");
      if (Values.apply(currentStep().after("todo"), 1).equals("resume")) {
        step("Call");
      }
    }
    return null;
  }

  /** Returns who sleeps on the gate's condition that a played call names. */
  private List<Object> sleepers(List<@Nullable Object> operands) {
    return Fields.get(condition, "front").equals(operands.get(1)) ? inFront : inQueue;
  }

  private boolean sleep(Actor me, List<Object> sleepers) {
    int holds = gateHolds;
    gateHolds = 1;
    unlockGate(me);
    sleepers.add(me.id());
    step("Wake", () -> gate.equals(NOBODY) && !sleepers.contains(me.id()));
    lockGate(false, () -> false);
    gateHolds = holds;
    return true;
  }

  private @Nullable Object wake(List<Object> sleepers, boolean all) {
    check(gate.equals(self().id()), "a signal from a thread that does not hold the gate");
    sleepers.subList(0, all ? sleepers.size() : Math.min(1, sleepers.size())).clear();
    return null;
  }

  @SuppressWarnings("LockNotBeforeTry") // the script has the unlock
  private boolean acquire(String call) throws InterruptedException {
    switch (call) {
      case "lock" -> lock.lock();
      case "interruptibly" -> lock.lockInterruptibly();
      default -> {
        return call.equals("try") ? lock.tryLock() : lock.tryLock(1, TimeUnit.HOURS);
      }
    }
    return true;
  }

  @Override
  protected void before(Step step) {
    super.before(step);
    if (!step.label().equals("Disturb")) {
      return;
    }
    for (Object thread : threads) {
      if (step.changes("interrupted", thread)) {
        actor(thread).interrupt();
      } else if (step.changes("permit", thread)) {
        actor(thread).unpark();
      } else if (step.changes("expired", thread)) {
        actor(thread).timeOut();
        expired.add(thread);
      }
    }
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    Actor me = self();
    return switch (method) {
      // While a thread waits it is always earned, so that the lock itself must withhold it.
      case "Gate.earnsLease" ->
          currentStep().nextLabel().equals("Grant")
              || !currentStep().to().get("waiting").equals(Set.of());
      case "Gate.getHoldCount" -> gate.equals(me.id()) ? gateHolds : 0;
      case "Gate.isLocked" -> !gate.equals(NOBODY);
      case "Gate.owner" -> gate.equals(NOBODY) ? null : actor(gate).thread();
      case "Gate.getQueuedThreads" -> List.of();
      case "Gate.sleep" -> sleep(me, sleepers(operands));
      case "Gate.wake" -> wake(sleepers(operands), Boolean.TRUE.equals(operands.get(2)));
      case "Gate.sleepersIn" -> sleepers(operands).stream().map(id -> actor(id).thread()).toList();
      case "Gate.hasWaiters" -> !sleepers(operands).isEmpty();
      case "LeaseLock.lock", "LeaseLock.unlock", "LeaseLock.rejoin" ->
          callForCondition(method.substring("LeaseLock.".length()));
      case "Gate.isHeldExclusively" -> gate.equals(me.id());
      case "Gate.lock" -> lockGate(false, () -> false);
      case "Gate.lockInterruptibly" -> lockGate(true, () -> false);
      case "Gate.tryLock" ->
          operands.size() == 1
              ? lockGate(false, () -> true)
              : lockGate(true, () -> expired.contains(me.id()));
      case "Gate.unlock" -> unlockGate(me);
      default -> super.play(method, operands);
    };
  }

  /** Where the gate may either be taken or given up, it does as the path does. */
  private boolean lockGate(boolean interruptible, BooleanSupplier timeIsUp) {
    Actor me = self();
    BooleanSupplier isOpen = () -> gate.equals(NOBODY) || gate.equals(me.id());
    BooleanSupplier isInterrupted = () -> interruptible && me.isInterrupted();
    BooleanSupplier canEnd =
        () -> isOpen.getAsBoolean() || isInterrupted.getAsBoolean() || timeIsUp.getAsBoolean();
    if (!canEnd.getAsBoolean()) {
      step("LockGate", canEnd);
    }
    if (isInterrupted.getAsBoolean() && !currentStep().nextLabel().equals("FindTenure")) {
      me.clearInterrupt();
      return sneak(new InterruptedException());
    }
    if (!isOpen.getAsBoolean()) {
      return false;
    }
    if (gateHolds++ == 0) {
      gate = me.id();
      machine().fence(me);
      if (gateReleased != null) {
        me.knowledge().acquire(gateReleased);
      }
    }
    return true;
  }

  private @Nullable Object unlockGate(Actor me) {
    check(gate.equals(me.id()), "thread " + me + " unlocks a gate that it does not hold");
    if (--gateHolds == 0) {
      gate = NOBODY;
      machine().fence(me);
      gateReleased = me.knowledge().release();
    }
    return null;
  }

  /** The played method declares this exception, although {@link #play} does not. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> boolean sneak(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @Override
  void mapLocks(Map<String, Object> variables) {
    Object tenure = Fields.read(lock, "tenure");
    if (tenure != null && !lessees.contains(tenure)) {
      lessees.add(tenure);
    }
    variables.put("tenure", lessees.indexOf(tenure) + 1);
    variables.put(
        "lessee",
        lessees.stream().map(each -> process(((Reference<?>) each).get(), NOBODY)).toList());
    variables.put(
        "breaker",
        IntStream.range(0, (Integer) constant("MaxGrants")).mapToObj(this::breakerOf).toList());
    variables.put("early", process(Fields.read(condition, "early"), NOBODY));
    variables.put("sleepers", List.copyOf(inQueue));
    variables.put("gate", gate);
    variables.put("gateHolds", gateHolds);
    variables.put("permit", function(threads, thread -> actor(thread).hasPermit()));
    variables.put("interrupted", function(threads, thread -> actor(thread).isInterrupted()));
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of(
        "expired",
        "toInterrupt",
        "sections",
        "todo",
        "request",
        "result",
        "lease",
        "holds",
        "sleeper",
        "saved",
        "waiting",
        "posted",
        "putAside");
  }

  private Object breakerOf(int index) {
    Object breaker = index < lessees.size() ? Fields.read(lessees.get(index), "breaker") : null;
    return breaker == null || breaker instanceof Thread ? process(breaker, NOBODY) : GONE;
  }
}
