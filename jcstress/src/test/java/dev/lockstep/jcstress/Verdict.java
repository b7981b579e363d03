package dev.lockstep.jcstress;

import dev.lockstep.jcstress.Sample.Fault;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.platform.commons.support.ReflectionSupport;

/** What became of one test. */
record Verdict(Kind kind, String text, Sample sample) {
  /** How many more times a test is run while it has not shown its race. */
  static final int RETRIES = 4;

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
    for (int retry = 0; race != null && retry < RETRIES && isUneventful(sample); retry++) {
      sample = sample.plus(run.get());
    }
    return switch (sample.fault()) {
      case FORBIDDEN -> failed("forbidden outcome", sample);
      case HANG -> failed("hang", sample);
      case ERROR -> failed("error", sample);
      case DID_NOT_RUN -> failed("did not run", sample);
      case NONE -> sample.total() == 0 ? failed("did not run", sample) : clean(race, sample);
    };
  }

  private static boolean isUneventful(Sample sample) {
    return sample.fault() == Fault.NONE && sample.total() > 0 && sample.interesting() == 0;
  }

  private static Verdict clean(MustRace race, Sample sample) {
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
