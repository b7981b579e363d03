package dev.lockstep.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lockstep.internal.Parker;
import dev.lockstep.support.Selection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The base of every Lincheck test. A subclass is public, is named {@code *IT}, and holds only the
 * object under test, its operations and a {@link Plan}. Lincheck makes an instance for each
 * interleaving.
 *
 * <p>A plan runs twice. In the first run {@link Parker} is <em>muted</em>: a park lasts until an
 * unpark or an interrupt, so a lost wake-up is a deadlock. In the second every park wakes
 * spuriously, which catches a waiter that trusts its wake-up; it tries half as many interleavings.
 * A wrong variant has only the first.
 *
 * <p><b>Timed waits cannot be checked here.</b> Muted or not, a timed park returns at once, so a
 * wake-up that it loses goes unseen. And {@code System.nanoTime} stands still, so a positive
 * time-out never ends: a wait that nobody serves is a livelock. Use a time-out of zero, or one that
 * the scenario always serves. {@code TimedParkIT} pins this.
 */
@ExtendWith(ClosingTable.class)
public abstract class ModelCheck {
  /** Returns what to explore, and what must be found. */
  protected abstract Plan plan();

  @TestFactory
  final List<DynamicTest> checks() {
    Plan plan = plan();
    String name = shortName();
    DynamicTest muted = dynamicTest(name, () -> check(name, plan, true));
    if (!plan.parks || plan.expected.isPresent()) {
      return List.of(muted);
    }
    String spurious = name + ", spurious wake-ups";
    return List.of(muted, dynamicTest(spurious, () -> check(spurious, plan, false)));
  }

  private void check(String name, Plan plan, boolean muted) {
    if (plan.skipReason.isPresent()) {
      ClosingTable.REPORT.skip(name, plan.skipReason.get());
      Assumptions.abort(plan.skipReason.get());
    }
    long start = System.nanoTime();
    CountingVerifier.COMPLETED.set(0);
    Throwable thrown = null;
    Optional<Failure> found = Optional.empty();
    try {
      for (ModelCheckingOptions options : plan.runs(getClass(), Selection.deep(), muted)) {
        run(options, muted);
      }
    } catch (LincheckAssertionError failure) {
      thrown = failure;
      found = Optional.of(Failure.of(failure.getFailure$lincheck()));
    } catch (Exception | LinkageError broken) {
      thrown = broken;
      found = Optional.of(Failure.CHECKER_ERROR);
    }
    long completed = CountingVerifier.COMPLETED.get();
    Verdict verdict = Verdict.of(plan.expected, found, completed);
    ClosingTable.REPORT.add(
        name,
        plan.bounds(Selection.deep(), muted),
        Long.toString(completed),
        verdict.text(),
        Duration.ofNanos(System.nanoTime() - start));
    if (!verdict.passed()) {
      throw new AssertionError(name + " " + verdict.text() + "\nRerun: " + rerun(), thrown);
    }
  }

  private void run(ModelCheckingOptions options, boolean muted) {
    if (muted) {
      // This is internal to Lincheck. LostWakeUpIT fails if it stops working.
      options.addGuarantee(forClasses(Parker.class.getName()).allMethods().mute$lincheck());
    }
    options.verifier(CountingVerifier.class).check(getClass());
  }

  private String rerun() {
    return "mvn verify -pl lincheck -am -Dtest.packages=none -Dit.test="
        + getClass().getName()
        + (Selection.deep() ? " -Pdeep" : "");
  }

  private String shortName() {
    return getClass()
        .getName()
        .replace(ModelCheck.class.getPackageName() + ".", "")
        .replaceFirst("IT$", "");
  }
}
