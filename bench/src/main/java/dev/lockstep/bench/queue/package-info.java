/** The many-writer queues beside those of the JDK, JCTools and the Disruptor. */
@NullMarked
package dev.lockstep.bench.queue;

import org.jspecify.annotations.NullMarked;
