package dev.lockstep.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Sums up the rounds of a measurement. */
public final class Statistics {
  private Statistics() {}

  public static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2]; // the rounds are odd
  }

  /** Returns the median, and the least and the greatest if there are several values. */
  public static String spread(double[] values) {
    if (values.length <= 1) {
      return values.length == 0 ? "-" : rounded(values[0]);
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return "%s (%s..%s)"
        .formatted(rounded(median(values)), rounded(sorted[0]), rounded(sorted[sorted.length - 1]));
  }

  /** Returns three significant digits. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
        : Double.toString(value);
  }
}
