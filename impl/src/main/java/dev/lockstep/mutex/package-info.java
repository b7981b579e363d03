/**
 * A mutex that passes straight from its owner to the longest waiter, and a plain spin lock. Start
 * at {@link dev.lockstep.mutex.HandoffMutex}.
 *
 * <p>The design is from an article on the mutex and the suspension queues of the MOP3 operating
 * system (30 January 2026).
 */
@NullMarked
package dev.lockstep.mutex;

import org.jspecify.annotations.NullMarked;
