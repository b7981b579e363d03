package dev.lockstep.bench.lease;

import static dev.lockstep.bench.Metric.THROUGHPUT;

import dev.lockstep.bench.Comparison;
import dev.lockstep.bench.Suite;
import java.util.List;

/** The speed targets of lease locks. */
public final class LeaseSuite implements Suite {
  @Override
  public List<Comparison> comparisons() {
    List<Comparison> fenced =
        List.of(
            Comparison.of(Alone.class, THROUGHPUT, "leaseLock")
                .param("path", "fenced")
                .against("unfair", 1)
                .against("monitor", 1)
                .against("casLock"),
            fight());
    if (!fastPathIsAvailable()) {
      return fenced;
    }
    return List.of(
        Comparison.of(Alone.class, THROUGHPUT, "leaseLock", "lease")
            .nativeAccess()
            .against("unfair", 2.5)
            .against("monitor", 2.5)
            .against("casLock"),
        fenced.get(0),
        fight().nativeAccess(),
        Comparison.of(Breaking.class, THROUGHPUT, "limbo").nativeAccess().against("oneByOne", 10),
        Comparison.of(Alone.class, THROUGHPUT, "perCore").nativeAccess().against("lease"),
        Comparison.of(Handover.class, THROUGHPUT, "perCore")
            .threads(2)
            .nativeAccess()
            .jvmFlags("-Djdk.virtualThreadScheduler.parallelism=1")
            .virtualThreads()
            .against("lease"));
  }

  private static Comparison fight() {
    return Comparison.of(Fight.class, THROUGHPUT, "leaseLock").threads(2).against("unfair", 0.5);
  }

  /** This JVM has no native access, so it cannot ask FastPath. Each fork does: see OnItsPath. */
  private static boolean fastPathIsAvailable() {
    boolean available =
        Runtime.version().feature() >= 22
            && System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64");
    if (!available) {
      System.out.println("[bench] lease, native path: skipped: needs Linux, x86-64 and JDK 22");
    }
    return available;
  }
}
