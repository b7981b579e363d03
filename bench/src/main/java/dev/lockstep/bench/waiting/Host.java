package dev.lockstep.bench.waiting;

import java.util.List;

/** What the threads of a trial run on, and beside. */
enum Host {
  QUIET("quiet"),
  /** One CPU-bound thread for each CPU, in the same JVM. */
  BUSY("busy"),
  /** The same threads in another process. */
  NEIGHBOUR("neighbour"),
  ONE_CPU("one CPU"),
  VIRTUAL("virtual"),
  ONE_CARRIER("one carrier"),
  /** Quiet, with one thread that waits for another to act every 200 microseconds. */
  TRICKLE("trickle"),
  /** The same every 20 milliseconds, which shows whether a barrier's sleeper is woken. */
  DRIP("drip");

  private final String title;

  Host(String title) {
    this.title = title;
  }

  boolean isVirtual() {
    return this == VIRTUAL || this == ONE_CARRIER;
  }

  boolean isPaced() {
    return this == TRICKLE || this == DRIP;
  }

  long gapNanos() {
    return this == DRIP ? 20_000_000 : 200_000;
  }

  List<Integer> threadCounts() {
    if (isPaced()) {
      return List.of(2);
    }
    return isVirtual() ? List.of(8, 100, 1000) : List.of(2, 4, 8, 64);
  }

  @Override
  public String toString() {
    return title;
  }
}
