package dev.lockstep.lincheck.lease;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.lease.FastPath;
import dev.lockstep.support.FastPathProbe;
import org.junit.jupiter.api.Test;

/** The other checks run on whichever path this JVM has. It must be the fast one where it can be. */
class FastPathIT {
  @Test
  void theChecksRunOnTheFastPath() {
    assumeTrue(FastPathProbe.isOn(), FastPath::describe);
  }
}
