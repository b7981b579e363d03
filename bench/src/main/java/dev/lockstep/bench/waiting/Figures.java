package dev.lockstep.bench.waiting;

/**
 * What one trial measured.
 *
 * @param rate operations a microsecond
 * @param cpu microseconds of CPU time an operation
 * @param median the median wait, in microseconds
 * @param p99 the 99th percentile of the waits, in microseconds
 */
record Figures(double rate, double cpu, double median, double p99) {
  static Figures parse(String line) {
    String[] words = line.strip().split("\t", -1);
    return new Figures(
        Double.parseDouble(words[0]),
        Double.parseDouble(words[1]),
        Double.parseDouble(words[2]),
        Double.parseDouble(words[3]));
  }

  @Override
  public String toString() {
    return rate + "\t" + cpu + "\t" + median + "\t" + p99;
  }
}
