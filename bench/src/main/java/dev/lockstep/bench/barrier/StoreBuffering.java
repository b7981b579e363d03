package dev.lockstep.bench.barrier;

import dev.lockstep.support.Table;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The store-buffering experiment. Two threads leave a barrier; each stores 1 to its own variable
 * and loads the other's. In no interleaving do both load 0, yet they do if the CPU lets a load
 * overtake a store. How often that shows depends on how close together the threads leave.
 */
public final class StoreBuffering {
  private static final int SPIN_TRIALS = 2_000_000;
  private static final int CYCLIC_TRIALS = 100_000;

  // Indexes, 128 bytes apart so that each variable has its own cache line.
  private static final int X = 32;
  private static final int Y = 64;
  private static final int LOADED_X = 96;

  private final AtomicIntegerArray memory = new AtomicIntegerArray(128);
  private final Runnable barrier;
  private final boolean isVolatile;

  private StoreBuffering(Runnable barrier, boolean isVolatile) {
    this.barrier = barrier;
    this.isVolatile = isVolatile;
  }

  /** Prints the counts, and fails if volatile accesses were ever reordered. */
  public static void main(String[] args) throws InterruptedException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      System.out.println("skipped: the experiment needs two CPUs");
      return;
    }
    Table table = new Table("barrier", "accesses", "trials", "both read 0", "share");
    int forbidden = 0;
    for (boolean isVolatile : new boolean[] {false, true}) {
      int bothZero =
          new StoreBuffering(Barriers.spinning(2), isVolatile)
                  .report(table, "SpinBarrier", SPIN_TRIALS)
              + new StoreBuffering(Barriers.cyclic(2), isVolatile)
                  .report(table, "CyclicBarrier", CYCLIC_TRIALS);
      forbidden += isVolatile ? bothZero : 0;
    }
    System.out.print(table);
    if (forbidden > 0) {
      throw new AssertionError("both threads read 0 with volatile accesses");
    }
  }

  private int report(Table table, String name, int trials) throws InterruptedException {
    int bothZero = countBothZero(trials);
    table.add(
        name,
        isVolatile ? "volatile" : "opaque",
        String.format(Locale.ROOT, "%,d", trials),
        String.format(Locale.ROOT, "%,d", bothZero),
        String.format(Locale.ROOT, "%.3f%%", 100.0 * bothZero / trials));
    return bothZero;
  }

  private int countBothZero(int trials) throws InterruptedException {
    Thread second =
        new Thread(
            () -> {
              for (int trial = 0; trial < trials; trial++) {
                barrier.run();
                memory.setPlain(LOADED_X, storeThenLoad(Y, X));
                barrier.run();
              }
            });
    second.setDaemon(true);
    second.start();
    int bothZero = 0;
    for (int trial = 0; trial < trials; trial++) {
      memory.setPlain(X, 0);
      memory.setPlain(Y, 0);
      barrier.run();
      int loadedY = storeThenLoad(X, Y);
      barrier.run();
      if (loadedY == 0 && memory.getPlain(LOADED_X) == 0) {
        bothZero++;
      }
    }
    second.join();
    return bothZero;
  }

  private int storeThenLoad(int own, int other) {
    if (isVolatile) {
      memory.set(own, 1);
      return memory.get(other);
    }
    memory.setOpaque(own, 1);
    return memory.getOpaque(other);
  }
}
