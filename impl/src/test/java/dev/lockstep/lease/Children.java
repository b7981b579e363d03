package dev.lockstep.lease;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.testing.ChildJvm;
import java.util.ArrayList;
import java.util.List;

/** Child JVMs. The test JVM has no native access, so only they run the fast path. */
final class Children {
  static final String NATIVE = "--enable-native-access=ALL-UNNAMED";

  private static Boolean capable;

  private Children() {}

  /** Prints whether this JVM and kernel should have the fast path, without asking the library. */
  static final class Probe {
    public static void main(String[] args) throws Throwable {
      System.out.print(Kernel.hasMembarrier());
    }
  }

  static synchronized boolean canBeFast() throws Exception {
    if (capable == null) {
      capable =
          Runtime.version().feature() >= 22
              && System.getProperty("os.name").equals("Linux")
              && System.getProperty("os.arch").equals("amd64")
              && System.getProperty("java.vm.name").endsWith("Server VM")
              && !System.getProperty("java.vm.version").contains("jvmci")
              && silently(Probe.class, List.of(NATIVE)).equals("true");
    }
    return capable;
  }

  /** Past this, a missing fast path is a failure. */
  static void assumeFastPath() throws Exception {
    assumeTrue(canBeFast(), "needs HotSpot 22 or later, on Linux x86-64 with membarrier");
  }

  static List<String> withNativeAccess(List<String> flags) {
    List<String> all = new ArrayList<>(flags);
    all.add(NATIVE);
    return all;
  }

  /** Returns what the child prints, and fails if it writes to stderr. */
  static String silently(Class<?> main, List<String> flags, String... args) throws Exception {
    ChildJvm.Output output = ChildJvm.run(main, flags, args);
    assertEquals("", output.err());
    return output.out();
  }
}
