package dev.lockstep.jcstress.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.queue.IntrusiveMpscQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/**
 * Wrong: the reader takes a stalled writer for an empty queue. This shows that writers do stall
 * here, so that {@link OwnItem} means something.
 */
@JCStressTest
@MustRace("false emptiness")
@Outcome(id = "[12]", expect = ACCEPTABLE, desc = "No writer stalled")
@Outcome(id = "-1", expect = ACCEPTABLE_INTERESTING, desc = "The reader's own item was denied")
@State
public class FalseEmptinessControl {
  private final IntrusiveMpscQueue<Parcel> queue = new IntrusiveMpscQueue<>();

  @Actor
  public void writer() {
    queue.push(new Parcel(1));
  }

  @Actor
  public void writerAndReader(I_Result result) {
    queue.push(new Parcel(2));
    result.r1 = -1;
    queue.tryPop(parcel -> result.r1 = Parcel.open(parcel));
  }
}
