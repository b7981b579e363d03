package dev.lockstep.lincheck.bcs;

import dev.lockstep.bcs.Wake;

public class LockFreeBcsIT extends SectionOperations {
  public LockFreeBcsIT() {
    super(smallBudget().lockFree(), Wake.EARLY);
  }
}
