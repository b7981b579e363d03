package dev.lockstep.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.concurrent.Semaphore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Tests that go wrong in each way that the runner knows. Only {@link RunnerIT} runs them. */
public final class PlantedFaults {
  private PlantedFaults() {}

  /** Has an outcome that is not listed. */
  @JCStressTest
  @State
  @Outcome(id = "1", expect = ACCEPTABLE)
  public static class Forbidden {
    @Actor
    public void actor(I_Result result) {
      result.r1 = 2;
    }
  }

  /** Never returns. */
  @JCStressTest
  @State
  @Outcome(id = "1", expect = ACCEPTABLE)
  public static class Hangs {
    @Actor
    public void actor(I_Result result) {
      new Semaphore(0).acquireUninterruptibly();
    }
  }

  /** Throws from its actor. */
  @JCStressTest
  @State
  @Outcome(id = "1", expect = ACCEPTABLE)
  public static class Throws {
    @Actor
    public void actor(I_Result result) {
      throw new IllegalStateException("planted");
    }
  }

  /** Meets an error for which jcstress drops a test and calls the run a success. */
  @JCStressTest
  @State
  @Outcome(id = "1", expect = ACCEPTABLE)
  public static class Unlinked {
    @Actor
    public void actor(I_Result result) {
      throw new NoSuchMethodError("planted");
    }
  }

  /** Is a control that cannot show its race. */
  @JCStressTest
  @State
  @MustRace("a race")
  @Outcome(id = "1", expect = ACCEPTABLE)
  @Outcome(id = "2", expect = ACCEPTABLE_INTERESTING)
  public static class NeverRaces {
    @Actor
    public void actor(I_Result result) {
      result.r1 = 1;
    }
  }
}
