package dev.lockstep.lincheck.lease;

/** The sequential spec: however the lock was got, each increment returns the next number. */
public final class Counter {
  private int count;

  public int locked() {
    return ++count;
  }

  public int interruptibly() {
    return locked();
  }

  public int nested() {
    return locked();
  }

  public int triedFirst() {
    return locked();
  }

  public int timedFirst() {
    return locked();
  }
}
