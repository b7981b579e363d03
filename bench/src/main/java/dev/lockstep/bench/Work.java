package dev.lockstep.bench;

import org.openjdk.jmh.infra.Blackhole;

/** Turns nanoseconds into tokens for {@link Blackhole#consumeCPU}. */
public final class Work {
  private static final String PROPERTY = "bench.tokenNanos";

  /** Measured once and passed to every fork, so that all contenders do the same work. */
  private static final double TOKEN_NANOS =
      System.getProperty(PROPERTY) == null
          ? calibrate()
          : Double.parseDouble(System.getProperty(PROPERTY));

  private Work() {}

  /** Returns how many tokens take about this long. */
  public static long tokens(int nanos) {
    return Math.round(nanos / TOKEN_NANOS);
  }

  /** Returns the flag that gives another JVM this one's calibration. */
  public static String calibrationFlag() {
    return "-D" + PROPERTY + "=" + TOKEN_NANOS;
  }

  private static double calibrate() {
    int tokens = 10_000;
    long fastest = Long.MAX_VALUE;
    for (int i = 0; i < 10_000; i++) {
      long start = System.nanoTime();
      Blackhole.consumeCPU(tokens);
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    return (double) fastest / tokens;
  }
}
