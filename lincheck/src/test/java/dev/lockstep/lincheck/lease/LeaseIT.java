package dev.lockstep.lincheck.lease;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import dev.lockstep.lease.Limbo;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;

/**
 * Every grant, entry and count must be that of a sequential lease. Each thread passes its index.
 *
 * <p>A break takes effect twice, when it starts and when it ends, so those are two operations. The
 * second is repeated until it succeeds, since a lessee that is about to retreat can make it fail.
 * {@link #breakAtOnce} joins them, for a scenario in which no thread can see both moments.
 */
public class LeaseIT extends ModelCheck {
  private static final int THREADS = 3;
  private static final int REFUSED = 0;

  private final Lease lease = new Lease();
  private final Lessee[] lessees = new Lessee[THREADS];
  private final Limbo[] lists = {new Limbo(), new Limbo(), new Limbo()};
  private int count;

  public boolean grant(int thread) {
    return lease.tryGrant(lessee(thread));
  }

  public int increment(int thread) {
    if (!lease.tryEnter(lessee(thread))) {
      return REFUSED;
    }
    int value = ++count;
    lease.exit(lessee(thread));
    return value;
  }

  public void startBreak(int thread) {
    lists[thread].add(lease);
  }

  public void finishBreak(int thread) {
    while (lists[thread].reclaim().isEmpty()) {
      Thread.onSpinWait();
    }
  }

  public void breakAtOnce() {
    while (!lease.tryBreak()) {
      Thread.onSpinWait();
    }
  }

  private Lessee lessee(int thread) {
    if (lessees[thread] == null) {
      lessees[thread] = new Lessee();
    }
    return lessees[thread];
  }

  /** Calls made beforehand run on the first thread. */
  @Override
  protected Plan plan() {
    return Plan.against(Sequential.class)
        .probe(
            parallel(
                    thread(op("increment", 0), op("increment", 0)),
                    thread(op("breakAtOnce"), op("grant", 1), op("increment", 1)))
                .before(op("grant", 0)),
            400)
        .scenario(
            parallel(
                    thread(op("increment", 0), op("grant", 0), op("increment", 0)),
                    thread(
                        op("startBreak", 1),
                        op("finishBreak", 1),
                        op("grant", 1),
                        op("increment", 1)),
                    thread(op("startBreak", 2), op("grant", 2), op("finishBreak", 2)))
                .before(op("grant", 0)))
        .longWaits()
        .neverParks();
  }

  /** A lease that is free, granted or in limbo. Grants are numbered, and 0 is none. */
  public static final class Sequential {
    private final int[] breaking = new int[THREADS];
    private int grants;
    private int current;
    private int lessee;
    private boolean inLimbo;
    private int count;

    public boolean grant(int thread) {
      if (current != 0) {
        return false;
      }
      current = ++grants;
      lessee = thread;
      inLimbo = false;
      return true;
    }

    public int increment(int thread) {
      return current != 0 && !inLimbo && lessee == thread ? ++count : REFUSED;
    }

    public void startBreak(int thread) {
      breaking[thread] = current;
      inLimbo = true;
    }

    public void finishBreak(int thread) {
      if (current == breaking[thread]) {
        current = 0;
      }
    }

    public void breakAtOnce() {
      current = 0;
    }
  }
}
