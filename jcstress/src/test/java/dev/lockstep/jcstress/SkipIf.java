package dev.lockstep.jcstress;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.function.BooleanSupplier;

/** Marks a test that cannot run everywhere. The table gives the reason when it is skipped. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface SkipIf {
  /** A class with a no-argument constructor. It is asked on the test's JDK, with native access. */
  Class<? extends BooleanSupplier> condition();

  /** What is missing, such as "no membarrier". */
  String reason();
}
