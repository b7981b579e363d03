package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.ClassFiles;
import dev.lockstep.spec.engine.FieldNames;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One variant of one scenario, as its annotations describe it.
 *
 * @param variant the method's argument, or null if it takes none
 */
public record Entry(
    String primitive, Class<? extends Scenarios> type, Method method, @Nullable String variant) {
  private static final String SUFFIX = "Scenarios";

  /**
   * Finds the scenarios of a primitive: those of each class in its package that is not abstract and
   * whose name ends with "Scenarios".
   *
   * @param sourceRoot the folder that holds the packages of this module's sources
   */
  public static List<Entry> in(Path sourceRoot, String primitive) {
    List<Entry> entries = new ArrayList<>();
    for (String name : ClassFiles.in(sourceRoot, "dev.lockstep.spec." + primitive)) {
      Class<?> type = load(name);
      if (Modifier.isAbstract(type.getModifiers())) {
        continue;
      }
      if (Scenarios.class.isAssignableFrom(type) != name.endsWith(SUFFIX)) {
        throw new IllegalArgumentException(name + " must both extend Scenarios and be named so");
      }
      if (name.endsWith(SUFFIX)) {
        entries.addAll(of(primitive, type.asSubclass(Scenarios.class)));
      }
    }
    entries.sort(Comparator.comparing(Entry::name));
    return entries;
  }

  private static List<Entry> of(String primitive, Class<? extends Scenarios> type) {
    List<Entry> entries = new ArrayList<>();
    for (Class<?> c = type; c != Scenarios.class; c = c.getSuperclass()) {
      for (Method method : c.getDeclaredMethods()) {
        Scenario scenario = method.getAnnotation(Scenario.class);
        if (scenario == null || method.isBridge()) {
          continue;
        }
        List<String> variants = List.of(scenario.with());
        for (Planted planted : method.getAnnotationsByType(Planted.class)) {
          if (!variants.containsAll(List.of(planted.in()))) {
            throw new IllegalArgumentException(method + " plants a fault in an unknown variant");
          }
        }
        if (variants.isEmpty()) {
          entries.add(new Entry(primitive, type, method, null));
        }
        variants.forEach(variant -> entries.add(new Entry(primitive, type, method, variant)));
      }
    }
    return entries;
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Entry.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(name + " has a source but no class", e);
    }
  }

  /** Returns a name such as {@code LeaseLock.breakerSleeps-fenced}. */
  public String name() {
    return name(type, method, variant);
  }

  static String name(Class<?> type, Method method, @Nullable Object variant) {
    String subject = type.getSimpleName().replaceFirst(SUFFIX + "$", "");
    return subject + "." + method.getName() + (variant == null ? "" : "-" + variant);
  }

  public Scenario scenario() {
    return Objects.requireNonNull(method.getAnnotation(Scenario.class));
  }

  public Bounds bounds() {
    Scenario it = scenario();
    return new Bounds(it.preemptions(), it.stale(), it.spurious(), it.cancels(), it.spins());
  }

  public List<Planted> planted() {
    return Arrays.stream(method.getAnnotationsByType(Planted.class))
        .filter(planted -> planted.in().length == 0 || List.of(planted.in()).contains(variant))
        .toList();
  }

  public Explorer explorer(Path shippedSources) {
    FieldNames.check(type, shippedSources);
    return new Explorer(type, method.getName(), variant, bounds(), shippedSources);
  }

  public String rerun() {
    return "mvn verify -pl spec -am -Dprimitive=" + primitive + " -Dscenario=" + name();
  }

  @Override
  public String toString() {
    return primitive + "/" + name();
  }
}
