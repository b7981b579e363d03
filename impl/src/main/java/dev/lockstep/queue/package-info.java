/**
 * Queues for many writers and one reader at a time.
 *
 * <ul>
 *   <li>{@link dev.lockstep.queue.MwsrQueue} is bounded, and blocks writers when it is full.
 *   <li>{@link dev.lockstep.queue.MpscQueue} is unbounded, and its writers never wait.
 *   <li>{@link dev.lockstep.queue.IntrusiveMpscQueue} links the caller's own nodes, and so
 *       allocates nothing.
 * </ul>
 */
@NullMarked
package dev.lockstep.queue;

import org.jspecify.annotations.NullMarked;
