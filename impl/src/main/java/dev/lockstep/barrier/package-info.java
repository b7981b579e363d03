/**
 * A reusable barrier whose parties meet on one {@code int}: {@link
 * dev.lockstep.barrier.SpinBarrier}.
 *
 * <p>The algorithm is from "A flexible, lightweight, spin-lock barrier" by Chris Wellons (2022).
 */
@NullMarked
package dev.lockstep.barrier;

import org.jspecify.annotations.NullMarked;
