/** Binds the spin barrier to its spec. */
@NullMarked
package dev.lockstep.spec.barrier;

import org.jspecify.annotations.NullMarked;
