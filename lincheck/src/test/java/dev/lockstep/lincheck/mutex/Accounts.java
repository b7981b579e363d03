package dev.lockstep.lincheck.mutex;

/** The sequential spec: two balances, and sections that each take effect at one moment. */
public final class Accounts {
  private int left;
  private int right;

  public int addLeft() {
    return ++left;
  }

  public int addLeftTwice() {
    left += 2;
    return left;
  }

  public int addLeftOrTry() {
    return addLeft();
  }

  public int addRight() {
    return ++right;
  }

  public int moveLeft() {
    right--;
    return ++left;
  }

  public int moveRight() {
    left--;
    return ++right;
  }
}
