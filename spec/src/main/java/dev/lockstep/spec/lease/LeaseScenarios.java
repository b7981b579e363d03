package dev.lockstep.spec.lease;

import static dev.lockstep.spec.explore.Finding.Kind.RACE;

import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import dev.lockstep.lease.Limbo;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import java.util.List;

/** Lease and Limbo under weak memory. Two threads that are inside at once race on a count. */
public final class LeaseScenarios extends Scenarios {
  private final List<Lease> leases = List.of(new Lease(), new Lease());
  private final Lease first = leases.get(0);
  private final int[] counts = new int[leases.size()];

  /** A lessee enters twice while another thread breaks the lease and uses it. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"entered", "refused", "took over", "left it in limbo"})
  @Planted(mutant = "Lease:CheckTerm:getVolatile:weaken", finds = RACE, in = "fenced")
  @Planted(mutant = "Lease:LowerFlag:setRelease:weaken", finds = RACE)
  public void takeOver(String path) {
    startLessee(path, 0, 0);
    thread("breaker", this::tryTakeOver);
  }

  /** One thread starts a break, and another finds the lease in limbo and ends it. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"took over", "left it in limbo"})
  @Planted(mutant = "Lease:FindTerm:getVolatile:weaken", finds = RACE, in = "fenced")
  public void sharedBreak(String path) {
    startLessee(path, 0);
    thread("starter", () -> new Limbo().add(first));
    thread("finisher", this::tryTakeOver);
  }

  /** The next lessee is not the breaker, and must still see what the last one wrote. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = "took over")
  @Planted(mutant = "Lease:Finish:compareAndExchangeRelease:no-release", finds = RACE)
  public void bystanderIsGranted(String path) {
    startLessee(path, 0);
    thread("breaker", first::tryBreak);
    thread("bystander", () -> tryGrantAndUse(first));
  }

  /** One barrier serves two leases, and the list is polled while the lessee goes between them. */
  @Scenario(
      with = {"fenced", "fast"},
      sees = {"took over", "polled again"})
  @Planted(mutant = "Lessee:RaiseFlag:setRelease:weaken", finds = RACE, in = "fast")
  public void limboIsPolled(String path) {
    startLessee(path, 0, 1);
    thread(
        "reclaimer",
        () -> {
          Limbo limbo = new Limbo();
          leases.forEach(limbo::add);
          limbo.reclaim().forEach(this::tryGrantAndUse);
          while (!limbo.isEmpty()) {
            saw("polled again");
            Thread.onSpinWait();
            limbo.reclaim().forEach(this::tryGrantAndUse);
          }
        });
  }

  /** Adds a thread that has every lease, and tries to use those with these indexes. */
  private void startLessee(String path, int... uses) {
    fastPath(path.equals("fast"));
    Lessee[] me = new Lessee[1];
    thread(
            "lessee",
            () -> {
              for (int index : uses) {
                saw(tryUse(leases.get(index), me[0]) ? "entered" : "refused");
              }
            })
        .first(
            () -> {
              me[0] = new Lessee();
              leases.forEach(lease -> check(lease.tryGrant(me[0]), "a new lease is not free"));
            });
  }

  private void tryTakeOver() {
    if (first.tryBreak()) {
      tryGrantAndUse(first);
    } else {
      saw("left it in limbo");
    }
  }

  private void tryGrantAndUse(Lease lease) {
    Lessee me = new Lessee();
    if (lease.tryGrant(me) && tryUse(lease, me)) {
      saw("took over");
    }
  }

  private boolean tryUse(Lease lease, Lessee me) {
    boolean entered = lease.tryEnter(me);
    if (entered) {
      counts[leases.indexOf(lease)]++;
      lease.exit(me);
    }
    return entered;
  }
}
