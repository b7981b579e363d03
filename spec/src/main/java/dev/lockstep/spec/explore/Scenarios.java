package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Hooks;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A class of scenarios. Each {@link Scenario} method builds some objects and adds threads. Every
 * execution gets a new instance.
 *
 * <p>The class is rewritten as the shipped ones are, so its own fields and arrays are checked for
 * races. Threads must share nothing else that changes: not a JDK collection, unless the code under
 * test guards it, and nothing static.
 */
public abstract class Scenarios {
  /** Names calls, as {@code Class.method}, that {@link #play} answers instead of their code. */
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Plays {
    String[] value();
  }

  /**
   * Names classes, by simple name, that are built on the JDK's queue of threads. Their methods are
   * played as those of {@code ReentrantLock} always are.
   */
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  public @interface JdkLocks {
    String[] value();
  }

  /** Some code of a scenario. */
  @FunctionalInterface
  public interface Body {
    void run() throws Exception;
  }

  private final Run run = (Run) Hooks.driver();

  /** Adds a thread. All that the scenario's method does happens-before it starts. */
  protected final Strand thread(String name, Body body) {
    return run.addThread(name, body);
  }

  /** Adds code that runs alone, once every thread has ended, and sees all that they did. */
  protected final void atEnd(Body body) {
    run.endings.add(body);
  }

  /** Fails the scenario unless the condition holds, in a way that no shipped code can catch. */
  protected final void check(boolean condition, String complaint) {
    if (!condition) {
      run.stop(Finding.Kind.FAILURE, complaint);
    }
  }

  /** Notes that an execution got here, for {@link Scenario#sees}. */
  protected final void saw(String sight) {
    run.sights.add(sight);
  }

  /** Returns each number from 0 to {@code count - 1}, in different executions. */
  protected final int choose(int count) {
    return run.choose(count);
  }

  /** Waits until a thread has ended, and then sees all that it did. */
  protected final void join(Strand other) {
    awaitThread(other, () -> other.done);
  }

  /** Waits until a thread is parked, spins in vain or has ended, and then sees all that it did. */
  protected final void awaitBlocked(Strand other) {
    awaitThread(other, () -> other.done || other.isBlocked());
  }

  private void awaitThread(Strand other, BooleanSupplier condition) {
    run.scheduler.await(new Wait(Wait.Kind.SCRIPT, condition, Wait.UNTIMED, false));
    run.graph.handOver(other, run.self());
  }

  /** Sets what {@code FastPath.isEnabled} answers. It starts as false. */
  protected final void fastPath(boolean enabled) {
    run.jvm.fastPath = enabled;
  }

  /** Does what {@code Membarrier.run} does, for a {@link #play} that needs it. */
  protected final void membarrier() {
    run.jvm.membarrier();
  }

  /** Returns the thread that is calling. */
  protected final Strand self() {
    return run.self();
  }

  /** Answers a call that {@link Plays} names. Any receiver is the first operand. */
  protected @Nullable Object play(String method, List<@Nullable Object> operands) throws Exception {
    throw new UnsupportedOperationException(getClass() + " does not play " + method);
  }
}
