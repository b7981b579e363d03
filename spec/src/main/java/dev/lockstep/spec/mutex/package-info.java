/** Binds the specs in {@code spec/mutex} to the shipped classes. */
@NullMarked
package dev.lockstep.spec.mutex;

import org.jspecify.annotations.NullMarked;
