package dev.lockstep.lincheck.bcs;

import dev.lockstep.bcs.Wake;

public class WaitFreeBcsIT extends SectionOperations {
  public WaitFreeBcsIT() {
    super(smallBudget().waitFree(), Wake.IMMEDIATE);
  }
}
