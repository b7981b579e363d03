/** Binds the specs of the many-writer queues to their classes. */
@NullMarked
package dev.lockstep.spec.queue;

import org.jspecify.annotations.NullMarked;
