package dev.lockstep.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.function.Executable;

/** The refusals that every primitive makes in the same way. */
public final class Expect {
  private Expect() {}

  /** The call must refuse a null, and say which. */
  public static void assertNamesNull(String name, Executable call) {
    assertEquals(name, assertThrows(NullPointerException.class, call).getMessage());
  }

  /** The call must end by an interrupt, and clear the status. */
  public static void assertInterrupted(Executable call) {
    assertThrows(InterruptedException.class, call);
    assertFalse(Thread.interrupted(), "the interrupt must be cleared when it is thrown");
  }

  /** As {@link #assertInterrupted}, with an interrupt that comes before the call. */
  public static void assertInterruptedOnEntry(Executable call) {
    Thread.currentThread().interrupt();
    assertInterrupted(call);
  }
}
