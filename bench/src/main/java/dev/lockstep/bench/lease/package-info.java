/** Lease locks beside the locks of the JDK. */
@NullMarked
package dev.lockstep.bench.lease;

import org.jspecify.annotations.NullMarked;
