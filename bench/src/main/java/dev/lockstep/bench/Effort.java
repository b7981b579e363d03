package dev.lockstep.bench;

import java.util.List;
import java.util.Locale;

/** How long to measure. Each round gives every trial one fresh JVM. */
public enum Effort {
  /** For tuning: one round, so there is no spread. */
  SHORT(1, 150, 200),
  NORMAL(3, 500, 500),
  LONG(7, 1000, 2000);

  static final int WARMUPS = 2;

  public final int rounds;
  public final int warmupMillis;
  public final int measureMillis;

  Effort(int rounds, int warmupMillis, int measureMillis) {
    this.rounds = rounds;
    this.warmupMillis = warmupMillis;
    this.measureMillis = measureMillis;
  }

  static Effort named(String name) {
    for (Effort effort : values()) {
      if (effort.toString().equals(name)) {
        return effort;
      }
    }
    throw new IllegalArgumentException(
        "bench.effort must be one of " + List.of(values()) + ", not " + name);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
