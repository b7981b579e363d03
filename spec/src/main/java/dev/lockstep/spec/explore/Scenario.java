package dev.lockstep.spec.explore;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a public method of a {@link Scenarios} class. The numbers bound each execution; within
 * them, all are explored.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Scenario {
  /** Variants, each explored apart. The method then takes one as its only argument. */
  String[] with() default {};

  /** What some execution must pass to {@link Scenarios#saw}, or the scenario missed its point. */
  String[] sees() default {};

  /** Whether it runs only under {@code -Pdeep}. Mutants are hunted with the others. */
  boolean deep() default false;

  /** Switches away from a thread that could go on. */
  int preemptions() default 2;

  /** Loads of an older store than the newest, and stores that are ordered before the newest. */
  int stale() default 2;

  /** Parks that return for no reason, weak updates that fail, and naps that use up a permit. */
  int spurious() default 1;

  /** Time-outs and interrupts that come while some thread could go on. */
  int cancels() default 1;

  /** Calls of {@code Backoff.pause} that do not answer that the budget is spent. */
  int spins() default 1;
}
