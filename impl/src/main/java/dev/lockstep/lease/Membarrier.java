package dev.lockstep.lease;

import java.lang.invoke.MethodHandle;

/** Linux's {@code membarrier(2)} on x86-64. Loaded only once {@link Obstacles} has found both. */
final class Membarrier {
  private static final long SYSCALL_NUMBER = 324;
  private static final long PRIVATE_EXPEDITED = 8;
  private static final long REGISTER_PRIVATE_EXPEDITED = 16;

  private static final int EINTR = 4;
  private static final int EAGAIN = 11;
  private static final int ENOMEM = 12;
  private static final int RETRIES = 3;

  private static final MethodHandle SYSCALL;

  /** This one allocates, so it is used only after a failure. */
  private static final MethodHandle SYSCALL_WITH_ERRNO;

  /** Threads whose calls fail at once may read each other's. No guarantee depends on it. */
  private static final MethodHandle ERRNO;

  static {
    try {
      Object callState = Libc.newCallState();
      SYSCALL = Libc.syscall();
      SYSCALL_WITH_ERRNO = Libc.syscall(callState);
      ERRNO = Libc.errnoIn(callState);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot bind syscall", e);
    }
  }

  private static volatile int refusal;

  private Membarrier() {}

  /** Registers the process and tries one barrier. It runs, and so links, every call here. */
  static boolean register() {
    errno();
    return retry(REGISTER_PRIVATE_EXPEDITED) && run();
  }

  /**
   * Returns true once each thread of the process has passed a point with no store still buffered,
   * or false if the kernel will not see to that now. It does not pause between attempts.
   */
  static boolean run() {
    try {
      return succeeds(PRIVATE_EXPEDITED) || retry(PRIVATE_EXPEDITED);
    } catch (OutOfMemoryError noRetry) {
      return false;
    }
  }

  /** Returns the errno of a failure that will not pass, such as a seccomp filter's, or else 0. */
  static int refusal() {
    return refusal;
  }

  private static boolean retry(long command) {
    for (int attempt = 0; attempt < RETRIES; attempt++) {
      if (succeedsOrSetsErrno(command)) {
        return true;
      }
      int errno = errno();
      if (errno != ENOMEM && errno != EAGAIN && errno != EINTR) {
        refusal = errno;
        break;
      }
    }
    return false;
  }

  private static boolean succeeds(long command) {
    try {
      return (long) SYSCALL.invokeExact(SYSCALL_NUMBER, command, 0L, 0L) == 0;
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }

  private static boolean succeedsOrSetsErrno(long command) {
    try {
      return (long) SYSCALL_WITH_ERRNO.invokeExact(SYSCALL_NUMBER, command, 0L, 0L) == 0;
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }

  private static int errno() {
    try {
      return (int) ERRNO.invokeExact();
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }
}
