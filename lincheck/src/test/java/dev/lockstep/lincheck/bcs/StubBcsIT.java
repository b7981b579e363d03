package dev.lockstep.lincheck.bcs;

import dev.lockstep.bcs.Wake;

public class StubBcsIT extends SectionOperations {
  public StubBcsIT() {
    super(smallBudget().waitFreeRecycling(), Wake.EARLY);
  }
}
