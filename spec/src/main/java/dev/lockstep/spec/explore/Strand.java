package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Coroutine;
import dev.lockstep.spec.engine.Knowledge;
import dev.lockstep.spec.engine.StepLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread of a scenario. */
public final class Strand {
  /** Longer than any time-out that a scenario should pass. */
  static final long A_DAY = 86_400_000_000_000L;

  final int index;
  final Knowledge knowledge;
  final List<Event> events = new ArrayList<>();
  final Spin spin = new Spin();
  final Scenarios.Body body;
  private final String name;
  private final Thread thread;

  // What the scenario has said of it.
  Scenarios.Body prologue = () -> {};
  boolean waitsInVain;
  boolean interruptIsDue;

  // Where it stands.
  @Nullable Coroutine coroutine;
  @Nullable Wait waiting;
  @Nullable StepLine offered;
  boolean done;

  /** A hash of all that it has done and been told, which decides what it does next. */
  long history;

  // What the JVM would keep for it.
  boolean permit;
  boolean interrupted;
  boolean hasReadClock;
  long nanoTime;
  private boolean interruptCame;

  Strand(int index, String name, Thread thread, Scenarios.Body body) {
    this.index = index;
    this.name = name;
    this.thread = thread;
    this.body = body;
    knowledge = new Knowledge(index);
    history = Visited.mix(0, index);
  }

  /** Has this thread do something alone, before any thread starts, such as earning a lease. */
  public Strand first(Scenarios.Body prologue) {
    this.prologue = prologue;
    return this;
  }

  /** Lets one interrupt come, at any moment or never. */
  public Strand mayBeInterrupted() {
    interruptIsDue = true;
    return this;
  }

  /**
   * Says that nobody need end this thread's waits: when no thread can go on, its time-out or its
   * interrupt comes. Without this, that is a hang, so a time-out cannot hide a lost wake-up.
   */
  public Strand mayWaitInVain() {
    waitsInVain = true;
    return this;
  }

  /** Tells whether its interrupt has come. Ask from the thread itself, or at the end. */
  public boolean wasInterrupted() {
    return interruptCame;
  }

  /** Returns what {@link Thread#currentThread} gives this thread. It is never started. */
  public Thread thread() {
    return thread;
  }

  void remember(long fact) {
    history = Visited.mix(history, fact);
  }

  void receiveInterrupt() {
    interruptIsDue = false;
    interruptCame = true;
    interrupted = true;
  }

  boolean canRun() {
    return !done && (waiting == null || waiting.over().getAsBoolean());
  }

  /** Tells whether it waits in the code under test. */
  boolean isBlocked() {
    return waiting != null && waiting.kind() != Wait.Kind.SCRIPT && !canRun();
  }

  @Override
  public String toString() {
    return name;
  }
}
