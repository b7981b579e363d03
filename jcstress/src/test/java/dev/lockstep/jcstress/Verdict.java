package dev.lockstep.jcstress;

import dev.lockstep.jcstress.Sample.Fault;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.platform.commons.support.ReflectionSupport;

/** What became of one test. */
record Verdict(Kind kind, String text, Sample sample) {
  /** How many more times a test is run while it has not shown its race, or has few samples. */
  static final int RETRIES = 4;

  /** With fewer samples than this, to have seen no fault means little. */
  static final int ENOUGH_SAMPLES = 10_000;

  enum Kind {
    PASSED,
    SKIPPED,
    INCONCLUSIVE,
    FAILED
  }

  /** Runs a test as often as its annotations call for, which may be never, and judges it. */
  static Verdict reach(Class<?> test, int actors, int cpus, Supplier<Sample> run) {
    Optional<String> skip = skipReason(test, actors, cpus);
    if (skip.isPresent()) {
      return new Verdict(Kind.SKIPPED, "skipped: " + skip.get(), Sample.NOTHING);
    }
    MustRace race = test.getAnnotation(MustRace.class);
    Sample sample = run.get();
    for (int retry = 0; retry < RETRIES && needsMore(test, race, sample); retry++) {
      sample = sample.plus(run.get());
    }
    return switch (sample.fault()) {
      case FORBIDDEN -> failed("forbidden outcome", sample);
      case HANG -> failed("hang", sample);
      case ERROR -> failed("error", sample);
      case DID_NOT_RUN -> failed("did not run", sample);
      case NONE -> sample.total() == 0 ? failed("did not run", sample) : clean(test, race, sample);
    };
  }

  /** Tells whether a test is a wrong variant, run to show that this machine can expose a fault. */
  static boolean isControl(Class<?> test) {
    return test.getSimpleName().endsWith("Control");
  }

  /** A pass shows nothing if a control, which has a fault, got by as well. */
  Verdict given(String control, Verdict ofControl) {
    boolean blind = ofControl.kind == Kind.INCONCLUSIVE || ofControl.kind == Kind.FAILED;
    return kind == Kind.PASSED && blind
        ? new Verdict(Kind.INCONCLUSIVE, "inconclusive: " + control + " showed no race", sample)
        : this;
  }

  private static boolean needsMore(Class<?> test, MustRace race, Sample sample) {
    return sample.fault() == Fault.NONE
        && sample.total() > 0
        && (isThin(test, sample) || (race != null && sample.interesting() == 0));
  }

  /** A control need only show its race, in however few samples. */
  private static boolean isThin(Class<?> test, Sample sample) {
    return sample.total() < ENOUGH_SAMPLES && !isControl(test);
  }

  private static Verdict clean(Class<?> test, MustRace race, Sample sample) {
    if (isThin(test, sample)) {
      return new Verdict(Kind.INCONCLUSIVE, "inconclusive: too few samples", sample);
    }
    if (race == null) {
      return new Verdict(Kind.PASSED, "passed", sample);
    }
    if (sample.interesting() == 0) {
      return new Verdict(Kind.INCONCLUSIVE, "inconclusive: never saw " + race.value(), sample);
    }
    String seen = String.format(Locale.ROOT, "%s in %,d", race.value(), sample.interesting());
    return new Verdict(Kind.PASSED, "passed: " + seen, sample);
  }

  private static Verdict failed(String why, Sample sample) {
    return new Verdict(Kind.FAILED, "FAILED: " + why, sample);
  }

  private static Optional<String> skipReason(Class<?> test, int actors, int cpus) {
    if (actors > cpus) {
      return Optional.of("needs " + actors + " CPUs, has " + cpus);
    }
    return Optional.ofNullable(test.getAnnotation(SkipIf.class))
        .filter(skip -> holds(skip.condition()))
        .map(SkipIf::reason);
  }

  private static boolean holds(Class<? extends BooleanSupplier> condition) {
    return ReflectionSupport.newInstance(condition).getAsBoolean();
  }
}
