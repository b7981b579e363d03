/** Plants faults in the shipped code, to see whether the checks notice them. */
@NullMarked
package dev.lockstep.spec.mutants;

import org.jspecify.annotations.NullMarked;
