package dev.lockstep.jcstress.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.barrier.SpinBarrier;
import java.nio.ByteBuffer;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;

/**
 * Each party sees the plain write that the other made before the barrier, and exactly one is the
 * last. There are two rounds: one on the heap, and one in a buffer. Each result is the value that
 * was read, plus 10 for the last party.
 */
@JCStressTest
@Outcome(
    id = {"1, 11, 1, 11", "1, 11, 11, 1", "11, 1, 1, 11", "11, 1, 11, 1"},
    expect = ACCEPTABLE,
    desc = "Both saw both writes, and each round had one last party")
@Outcome(expect = FORBIDDEN, desc = "A write was not seen, or a round had no single last party")
@State
public class Publication {
  /** Both actors go through the states in the same order, so each state is one round of this. */
  private static final SpinBarrier IN_BUFFER =
      SpinBarrier.inBuffer(ByteBuffer.allocateDirect(Integer.BYTES), 0, 2);

  private final SpinBarrier onHeap = new SpinBarrier(2);
  private int first;
  private int second;
  private int firstAgain;
  private int secondAgain;

  @Actor
  public void first(IIII_Result result) {
    first = 1;
    result.r1 = (onHeap.await() ? 10 : 0) + second;
    firstAgain = 1;
    result.r3 = (IN_BUFFER.await() ? 10 : 0) + secondAgain;
  }

  @Actor
  public void second(IIII_Result result) {
    second = 1;
    result.r2 = (onHeap.await() ? 10 : 0) + first;
    secondAgain = 1;
    result.r4 = (IN_BUFFER.await() ? 10 : 0) + firstAgain;
  }
}
