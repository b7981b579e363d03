package dev.lockstep.lease;

import java.lang.invoke.MethodHandle;

/**
 * HotSpot's own barrier across all threads, for when the kernel refuses its one.
 *
 * <p>Threads use a shared {@code Arena} with no fence, so to close one HotSpot must meet each
 * thread. A running one stops at its next safepoint poll and takes a lock there. One that is
 * blocked or in native code has published that state behind its other stores, and fences on its way
 * back. Either way it passes the point that a {@link Membarrier} asks for.
 */
final class Handshake {
  private static final MethodHandle OPEN_AND_CLOSE;

  static {
    try {
      OPEN_AND_CLOSE = Libc.sharedArenaCycle();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot bind Arena", e);
    }
  }

  private Handshake() {}

  /** Meets every thread. It allocates, and so can throw {@link OutOfMemoryError} beforehand. */
  static void run() {
    try {
      OPEN_AND_CLOSE.invokeExact();
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }
}
