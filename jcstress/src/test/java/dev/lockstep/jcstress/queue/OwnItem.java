package dev.lockstep.jcstress.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.queue.IntrusiveMpscQueue;
import dev.lockstep.queue.MpscQueue;
import dev.lockstep.queue.MwsrQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * In each of the three queues, a reader that has just added an item is given one, however the other
 * writer stalls, and sees it fully built.
 */
@JCStressTest
@MustRace("overlap")
@Outcome(
    id = {"1, 1, 1", "2, 2, 2"},
    expect = ACCEPTABLE,
    desc = "One writer was always first")
@Outcome(id = "[12], [12], [12]", expect = ACCEPTABLE_INTERESTING, desc = "The lead changed")
@Outcome(expect = FORBIDDEN, desc = "A queue was called empty, or an item was half built")
@State
public class OwnItem {
  private final IntrusiveMpscQueue<Parcel> intrusive = new IntrusiveMpscQueue<>();
  private final MpscQueue<Parcel> unbounded = new MpscQueue<>();
  private final MwsrQueue<Parcel> bounded = new MwsrQueue<>(2);

  @Actor
  public void writer() {
    intrusive.push(new Parcel(1));
    unbounded.add(new Parcel(1));
    bounded.add(new Parcel(1));
  }

  @Actor
  public void writerAndReader(III_Result result) {
    intrusive.push(new Parcel(2));
    result.r1 = Parcel.open(intrusive.pop());
    unbounded.add(new Parcel(2));
    result.r2 = Parcel.open(unbounded.poll());
    bounded.add(new Parcel(2));
    result.r3 = Parcel.open(bounded.poll());
  }
}
