package dev.lockstep.spec.replay;

import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Ties one spec to its Java: it starts the threads, and says what the spec's variables are in the
 * Java state. A subclass is public, with a public constructor; each path gets a new instance.
 */
public abstract class Binding {
  /** Names calls, as {@code Class.method}, that {@link #play} answers instead of their code. */
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Plays {
    String[] value();
  }

  /**
   * Names classes, by simple name, that have a spec and a replay of their own. A call into one from
   * a labelled line is a single step. Its accesses still drive the clocks.
   */
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Atomic {
    String[] value();
  }

  private final Execution execution = Execution.current();

  /** Builds the objects for this initial state, and calls {@link #thread} for each Java thread. */
  protected abstract void start(State initial);

  /** Puts each spec variable's value, as the Java state has it. {@link Values} has the types. */
  protected abstract void map(Map<String, Object> variables);

  /**
   * Returns the variables that {@link #map} leaves out, besides {@code pc}: ghosts, and the
   * threads' locals. A variable that is neither mapped nor named here fails the replay.
   */
  protected abstract Set<String> unmapped();

  /**
   * Runs before each step, to do what the spec leaves to chance: see {@link Actor#unpark}, {@link
   * Actor#interrupt} and {@link Actor#timeOut}. For a process with no thread, this is the step.
   */
  protected void before(Step step) {}

  /** Decides a {@code Backoff.pause}. By default the budget lasts if the step loops to itself. */
  protected boolean keepsSpinning(Step step) {
    return step.nextLabel().equals(step.label());
  }

  /** Hears of each object as a thread first touches it, such as a node that the code has made. */
  protected void discovered(Object object) {}

  /** Answers a call that {@link Plays} names. It is a step if its line has a label. */
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    throw new UnsupportedOperationException(getClass() + " does not play " + method);
  }

  /** Puts something, such as store buffers, between the threads and memory. */
  protected final void useMemory(Memory memory) {
    execution.useMemory(memory);
  }

  /** Adds the thread that is the process with this name in the spec. */
  protected final void thread(Object process, Runnable body) {
    execution.addThread(process, body);
  }

  /** From a thread's body: waits for a step that has no access, such as choosing the next call. */
  protected final Step step(String label) {
    self().awaitTurn(label, null);
    return currentStep();
  }

  /** As {@link #step(String)}; the thread is blocked for as long as the guard is false. */
  protected final Step step(String label, BooleanSupplier guard) {
    self().awaitTurn(label, guard);
    return currentStep();
  }

  protected final Step currentStep() {
    return execution.step();
  }

  /** Returns the thread that is calling. */
  protected final Actor self() {
    Actor actor = execution.running();
    if (actor == null) {
      throw new IllegalStateException("not called from a replayed thread");
    }
    return actor;
  }

  protected final Actor actor(Object process) {
    return execution.actor(process);
  }

  /** Plays a spurious wake-up: unparks each thread whose {@code permit} this step sets. */
  protected final void wakeSpuriously(Step step) {
    Values.domain(step.to().get("permit")).stream()
        .filter(process -> step.changes("permit", process))
        .forEach(process -> actor(process).unpark());
  }

  /** Returns the process that a {@link Thread} reference stands for, or {@code none} for null. */
  protected final Object process(@Nullable Object thread, Object none) {
    return thread == null ? none : execution.actorOn(thread).id();
  }

  /** Returns a constant that the model sets with {@code =}. */
  protected final Object constant(String name) {
    return execution.constant(name);
  }

  /** Returns the members of a constant that is a set. */
  protected final List<Object> members(String name) {
    return List.copyOf((Set<?>) constant(name));
  }

  /** Fails the path unless the condition holds, in a way that no shipped code can catch. */
  protected final void check(boolean condition, String complaint) {
    if (!condition) {
      execution.recordFailure(complaint, null);
    }
  }

  /** Builds the TLA+ function with this domain. */
  protected static <K> Object function(Collection<K> domain, Function<? super K, ?> image) {
    return Values.function(domain, image);
  }
}
