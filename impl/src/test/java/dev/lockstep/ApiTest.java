package dev.lockstep;

import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Pins all that the module exports in api.txt. What has been released there must stay, so nothing
 * should become public by accident.
 */
class ApiTest {
  private static final Path PINNED = Path.of("api.txt");
  private static final Path CLASSES = Path.of("target/classes");

  @Test
  void theExportedApiIsThePinnedOne() throws IOException {
    List<String> actual = exportedTypes().flatMap(ApiTest::describe).toList();
    Path written = Files.write(Path.of("target/api.txt"), actual);
    List<String> pinned = Files.readAllLines(PINNED);
    assertEquals(List.of(), without(pinned, actual), "released API must not change or go");
    assertEquals(
        List.of(),
        without(actual, pinned),
        "new API can never be taken back; if it is meant, copy " + written + " to " + PINNED);
  }

  private static Stream<Class<?>> exportedTypes() {
    ModuleDescriptor module =
        ModuleFinder.of(CLASSES).find("dev.lockstep").orElseThrow().descriptor();
    List<String> exported = module.exports().stream().map(export -> export.source()).toList();
    return ReflectionSupport.findAllClassesInClasspathRoot(
            CLASSES.toUri(), ApiTest::isVisible, name -> name.startsWith("dev.lockstep."))
        .stream()
        .filter(type -> exported.contains(type.getPackageName()))
        .sorted((one, other) -> one.getName().compareTo(other.getName()));
  }

  private static boolean isVisible(Class<?> type) {
    return type == null || (isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> describe(Class<?> type) {
    List<String> lines = new ArrayList<>();
    String supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(supertype -> " : " + supertype.getTypeName())
            .reduce("", String::concat);
    // Only newer JDKs print "sealed".
    lines.add(type.toGenericString().replace(" sealed", "") + supertypes);
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(member -> isPublic(member.getModifiers()) || isProtected(member.getModifiers()))
        .map(ApiTest::signature)
        .sorted()
        .forEach(member -> lines.add("  " + member));
    return lines.stream().map(line -> line.replaceAll("java\\.lang\\.|dev\\.lockstep\\.", ""));
  }

  private static String signature(Member member) {
    if (member instanceof Method method) {
      return method.toGenericString();
    }
    return member instanceof Constructor<?> constructor
        ? constructor.toGenericString()
        : ((Field) member).toGenericString();
  }

  private static List<String> without(List<String> lines, List<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }
}
