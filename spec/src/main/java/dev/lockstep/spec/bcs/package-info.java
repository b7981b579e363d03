/** Binds the batched critical sections to their specs. */
@NullMarked
package dev.lockstep.spec.bcs;

import org.jspecify.annotations.NullMarked;
