/** Ties the lease specs to the Java, on a played x86-TSO machine. */
@NullMarked
package dev.lockstep.spec.lease;

import org.jspecify.annotations.NullMarked;
