package dev.lockstep.spec.review;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads source files as text. */
final class Texts {
  private static final Pattern WORD = Pattern.compile("\\w+");

  private Texts() {}

  static String read(Path file) {
    try {
      return Files.readString(file).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file's name up to its first dot. */
  static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\..*", "");
  }

  static Set<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  /** Drops the comments of a TLA+ module, and with them its PlusCal; the translation stays. */
  static String tlaCode(String module) {
    return module.replaceAll("\\\\\\*.*", "").replaceAll("(?s)\\(\\*.*?\\*\\)", "");
  }

  static String javaCode(String source) {
    return source.replaceAll("(?s)/\\*.*?\\*/", "").replaceAll("//.*", "");
  }
}
