package dev.lockstep.internal;

/** How a call treats the interrupt status: as the JDK's own synchronizers do. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws, and clears the status, if the calling thread has been interrupted. */
  public static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /** Returns the outcome of a wait. Only a wait that has failed may use up an interrupt. */
  public static boolean throwIfCutShort(boolean succeeded) throws InterruptedException {
    if (!succeeded) {
      throwIfInterrupted();
    }
    return succeeded;
  }

  /** Ends an uninterruptible wait, which clears the status because a park would return at once. */
  public static void restoreInterrupt(boolean cleared) {
    if (cleared) {
      Thread.currentThread().interrupt();
    }
  }
}
