package dev.lockstep.bench.lease;

import dev.lockstep.lease.FastPath;
import dev.lockstep.lease.Lease;
import dev.lockstep.lease.Lessee;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A benchmark that refuses to report one path's figure under the other's name. */
@State(Scope.Thread)
public abstract class OnItsPath {
  /** Either "native" or "fenced". The suite sets the JVM's flags to match. */
  @Param("native")
  public String path = "native";

  @Setup
  public void checkPath() {
    if (FastPath.isEnabled() != path.equals("native")) {
      throw new IllegalStateException("wanted the " + path + " path, got " + FastPath.describe());
    }
  }

  /** Enters a lease that no other thread is inside, taking it over if need be. */
  static void enter(Lease lease, Lessee lessee) {
    while (!lease.tryEnter(lessee)) {
      if (lease.tryBreak()) {
        lease.tryGrant(lessee);
      }
    }
  }
}
