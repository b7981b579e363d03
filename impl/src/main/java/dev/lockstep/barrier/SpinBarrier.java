package dev.lockstep.barrier;

import static dev.lockstep.internal.Interrupts.restoreInterrupt;
import static dev.lockstep.internal.Interrupts.throwIfCutShort;
import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Parker;
import dev.lockstep.internal.Patience;
import dev.lockstep.internal.Sizes;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A reusable barrier for a fixed number of parties, whose whole state is one {@code int}. A
 * <em>round</em> ends when all parties are waiting in it at once. They all go on, and the barrier
 * is ready for the next round.
 *
 * <pre>{@code
 * SpinBarrier barrier = new SpinBarrier(2);
 * int[] halves = new int[2];
 * Thread other = new Thread(() -> {
 *   halves[1] = 22;
 *   barrier.await();
 * });
 * other.start();
 * halves[0] = 20;
 * barrier.await();
 * int sum = halves[0] + halves[1]; // 42
 * }</pre>
 *
 * <p><b>Waiting.</b> A waiter spins briefly, yields, and then sleeps in short naps, because nobody
 * wakes it. A nap is about an eighth of the wait so far, and at most 10 ms, or 0.1 ms for each
 * party if that is more. So the barrier suits short waits: a long one ends up to a nap late. {@link
 * #spinning} gives a view that only spins.
 *
 * <p><b>Giving up.</b> A wait that times out or is interrupted withdraws its arrival. The others
 * keep waiting, and the barrier never breaks. If the round ends first, the wait returns normally.
 *
 * <p><b>Parties.</b> Any threads may be the parties, and they may change from round to round. The
 * guarantees assume that no more than {@link #parties} calls are under way at once.
 *
 * <p><b>Memory consistency.</b> What any party does before it arrives in a round
 * <i>happens-before</i> what every party does after it returns from that round. A wait that throws
 * orders nothing.
 */
public final class SpinBarrier {
  /*
   * The spec is spec/barrier/SpinBarrier.tla. With span = 2^k the least power of two that is at
   * least parties, the word is:
   *
   *   bits 0 to k-1    count   how many parties are waiting in this round
   *   bits k to 31     phase   how many rounds have ended; it wraps
   *
   * The last arrival clears the count and turns the phase in one atomic update. For a power of two
   * that is the carry of an increment. Any other count needs a larger step, so its parties arrive by
   * compare-and-exchange. An increment and a later fix-up would show a full count under the old
   * phase, from which a party could neither withdraw nor safely go on.
   *
   * The lowest bit of the phase is enough to see it turn. Comparing all of it costs the same, and a
   * waiter then survives rounds that surplus callers complete while it sleeps.
   */

  private static final int CPUS = Runtime.getRuntime().availableProcessors();
  private static final long FIRST_NAP_NANOS = 20_000;
  private static final long LONGEST_NAP_NANOS = 10_000_000;

  /**
   * Stretches the longest nap, so that idle parties together wake at most 10,000 times a second.
   */
  private static final long NAP_NANOS_PER_PARTY = 100_000;

  private final Word word;
  private final int parties;
  private final int span;
  private final boolean onlySpins;

  /**
   * Makes a barrier for threads of this JVM.
   *
   * @param parties how many arrivals end a round, from 1 to 2<sup>30</sup>
   * @throws IllegalArgumentException if {@code parties} is out of range
   */
  public SpinBarrier(int parties) {
    this(new HeapWord(), parties, false);
  }

  private SpinBarrier(Word word, int parties, boolean onlySpins) {
    this.word = word;
    this.parties = Sizes.checked("parties", parties, Sizes.LARGEST);
    this.span = Sizes.roundedUp(parties);
    this.onlySpins = onlySpins;
  }

  /**
   * Returns a barrier whose state is four bytes of a direct or memory-mapped buffer. All barriers
   * on the same bytes are one barrier, in whichever process, and must be given the same {@code
   * parties}. The bytes must be zero before the first arrival. This method does not touch them, so
   * it may be called while others wait.
   *
   * <pre>{@code
   * java.nio.ByteBuffer shared = java.nio.ByteBuffer.allocateDirect(4); // or FileChannel.map
   * new Thread(SpinBarrier.inBuffer(shared, 0, 2)::await).start();
   * SpinBarrier.inBuffer(shared, 0, 2).await();
   * int word = shared.order(java.nio.ByteOrder.nativeOrder()).getInt(0); // 2: phase 1, count 0
   * }</pre>
   *
   * <p>The bytes are an unsigned 32-bit integer in the CPU's byte order, whatever the buffer's
   * order is. Let 2<sup>k</sup> be the least power of two that is at least {@code parties}. The low
   * k bits count the waiting parties, and the others count the rounds that have ended, modulo
   * 2<sup>32-k</sup>. An arrival adds 1, and the last of a round adds 2<sup>k</sup> - {@code
   * parties} + 1. A withdrawal subtracts 1. Each is one atomic update. So if {@code parties} is a
   * power of two, a party in another language need only increment the word and then, unless the low
   * k bits are now zero, wait until bit k changes.
   *
   * <p>If a process dies while it waits, its arrival stays counted.
   *
   * @param buffer a writable direct buffer; its position, limit and byte order are left as they are
   * @param offset the index of the first byte, whose address must be a multiple of 4
   * @param parties how many arrivals end a round, from 1 to 2<sup>30</sup>
   * @return a barrier that keeps the buffer's memory reachable
   * @throws IllegalArgumentException if the buffer is a heap buffer or read-only, the four bytes
   *     are misaligned or not all between 0 and its limit, or {@code parties} is out of range
   */
  public static SpinBarrier inBuffer(ByteBuffer buffer, int offset, int parties) {
    return new SpinBarrier(new BufferWord(buffer, offset), parties, false);
  }

  /**
   * Returns a view of this barrier whose waits never yield or sleep, so that parties leave as close
   * together as they can. Each party that uses it needs a CPU of its own. On virtual threads it can
   * wait for ever, because a spinner keeps its carrier.
   *
   * @return a barrier that shares this one's state; parties may use either
   */
  public SpinBarrier spinning() {
    return new SpinBarrier(word, parties, true);
  }

  /**
   * Returns the number of parties.
   *
   * @return how many arrivals end a round
   */
  public int parties() {
    return parties;
  }

  /**
   * Arrives, and waits for the round to end. An interrupt does not end the wait, and the interrupt
   * status is kept.
   *
   * @return true for exactly one party of each round, the last to arrive
   */
  public boolean await() {
    int arrival = arrive();
    if (count(arrival) == 0) {
      return true;
    }
    awaitTurn(arrival);
    return false;
  }

  /**
   * Arrives, and waits for the round to end or for an interrupt. If the round ends before the
   * arrival can be withdrawn, this returns normally and keeps the interrupt status.
   *
   * @return true for exactly one party of each round, the last to arrive
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; it then
   *     does not count as arrived, and its interrupt status is cleared
   */
  public boolean awaitInterruptibly() throws InterruptedException {
    throwIfInterrupted();
    int arrival = arrive();
    if (count(arrival) == 0) {
      return true;
    }
    throwIfCutShort(awaitTurnOrWithdraw(arrival, Patience.INTERRUPTIBLE, UNTIMED));
    return false;
  }

  /**
   * As {@link #awaitInterruptibly}, for at most this long. With a time-out of zero or less the
   * caller still arrives, and so ends the round if all others are waiting.
   *
   * @param timeout how long to wait
   * @param unit the unit of {@code timeout}
   * @return true for exactly one party of each round, the last to arrive
   * @throws InterruptedException as for {@link #awaitInterruptibly}
   * @throws TimeoutException if the time ran out; the caller then does not count as arrived
   */
  public boolean await(long timeout, TimeUnit unit) throws InterruptedException, TimeoutException {
    long nanos = Patience.nanos(timeout, unit);
    throwIfInterrupted();
    int arrival = arrive();
    if (count(arrival) == 0) {
      return true;
    }
    if (throwIfCutShort(awaitTurnOrWithdraw(arrival, Patience.TIMED, nanos))) {
      return false;
    }
    throw new TimeoutException("not all of " + parties + " parties arrived in time");
  }

  /**
   * Counts the caller in, and returns the word that it wrote. The update releases what the caller
   * has done, and acquires what the earlier arrivals have, in case it is the last.
   */
  private int arrive() {
    if (parties == span) {
      return word.getAndAdd(1) + 1; // step: Increment
    }
    int seen = word.getOpaque(); // step: Read
    while (true) {
      int arrival = count(seen) == parties - 1 ? phase(seen) + span : seen + 1;
      int found = word.compareAndExchange(seen, arrival); // step: TryArrive
      if (found == seen) {
        return arrival;
      }
      seen = found;
    }
  }

  private void awaitTurn(int arrival) {
    boolean remembered = false;
    int pauses = 0;
    long nap = 0;
    // Acquire pairs with the release of every arrival in the round.
    while (phase(word.getAcquire()) == phase(arrival)) { // step: Poll
      if (pause(pauses)) {
        pauses++;
      } else {
        remembered |= Thread.interrupted(); // or the park would return at once
        nap = napAfter(nap);
        Parker.parkNanos(this, nap); // step: Nap
      }
    }
    restoreInterrupt(remembered);
  }

  /** Returns true if the phase has turned, and false if the arrival is withdrawn. */
  private boolean awaitTurnOrWithdraw(int arrival, Patience patience, long nanos) {
    long deadline = patience.deadlineIn(nanos);
    int pauses = 0;
    long nap = 0;
    while (true) {
      int seen = word.getAcquire(); // step: Watch
      if (phase(seen) != phase(arrival)) {
        return true;
      }
      if (patience.isSpent(deadline)) {
        return !withdraw(arrival, seen);
      }
      if (pause(pauses)) {
        pauses++;
      } else {
        nap = Math.min(napAfter(nap), patience.nanosLeft(deadline));
        Parker.parkNanos(this, nap); // step: Doze
      }
    }
  }

  /** Takes an arrival back, or returns false if the last arrival came first. */
  private boolean withdraw(int arrival, int seen) {
    while (phase(seen) == phase(arrival)) {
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
   * Waits a moment, or returns false if it is time for a nap. With a CPU for each party, the usual
   * budget is stretched eightfold. The spins must outlast another party's yield, and the yields its
   * first nap, or one late party makes the next one late, round after round.
   */
  private boolean pause(int pauses) {
    if (onlySpins) {
      Thread.onSpinWait();
      return true;
    }
    return Backoff.pause(parties <= CPUS ? pauses >> 3 : pauses);
  }

  /**
   * Naps grow slowly. A party that oversleeps makes the others wait in the next round, and if naps
   * doubled they could oversleep by as much in their turn.
   */
  private long napAfter(long nap) {
    long longest = Math.max(LONGEST_NAP_NANOS, parties * NAP_NANOS_PER_PARTY);
    return Math.min(Math.max(nap + nap / 8, FIRST_NAP_NANOS), longest);
  }

  private int count(int value) {
    return value & (span - 1);
  }

  /** Returns the bits of the phase, left in their place. */
  private int phase(int value) {
    return value & -span;
  }
}
