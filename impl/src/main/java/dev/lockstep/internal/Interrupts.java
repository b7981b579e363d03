package dev.lockstep.internal;

/** How an interruptible call notices an interrupt. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws, and clears the status, if the calling thread has been interrupted. */
  public static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
