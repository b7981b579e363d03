package dev.lockstep.spec.mutants;

import dev.lockstep.spec.mutants.Excuse.Category;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a list of survivors: each unindented line names a mutant, and the indented lines below one
 * or more names give the reason.
 */
public final class Survivors {
  /** In all the primitives together. */
  private static final int MOST_OUTSIDE_THE_MODEL = 5;

  private Survivors() {}

  /** Returns the excuses by mutant's name. The file need not exist. */
  static Map<String, Excuse> read(Path file) {
    Map<String, Excuse> excuses = new LinkedHashMap<>();
    reasons(file).forEach((name, reason) -> excuses.put(name, Excuse.of(reason)));
    excuses.forEach(
        (name, excuse) -> {
          if (excuse.reason().isEmpty()) {
            throw new IllegalArgumentException(file + " gives no reason for " + name);
          }
        });
    return excuses;
  }

  /** Throws if these lists, together, put too many mutants outside the model. */
  public static void checkTogether(List<Path> files) {
    List<String> outside =
        files.stream()
            .flatMap(file -> read(file).entrySet().stream())
            .filter(entry -> entry.getValue().category() == Category.OUTSIDE_MODEL)
            .map(Map.Entry::getKey)
            .toList();
    if (outside.size() > MOST_OUTSIDE_THE_MODEL) {
      throw new IllegalArgumentException(
          "more than " + MOST_OUTSIDE_THE_MODEL + " survivors are outside the model: " + outside);
    }
  }

  private static Map<String, String> reasons(Path file) {
    Map<String, String> excuses = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    boolean inReason = false;
    try {
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        if (line.isBlank() || line.startsWith("#")) {
          continue;
        }
        boolean indented = Character.isWhitespace(line.charAt(0));
        if (indented) {
          names.forEach(name -> excuses.merge(name, line.strip(), (a, b) -> (a + " " + b).strip()));
        } else {
          if (inReason) {
            names.clear();
          }
          names.add(line.strip());
          excuses.put(line.strip(), "");
        }
        inReason = indented;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return excuses;
  }
}
