package dev.lockstep.spec.tlc;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one run of TLC printed in {@code -tool} mode, and its exit code. */
public record TlcOutput(int exitCode, List<Message> messages) {
  static final int INITIAL_STATE_VIOLATES = 2107;
  static final int INVARIANT_VIOLATED = 2110;
  static final int ACTION_PROPERTY_VIOLATED = 2112;
  static final int DEADLOCK = 2114;
  static final int TEMPORAL_PROPERTY_VIOLATED = 2116;
  static final int BEHAVIOUR_FOLLOWS = 2121;
  static final int BACK_TO_STATE = 2122;
  static final int SUCCESS = 2193;
  static final int TRACE_STATE = 2217;
  static final int STUTTERING = 2218;
  static final int COUNTEREXAMPLE_FOLLOWS = 2264;
  private static final int STATISTICS = 2199;
  private static final int ACTION_COVERAGE = 2772;

  // Not TLC's own: GraphWriter adds these two.
  private static final int ACTIONS_TAKEN = 0;
  private static final int INITIAL_LABELS = 1;

  private static final Pattern MESSAGE =
      Pattern.compile("(?s)@!@!@STARTMSG (\\d+):(\\d+) @!@!@\\s(.*?)@!@!@ENDMSG \\1 @!@!@");
  private static final Pattern INITIAL =
      Pattern.compile("Finished computing initial states:.*?([\\d,]+) (?:of them )?distinct");
  private static final Pattern DISTINCT = Pattern.compile("([\\d,]+) distinct states found");
  private static final Pattern QUEUED = Pattern.compile("([\\d,]+) states left on queue");
  private static final Pattern COVERAGE = Pattern.compile("<(\\w+) .*>: \\d+:(\\d+)");

  /** One message. Severity 1 is an error. */
  public record Message(int code, int severity, String text) {}

  static TlcOutput parse(int exitCode, String text) {
    List<Message> messages =
        MESSAGE
            .matcher(text.replace("\r\n", "\n"))
            .results()
            .map(
                found ->
                    new Message(
                        Integer.parseInt(found.group(1)),
                        Integer.parseInt(found.group(2)),
                        found.group(3).strip()))
            .toList();
    return new TlcOutput(exitCode, messages);
  }

  List<Message> errors() {
    return messages.stream().filter(message -> message.severity == 1).toList();
  }

  Optional<Message> first(int code) {
    return messages.stream().filter(message -> message.code == code).findFirst();
  }

  /** Returns how many distinct states TLC found, or -1 if it did not say. */
  public long states() {
    return statistic(DISTINCT);
  }

  /** Returns how many distinct initial states TLC found, or -1 if it did not say. */
  public long initialStates() {
    return messages.stream().mapToLong(message -> number(INITIAL, message)).max().orElse(-1);
  }

  long statesLeft() {
    return statistic(QUEUED);
  }

  static String listOfActions(Set<String> actions) {
    return list(ACTIONS_TAKEN, actions);
  }

  static String listOfInitialLabels(Set<String> labels) {
    return list(INITIAL_LABELS, labels);
  }

  private static String list(int code, Set<String> names) {
    return "@!@!@STARTMSG %1$d:0 @!@!@\n%2$s\n@!@!@ENDMSG %1$d @!@!@"
        .formatted(code, String.join("\n", names));
  }

  /**
   * Returns the labels at which some process stands in an initial state. Only the default TLC lists
   * them.
   */
  public Set<String> initialLabels() {
    return first(INITIAL_LABELS).stream()
        .flatMap(list -> list.text.lines())
        .collect(Collectors.toSet());
  }

  /** Returns the actions taken at least once, from that list or from {@code -coverage}. */
  public Set<String> actionsTaken() {
    Stream<String> covered =
        messages.stream()
            .filter(message -> message.code == ACTION_COVERAGE)
            .map(message -> COVERAGE.matcher(message.text))
            .filter(line -> line.find() && Long.parseLong(line.group(2)) > 0)
            .map(line -> line.group(1));
    return first(ACTIONS_TAKEN)
        .map(list -> list.text.lines())
        .orElse(covered)
        .collect(Collectors.toSet());
  }

  private long statistic(Pattern pattern) {
    return first(STATISTICS).map(message -> number(pattern, message)).orElse(-1L);
  }

  private static long number(Pattern pattern, Message message) {
    Matcher found = pattern.matcher(message.text);
    return found.find() ? Long.parseLong(found.group(1).replace(",", "")) : -1;
  }
}
