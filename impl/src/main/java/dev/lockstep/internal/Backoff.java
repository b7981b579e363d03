package dev.lockstep.internal;

import org.jspecify.annotations.Nullable;

/**
 * How every primitive waits before it parks. Each place at which threads wait has an instance.
 *
 * <p>A wait starts with {@link #FRESH} and calls {@link #pause} between looks. When that returns
 * {@link #SPENT}, it asks to be woken, looks again, and parks.
 *
 * <p>A wait spins briefly if those it waits for can be running. Then it yields for some tens of
 * microseconds, or spins for as long if {@link Yields} are dear. A {@link Ledger} for each of the
 * two drops it where it has not been ending the waits. A waiting virtual thread never yields: its
 * park costs no more, and its yield can throw.
 *
 * <p>The caller keeps the state of its wait, the <em>spell</em>, so a wait allocates nothing. The
 * specs leave the length of a spell to chance, so no proof depends on this class.
 */
public final class Backoff {
  /** The spell of a wait that has not paused yet. */
  public static final long FRESH = 0;

  /** The spell of a wait that should park. */
  public static final long SPENT = -1;

  /*
   * A spell that is neither of those two:
   *
   *   bits 62-10  start  the low bits of the clock when the stage began; 0 while it is BRIEF
   *   bits  9-8   stage  BRIEF, then YIELDING or, if yields are dear, SPINNING
   *   bits  7-0   count  the pauses of this stage; it stops at its limit
   *
   * A stall that has begun to nap has the negated length of its next nap instead.
   */
  private static final long BRIEF = 1 << 8;
  private static final long YIELDING = 2 << 8;
  private static final long SPINNING = 3 << 8;
  private static final long STAGE = 3 << 8;
  private static final long COUNT = (1 << 8) - 1;
  private static final int START_SHIFT = 10;
  private static final long CLOCK = Long.MAX_VALUE >> START_SHIFT;

  private static final int CPUS = Runtime.getRuntime().availableProcessors();
  private static final @Nullable Class<?> VIRTUAL_THREAD = findVirtualThread();
  private static final Yields HOST = new Yields(System.nanoTime());

  /** Longer than a yield takes, or two threads that have begun to yield would never stop. */
  private static final int BRIEF_SPINS = 192;

  /**
   * Longer than a wake-up takes. Otherwise, once one thread has parked, whoever waits for it parks
   * too, and so on for good.
   */
  private static final long BUDGET_NANOS = 40_000;

  /** Where many threads share a CPU, one yield outlasts the budget and still costs little. */
  private static final int LEAST_YIELDS = 16;

  /** So many hand-overs in a row, with the lock never free, make a convoy. */
  private static final int CONVOY = 32;

  /** A thread steps aside for one more yield with each further convoy's length, up to this. */
  private static final int MOST_STEPS = 32;

  private static final long STEPPING_NANOS = 16_000_000;
  private static final long STEPPING_PERIOD_NANOS = 32 * STEPPING_NANOS;

  private static final long SHORTEST_NAP_NANOS = 20_000;
  private static final long LONGEST_NAP_NANOS = 10_000_000;

  private final Ledger spins = new Ledger();
  private final Ledger yields = new Ledger();

  /** A hint, as the ledgers are. */
  private long convoyBegan;

  /** Makes the policy of a place at which nobody has waited. */
  public Backoff() {}

  /** As {@link #pause(long, int)}, for a wait that one other thread can end. */
  public long pause(long spell) {
    return pause(spell, 1);
  }

  /**
   * Waits a moment, if that is likely to be cheaper than parking. It never parks or allocates.
   *
   * @param spell {@link #FRESH}, or what this returned last in the same wait
   * @param ahead an estimate of how many other threads must run before the wait can end
   * @return the next spell, or {@link #SPENT}, without waiting, if it is time to park
   */
  public long pause(long spell, int ahead) {
    if (spell == FRESH) {
      if (ahead < CPUS && spins.admits()) {
        return spin(BRIEF);
      }
      return isVirtual() ? SPENT : startYielding(System.nanoTime());
    }
    if (spell == SPENT) {
      return SPENT;
    }
    if ((spell & STAGE) == BRIEF) {
      return (spell & COUNT) < BRIEF_SPINS ? spin(spell + 1) : afterBriefSpin();
    }
    long now = System.nanoTime();
    boolean inBudget = ((now - (spell >> START_SHIFT)) & CLOCK) < BUDGET_NANOS;
    if ((spell & STAGE) == SPINNING) {
      return inBudget ? spin(spell) : miss(spins);
    }
    if (!HOST.areCheap(now)) {
      return SPENT;
    }
    if ((spell & COUNT) < LEAST_YIELDS) {
      return giveWay(spell + 1, now);
    }
    return inBudget ? giveWay(spell, now) : miss(yields);
  }

  /** A yield that finds nothing else to run is a spin too, so it is the better way to go on. */
  private long afterBriefSpin() {
    long now = System.nanoTime();
    if (isVirtual() || !HOST.areCheap(now)) {
      return spin(stage(SPINNING, now));
    }
    // Misses in a row may mean that two threads share a CPU beside an idle one. Yields keep them
    // there, and a wake-up lets the kernel choose again.
    return spins.miss() ? SPENT : startYielding(now);
  }

  private long startYielding(long now) {
    return HOST.areCheap(now) && yields.admits() ? giveWay(stage(YIELDING, now) + 1, now) : SPENT;
  }

  private static long stage(long stage, long now) {
    return (now & CLOCK) << START_SHIFT | stage;
  }

  private static long spin(long next) {
    Thread.onSpinWait();
    return next;
  }

  private static long giveWay(long next, long now) {
    Thread.yield();
    HOST.record(now, System.nanoTime());
    return next;
  }

  private static long miss(Ledger ledger) {
    ledger.miss();
    return SPENT;
  }

  private static boolean isVirtual() {
    return VIRTUAL_THREAD != null && VIRTUAL_THREAD.isInstance(Thread.currentThread());
  }

  /** The library is compiled for JDK 17, which has no Thread.isVirtual. */
  private static @Nullable Class<?> findVirtualThread() {
    try {
      return Class.forName("java.lang.VirtualThread", false, null);
    } catch (ClassNotFoundException olderJdk) {
      return null;
    }
  }

  /**
   * Waits a moment for a thread that will wake nobody: briefly at first, and then in naps that grow
   * with the wait. It keeps the interrupt status. A nap can use up the thread's park permit, so the
   * caller must look again at whatever it parks for afterwards.
   *
   * @param spell {@link #FRESH}, or what this returned last in the same wait
   * @param blocker what a thread dump says that the thread waits for
   * @param nanosLeft the longest that it may sleep
   * @return the next spell
   */
  public long stall(long spell, Object blocker, long nanosLeft) {
    if (spell >= FRESH) {
      long next = pause(spell);
      return next == SPENT ? -SHORTEST_NAP_NANOS : next;
    }
    long nap = -spell;
    Parker.nap(blocker, Math.min(nap, nanosLeft));
    return -Math.min(nap + nap / 8, LONGEST_NAP_NANOS);
  }

  /**
   * Breaks up a convoy at a first-come lock. With more threads than CPUs, a thread that hands the
   * lock over soon joins the line again, so every later hand-over needs a switch of threads too. If
   * it gives up its CPU outside the line instead, the line drains, and nobody has been overtaken.
   *
   * <p>Beside CPU-bound threads a long line may never drain, and the yields then only delay it. So
   * after a while they stop, and are tried again much later.
   *
   * @param handOvers how many in a row there have been, the caller's included
   */
  public void stepAside(int handOvers) {
    if (handOvers < CONVOY) {
      return;
    }
    long now = System.nanoTime();
    if (handOvers == CONVOY) {
      convoyBegan = now;
    } else if ((now - convoyBegan) % STEPPING_PERIOD_NANOS < STEPPING_NANOS) {
      int left = Math.min(handOvers / CONVOY, MOST_STEPS);
      try {
        do {
          Thread.yield();
        } while (--left > 0 && System.nanoTime() - now < Yields.SLOW_NANOS);
      } catch (OutOfMemoryError virtualThreadStays) {
        // The caller is in no line, and this was only a courtesy.
      }
    }
  }
}
