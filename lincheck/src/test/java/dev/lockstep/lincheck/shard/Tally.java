package dev.lockstep.lincheck.shard;

/**
 * The sequential spec. Which object or shard a caller gets is left open, so the tests count their
 * uses in whatever they get, and the counts must add up.
 */
public class Tally {
  private int uses;
  private boolean sharedLoanIsOpen = true;

  /** Returns whether the caller was alone with what it got. */
  public boolean use() {
    uses++;
    return true;
  }

  public boolean useTwo() {
    uses += 2;
    return true;
  }

  public void closeSharedLoan() {
    if (!sharedLoanIsOpen) {
      throw new IllegalStateException();
    }
    sharedLoanIsOpen = false;
  }

  public void trim() {}

  /** Is asked only once the threads have finished. */
  public int total() {
    return uses;
  }
}
