package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.explore.Scheduler.Cause;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays each of the JDK's reentrant locks as {@code Lock} documents it: a lock acquires, an unlock
 * releases, and neither is a fence. Any waiter may be next.
 */
final class Locks {
  private static final List<String> METHODS =
      List.of(
          "lock",
          "lockInterruptibly",
          "tryLock",
          "unlock",
          "isHeldByCurrentThread",
          "isHeldExclusively",
          "getHoldCount",
          "isLocked",
          "hasQueuedThreads");

  private static final class State {
    @Nullable Strand owner;
    int holds;
    int waiters;
    Clock released = Clock.ZERO;

    /** The history of the last thread to unlock it, as it did so. */
    long releaser;
  }

  private final Run run;
  private final IdentityHashMap<Object, State> states = new IdentityHashMap<>();

  Locks(Run run) {
    this.run = run;
  }

  /** Returns the calls to play, as {@code Class.method}, for a class of scenarios. */
  static List<String> callsFor(Class<?> scenarios) {
    Scenarios.JdkLocks more = scenarios.getAnnotation(Scenarios.JdkLocks.class);
    return Stream.concat(
            Stream.of("ReentrantLock"), more == null ? Stream.of() : Stream.of(more.value()))
        .flatMap(type -> METHODS.stream().map(method -> type + "." + method))
        .toList();
  }

  @Nullable Object play(Site site, @Nullable Object[] operands) throws InterruptedException {
    State lock = states.computeIfAbsent(operands[0], unused -> new State());
    Strand me = run.self();
    return switch (site.name.substring(site.name.indexOf('.') + 1)) {
      case "lock" -> lock(me, lock, Wait.UNTIMED, false);
      case "lockInterruptibly" -> lock(me, lock, Wait.UNTIMED, true);
      case "tryLock" ->
          operands.length == 1 ? lock(me, lock, 0, false) : lock(me, lock, nanos(operands), true);
      case "unlock" -> unlock(me, lock);
      case "isHeldByCurrentThread", "isHeldExclusively" -> lock.owner == me;
      case "getHoldCount" -> lock.owner == me ? lock.holds : 0;
      case "isLocked" -> look(me, () -> lock.owner != null);
      case "hasQueuedThreads" -> look(me, () -> lock.owner != null && lock.waiters > 0);
      default -> throw new IllegalArgumentException(site.name);
    };
  }

  private static long nanos(@Nullable Object[] operands) {
    TimeUnit unit =
        operands.length == 2
            ? TimeUnit.NANOSECONDS
            : (TimeUnit) Objects.requireNonNull(operands[2]);
    return Math.max(unit.toNanos((Long) Objects.requireNonNull(operands[1])), 0);
  }

  private boolean look(Strand me, BooleanSupplier question) {
    run.scheduler.turn();
    boolean answer = question.getAsBoolean();
    me.remember(answer ? 1 : 0);
    me.spin.watch(() -> question.getAsBoolean() != answer);
    return answer;
  }

  private boolean lock(Strand me, State lock, long nanos, boolean interruptible)
      throws InterruptedException {
    if (interruptible && run.jvm.takeInterrupt(me)) {
      throw new InterruptedException();
    }
    if (lock.owner == me) {
      lock.holds++;
      return true;
    }
    if (nanos == 0 ? !look(me, () -> lock.owner == null) : !await(me, lock, nanos, interruptible)) {
      run.log(log -> log.add("does not get the lock"));
      return false;
    }
    lock.owner = me;
    lock.holds = 1;
    run.graph.acquire(me, lock.released);
    me.remember(lock.releaser);
    me.spin.changedSomething();
    run.log(log -> log.add("locks"));
    return true;
  }

  private boolean await(Strand me, State lock, long nanos, boolean interruptible)
      throws InterruptedException {
    lock.waiters++;
    Cause cause =
        run.scheduler.await(
            new Wait(Wait.Kind.LOCK, () -> lock.owner == null, nanos, interruptible));
    lock.waiters--;
    if (cause == Cause.INTERRUPT) {
      me.interrupted = false;
      throw new InterruptedException();
    }
    return cause == Cause.READY;
  }

  private @Nullable Object unlock(Strand me, State lock) {
    if (lock.owner != me) {
      throw new IllegalMonitorStateException();
    }
    if (--lock.holds == 0) {
      run.scheduler.turn();
      lock.owner = null;
      lock.released = run.graph.release(me);
      lock.releaser = me.history;
      run.log(log -> log.add("unlocks"));
    }
    return null;
  }
}
