package dev.lockstep.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.ThreadFactory;

/** Virtual threads for tests that are compiled for JDK 17. */
public final class VirtualThreads {
  /** The flags that give a {@link ChildJvm} a single carrier thread. */
  public static final List<String> ONE_CARRIER =
      List.of(
          "-Djdk.virtualThreadScheduler.parallelism=1",
          "-Djdk.virtualThreadScheduler.maxPoolSize=1");

  private VirtualThreads() {}

  /** Skips the calling test on a JDK that has no virtual threads. */
  public static void assumeAvailable() {
    assumeTrue(Runtime.version().feature() >= 21, "virtual threads need JDK 21");
  }

  /** Returns a factory of virtual threads, or skips the calling test. */
  public static ThreadFactory factory() {
    assumeAvailable();
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK should have Thread.ofVirtual", e);
    }
  }
}
