/** The direct-handoff mutex beside the JDK's locks. */
@NullMarked
package dev.lockstep.bench.mutex;

import org.jspecify.annotations.NullMarked;
