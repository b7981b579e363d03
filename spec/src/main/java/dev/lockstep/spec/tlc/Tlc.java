package dev.lockstep.spec.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs TLC, in a JVM of its own for each model. */
public final class Tlc {
  /** One finished run. {@code log} holds all that TLC printed. */
  public record Run(Model model, TlcOutput output, Verdict verdict, Duration time, Path log) {
    /** Words the verdict for a table. */
    public String summary() {
      if (!verdict.expected()) {
        return "FAILED: " + verdict.summary();
      } else if (model.violates() != null) {
        return verdict.summary() + ", as it must";
      } else if (model.inductive().isEmpty()) {
        return verdict.summary();
      }
      String from = model.inductive().equals("sample") ? "a sample of" : "all";
      return String.format(Locale.ROOT, "inductive on %s %,d", from, output.initialStates());
    }

    /** Explains an unexpected verdict. */
    public String failure() {
      String expected = model.violates() == null ? "holds" : "violates " + model.violates();
      return String.format(
          "%s: expected \"%s\" but got \"%s\"%n%s%n%s%nTLC's output: %s%nRerun: %s",
          model,
          expected,
          verdict.summary(),
          verdict.detail(),
          verdict.trace(),
          log,
          model.rerun());
    }
  }

  private final Path workFolder;
  private final @Nullable Path otherJar;

  /**
   * Prepares to run TLC.
   *
   * @param otherJar a tla2tools.jar to check the models with, instead of the default one
   */
  public Tlc(Path workFolder, @Nullable Path otherJar) {
    if (otherJar != null && !Files.isRegularFile(otherJar)) {
      throw new IllegalArgumentException("tlc.jar is not a file: " + otherJar);
    }
    this.workFolder = workFolder.toAbsolutePath();
    this.otherJar = otherJar;
  }

  /** Checks a model, with any further options for TLC. */
  public Run check(Model model, String... options) {
    return run(model, otherJar, List.of(options));
  }

  /**
   * Returns the graph of a replayed model that {@link #check} has passed. The export reaches into
   * TLC's internals, so the default TLC always does it.
   */
  public StateGraph graph(Run checked) {
    Run run = otherJar == null ? checked : run(checked.model, null, List.of());
    if (!run.verdict.expected()) {
      throw new IllegalStateException(run.failure());
    }
    StateGraph graph = StateGraph.read(run.log.resolveSibling("graph.tsv"));
    if (graph.stateCount() != checked.output.states()) {
      throw new IllegalStateException(
          "TLC counted " + checked.output.states() + " states, and exported " + graph.stateCount());
    }
    return graph;
  }

  private Run run(Model model, @Nullable Path jar, List<String> options) {
    long start = System.nanoTime();
    Path folder = workFolder.resolve(model.primitive()).resolve(model.name());
    Path log = folder.resolve(jar == null ? "tlc.log" : "other-tlc.log");
    Duration limit = Duration.ofMinutes(model.deep() ? 40 : 10);
    try {
      Files.createDirectories(folder);
      List<String> command = jvm(model, jar, folder);
      command.addAll(arguments(model, jar != null, folder));
      command.addAll(options);
      Process process =
          new ProcessBuilder(command)
              .directory(model.folder().toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      boolean ended = awaitOrKill(process, limit);
      TlcOutput output =
          TlcOutput.parse(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
      Verdict verdict =
          ended ? Verdict.of(model, output) : Verdict.none("TLC ran past " + limit, Trace.NONE);
      return new Run(model, output, verdict, Duration.ofNanos(System.nanoTime() - start), log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> jvm(Model model, @Nullable Path jar, Path folder) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseParallelGC", "-XX:ParallelGCThreads=1", "-XX:-UsePerfData"));
    // The optimizing compiler pays for itself only in a long run.
    command.addAll(
        model.deep()
            ? List.of("-Xmx4g")
            : List.of("-Xmx1g", "-Xmn128m", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-Duser.language=en", "-Duser.country=US"));
    command.add("-Djava.io.tmpdir=" + folder);
    if (jar == null) {
      Object graph = model.binding() == null ? "" : folder.resolve("graph.tsv");
      command.add("-D" + TlcLauncher.GRAPH_FILE + "=" + graph);
    }
    Path tools = jar == null ? home(tlc2.TLC.class) : jar;
    command.addAll(List.of("-cp", tools + File.pathSeparator + home(TlcLauncher.class)));
    command.add(TlcLauncher.class.getName());
    return command;
  }

  private static List<String> arguments(Model model, boolean needsCoverage, Path folder) {
    // With more than one worker, TLC can miss a liveness violation. The seed and the fingerprint
    // function are fixed so that RandomSubset and the order of states repeat.
    List<String> arguments =
        new ArrayList<>(List.of("-tool", "-workers", "1", "-seed", "1", "-fp", "0"));
    arguments.addAll(List.of("-checkpoint", "0", "-fpmem", "0.02"));
    if (model.violates() == null) {
      arguments.addAll(List.of("-lncheck", "final"));
    }
    if (needsCoverage) {
      arguments.addAll(List.of("-coverage", "1000"));
    }
    arguments.addAll(List.of("-metadir", folder.resolve("states").toString()));
    arguments.addAll(List.of("-config", model.name() + ".cfg", model.module()));
    return arguments;
  }

  private static boolean awaitOrKill(Process process, Duration limit) {
    try {
      return process.waitFor(limit.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  /** Returns the jar or folder that a class was loaded from. */
  public static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
