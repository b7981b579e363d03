package dev.lockstep.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.lease.FastPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Keeps a broken fast path from passing as a machine that has none. */
public final class FastPathProbe {
  private FastPathProbe() {}

  /**
   * Tells whether leases run without fences here. Call it in a JVM with native access.
   *
   * @throws AssertionError if they do not, although this JVM and kernel are fit for it
   */
  public static boolean isOn() {
    if (!FastPath.isEnabled() && isFit()) {
      throw new AssertionError(
          "this machine has membarrier, but leases are " + FastPath.describe());
    }
    return FastPath.isEnabled();
  }

  private static boolean isFit() {
    return Runtime.version().feature() >= 22
        && "Linux".equals(System.getProperty("os.name"))
        && "amd64".equals(System.getProperty("os.arch"))
        && System.getProperty("java.vm.name", "").endsWith("Server VM")
        && !System.getProperty("java.vm.version", "").contains("jvmci")
        && hotSpotFindsMembarrier();
  }

  /** Under this flag HotSpot registers for the same command itself, and warns if it cannot. */
  private static boolean hotSpotFindsMembarrier() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    try {
      Process child =
          new ProcessBuilder(java, "-XX:+UseSystemMemoryBarrier", "-version")
              .redirectErrorStream(true)
              .start();
      return !new String(child.getInputStream().readAllBytes(), UTF_8).contains("not supported");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
