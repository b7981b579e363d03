/** Checks the names in the proofs, and writes the review pages. */
@NullMarked
package dev.lockstep.spec.review;

import org.jspecify.annotations.NullMarked;
