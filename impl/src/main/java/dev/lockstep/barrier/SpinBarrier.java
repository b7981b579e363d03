package dev.lockstep.barrier;

import static dev.lockstep.internal.Interrupts.throwIfInterrupted;
import static dev.lockstep.internal.Patience.UNTIMED;

import dev.lockstep.barrier.Rounds.Outcome;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Patience;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A reusable barrier for a fixed number of parties, which meet on one {@code int}. A <em>round</em>
 * ends when all parties are waiting in it at once. They all go on, and the barrier is ready for the
 * next round.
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
 * <p><b>Waiting.</b> A waiter spins for as long as that tends to pay, and then sleeps until the
 * last arrival wakes it. A {@link java.util.concurrent.ForkJoinPool} may replace a worker that
 * sleeps here. {@link #spinning} gives a view that only spins, and a barrier {@linkplain #inBuffer
 * in a buffer} sleeps in naps.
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
  private final Rounds rounds;
  final boolean onlySpins;

  /**
   * Makes a barrier for threads of this JVM.
   *
   * @param parties how many arrivals end a round, from 1 to 2<sup>30</sup>
   * @throws IllegalArgumentException if {@code parties} is out of range
   */
  public SpinBarrier(int parties) {
    this(new Rounds(new HeapWord(), parties), false);
  }

  private SpinBarrier(Rounds rounds, boolean onlySpins) {
    this.rounds = rounds;
    this.onlySpins = onlySpins;
  }

  /**
   * Returns a barrier whose state is four bytes of a direct or memory-mapped buffer. All barriers
   * on the same bytes are one barrier, in whichever process, and must be given the same {@code
   * parties}. The bytes must be zero before the first arrival. This method only reads them, so it
   * may be called while others wait.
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
   * <p>Parties that use the returned object, or its {@link #spinning} view, wake each other. Others
   * wake nobody, so a sleeper also looks at the word after each nap. A nap is about an eighth of
   * the wait so far, and at most 10 ms, or 0.1 ms for each party if that is more.
   *
   * <p>An arrival that finds a count of {@code parties} or more throws {@link
   * IllegalStateException}, and changes nothing. If a process dies while it waits, its arrival
   * stays counted. A mapping in {@link java.nio.channels.FileChannel.MapMode#PRIVATE PRIVATE} mode
   * shares nothing: its parties never meet those of another mapping, and this method cannot tell.
   *
   * @param buffer a writable direct buffer; its position, limit and byte order are left as they are
   * @param offset the index of the first byte, whose address must be a multiple of 4
   * @param parties how many arrivals end a round, from 1 to 2<sup>30</sup>
   * @return a barrier that keeps the buffer's memory reachable
   * @throws IllegalArgumentException if the buffer is a heap buffer or read-only, the four bytes
   *     are misaligned or not all between 0 and its limit, {@code parties} is out of range, or the
   *     bytes hold a count of {@code parties} or more
   */
  public static SpinBarrier inBuffer(ByteBuffer buffer, int offset, int parties) {
    Rounds rounds = new Rounds(new BufferWord(buffer, offset), parties);
    rounds.checkWord();
    return new SpinBarrier(rounds, false);
  }

  /**
   * Returns a view of this barrier whose waits never yield or sleep, so that parties leave as close
   * together as they can. Each party that uses it needs a CPU of its own. On virtual threads it can
   * wait for ever, because a spinner keeps its carrier. Its last arrival still wakes the parties
   * that sleep.
   *
   * @return a barrier that shares this one's state; parties may use either
   */
  public SpinBarrier spinning() {
    return new SpinBarrier(rounds, true);
  }

  /**
   * Returns the number of parties.
   *
   * @return how many arrivals end a round
   */
  public int parties() {
    return rounds.parties;
  }

  /**
   * Arrives, and waits for the round to end. An interrupt does not end the wait, and the interrupt
   * status is kept.
   *
   * @return true for exactly one party of each round, the last to arrive
   */
  public boolean await() {
    return rounds.meet(this, Patience.ENDLESS, UNTIMED) == Outcome.LAST;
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
    Outcome outcome = rounds.meet(this, Patience.INTERRUPTIBLE, UNTIMED);
    if (outcome == Outcome.WITHDRAWN) {
      throwIfInterrupted();
    }
    return outcome == Outcome.LAST;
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
    if (nanos == 0) {
      Headroom.check(); // for the withdrawal
    }
    Outcome outcome = rounds.meet(this, Patience.TIMED, nanos);
    if (outcome == Outcome.WITHDRAWN) {
      throwIfInterrupted();
      throw new TimeoutException("not all of " + rounds.parties + " parties arrived in time");
    }
    return outcome == Outcome.LAST;
  }
}
