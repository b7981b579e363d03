package dev.lockstep.spec.explore;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A fault that the {@link Scenario} on the same method must find. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Planted.All.class)
public @interface Planted {
  /** A mutant's name, such as {@code Tenure:ReadBreaker:getVolatile:opaque}. */
  String mutant();

  /** How it must show. */
  Finding.Kind finds();

  /** The variants in which it must be found, if not all. */
  String[] in() default {};

  /** Holds several. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface All {
    Planted[] value();
  }
}
