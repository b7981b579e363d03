package dev.lockstep.shard;

import dev.lockstep.testing.Crew;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** What the tests of both kinds of shards share. */
final class Settings {
  /** Every look at the clock leads to a sweep. */
  static final Duration ALWAYS = Duration.ofNanos(1);

  /** No look at the clock does. */
  static final Duration NEVER = Duration.ofDays(365);

  /** Enough uses by one thread for several sweeps under {@link #ALWAYS}. */
  static final int MANY = 2_000;

  private Settings() {}

  /**
   * Runs the body on a thread whose handler throws too, and returns what that handler was given.
   */
  static List<Throwable> reportedBy(Executable body) {
    List<Throwable> reported = new ArrayList<>();
    Crew.run(
        1,
        unused -> {
          Thread.currentThread()
              .setUncaughtExceptionHandler(
                  (thread, thrown) -> {
                    reported.add(thrown);
                    throw new IllegalStateException("the handler throws too");
                  });
          body.execute();
        });
    return reported;
  }
}
