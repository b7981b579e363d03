package dev.lockstep.lease;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a reason to keep {@link FastPath} off. The cheap questions come first, and use no
 * lambda, pattern or {@code +} on strings, so a JVM that stays fenced loads few classes.
 */
final class Obstacles {
  private static final String FORCE_FENCE = "dev.lockstep.lease.forceFence";
  private static final String NATIVE_ACCESS = "--enable-native-access=";
  private static final String ALL_UNNAMED = "ALL-UNNAMED";

  private Obstacles() {}

  /** Returns the first obstacle, or null once both barriers have been seen to work. */
  static @Nullable String find() throws ReflectiveOperationException, IOException {
    String obstacle = inSystem(System.getProperties(), Runtime.version().feature());
    if (obstacle != null) {
      return obstacle;
    }
    // Asked first, because a restricted call without leave makes the JVM print a warning.
    if (!Libc.isAccessible()) {
      return "native access is not enabled";
    }
    // Reflection keeps this module optional.
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return "the compiler is unknown without the module jdk.management";
    }
    List<?> arguments = jvmArguments();
    if (!wasAskedFor(arguments)) {
      return "native access is not enabled, although another library has used it";
    }
    if (mayUseJvmci(arguments)) {
      return "JVMCI is enabled, so the compiler may not be HotSpot's own";
    }
    if (!Membarrier.register()) {
      return "the kernel refuses membarrier";
    }
    Handshake.run(); // Its first run initializes classes, which must not be left to a full heap.
    return null;
  }

  /** Returns what rules the fast path out on a JVM with these properties, or null. */
  static @Nullable String inSystem(Properties system, int jdk) {
    // Any value but "false" forces the fence, so that a misspelt one errs on the safe side.
    if (!system.getProperty(FORCE_FENCE, "false").equalsIgnoreCase("false")) {
      return FORCE_FENCE + " is set";
    }
    String platform =
        String.join(" ", system.getProperty("os.name"), system.getProperty("os.arch"));
    if (!platform.equals("Linux amd64")) {
      return platform.concat(" is not Linux on x86-64");
    }
    String vm = system.getProperty("java.vm.name", "");
    if (!vm.equals("OpenJDK 64-Bit Server VM") && !vm.equals("Java HotSpot(TM) 64-Bit Server VM")) {
      return vm.concat(" is not HotSpot");
    }
    return jdk < 22 ? String.join(" ", "JDK", Integer.toString(jdk), "is older than 22") : null;
  }

  /**
   * The JVM also enables native access for a module once it has warned about it, and the whole
   * class path counts as one module. So another library's JNI call looks like the user's flag.
   */
  private static boolean wasAskedFor(List<?> arguments) throws IOException {
    String module = Obstacles.class.getModule().getName();
    if ("dev.lockstep".equals(module)) {
      return true; // It holds no other library, so a flag or its layer's controller has asked.
    }
    for (Object each : arguments) {
      String argument = (String) each;
      if (argument.startsWith(NATIVE_ACCESS)
          && List.of(argument.substring(NATIVE_ACCESS.length()).split(",", -1))
              .contains(module == null ? ALL_UNNAMED : module)) {
        return true;
      }
    }
    return module == null && executableJarAsks();
  }

  /** Under {@code java -jar}, the jar is both the class path and the start of the command. */
  private static boolean executableJarAsks() throws IOException {
    String path = System.getProperty("java.class.path", "");
    String command = System.getProperty("sun.java.command", "");
    if (path.isEmpty() || !command.concat(" ").startsWith(path.concat(" "))) {
      return false;
    }
    try (JarFile jar = new JarFile(path)) {
      Manifest manifest = jar.getManifest();
      return manifest != null
          && ALL_UNNAMED.equals(manifest.getMainAttributes().getValue("Enable-Native-Access"));
    }
  }

  /** No system property tells this. Whatever it throws keeps the fast path off. */
  private static boolean mayUseJvmci(List<?> arguments) throws ReflectiveOperationException {
    Class<?> diagnostics = Class.forName("com.sun.management.HotSpotDiagnosticMXBean");
    try {
      Object option =
          diagnostics
              .getMethod("getVMOption", String.class)
              .invoke(bean(diagnostics), "EnableJVMCI");
      return !option.getClass().getMethod("getValue").invoke(option).equals("false");
    } catch (InvocationTargetException e) {
      if (!(e.getCause() instanceof IllegalArgumentException unknown
          && "VM option \"EnableJVMCI\" does not exist".equals(unknown.getMessage()))) {
        throw e;
      }
    }
    // The option is not built in, or is locked. A later flag may have locked it after it was set.
    for (Object each : arguments) {
      String argument = (String) each;
      boolean turnsOn = argument.startsWith("-XX:+") || argument.startsWith("+");
      if (turnsOn && (argument.contains("JVMCI") || argument.contains("Graal"))) {
        return true;
      }
    }
    return false;
  }

  private static List<?> jvmArguments() throws ReflectiveOperationException {
    Class<?> runtime = Class.forName("java.lang.management.RuntimeMXBean");
    return (List<?>)
        runtime
            .getMethod("getInputArguments")
            .invoke(factory().getMethod("getRuntimeMXBean").invoke(null));
  }

  private static Object bean(Class<?> type) throws ReflectiveOperationException {
    return factory().getMethod("getPlatformMXBean", Class.class).invoke(null, type);
  }

  private static Class<?> factory() throws ClassNotFoundException {
    return Class.forName("java.lang.management.ManagementFactory");
  }
}
