package dev.lockstep.lincheck;

import java.util.concurrent.atomic.AtomicLong;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.verifier.LinearizabilityVerifier;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;

/**
 * Checks linearizability, and counts the interleavings that ran to their end. Lincheck stops early
 * when it has exhausted a scenario, and does not say so.
 */
public final class CountingVerifier implements Verifier {
  /** Static because Lincheck constructs the verifiers. It runs one check at a time in a JVM. */
  static final AtomicLong COMPLETED = new AtomicLong();

  private final Verifier linearizability;

  public CountingVerifier(Class<?> specification) {
    linearizability = new LinearizabilityVerifier(specification);
  }

  @Override
  public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
    COMPLETED.incrementAndGet();
    return linearizability.verifyResults(scenario, results);
  }
}
