package dev.lockstep.barrier;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import dev.lockstep.internal.Sizes;
import java.lang.invoke.MethodHandles;

/**
 * The algorithm of {@link SpinBarrier}, and the state that its views share. The spec is
 * spec/barrier/SpinBarrier.tla. With span = 2^k the least power of two that is at least parties,
 * the word is:
 *
 * <pre>
 *   bits 0 to k-1    count   how many parties are waiting in this round
 *   bits k to 31     phase   how many rounds have ended; it wraps
 * </pre>
 *
 * <p>The last arrival clears the count and turns the phase in one atomic update. For a power of two
 * that is the carry of an increment. Any other count needs a larger step, so its parties arrive by
 * compare-and-exchange. An increment and a later fix-up would show a full count under the old
 * phase, from which a party could neither withdraw nor safely go on.
 *
 * <p>The lowest bit of the phase is enough to see it turn. Comparing all of it costs the same, and
 * a waiter then survives rounds that surplus callers complete while it sleeps.
 */
final class Rounds {
  /** How an arrival ends. */
  enum Outcome {
    LAST,
    PASSED,
    WITHDRAWN
  }

  private static final long SHORTEST_NAP_NANOS = 20_000;
  private static final long LONGEST_NAP_NANOS = 10_000_000;

  /** Stretches the first nap, since a round of many parties is not over any sooner. */
  private static final long SHORTEST_NAP_NANOS_PER_PARTY = 2_000;

  /** Stretches the longest, so that idle parties together wake at most 10,000 times a second. */
  private static final long LONGEST_NAP_NANOS_PER_PARTY = 100_000;

  static {
    Handles.initialize(MethodHandles.lookup(), Outcome.class);
  }

  final int parties;
  private final int span;
  private final Word word;
  private final Sleepers sleepers = new Sleepers();
  private final Backoff backoff = new Backoff();

  Rounds(Word word, int parties) {
    this.word = word;
    this.parties = Sizes.checked("parties", parties, Sizes.LARGEST);
    this.span = Sizes.roundedUp(parties);
  }

  /** Refuses a word that no parties of this barrier can have written. */
  void checkWord() {
    int seen = word.getOpaque();
    if (count(seen) >= parties) {
      throw new IllegalArgumentException(complaintAbout(seen));
    }
  }

  /** Arrives, and waits until the round ends or the caller's patience does. */
  Outcome meet(SpinBarrier view, Patience patience, long nanos) {
    int arrival = arrive();
    // The decoders are spelt out here, since outside the try a call could overflow the stack.
    if ((arrival & (span - 1)) == 0) {
      sleepers.wakeAll();
      return Outcome.LAST;
    }
    int seen;
    try {
      seen = spin(view, arrival, patience, patience.deadlineIn(nanos));
    } catch (Throwable thrown) {
      if (withdraw(arrival, arrival)) {
        throw thrown;
      }
      return Outcome.PASSED;
    }
    boolean turned = ((seen ^ arrival) & -span) != 0;
    return turned || !withdraw(arrival, seen) ? Outcome.PASSED : Outcome.WITHDRAWN;
  }

  /**
   * Counts the caller in, and returns the word that it wrote. The update releases what the caller
   * has done, and acquires what the earlier arrivals have, in case it is the last.
   */
  private int arrive() {
    if (sleepers.guessTop() != null) { // step: Probe
      int seen = word.getOpaque(); // step: Gauge
      if (count(seen) == parties - 1) {
        Headroom.check(); // A round that has ended cannot be undone, so the wake-ups must fit.
      }
    }
    if (parties == span) {
      return word.getAndAdd(1) + 1; // step: Increment
    }
    return arriveByExchange();
  }

  private int arriveByExchange() {
    int seen = word.getOpaque(); // step: Read
    while (count(seen) < parties) {
      int arrival = count(seen) == parties - 1 ? phase(seen) + span : seen + 1;
      int found = word.compareAndExchange(seen, arrival); // step: TryArrive
      if (found == seen) {
        return arrival;
      }
      seen = found;
    }
    throw new IllegalStateException(complaintAbout(seen));
  }

  /** Waits, and returns the last word that it saw. If that has the same phase, it has given up. */
  private int spin(SpinBarrier view, int arrival, Patience patience, long deadline) {
    long spell = Backoff.FRESH;
    while (true) {
      // Acquire pairs with the release of every arrival in the round.
      int seen = word.getAcquire(); // step: Poll
      if (phase(seen) != phase(arrival) || patience.isSpent(deadline)) {
        return seen;
      }
      if (view.onlySpins) {
        Thread.onSpinWait();
      } else {
        spell = backoff.pause(spell, parties - count(seen));
        if (spell == Backoff.SPENT) {
          return sleep(view, seen, patience, deadline);
        }
      }
    }
  }

  /** Goes on with a wait that has spun enough, and returns as {@link #spin} does. */
  private int sleep(Object blocker, int seen, Patience patience, long deadline) {
    int phase = phase(seen);
    Sleeper sleeper = null;
    boolean remembered = false;
    long nap = 0;
    try {
      do {
        if (sleeper == null || sleeper.isWoken()) {
          sleeper = null; // in case the next line throws
          sleeper = sleepers.tryJoin(count(seen) - 1);
        } else {
          nap = napAfter(nap);
          park(blocker, sleeper, patience, deadline, nap);
          // A park returns at once while the status is set, so it is put aside until the end.
          remembered |= patience == Patience.ENDLESS && Thread.interrupted();
        }
        seen = word.getVolatile(); // step: Recheck
      } while (phase(seen) == phase && !patience.isSpent(deadline));
      return seen;
    } catch (OutOfMemoryError noNode) {
      return stall(blocker, phase, patience, deadline);
    } finally {
      if (sleeper != null) {
        sleeper.forget();
      }
      restoreInterrupt(remembered);
    }
  }

  private void park(Object blocker, Sleeper sleeper, Patience patience, long deadline, long nap) {
    if (word.isShared()) {
      long end = Patience.TIMED.deadlineIn(Math.min(nap, patience.nanosLeft(deadline)));
      Patience.TIMED.parkManaged(blocker, end, sleeper, 0); // step: Nap
    } else {
      patience.parkManaged(blocker, deadline, sleeper, 0); // step: Park
    }
  }

  /** Goes on with a wait that cannot ask to be woken, and returns as {@link #spin} does. */
  private int stall(Object blocker, int phase, Patience patience, long deadline) {
    long spell = Backoff.FRESH;
    while (true) {
      int seen = word.getAcquire(); // step: Stall
      if (phase(seen) != phase || patience.isSpent(deadline)) {
        return seen;
      }
      spell = backoff.stall(spell, blocker, patience.nanosLeft(deadline));
    }
  }

  /** Takes an arrival back, or returns false if the last arrival came first. */
  private boolean withdraw(int arrival, int seen) {
    while (phase(seen) == phase(arrival)) {
      if (count(seen) == 0) {
        return true; // Somebody has reset the word, and a decrement would corrupt it.
      }
      // Acquire, as in Poll: a failure may be how we learn that the phase has turned.
      int found = word.compareAndExchangeAcquire(seen, seen - 1); // step: Withdraw
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }

  /**
   * Naps grow slowly. A party that oversleeps makes the others wait in the next round, and if naps
   * doubled they could oversleep by as much in their turn.
   */
  private long napAfter(long nap) {
    long shortest = Math.max(SHORTEST_NAP_NANOS, parties * SHORTEST_NAP_NANOS_PER_PARTY);
    long longest = Math.max(LONGEST_NAP_NANOS, parties * LONGEST_NAP_NANOS_PER_PARTY);
    return Math.min(Math.max(nap + nap / 8, shortest), longest);
  }

  private String complaintAbout(int value) {
    return "the barrier's word counts "
        + count(value)
        + " waiting, which is impossible for "
        + parties
        + " parties: it must start at zero, and all must agree on the parties";
  }

  private int count(int value) {
    return value & (span - 1);
  }

  /** Returns the bits of the phase, left in their place. */
  private int phase(int value) {
    return value & -span;
  }
}
