package dev.lockstep.spec.tlc;

import dev.lockstep.support.Selection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import util.ToolIO;

/** A TLA+ module, and the PlusCal algorithm in it if there is one. */
public record PlusCal(Path file, String text) {
  /** The command that brings every translation up to date. */
  public static final String RETRANSLATE = "mvn compile -Ptranslate";

  private static final Pattern ALGORITHM = Pattern.compile("--(fair\\s+)?algorithm\\b");
  private static final Pattern LABEL =
      Pattern.compile("(?m)^(\\w+)(?:\\(self\\))? ==\\s+/\\\\ pc(?:\\[.*?\\])? = \"\\1\"");

  /** Reads a module, with whatever line ends. */
  public static PlusCal read(Path file) {
    try {
      return new PlusCal(file, Files.readString(file).replace("\r\n", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + " as UTF-8 text", e);
    }
  }

  /** Retranslates every stale module. The argument is the spec folder. */
  public static void main(String[] arguments) throws IOException {
    for (String primitive : Selection.PRIMITIVES) {
      for (Path file : Model.filesIn(Path.of(arguments[0], primitive), ".tla")) {
        PlusCal module = read(file);
        if (module.isStale()) {
          Files.writeString(file, module.translated());
          System.out.println("Translated " + file);
        }
      }
    }
  }

  public String name() {
    return file.getFileName().toString().replaceFirst("\\.tla$", "");
  }

  public boolean hasAlgorithm() {
    return ALGORITHM.matcher(text).find();
  }

  /** Returns the algorithm's labels, in order. */
  public List<String> labels() {
    return LABEL.matcher(text).results().map(label -> label.group(1)).toList();
  }

  /** Returns the labels that none of these runs took. */
  public List<String> deadLabels(Collection<Tlc.Run> runs) {
    return labelsOutside(runs, TlcOutput::actionsTaken);
  }

  /** Returns the labels at which no process stands in any initial state of these runs. */
  public List<String> vacantLabels(Collection<Tlc.Run> runs) {
    return labelsOutside(runs, TlcOutput::initialLabels);
  }

  private List<String> labelsOutside(
      Collection<Tlc.Run> runs, Function<TlcOutput, Set<String>> listed) {
    Set<String> found =
        runs.stream()
            .flatMap(run -> listed.apply(run.output()).stream())
            .collect(Collectors.toSet());
    return labels().stream().filter(label -> !found.contains(label)).toList();
  }

  /** Tells whether TLC would check something other than the algorithm as it is written. */
  public boolean isStale() {
    return hasAlgorithm() && !comparable(translated()).equals(comparable(text));
  }

  /** The translator's checksums are not reliable, so they are left out of the comparison. */
  private static List<String> comparable(String module) {
    return module
        .lines()
        .filter(line -> !line.matches("\\\\\\* (BEGIN|END) TRANSLATION.*"))
        .map(String::stripTrailing)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private String translated() {
    try {
      Path folder = Files.createTempDirectory("pcal");
      try {
        Path copy = Files.writeString(folder.resolve(name() + ".tla"), text);
        translateInPlace(copy);
        return read(copy).text;
      } finally {
        for (Path leftover : Model.filesIn(folder, "")) {
          Files.delete(leftover);
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The translator keeps its state in static fields. */
  private static synchronized void translateInPlace(Path file) {
    ToolIO.setMode(ToolIO.TOOL);
    ToolIO.reset();
    try {
      // The class is not public, and its main method would end the JVM.
      Method translate = Class.forName("pcal.trans").getMethod("runMe", String[].class);
      translate.setAccessible(true);
      translate.invoke(null, (Object) new String[] {"-nocfg", file.toString()});
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the PlusCal translator failed on " + file.getFileName(), e);
    }
    String said = String.join("\n", ToolIO.getAllMessages());
    if (!said.contains("Translation completed")) {
      throw new IllegalArgumentException(file.getFileName() + " does not translate:\n" + said);
    }
  }
}
