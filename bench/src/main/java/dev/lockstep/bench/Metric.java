package dev.lockstep.bench;

/** What a comparison looks at. */
public enum Metric {
  /** Operations a microsecond, over all threads. */
  THROUGHPUT("ops/us", true),
  /** Nanoseconds an operation, over all threads: the inverse of throughput. */
  TIME("ns/op", false),
  /** Bytes allocated an operation, to a tenth, which leaves out JMH's own few kilobytes. */
  BYTES("B/op", false),
  /** Jain's index of the threads' operations: 1 if all did as many, 1/n if one did them all. */
  FAIRNESS("fairness", true),
  /** The 99th percentile of a call's duration, in microseconds. */
  P99_WAIT("us p99", false);

  final String unit;
  final boolean higherIsBetter;

  Metric(String unit, boolean higherIsBetter) {
    this.unit = unit;
    this.higherIsBetter = higherIsBetter;
  }
}
