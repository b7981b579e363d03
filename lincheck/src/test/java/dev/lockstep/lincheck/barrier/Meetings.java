package dev.lockstep.lincheck.barrier;

import static dev.lockstep.lincheck.Scenario.op;

import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Scenario.Call;
import java.util.concurrent.TimeoutException;

/** The operations on any barrier. Each party counts its rounds, and reads the others' counts. */
public abstract class Meetings extends ModelCheck {
  private final int[] rounds = new int[4];

  /** Waits at the barrier for this many parties, and tells whether the caller was the last. */
  abstract boolean await(int parties);

  /** As {@link #await}, with a time-out of zero. */
  abstract boolean tryAwait(int parties) throws InterruptedException, TimeoutException;

  static Call patient(int party, int parties) {
    return op("meet", party, parties);
  }

  static Call impatient(int party, int parties) {
    return op("meetImpatiently", party, parties);
  }

  public String meet(int party, int parties) {
    int round = ++rounds[party];
    return report(await(parties), round, parties);
  }

  /** Withdraws if it can, and then comes back to wait. */
  public String meetImpatiently(int party, int parties) throws InterruptedException {
    int round = ++rounds[party];
    try {
      return report(tryAwait(parties), round, parties);
    } catch (TimeoutException e) {
      return report(await(parties), round, parties);
    }
  }

  private String report(boolean last, int round, int parties) {
    int seen = 0;
    for (int other = 0; other < parties; other++) {
      int ahead = rounds[other] - round;
      seen += ahead == 0 || ahead == 1 ? 1 : 0;
    }
    return Turnstile.report(last, seen);
  }
}
