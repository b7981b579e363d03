/** Runs the checks of the spec folders, in order: TLC, the replay, the scenarios, the mutants. */
@NullMarked
package dev.lockstep.spec;

import org.jspecify.annotations.NullMarked;
