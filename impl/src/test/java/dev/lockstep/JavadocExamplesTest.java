package dev.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.lockstep.testing.Crew;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every code example in the library's Javadoc.
 *
 * <p>An example is the body of a method, and may throw. It sees the library's packages and those in
 * {@link #JDK_PACKAGES}. If it declares a variable with a comment that is a number, a boolean or a
 * list, alone or before a colon, the variable must print as that.
 */
class JavadocExamplesTest {
  private static final Path SOURCES = Path.of("src/main/java");
  private static final List<String> JDK_PACKAGES =
      List.of(
          "java.time",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks",
          "java.util.function",
          "java.util.stream");
  private static final Pattern EXAMPLE =
      Pattern.compile("<pre>\\s*\\{@code\\s(.*?)}\\s*</pre>", Pattern.DOTALL);
  private static final Pattern STATED_VALUE =
      Pattern.compile("(?m)^(.*? (\\w+) = .*;) // (-?\\d+|true|false|\\[[^\"\\n]*?])(:.*)?$");

  @TempDir Path work;

  @TestFactory
  List<DynamicTest> examples() throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(SOURCES)) {
      files = tree.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
    String imports = imports(files);
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : files) {
      Matcher example = EXAMPLE.matcher(Files.readString(file));
      for (int number = 1; example.find(); number++) {
        String name = SOURCES.relativize(file).toString().replaceAll("\\W", "_") + "_" + number;
        String source = imports + asClass(name, example.group(1));
        tests.add(DynamicTest.dynamicTest(name, () -> compileAndRun(name, source)));
      }
    }
    assertFalse(tests.isEmpty(), "found no example under " + SOURCES.toAbsolutePath());
    return tests;
  }

  private static String imports(List<Path> files) {
    Stream<String> own =
        files.stream()
            .map(file -> SOURCES.relativize(file.getParent()).toString().replaceAll("\\W", "."))
            .filter(name -> !name.isEmpty() && !name.contains(".internal"));
    return Stream.concat(JDK_PACKAGES.stream(), own.distinct())
        .map(name -> "import " + name + ".*;\n")
        .collect(Collectors.joining());
  }

  private static String asClass(String name, String javadoc) {
    String body =
        STATED_VALUE
            .matcher(javadoc.replaceAll("(?m)^ *\\* ?", ""))
            .replaceAll("$1 org.junit.jupiter.api.Assertions.assertEquals(\"$3\", \"\" + $2);");
    return "public class %s { public static void run() throws Throwable {\n%s\n}}"
        .formatted(name, body);
  }

  private void compileAndRun(String name, String source) throws IOException {
    Path file = Files.writeString(work.resolve(name + ".java"), source);
    String classPath = System.getProperty("java.class.path");
    StringWriter errors = new StringWriter();
    PrintWriter writer = new PrintWriter(errors, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(writer, writer, "-proc:none", "-cp", classPath, file.toString());
    assertEquals(0, status, errors::toString);
    URL[] classes = {work.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      Crew.run(1, unused -> loader.loadClass(name).getMethod("run").invoke(null));
    }
  }
}
