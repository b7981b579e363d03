package dev.lockstep.bench;

import java.util.List;

/**
 * One primitive's comparisons. {@link Main} finds it by name: the suite of {@code bcs} is the
 * public class {@code dev.lockstep.bench.bcs.BcsSuite}.
 */
public interface Suite {
  /** Returns the comparisons, in the order of the closing table. */
  List<Comparison> comparisons();
}
