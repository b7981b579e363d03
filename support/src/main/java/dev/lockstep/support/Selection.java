package dev.lockstep.support;

import java.util.List;

/** The checks that the Maven command line asked for. */
public final class Selection {
  /** The names that {@code -Dprimitive} takes: a package in every module, and a spec folder. */
  public static final List<String> PRIMITIVES =
      List.of("bcs", "barrier", "lease", "shard", "queue", "mutex");

  private Selection() {}

  /** Returns whether the checks of this primitive are to run. */
  public static boolean includes(String primitive) {
    String chosen = System.getProperty("lockstep.primitive", "all");
    return chosen.equals("all") || chosen.equals(primitive);
  }

  /** Returns whether one primitive was chosen. */
  public static boolean isNarrowed() {
    return !PRIMITIVES.stream().allMatch(Selection::includes);
  }

  /** Returns whether {@code -Pdeep} is on. */
  public static boolean deep() {
    return Boolean.getBoolean("lockstep.deep");
  }

  /** Returns the primitive that a class belongs to, going by its package. */
  public static String primitiveOf(String className) {
    return PRIMITIVES.stream()
        .filter(primitive -> className.contains("." + primitive + "."))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(className + " is in none of packages " + PRIMITIVES));
  }
}
