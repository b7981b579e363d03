/**
 * Batched critical sections: mutual exclusion in which the thread that is inside runs the other
 * threads' sections for them. Start at {@link dev.lockstep.bcs.BatchedSection}.
 *
 * <p>The algorithms are from "Batched Critical Sections" by kprotty (2025).
 */
@NullMarked
package dev.lockstep.bcs;

import org.jspecify.annotations.NullMarked;
