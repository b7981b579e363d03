package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Coroutine;
import dev.lockstep.spec.explore.Finding.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the threads one at a time, and chooses who goes next and what cuts a wait short. */
final class Scheduler {
  /** With the one that sets up. */
  static final int MOST_THREADS = 8;

  private static final int MOST_STEPS = 5_000;

  /** How many idle rounds make a spin endless. A loop may be counting, to give up. */
  private static final int MOST_PRODS = 200;

  /** Why a thread goes on. */
  enum Cause {
    READY,
    SPURIOUS,
    TIME_OUT,
    INTERRUPT,
    /** Nobody else can run, so it spins once more. */
    PROD
  }

  private static final List<Cause> CAUSES = List.of(Cause.values());

  final List<Strand> strands = new ArrayList<>();
  private final Run run;
  private final Search search;
  private @Nullable Strand running;
  private @Nullable Strand next;
  private Cause cause = Cause.READY;

  /** Whether the running thread has only just started, so that to switch would gain nothing. */
  private boolean justStarted;

  private int steps;

  Scheduler(Run run, Search search) {
    this.run = run;
    this.search = search;
  }

  /** Returns the thread that is running, or null before and after the threads. */
  @Nullable Strand running() {
    return running;
  }

  /** Runs the threads until all are done, or the run is over. */
  void runAll() {
    next = pick(null, false);
    while (next != null) {
      Strand strand = next;
      next = null;
      justStarted = strand.coroutine == null;
      if (strand.coroutine == null) {
        strand.coroutine = Coroutine.of(() -> run.runBody(strand));
      }
      running = strand;
      strand.coroutine.resume();
      running = null;
      if (strand.done && !run.isOver()) {
        next = pick(null, false);
      }
    }
  }

  /** Unwinds the threads that have not ended. */
  void abandonAll() {
    for (Strand strand : strands) {
      if (strand.coroutine != null) {
        running = strand;
        strand.coroutine.abandon();
      }
    }
    running = null;
  }

  /** Comes before each action that another thread could notice. */
  void turn() {
    if (justStarted) {
      justStarted = false;
    } else if (running != null) {
      switchFrom(running, false);
    }
  }

  /** Lets the next thread in the ring run. To do otherwise counts as a preemption. */
  void giveWay() {
    if (running != null) {
      switchFrom(running, true);
    }
  }

  /** A turn that comes only when a wait is over or cut short. Returns which. */
  Cause await(Wait wait) {
    Strand me = running;
    if (me == null) {
      if (!wait.over().getAsBoolean()) {
        run.stop(Kind.HANG, "the code that runs alone " + wait.kind().verb);
      }
      return Cause.READY;
    }
    me.waiting = wait;
    run.log(log -> log.waits(me, wait));
    switchFrom(me, false);
    me.waiting = null;
    me.remember(CAUSES.indexOf(cause));
    switch (cause) {
      case TIME_OUT -> me.nanoTime += wait.nanos();
      case INTERRUPT -> me.receiveInterrupt();
      case PROD -> me.spin.prods++;
      default -> {}
    }
    run.log(log -> log.wakes(wait, cause));
    return cause;
  }

  private void switchFrom(Strand me, boolean givesWay) {
    justStarted = false;
    me.remember(givesWay ? -1 : -2);
    Strand chosen = pick(me, givesWay);
    if (chosen != me) {
      next = chosen;
      Objects.requireNonNull(me.coroutine).suspend();
    }
  }

  /** Returns the thread to run, or null if the run is over. */
  private @Nullable Strand pick(@Nullable Strand me, boolean givesWay) {
    if (++steps > MOST_STEPS) {
      run.end(Kind.HANG, "the threads have not ended after " + MOST_STEPS + " steps");
      return null;
    }
    if (search.isNew()) {
      Strand favourite = me == null ? null : favourite(me, givesWay);
      if (!search.visit(state(favourite))) {
        run.cutShort();
        return null;
      }
      if (!offerAll(favourite)) {
        if (strands.stream().anyMatch(strand -> !strand.done)) {
          run.end(Kind.HANG, "no thread can go on");
        }
        return null;
      }
    }
    int choice = search.choose(me == null ? 0 : me.history);
    cause = CAUSES.get(choice / MOST_THREADS);
    return strands.get(choice % MOST_THREADS - 1);
  }

  /** Returns the one thread that may run without a preemption, or null if any may. */
  private @Nullable Strand favourite(Strand me, boolean givesWay) {
    if (givesWay) {
      for (int i = 0; i < strands.size(); i++) {
        Strand other = strands.get((me.index + i) % strands.size());
        if (other.canRun()) {
          return other;
        }
      }
    }
    return me.canRun() ? me : null;
  }

  /** Two interleavings that make the same graph have the same hash, and the same future. */
  private long state(@Nullable Strand favourite) {
    long hash = Visited.mix(run.hash(), favourite == null ? 0 : favourite.index);
    for (Strand strand : strands) {
      hash = Visited.mix(hash, strand.history + (strand.done ? 1 : 0));
    }
    return hash;
  }

  /** Returns false if nothing is sure to happen. */
  private boolean offerAll(@Nullable Strand favourite) {
    long cost = favourite == null ? 0 : Cost.PREEMPTION.one;
    boolean alive = favourite != null;
    if (favourite != null) {
      offer(favourite, Cause.READY, 0);
      if (!search.affords(cost)) {
        return true;
      }
    }
    for (Strand strand : strands) {
      if (strand != favourite && strand.canRun()) {
        offer(strand, Cause.READY, cost);
        alive = true;
      }
    }
    boolean stuck = !alive;
    if (stuck && strands.stream().noneMatch(Scheduler::willGiveUp) && !offerProd()) {
      return false;
    }
    for (Strand strand : strands) {
      Wait wait = strand.waiting;
      if (wait != null && !strand.canRun()) {
        long cancel = stuck && strand.waitsInVain ? 0 : cost + Cost.CANCEL.one;
        if (wait.nanos() != Wait.UNTIMED) {
          offer(strand, Cause.TIME_OUT, cancel);
        }
        if (wait.interruptible() && strand.interruptIsDue) {
          offer(strand, Cause.INTERRUPT, cancel);
        }
        if (wait.kind() == Wait.Kind.PARK) {
          offer(strand, Cause.SPURIOUS, cost + Cost.SPURIOUS.one);
        }
      }
    }
    return true;
  }

  private static boolean willGiveUp(Strand strand) {
    Wait wait = strand.waiting;
    return strand.waitsInVain
        && wait != null
        && (wait.nanos() != Wait.UNTIMED || (wait.interruptible() && strand.interruptIsDue));
  }

  private boolean offerProd() {
    Optional<Strand> spinner =
        strands.stream()
            .filter(strand -> strand.waiting != null && strand.waiting.kind() == Wait.Kind.SPIN)
            .filter(strand -> strand.spin.prods < MOST_PRODS)
            .min(Comparator.comparingInt(strand -> strand.spin.prods));
    spinner.ifPresent(strand -> offer(strand, Cause.PROD, 0));
    return spinner.isPresent();
  }

  private void offer(Strand strand, Cause why, long cost) {
    search.offer(CAUSES.indexOf(why) * MOST_THREADS + strand.index, cost);
  }
}
