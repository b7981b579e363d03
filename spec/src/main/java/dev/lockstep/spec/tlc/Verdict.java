package dev.lockstep.spec.tlc;

import static dev.lockstep.spec.tlc.TlcOutput.ACTION_PROPERTY_VIOLATED;
import static dev.lockstep.spec.tlc.TlcOutput.BEHAVIOUR_FOLLOWS;
import static dev.lockstep.spec.tlc.TlcOutput.COUNTEREXAMPLE_FOLLOWS;
import static dev.lockstep.spec.tlc.TlcOutput.DEADLOCK;
import static dev.lockstep.spec.tlc.TlcOutput.INITIAL_STATE_VIOLATES;
import static dev.lockstep.spec.tlc.TlcOutput.INVARIANT_VIOLATED;
import static dev.lockstep.spec.tlc.TlcOutput.SUCCESS;
import static dev.lockstep.spec.tlc.TlcOutput.TEMPORAL_PROPERTY_VIOLATED;

import dev.lockstep.spec.tlc.TlcOutput.Message;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a run of TLC showed.
 *
 * <p>Exit code 0 alone shows nothing. It also follows an unsatisfiable {@code Init}, a violation
 * under {@code -continue}, and an error in a liveness formula that hides every later violation.
 *
 * @param summary "holds", "violates Name", or "no verdict"
 * @param detail why there is no verdict
 * @param expected whether the summary is what the model says it should be
 */
public record Verdict(String summary, String detail, Trace trace, boolean expected) {
  private static final Set<Integer> VIOLATION_EXITS = Set.of(11, 12, 13);
  private static final Pattern NAMED =
      Pattern.compile("(?:Invariant|Action property) (\\w+) is violated");

  /** Judges a run of this model. */
  public static Verdict of(Model model, TlcOutput output) {
    List<Message> errors =
        output.errors().stream()
            .filter(e -> e.code() != BEHAVIOUR_FOLLOWS && e.code() != COUNTEREXAMPLE_FOLLOWS)
            .toList();
    if (errors.isEmpty()) {
      String doubt = doubtAboutSuccess(output);
      return doubt == null
          ? new Verdict("holds", "", Trace.NONE, model.violates() == null)
          : none(doubt, Trace.NONE);
    }
    String violated = errors.size() == 1 ? violated(model, errors.get(0)) : null;
    if (violated == null || !VIOLATION_EXITS.contains(output.exitCode())) {
      String text = errors.stream().map(Message::text).collect(Collectors.joining("\n"));
      return none("TLC exited with " + output.exitCode() + ":\n" + text, Trace.of(output));
    }
    if (errors.get(0).code() == INITIAL_STATE_VIOLATES) {
      // A wrong variant must go wrong by its steps.
      return new Verdict("violates " + violated + " initially", "", Trace.of(output), false);
    }
    return new Verdict(
        "violates " + violated, "", Trace.of(output), violated.equals(model.violates()));
  }

  static Verdict none(String why, Trace trace) {
    return new Verdict("no verdict", why, trace, false);
  }

  private static @Nullable String doubtAboutSuccess(TlcOutput output) {
    if (output.exitCode() != 0) {
      return "TLC exited with " + output.exitCode();
    } else if (output.first(SUCCESS).isEmpty()) {
      return "TLC did not report that it finished";
    } else if (output.states() <= 0) {
      return "TLC found no state: is Init satisfiable?";
    } else if (output.statesLeft() != 0) {
      return "TLC left states unexplored";
    }
    return null;
  }

  private static @Nullable String violated(Model model, Message error) {
    Matcher named = NAMED.matcher(error.text());
    return switch (error.code()) {
      case DEADLOCK -> "Deadlock";
      case INITIAL_STATE_VIOLATES,
          INVARIANT_VIOLATED,
          ACTION_PROPERTY_VIOLATED,
          TEMPORAL_PROPERTY_VIOLATED ->
          named.find() ? named.group(1) : String.join(" or ", model.properties());
      default -> null;
    };
  }
}
