package dev.lockstep.lease;

import org.jspecify.annotations.Nullable;

/**
 * Tells whether lessees in this JVM run without fences, and why.
 *
 * <p><b>The fast path rests on HotSpot and the kernel, not on the Java memory model.</b> It needs
 * the compiler to keep a release store ahead of a later volatile load, which HotSpot's compilers do
 * and the language does not promise, and it needs Linux's {@code membarrier} to fence the other
 * CPUs. So it is on only if all of these hold:
 *
 * <ul>
 *   <li>the system is Linux on x86-64;
 *   <li>the JVM is HotSpot, JDK 22 or later, with JVMCI off (so not Graal), and it has the module
 *       {@code jdk.management} through which to ask;
 *   <li>the user has enabled native access: {@code --enable-native-access=dev.lockstep} on the
 *       module path; on the class path {@code --enable-native-access=ALL-UNNAMED}, or {@code
 *       Enable-Native-Access} in the manifest of the executable jar;
 *   <li>the kernel lets the process register for private expedited {@code membarrier};
 *   <li>the JVM was not started with {@code -Ddev.lockstep.lease.forceFence=true}.
 * </ul>
 *
 * <p>Otherwise the same protocol runs with a full fence after the lessee's store, and needs nothing
 * but the Java memory model. The choice is made once, before the first lock or lease is
 * constructed, and nothing is printed. Any error while choosing means the fence.
 *
 * <p>If the kernel refuses a {@code membarrier} later, the breaker has HotSpot stop each thread for
 * a moment instead. That is slower, and every guarantee still holds.
 */
public final class FastPath {
  /** Null, a reason, or the throwable that cut the choice short. */
  private static final @Nullable Object OBSTACLE;

  static {
    Object obstacle;
    try {
      obstacle = Obstacles.find();
    } catch (Throwable thrown) {
      // The heap or the stack may be full, so this neither allocates nor calls.
      obstacle = thrown;
    }
    OBSTACLE = obstacle;
  }

  private static final boolean ENABLED = OBSTACLE == null;

  private FastPath() {}

  /**
   * Tells which path is in use.
   *
   * @return true for the fence-free path, false for the fenced one
   */
  public static boolean isEnabled() {
    return ENABLED;
  }

  /**
   * Says which path is in use and why, for a log. The wording may change.
   *
   * @return one line, such as {@code fenced: native access is not enabled}
   */
  public static String describe() {
    if (OBSTACLE instanceof Throwable thrown) {
      Throwable cause = thrown.getCause();
      return "fenced: choosing the path failed with " + (cause == null ? thrown : cause);
    }
    if (!ENABLED) {
      return "fenced: " + OBSTACLE;
    }
    return isDegraded()
        ? "fence-free, with slow breaks: the kernel now refuses membarrier, with errno "
            + Membarrier.refusal()
        : "fence-free: HotSpot on Linux x86-64, with membarrier registered";
  }

  /** Tells whether every break from now on is likely to need a {@link Handshake}. */
  static boolean isDegraded() {
    return ENABLED && Membarrier.refusal() != 0;
  }

  /** Tells whether a lease can be bound to a CPU. If so, {@link Cpu} is ready for use. */
  static boolean knowsCpus() {
    try {
      return ENABLED && Cpu.current() != Cpu.ANY;
    } catch (LinkageError | VirtualMachineError unusable) {
      return false;
    }
  }

  /**
   * On the fast path, returns once each thread has passed a point with no store still buffered. It
   * throws only if the JVM is out of memory or of stack.
   */
  static void barrier() {
    if (!Membarrier.run()) { // step: Membarrier
      Handshake.run(); // step: Handshake
    }
  }
}
