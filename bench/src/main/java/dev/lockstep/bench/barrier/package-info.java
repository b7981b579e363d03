/** The spin barrier beside the JDK's barriers, and the store-buffering experiment. */
@NullMarked
package dev.lockstep.bench.barrier;

import org.jspecify.annotations.NullMarked;
