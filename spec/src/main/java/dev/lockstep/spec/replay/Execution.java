package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.Driver;
import dev.lockstep.spec.engine.Hooks;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.StepLine;
import dev.lockstep.spec.engine.Use;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The Java side of one path: the binding, its threads and their memory. One thread runs at once.
 */
final class Execution implements Driver {
  private final Replay replay;
  private final @Nullable Mutant mutant;
  private final Map<Object, Actor> actors = new LinkedHashMap<>();
  private final IdentityHashMap<Object, List<Location>> locations = new IdentityHashMap<>();
  private final Map<Use, Set<String>> reached = new HashMap<>();
  private Memory memory = new Memory() {};
  private @Nullable Binding binding;
  private @Nullable Actor running;
  private @Nullable Step step;
  private @Nullable Disagreement failure;
  private boolean ended;
  private int initializers;

  Execution(Replay replay, @Nullable Mutant mutant) {
    this.replay = replay;
    this.mutant = mutant;
  }

  static Execution current() {
    return (Execution) Hooks.driver();
  }

  void makeCurrent() {
    Hooks.attach(this);
  }

  @Override
  public boolean inThread() {
    return running != null && initializers == 0;
  }

  @Override
  public void initializing(boolean begins) {
    initializers += begins ? 1 : -1;
  }

  @Override
  public boolean isFaithful() {
    return mutant == null && !ended;
  }

  @Override
  public @Nullable Object play(Site site, @Nullable Object[] operands) {
    return Calls.play(this, site, operands);
  }

  @Override
  public @Nullable Object access(Site site, VarHandle handle, @Nullable Object[] arguments) {
    return Accesses.perform(self(), site, handle, arguments);
  }

  @Override
  public void touch(Object holder, Object key, boolean writes, Object where) {
    location(holder, key).touch(self(), writes, Order.PLAIN, where);
  }

  @Override
  public void offerLabel(@Nullable StepLine line) {
    self().offerLabel(line);
  }

  @Override
  public void loop() {
    self().countLoop();
  }

  @Override
  public void fail(String why) {
    self().fail(why);
  }

  private Actor self() {
    return Objects.requireNonNull(running);
  }

  Binding binding() {
    if (binding == null) {
      binding = replay.newBinding();
    }
    return binding;
  }

  Class<?> bindingType() {
    return replay.bindingType();
  }

  Object constant(String name) {
    return replay.constant(name);
  }

  void addThread(Object process, Runnable body) {
    actors.put(process, new Actor(this, process, actors.size(), replay.standIn(process), body));
  }

  Collection<Actor> actors() {
    return actors.values();
  }

  boolean hasThread(Object process) {
    return actors.containsKey(process);
  }

  Actor actor(Object process) {
    return Objects.requireNonNull(actors.get(process), () -> "no thread is process " + process);
  }

  Actor actorOn(@Nullable Object thread) {
    for (Actor actor : actors.values()) {
      if (actor.thread() == thread) {
        return actor;
      }
    }
    throw new IllegalArgumentException(thread + " is not a replayed thread");
  }

  /** Returns the thread that is running, or null if the scheduler is. */
  @Nullable Actor running() {
    return running;
  }

  void setStep(Step step) {
    this.step = step;
  }

  Step step() {
    return Objects.requireNonNull(step, "no step is under way");
  }

  boolean keepsSpinning() {
    return binding().keepsSpinning(step());
  }

  /** Lets a thread run up to its next step. */
  void run(Actor actor) {
    running = actor;
    actor.resume();
    running = null;
    throwFailure();
  }

  void recordFailure(String why, @Nullable Throwable cause) {
    if (failure == null) {
      failure = new Disagreement(why, cause);
    }
  }

  void throwFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  /** Unwinds the threads that have not ended. */
  void end() {
    ended = true;
    for (Actor actor : actors.values()) {
      running = actor;
      actor.abandon();
    }
    running = null;
  }

  Memory memory() {
    return memory;
  }

  void useMemory(Memory memory) {
    this.memory = memory;
  }

  Location location(Object holder, Object key) {
    List<Location> inHolder = locations.get(holder);
    if (inHolder == null) {
      inHolder = new ArrayList<>();
      locations.put(holder, inHolder);
      binding().discovered(holder);
    }
    for (Location location : inHolder) {
      if (location.key().equals(key)) {
        return location;
      }
    }
    Location location = new Location(holder, key);
    inHolder.add(location);
    return location;
  }

  Mutation mutationAt(@Nullable Use use) {
    return mutant != null && use != null && use.id.equals(mutant.site())
        ? mutant.mutation()
        : Mutation.NONE;
  }

  void reached(Use use) {
    reached.computeIfAbsent(use, unused -> new HashSet<>()).add(step().label());
  }

  /** Returns the steps that ran, each with the labels that it ran as. */
  Map<Use, Set<String>> reached() {
    return reached;
  }
}
