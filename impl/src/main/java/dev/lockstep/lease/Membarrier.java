package dev.lockstep.lease;

import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** Linux's {@code membarrier(2)} on x86-64. Loaded only once {@link FastPath} has found both. */
final class Membarrier {
  private static final long SYSCALL_NUMBER = 324;
  private static final long PRIVATE_EXPEDITED = 8;
  private static final long REGISTER_PRIVATE_EXPEDITED = 16;
  private static final MethodHandle SYSCALL = bind();

  private Membarrier() {}

  /** Registers the process and tries one barrier. Returns what went wrong, or null. */
  static @Nullable String register() {
    return call(REGISTER_PRIVATE_EXPEDITED) && call(PRIVATE_EXPEDITED)
        ? null
        : "the kernel refuses membarrier";
  }

  /** Returns once each thread of the process has passed a point with no store still buffered. */
  static void run() {
    if (!call(PRIVATE_EXPEDITED)) {
      // Lessees are already running without fences, so there is nothing safe to fall back on.
      throw new IllegalStateException(
          "the kernel now refuses membarrier, so the lease cannot be broken;"
              + " start the JVM with -Ddev.lockstep.lease.forceFence=true");
    }
  }

  private static boolean call(long command) {
    try {
      return (long) SYSCALL.invokeExact(SYSCALL_NUMBER, command, 0L, 0L) == 0;
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }

  private static MethodHandle bind() {
    try {
      return Libc.syscall();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot bind syscall", e);
    }
  }
}
