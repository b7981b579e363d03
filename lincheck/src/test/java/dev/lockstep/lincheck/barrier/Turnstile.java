package dev.lockstep.lincheck.barrier;

/**
 * The sequential spec. Calls take effect as they arrive: every n-th is the last of its round, and
 * each comes out knowing that all n have come.
 */
public class Turnstile {
  private int arrivals;

  static String report(boolean last, int seen) {
    return (last ? "last" : "passed") + ", saw " + seen;
  }

  public String meet(int party, int parties) {
    return report(++arrivals % parties == 0, parties);
  }

  public String meetImpatiently(int party, int parties) {
    return meet(party, parties);
  }
}
