/** Batched critical sections beside locks and serializing executors. */
@NullMarked
package dev.lockstep.bench.bcs;

import org.jspecify.annotations.NullMarked;
