package dev.lockstep.testing;

import java.util.List;

/** Fills the heap of a {@link ChildJvm}, and empties it again. It uses nothing of the library's. */
public final class Ballast {
  /** A small heap, in which no thread has a buffer of its own left to allocate from. */
  public static final List<String> FLAGS = List.of("-Xmx8m", "-XX:+UseSerialGC", "-XX:-UseTLAB");

  private static volatile Object[] ballast;

  private Ballast() {}

  /** Returns once not even the smallest object fits. */
  public static void fill() {
    for (int size = 1 << 14; size > 1; size /= 8) {
      grow(size, 1);
    }
    // The JVM's first few errors leave room when they die, so this goes on past them.
    grow(1, 6);
  }

  public static void drop() {
    ballast = null;
  }

  private static void grow(int size, int errors) {
    while (errors > 0) {
      try {
        Object[] link = new Object[size];
        link[0] = ballast;
        ballast = link;
      } catch (OutOfMemoryError full) {
        errors--;
      }
    }
  }
}
