package dev.lockstep.jcstress.lease;

import dev.lockstep.support.FastPathProbe;
import java.util.function.BooleanSupplier;

/**
 * Skips a test that is about the real membarrier where there is none, and fails where there should
 * be.
 */
public final class NoFastPath implements BooleanSupplier {
  static final String REASON = "the fence-free path is off here";

  @Override
  public boolean getAsBoolean() {
    return !FastPathProbe.isOn();
  }
}
