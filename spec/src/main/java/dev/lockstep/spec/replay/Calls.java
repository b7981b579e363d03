package dev.lockstep.spec.replay;

import dev.lockstep.internal.Backoff;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.RewritingLoader;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.Use;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Answers the calls whose outcome the JVM's scheduler, or chance, would otherwise decide. */
final class Calls {
  private Calls() {}

  static @Nullable Object play(Execution execution, Site site, @Nullable Object[] operands) {
    Actor actor = execution.running();
    if (actor == null) {
      return duringSetUp(execution, site, operands);
    }
    // These are never steps, so they may stand on a labelled line beside its access.
    switch (site.name) {
      case "Thread.currentThread" -> {
        return actor.thread();
      }
      case "System.nanoTime" -> {
        return actor.nanoTime();
      }
      case "Thread.onSpinWait", "Thread.yield" -> {
        actor.spin(site);
        return null;
      }
      case "Backoff.pause" -> {
        actor.spin(site);
        boolean lasts = !Long.valueOf(Backoff.SPENT).equals(operands[1]);
        return lasts && execution.keepsSpinning() ? Backoff.FRESH : Backoff.SPENT;
      }
      case "Backoff.stall" -> {
        actor.spin(site);
        return Backoff.FRESH;
      }
      case "Backoff.stepAside", "Headroom.check" -> {
        return null;
      }
      default -> {
        return asStep(actor, site, operands);
      }
    }
  }

  /** Plays a call that is a step if it has a label. A park or an unpark must have one. */
  private static @Nullable Object asStep(Actor actor, Site site, @Nullable Object[] operands) {
    Execution execution = actor.execution;
    Use use = actor.use(site, site.needsStep());
    Mutation mutation = execution.mutationAt(use);
    switch (site.name) {
      case "LockSupport.park", "LockSupport.parkNanos" -> {
        actor.park(use, site.name.endsWith("Nanos") ? (Long) operands[operands.length - 1] : null);
        return null;
      }
      default -> actor.awaitTurn(use);
    }
    switch (site.name) {
      case "LockSupport.unpark" -> {
        // No happens-before edge: LockSupport promises none for plain accesses.
        if (operands[0] != null && mutation != Mutation.DROP_UNPARK) {
          execution.actorOn(operands[0]).unpark();
        }
        return null;
      }
      case "Thread.interrupt" -> {
        execution.actorOn(operands[0]).interrupt();
        return null;
      }
      case "Thread.interrupted" -> {
        return actor.clearInterrupt();
      }
      case "Thread.isInterrupted" -> {
        return execution.actorOn(operands[0]).isInterrupted();
      }
      case "Thread.isAlive" -> {
        Actor other = execution.actorOn(operands[0]);
        if (other.isDone()) {
          actor.knowledge().acquire(other.knowledge().release());
        }
        return !other.isDone();
      }
      default -> {
        if (!site.name.startsWith("VarHandle.")) {
          return execution.binding().play(site.name, Arrays.asList(operands));
        }
        if (mutation != Mutation.DROP_FENCE) {
          fence(actor, site.name.substring("VarHandle.".length()));
        }
        return null;
      }
    }
  }

  /** The load-load and store-store fences are too weak to make a happens-before edge. */
  private static void fence(Actor actor, String fence) {
    boolean full = fence.equals("fullFence");
    if (full || fence.equals("acquireFence")) {
      actor.knowledge().acquireFence();
    }
    if (full || fence.equals("releaseFence")) {
      actor.knowledge().releaseFence();
    }
    if (full) {
      actor.execution.memory().fence(actor);
    }
  }

  /** A binding may call the shipped code to build its initial state, but it cannot wait there. */
  private static @Nullable Object duringSetUp(
      Execution execution, Site site, @Nullable Object[] operands) {
    if (!RewritingLoader.PLAYED.contains(site.name)) {
      return execution.binding().play(site.name, Arrays.asList(operands));
    }
    return switch (site.name) {
      case "Thread.currentThread" -> Thread.currentThread();
      case "System.nanoTime" -> 0L;
      case "Headroom.check" -> null;
      case "Thread.interrupted", "Thread.isInterrupted" -> false;
      default -> {
        if (!site.name.startsWith("VarHandle.")) {
          throw new IllegalStateException(site + " was called outside a replayed thread");
        }
        yield null;
      }
    };
  }
}
