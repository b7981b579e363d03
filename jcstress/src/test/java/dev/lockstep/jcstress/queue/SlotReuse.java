package dev.lockstep.jcstress.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.lockstep.jcstress.MustRace;
import dev.lockstep.queue.MwsrQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Two items pass through one slot, with both sides waiting. Neither is lost or half built, whether
 * the reader takes it or an iterator looks at it.
 */
@JCStressTest
@MustRace("overlap")
@Outcome(id = "1, -1, 2", expect = ACCEPTABLE, desc = "The iterator came before the second item")
@Outcome(id = "1, 2, 2", expect = ACCEPTABLE_INTERESTING, desc = "The slot was refilled at once")
@Outcome(expect = FORBIDDEN, desc = "An item was lost, repeated or half built")
@State
public class SlotReuse {
  private final MwsrQueue<Parcel> queue = new MwsrQueue<>(1);

  @Actor
  public void writer() {
    try {
      queue.put(new Parcel(1));
      queue.put(new Parcel(2));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Actor
  public void reader(III_Result result) {
    try {
      result.r1 = Parcel.open(queue.take());
      result.r2 = Parcel.open(queue.stream().findFirst().orElse(null));
      result.r3 = Parcel.open(queue.take());
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
