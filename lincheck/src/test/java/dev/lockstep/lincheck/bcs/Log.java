package dev.lockstep.lincheck.bcs;

import dev.lockstep.bcs.Wake;

/**
 * The sequential spec of a section: every task has run by the time that its submission returns.
 * Each task appends a digit to a number, so one result shows which tasks ran, and in which order.
 */
public final class Log {
  private long digits;

  static long append(long digits, int digit) {
    return digits * 10 + digit;
  }

  public long call(int digit) {
    digits = append(digits, digit);
    return digits;
  }

  public void execute(int digit) {
    call(digit);
  }

  public void submit(int digit, Wake wake) {
    call(digit);
  }

  public long submitAndWait(int digit, boolean deferred) {
    return call(digit);
  }

  public void submitShared() {}

  public void update(int digit) {
    call(digit);
  }

  public long updateAndGet(int digit) {
    return call(digit);
  }

  public long get() {
    return digits;
  }
}
