package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Notices when a thread spins in vain: it has come round to the same hint, has changed nothing on
 * the way, and would find nothing new if it went round again.
 */
final class Spin {
  /** What a round amounted to. */
  enum Round {
    FIRST,
    BUSY,
    IDLE
  }

  /** How many looks and changes the thread had made when it last passed a hint. */
  private record Pass(int looks, int changes) {}

  private final Map<Site, Pass> passes = new HashMap<>();

  /** For each look at shared state, whether it would now give something else. */
  private final List<BooleanSupplier> looks = new ArrayList<>();

  private int changes;
  private int roundStart;
  private int lastClockLook = -1;
  private int lastInterruptLook = -1;

  /** How often it has been sent round again with nothing new, since it last changed something. */
  int prods;

  boolean isWatching() {
    return !passes.isEmpty();
  }

  void watch(BooleanSupplier hasChanged) {
    looks.add(hasChanged);
  }

  void watchClock() {
    lastClockLook = looks.size();
    watch(() -> false);
  }

  void watchInterrupt() {
    lastInterruptLook = looks.size();
    watch(() -> false);
  }

  void changedSomething() {
    changes++;
    prods = 0;
  }

  /** Ends a round at a hint, such as {@code Thread.onSpinWait}. */
  Round pass(Site hint) {
    Pass last = passes.put(hint, new Pass(looks.size(), changes));
    if (last == null) {
      return Round.FIRST;
    }
    roundStart = last.looks;
    return last.changes == changes ? Round.IDLE : Round.BUSY;
  }

  /** Returns the wait that stands for repeating the round that has just ended. */
  Wait untilNews() {
    return new Wait(
        Wait.Kind.SPIN,
        () -> looks.subList(roundStart, looks.size()).stream().anyMatch(l -> l.getAsBoolean()),
        lastClockLook >= roundStart ? Strand.A_DAY : Wait.UNTIMED,
        lastInterruptLook >= roundStart);
  }
}
