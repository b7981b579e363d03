package dev.lockstep.barrier;

import dev.lockstep.testing.BytecodeRules;
import java.util.Set;

class BytecodeTest extends BytecodeRules {
  /** For the spinning view. */
  @Override
  protected Set<String> spinners() {
    return Set.of("Rounds");
  }
}
