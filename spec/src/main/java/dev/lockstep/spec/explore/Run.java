package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Blame;
import dev.lockstep.spec.engine.Driver;
import dev.lockstep.spec.engine.Hooks;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.StepLine;
import dev.lockstep.spec.engine.Use;
import dev.lockstep.spec.explore.Finding.Kind;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One execution of a scenario: its set-up alone, its threads, and its last checks alone. */
final class Run implements Driver {
  private static final int MOST_LOOPS = 1_000_000;

  /** Unwinds the code that runs alone. */
  private static final class Stopped extends Error {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  final Search search;
  final Graph graph = new Graph();
  final Scheduler scheduler;
  final Jvm jvm = new Jvm(this);
  final List<Scenarios.Body> endings = new ArrayList<>();

  /** What the scenario has noted with {@link Scenarios#saw}. */
  final List<String> sights = new ArrayList<>();

  private final Locks locks = new Locks(this);
  private final Explorer explorer;
  private final @Nullable Mutant mutant;
  private final @Nullable Log log;
  private final Strand main;

  /** In whose name code runs while no thread does. */
  private Strand acting;

  private @Nullable Scenarios scenarios;
  private @Nullable Finding finding;
  private boolean over;
  private int initializers;
  private int loops;

  Run(Explorer explorer, Search search, @Nullable Mutant mutant, boolean logs) {
    this.explorer = explorer;
    this.search = search;
    this.mutant = mutant;
    log = logs ? new Log(this) : null;
    scheduler = new Scheduler(this, search);
    main = new Strand(0, "main", Explorer.standIn(0), () -> {});
    acting = main;
  }

  /** Returns what went wrong, if anything did. */
  @Nullable Finding execute() {
    Hooks.attach(this);
    try {
      scenarios = explorer.newScenarios();
      explorer.setUp(scenarios);
      for (Strand strand : scheduler.strands) {
        acting = strand;
        strand.prologue.run();
      }
      acting = main;
      if (!over) {
        scheduler.runAll();
      }
      for (int i = 0; i < endings.size() && !over; i++) {
        endings.get(i).run();
      }
    } catch (Throwable thrown) {
      threw(thrown);
    } finally {
      over = true;
      scheduler.abandonAll();
    }
    return finding;
  }

  void runBody(Strand strand) {
    Hooks.attach(this);
    try {
      strand.body.run();
      strand.done = true;
    } catch (Throwable thrown) {
      threw(thrown);
    }
  }

  private void threw(Throwable thrown) {
    if (!over) {
      boolean shows =
          !(thrown instanceof Search.Unrepeatable)
              && (thrown instanceof AssertionError || Blame.isShipped(thrown, explorer.type()));
      end(shows ? Kind.FAILURE : Kind.CRASH, self() + " threw " + thrown, thrown);
    }
  }

  Strand addThread(String name, Scenarios.Body body) {
    int index = scheduler.strands.size() + 1;
    if (inThread() || acting != main || index == Scheduler.MOST_THREADS) {
      fail(
          "a scenario has at most " + (Scheduler.MOST_THREADS - 1) + " threads, made at its start");
    }
    Strand strand = new Strand(index, name, Explorer.standIn(index), body);
    scheduler.strands.add(strand);
    return strand;
  }

  Strand self() {
    Strand running = scheduler.running();
    return running == null ? acting : running;
  }

  Strand strandOn(@Nullable Object thread) {
    for (Strand strand : scheduler.strands) {
      if (strand.thread() == thread) {
        return strand;
      }
    }
    if (thread != main.thread()) {
      fail(thread + " is not a thread of the scenario");
    }
    return main;
  }

  /** Returns a hash of the state, apart from what the threads hash themselves. */
  long hash() {
    return graph.hash() + main.history;
  }

  /** Tries both answers, if the bounds allow. Code that runs alone has no bad luck. */
  boolean chance(Cost cost, String what) {
    if (!inThread()) {
      return false;
    }
    if (search.isNew()) {
      search.offer(0, 0);
      search.offer(1, cost.one);
    }
    boolean happens = decide() == 1;
    if (happens) {
      log(log -> log.add(what));
    }
    return happens;
  }

  /** Tries each number below a count. */
  int choose(int count) {
    for (int value = 0; value < count && search.isNew(); value++) {
      search.offer(value, 0);
    }
    int value = decide();
    self().spin.changedSomething();
    log(log -> log.add("chooses " + value));
    return value;
  }

  private int decide() {
    int value = search.choose(self().history);
    self().remember(value);
    return value;
  }

  /** Uses up the label on offer, and returns the fault that is planted at the step, if any. */
  Mutation mutationAt(Site site) {
    Strand me = self();
    StepLine line = site.step != null ? site.step : me.offered;
    me.offered = null;
    if (line == null || !inThread()) {
      return Mutation.NONE;
    }
    Use use = site.under(line);
    if (mutant == null) {
      explorer.reach(use);
      return Mutation.NONE;
    }
    return use.id.equals(mutant.site()) ? mutant.mutation() : Mutation.NONE;
  }

  void checkRace(Place place, boolean writes, Order order, Object where) {
    String race = place.races.touch(self(), self().knowledge, writes, order, where);
    if (race != null) {
      stop(Kind.RACE, "on " + (log == null ? place.key : log.name(place)) + ", " + race);
    }
  }

  void log(Consumer<Log> entry) {
    if (log != null && !over) {
      entry.accept(log);
    }
  }

  boolean isOver() {
    return over;
  }

  /** Ends a run whose rest has been explored before. */
  void cutShort() {
    over = true;
  }

  void end(Kind kind, String why) {
    end(kind, why, null);
  }

  private void end(Kind kind, String why, @Nullable Throwable cause) {
    if (!over) {
      over = true;
      String stuck = log != null && kind == Kind.HANG ? log.stuck(scheduler.strands) : "";
      finding = new Finding(kind, why + stuck, Objects.toString(log, ""), cause);
    }
  }

  /** Ends the run from inside. A thread suspends for good, since shipped code could catch. */
  void stop(Kind kind, String why) {
    end(kind, why);
    haltIfOver();
  }

  private void haltIfOver() {
    if (over) {
      Strand running = scheduler.running();
      if (running != null) {
        Objects.requireNonNull(running.coroutine).suspend();
      }
      throw new Stopped();
    }
  }

  @Override
  public boolean inThread() {
    return scheduler.running() != null && initializers == 0;
  }

  @Override
  public boolean isFaithful() {
    return mutant == null && !over;
  }

  @Override
  public void initializing(boolean begins) {
    initializers += begins ? 1 : -1;
  }

  @Override
  public @Nullable Object play(Site site, @Nullable Object[] operands) throws Throwable {
    haltIfOver();
    if (explorer.leavesToScenario(site.name)) {
      return Objects.requireNonNull(scenarios).play(site.name, Arrays.asList(operands));
    }
    return explorer.isLock(site.name) ? locks.play(site, operands) : jvm.play(site, operands);
  }

  @Override
  public @Nullable Object access(Site site, VarHandle handle, @Nullable Object[] arguments) {
    haltIfOver();
    return new Atomics(this, site, handle, arguments).perform();
  }

  @Override
  public void touch(Object holder, Object key, boolean writes, Object where) {
    Place place = graph.place(holder, key);
    checkRace(place, writes, Order.PLAIN, where);
    if (writes) {
      place.writtenPlainly(where);
    }
  }

  @Override
  public void offerLabel(@Nullable StepLine line) {
    self().offered = line;
  }

  @Override
  public void loop() {
    if (++loops > MOST_LOOPS) {
      stop(Kind.HANG, self() + " loops without an atomic access");
    }
  }

  @Override
  public void fail(String why) {
    stop(Kind.CRASH, why);
  }
}
