package dev.lockstep.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs a main class in a JVM of its own, for tests that need certain JVM flags. */
public final class ChildJvm {
  /** What a child wrote. */
  public record Output(String out, String err) {}

  /** The flags that deny native access and {@code Unsafe}, on a JDK that has them. */
  public static final List<String> ALL_DENIED =
      Runtime.version().feature() < 24
          ? List.of()
          : List.of("--illegal-native-access=deny", "--sun-misc-unsafe-memory-access=deny");

  private ChildJvm() {}

  /** Runs the class on this JDK and class path. Fails unless it ends in time with status 0. */
  public static Output run(Class<?> main, List<String> flags, String... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-ea", "-cp", System.getProperty("java.class.path")));
    command.addAll(Brink.FLAGS);
    command.addAll(flags);
    command.add(main.getName());
    command.addAll(List.of(args));
    Path out = Files.createTempFile("lockstep", ".out");
    Path err = Files.createTempFile("lockstep", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    // The JVM announces each of these on stderr.
    Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    Process child = builder.start();
    try {
      boolean ended = child.waitFor(2 * Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      Output output = new Output(Files.readString(out), Files.readString(err));
      assertTrue(ended, () -> main.getName() + " hangs: " + output);
      assertEquals(0, child.exitValue(), () -> main.getName() + " failed: " + output);
      return output;
    } finally {
      child.destroyForcibly().onExit().join();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
