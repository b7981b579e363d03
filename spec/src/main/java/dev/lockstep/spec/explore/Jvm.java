package dev.lockstep.spec.explore;

import dev.lockstep.internal.Backoff;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.explore.Scheduler.Cause;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers the calls that the JVM, the kernel or the waiting policy would. */
final class Jvm {
  /** What the explorer plays besides {@link RewritingLoader#PLAYED} and the locks. */
  static final List<String> PLAYED =
      List.of(
          "Backoff.stepAside",
          "FastPath.isDegraded",
          "FastPath.isEnabled",
          "FastPath.knowsCpus",
          "Handshake.run",
          "Membarrier.run",
          "Thread.getId");

  private final Run run;

  /** What {@code FastPath.isEnabled} answers. */
  boolean fastPath;

  Jvm(Run run) {
    this.run = run;
  }

  @Nullable Object play(Site site, @Nullable Object[] operands) {
    Strand me = run.self();
    return switch (site.name) {
      case "Thread.currentThread" -> me.thread();
      case "Thread.getId" -> (long) run.strandOn(operands[0]).index;
      case "Thread.isAlive" -> isAlive(me, run.strandOn(operands[0]));
      case "Thread.interrupted" -> takeInterrupt(me);
      case "Thread.isInterrupted" -> isInterrupted(own(operands[0], site));
      case "System.nanoTime" -> nanoTime(me);
      case "FastPath.isEnabled" -> fastPath;
      case "FastPath.isDegraded", "FastPath.knowsCpus" -> false;
      case "Membarrier.run", "Handshake.run" -> {
        membarrier();
        yield true;
      }
      case "Backoff.pause" -> pause(me, site, operands);
      case "Backoff.stall" -> stall(me, site);
      default -> {
        act(me, site, operands);
        yield null;
      }
    };
  }

  private void act(Strand me, Site site, @Nullable Object[] operands) {
    switch (site.name) {
      case "Headroom.check", "Backoff.stepAside" -> {}
      case "Thread.interrupt" -> own(operands[0], site).interrupted = true;
      case "Thread.onSpinWait", "Thread.yield" -> spin(me, site, true);
      case "LockSupport.park" -> park(me, site, Wait.UNTIMED);
      case "LockSupport.parkNanos" ->
          park(me, site, Math.max((Long) Objects.requireNonNull(operands[operands.length - 1]), 0));
      case "LockSupport.unpark" -> unpark(me, site, operands[0]);
      case "VarHandle.acquireFence" -> fence(me, site, true, false);
      case "VarHandle.releaseFence" -> fence(me, site, false, true);
      case "VarHandle.fullFence" -> fence(me, site, true, true);
      // RC11 has nothing as weak as these, so they order nothing.
      case "VarHandle.loadLoadFence", "VarHandle.storeStoreFence" -> fence(me, site, false, false);
      default -> run.fail("the explorer does not play " + site);
    }
  }

  private Strand own(@Nullable Object thread, Site site) {
    if (thread != run.self().thread()) {
      run.fail(site + " is called on another thread; use Strand.mayBeInterrupted");
    }
    return run.self();
  }

  boolean isInterrupted(Strand me) {
    if (me.interruptIsDue && run.chance(Cost.CANCEL, "is interrupted")) {
      me.receiveInterrupt();
    }
    me.spin.watchInterrupt();
    return me.interrupted;
  }

  boolean takeInterrupt(Strand me) {
    boolean was = isInterrupted(me);
    me.interrupted = false;
    return was;
  }

  /** Time stands still, or leaps past every deadline. Each thread has a clock of its own. */
  private long nanoTime(Strand me) {
    if (me.hasReadClock && run.chance(Cost.CANCEL, "finds that a day has passed")) {
      me.nanoTime += Strand.A_DAY;
    }
    me.hasReadClock = true;
    me.spin.watchClock();
    return me.nanoTime;
  }

  private boolean isAlive(Strand me, Strand other) {
    run.scheduler.turn();
    boolean done = other.done;
    if (done) {
      run.graph.handOver(other, me);
    }
    me.spin.watch(() -> other.done != done);
    return !done;
  }

  private Object pause(Strand me, Site site, @Nullable Object[] operands) {
    boolean wasSpent = Long.valueOf(Backoff.SPENT).equals(operands[1]);
    boolean lasts = !wasSpent && run.chance(Cost.SPIN, "pauses, and will look again");
    if (lasts) {
      run.scheduler.giveWay();
    } else if (wasSpent) {
      spin(me, site, false);
    }
    return lasts ? Backoff.FRESH + 1 : Backoff.SPENT;
  }

  private long stall(Strand me, Site site) {
    spin(me, site, true);
    if (me.permit && run.chance(Cost.SPURIOUS, "naps, which uses up its permit")) {
      takePermit(me);
    }
    return Backoff.FRESH;
  }

  private void spin(Strand me, Site hint, boolean givesWay) {
    Spin.Round round = me.spin.pass(hint);
    if (round == Spin.Round.IDLE) {
      Wait wait = me.spin.untilNews();
      if (!wait.over().getAsBoolean()) {
        me.remember(hint.name.hashCode());
        run.scheduler.await(wait);
      }
    } else if (round == Spin.Round.BUSY && givesWay) {
      run.scheduler.giveWay();
    }
  }

  /**
   * Any park may return on an old permit, with which the real unpark has merged, so none acquires
   * anything. What is left is the contract of LockSupport: the permit is ordered with volatile
   * accesses.
   */
  private void park(Strand me, Site site, long nanos) {
    run.mutationAt(site);
    if (nanos != 0) {
      me.spin.changedSomething();
      Wait wait = new Wait(Wait.Kind.PARK, () -> me.permit || me.interrupted, nanos, true);
      if (run.scheduler.await(wait) == Cause.READY && me.permit) {
        takePermit(me);
      }
    }
  }

  private void takePermit(Strand me) {
    me.permit = false;
    run.graph.stamp(me, run.graph.place(me, "permit"));
  }

  private void unpark(Strand me, Site site, @Nullable Object thread) {
    if (run.mutationAt(site) != Mutation.DROP_UNPARK && thread != null) {
      Strand sleeper = run.strandOn(thread);
      run.scheduler.turn();
      if (!sleeper.permit) {
        me.spin.changedSomething();
      }
      sleeper.permit = true;
      run.graph.stamp(me, run.graph.place(sleeper, "permit"));
      run.log(log -> log.add("unparks " + sleeper));
    }
  }

  /** A fence needs no turn: where it falls among other threads' events makes no difference. */
  private void fence(Strand me, Site site, boolean acquires, boolean releases) {
    if (run.mutationAt(site) != Mutation.DROP_FENCE) {
      run.graph.fence(me, acquires, releases);
      run.log(log -> log.add(site.name));
    }
  }

  void membarrier() {
    run.scheduler.turn();
    run.graph.membarrier(run.self(), run.scheduler.strands);
    run.log(log -> log.add("membarrier: a fence in every thread"));
  }
}
