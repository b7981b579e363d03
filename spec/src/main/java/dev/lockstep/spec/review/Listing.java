package dev.lockstep.spec.review;

import dev.lockstep.spec.engine.SourceFile;
import dev.lockstep.spec.engine.StepLine;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Source text as HTML, with its syntax highlighted and its labels and clauses linked. */
final class Listing {
  private static final String REST =
      "|(?<string>\"(?:[^\"\\\\\\n]|\\\\.)*+\")|(?<word>\\\\?[A-Za-z_]\\w*)";
  private static final Pattern JAVA_TOKEN =
      Pattern.compile("(?<comment>(?s:/\\*.*?\\*/)|//.*)" + REST);

  /** The comment that holds the PlusCal algorithm is code. */
  private static final Pattern TLA_TOKEN =
      Pattern.compile(
          "(?<comment>\\(\\*(?![*\\s]*--(?:fair )?algorithm)(?s:.*?)\\*\\)|\\\\\\*.*)" + REST);

  private static final Set<String> JAVA_KEYWORDS =
      Texts.words(
          """
          abstract boolean break byte case catch class continue default do double else enum extends
          false final finally for if implements import instanceof int interface long new null
          package permits private protected public record return sealed static super switch this
          throw throws true try void while
          """);
  private static final Set<String> TLA_KEYWORDS =
      Texts.words(
          """
          algorithm assert await begin call define do either else elsif end fair goto if macro or
          procedure process return self skip then variable variables while with ASSUME CASE CHOOSE
          CONSTANT CONSTANTS DOMAIN ELSE ENABLED EXCEPT EXTENDS FALSE IF IN INSTANCE LET MODULE
          OTHER RECURSIVE SUBSET THEN TRUE UNCHANGED UNION VARIABLE VARIABLES WITH
          """);

  private Listing() {}

  /** Lists a Java file. Only the comments that the replay reads become links. */
  static String java(Path file, Set<String> labels) {
    String text = Texts.read(file);
    List<StepLine> steps = new SourceFile(file).steps();
    String html =
        highlight(
            text,
            JAVA_TOKEN,
            (token, at) -> {
              if (token.startsWith("// step: ")) {
                long line = text.substring(0, at).chars().filter(c -> c == '\n').count() + 1;
                for (StepLine step : steps) {
                  if (step.line() == line) {
                    return Html.span("comment", "// step: ") + links(step.labels(), labels);
                  }
                }
              }
              return JAVA_KEYWORDS.contains(token) ? Html.span("keyword", token) : "";
            });
    return numbered(html);
  }

  private static String links(List<String> onLine, Set<String> labels) {
    return onLine.stream()
        .map(label -> labels.contains(label) ? Html.name(label, true) : Html.span("comment", label))
        .collect(Collectors.joining(", "));
  }

  /** Lists a TLA+ module, leaving out the generated translation. */
  static String tla(String module, Set<String> names) {
    String text =
        module.replaceFirst(
            "(?s)\\\\\\* BEGIN TRANSLATION.*\\\\\\* END TRANSLATION[^\\n]*",
            "\\\\* The generated translation is not shown.");
    Pattern definition = Pattern.compile("\\w+(:(?!=)|\\s*==)");
    String html =
        highlight(
            text,
            TLA_TOKEN,
            (token, at) -> {
              if (names.contains(token)) {
                return Html.name(
                    token, definition.matcher(text).region(at, text.length()).lookingAt());
              }
              boolean keyword = TLA_KEYWORDS.contains(token) || token.matches("\\\\\\w+");
              return keyword ? Html.span("keyword", token) : "";
            });
    return lines(html, "");
  }

  /**
   * Highlights comments and strings, unless {@code special} gives HTML for a token at an offset.
   */
  private static String highlight(
      String text, Pattern tokens, BiFunction<String, Integer, String> special) {
    StringBuilder html = new StringBuilder();
    Matcher token = tokens.matcher(text);
    int end = 0;
    while (token.find()) {
      html.append(Html.escape(text.substring(end, token.start())));
      end = token.end();
      String marked = special.apply(token.group(), token.start());
      if (!marked.isEmpty()) {
        html.append(marked);
      } else if (token.group("word") != null) {
        html.append(Html.escape(token.group()));
      } else {
        String style = token.group("comment") != null ? "comment" : "string";
        html.append(
            token
                .group()
                .lines()
                .map(line -> Html.span(style, line))
                .collect(Collectors.joining("\n")));
      }
    }
    return html.append(Html.escape(text.substring(end))).toString();
  }

  private static String numbered(String html) {
    return lines(html, " numbered");
  }

  private static String lines(String html, String style) {
    return html.lines()
        .map(line -> "<div>" + line + "</div>")
        .collect(Collectors.joining("", "<div class=\"listing" + style + "\">", "</div>"));
  }
}
