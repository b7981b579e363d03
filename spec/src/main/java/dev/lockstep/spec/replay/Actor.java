package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.Coroutine;
import dev.lockstep.spec.engine.Knowledge;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.StepLine;
import dev.lockstep.spec.engine.Use;
import dev.lockstep.spec.tlc.Values;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One replayed thread. Between steps it stands just before a labelled access. */
public final class Actor {
  private static final int LOOP_LIMIT = 100_000;

  /** Longer than any time-out that a binding should pass. */
  private static final long A_DAY = 86_400_000_000_000L;

  private static final List<String> DONE = List.of("Done");

  final Execution execution;
  private final Object id;
  private final Thread thread;
  private final Knowledge knowledge;
  private final Coroutine coroutine;

  // Where the thread stands.
  private List<String> labels = List.of();
  private Object position = "its start";
  private @Nullable BooleanSupplier guard;

  private @Nullable StepLine offered;
  private @Nullable StepLine lastLine;
  private int loops;

  // What the JVM would keep for the thread.
  private boolean permit;
  private boolean interrupted;
  private long nanoTime;
  private boolean clockRaces;

  Actor(Execution execution, Object id, int index, Thread thread, Runnable body) {
    this.execution = execution;
    this.id = id;
    this.thread = thread;
    knowledge = new Knowledge(index);
    coroutine = Coroutine.of(() -> run(body));
  }

  private void run(Runnable body) {
    execution.makeCurrent();
    try {
      body.run();
      labels = DONE;
      position = "its end";
    } catch (Throwable thrown) {
      execution.recordFailure("thread " + this + " threw " + thrown, thrown);
    }
  }

  /** Returns the spec's name for this process. */
  public Object id() {
    return id;
  }

  /** Returns what {@link Thread#currentThread} gives this thread. It is never started. */
  public Thread thread() {
    return thread;
  }

  public Knowledge knowledge() {
    return knowledge;
  }

  /** Tells whether the next park would return at once because of an unpark. */
  public boolean hasPermit() {
    return permit;
  }

  /** Unparks the thread. From a binding, this is a spurious wake-up. */
  public void unpark() {
    permit = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  /** Sets the interrupt status. It ends a park, and leaves the permit alone. */
  public void interrupt() {
    interrupted = true;
  }

  /** Moves this thread's clock on by a day, so that its current timed wait has run out. */
  public void timeOut() {
    nanoTime += A_DAY;
  }

  /** As {@link #timeOut}, and a wait that first reads the clock in the coming step runs out too. */
  public void timeOutAtOnce() {
    timeOut();
    clockRaces = true;
  }

  public boolean isDone() {
    return labels.equals(DONE);
  }

  // The scheduler's side.

  List<String> labels() {
    return labels;
  }

  Object position() {
    return position;
  }

  /** Tells whether the thread stands at a park or a guard, as opposed to an access. */
  boolean canBlock() {
    return guard != null;
  }

  boolean isBlocked() {
    return guard != null && !guard.getAsBoolean();
  }

  void resume() {
    loops = 0;
    coroutine.resume();
    clockRaces = false;
  }

  void abandon() {
    coroutine.abandon();
  }

  // The thread's own side.

  /**
   * Finds the label of a site: its line's, or else that of the call that led here. Returns null if
   * the site is not a step.
   */
  @Nullable Use use(Site site, boolean needsStep) {
    StepLine line = site.step != null ? site.step : offered;
    offered = null;
    if (line == null) {
      if (needsStep && !(site.inAtomicClass && lastLine != null)) {
        fail("a shared access with no step: " + site + " has no '// step:' comment");
      }
      return null;
    }
    lastLine = line;
    return site.under(line);
  }

  void offerLabel(@Nullable StepLine line) {
    offered = line;
    lastLine = null;
  }

  /** Waits until the scheduler runs this step. Does nothing if there is no step. */
  void awaitTurn(@Nullable Use use) {
    if (use != null) {
      stopAt(use.line.labels(), use.line, null);
      execution.reached(use);
    }
  }

  /** Waits until the scheduler runs one of the binding's own steps. */
  void awaitTurn(String label, @Nullable BooleanSupplier guard) {
    stopAt(List.of(label), "the binding", guard == null ? () -> true : guard);
  }

  void park(@Nullable Use use, @Nullable Long nanos) {
    if (use == null) {
      fail("a call that the binding treats as one step has parked");
      return;
    }
    long start = nanoTime;
    stopAt(
        use.line.labels(),
        use.line,
        () -> permit || interrupted || (nanos != null && nanoTime - start >= nanos));
    execution.reached(use);
    permit = false;
  }

  private void stopAt(List<String> labels, Object position, @Nullable BooleanSupplier guard) {
    this.labels = labels;
    this.position = position;
    this.guard = guard;
    coroutine.suspend();
    this.guard = null;
  }

  /** A call that is one step may have to wait. Each of its attempts is then that same step. */
  void spin(Site site) {
    if (site.inAtomicClass) {
      offered = lastLine;
    }
  }

  long nanoTime() {
    if (clockRaces) {
      timeOut();
    }
    return nanoTime;
  }

  /** Clears the interrupt status, as a played call does when it throws. Returns what it was. */
  public boolean clearInterrupt() {
    boolean was = interrupted;
    interrupted = false;
    return was;
  }

  void countLoop() {
    if (++loops > LOOP_LIMIT) {
      fail("thread " + this + " loops without reaching a step, after " + position);
    }
  }

  /** Ends the path. It suspends for good, because the shipped code could catch a throwable. */
  void fail(String why) {
    execution.recordFailure(why, null);
    coroutine.suspend();
  }

  @Override
  public String toString() {
    return Values.show(id);
  }
}
