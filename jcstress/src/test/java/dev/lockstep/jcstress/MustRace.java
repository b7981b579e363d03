package dev.lockstep.jcstress;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a test that shows nothing unless it sees an {@code ACCEPTABLE_INTERESTING} outcome. If it
 * sees none it is run longer, and then reported as inconclusive.
 *
 * <p>Every control has it: a control is a wrong variant whose fault is the interesting outcome, and
 * whose name ends with "Control". A test of shipped code has it if its outcomes tell whether the
 * actors really met.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface MustRace {
  /** Names the interesting outcome in the table, such as "lost update". */
  String value();
}
