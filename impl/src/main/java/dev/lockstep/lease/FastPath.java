package dev.lockstep.lease;

import java.lang.reflect.InvocationTargetException;
import java.util.Properties;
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
 *   <li>native access is enabled: {@code --enable-native-access=dev.lockstep} on the module path,
 *       or {@code --enable-native-access=ALL-UNNAMED} on the class path;
 *   <li>the kernel lets the process register for private expedited {@code membarrier};
 *   <li>the JVM was not started with {@code -Ddev.lockstep.lease.forceFence=true}.
 * </ul>
 *
 * <p>Otherwise the same protocol runs with a full fence after the lessee's store, and needs nothing
 * but the Java memory model. The choice is made once, on first use, and nothing is printed.
 */
public final class FastPath {
  private static final String FORCE_FENCE = "dev.lockstep.lease.forceFence";
  private static final @Nullable String OBSTACLE = findObstacle();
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
    return OBSTACLE == null
        ? "fence-free: HotSpot on Linux x86-64, with membarrier registered"
        : "fenced: " + OBSTACLE;
  }

  private static @Nullable String findObstacle() {
    try {
      String obstacle = obstacleIn(System.getProperties(), Runtime.version().feature());
      if (obstacle != null) {
        return obstacle;
      }
      // Asked first, because a restricted call without leave makes the JVM print a warning.
      if (!Libc.isAccessible()) {
        return "native access is not enabled";
      }
      obstacle = obstacleInCompiler();
      return obstacle != null ? obstacle : Membarrier.register();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return "membarrier cannot be reached: " + (e.getCause() == null ? e : e.getCause());
    }
  }

  /** Returns what rules the fast path out on a JVM with these properties, or null. */
  static @Nullable String obstacleIn(Properties system, int jdk) {
    // Any value but "false" forces the fence, so that a misspelt one errs on the safe side.
    if (!system.getProperty(FORCE_FENCE, "false").equalsIgnoreCase("false")) {
      return FORCE_FENCE + " is set";
    }
    String platform = system.getProperty("os.name") + " " + system.getProperty("os.arch");
    if (!platform.equals("Linux amd64")) {
      return platform + " is not Linux on x86-64";
    }
    String vm = system.getProperty("java.vm.name", "");
    if (!vm.matches("(OpenJDK|Java HotSpot\\(TM\\)) 64-Bit Server VM")) {
      return vm + " is not HotSpot";
    }
    return jdk < 22 ? "JDK " + jdk + " is older than 22" : null;
  }

  /** No system property tells this. Reflection keeps jdk.management an optional module. */
  private static @Nullable String obstacleInCompiler() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return "the compiler is unknown without the module jdk.management";
    }
    Class<?> diagnostics = Class.forName("com.sun.management.HotSpotDiagnosticMXBean");
    Object bean =
        Class.forName("java.lang.management.ManagementFactory")
            .getMethod("getPlatformMXBean", Class.class)
            .invoke(null, diagnostics);
    try {
      Object option =
          diagnostics.getMethod("getVMOption", String.class).invoke(bean, "EnableJVMCI");
      return option.getClass().getMethod("getValue").invoke(option).equals("true")
          ? "JVMCI is enabled, so the compiler may not be HotSpot's own"
          : null;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException) {
        return null; // The option is locked or not built in, so it is off.
      }
      throw e;
    }
  }
}
