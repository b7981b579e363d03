package dev.lockstep.lincheck;

import java.util.Locale;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;

/** The ways in which a model check can fail. */
public enum Failure {
  /** No sequential order explains the results. What an operation throws is its result. */
  NOT_LINEARIZABLE,
  /** The {@code @Validate} method threw. */
  INVALID_STATE,
  /** Every unfinished thread is parked or waits for a monitor: a lost wake-up looks like this. */
  DEADLOCK,
  /** A thread spins for something that never happens. */
  LIVELOCK,
  /** An operation waited for another thread, though the plan claims obstruction freedom. */
  OBSTRUCTION,
  /** Lincheck timed out or broke down. No wrong variant may count on this. */
  CHECKER_ERROR;

  static Failure of(LincheckFailure failure) {
    // The subclasses are internal to Lincheck.
    return switch (failure.getClass().getSimpleName()) {
      case "IncorrectResultsFailure" -> NOT_LINEARIZABLE;
      case "ValidationFailure" -> INVALID_STATE;
      case "ManagedDeadlockFailure" -> DEADLOCK;
      case "ManagedLivelockFailure" -> LIVELOCK;
      case "ObstructionFreedomViolationFailure" -> OBSTRUCTION;
      default -> CHECKER_ERROR;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
