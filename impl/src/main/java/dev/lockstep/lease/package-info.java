/**
 * Biased locks: the thread that has the lease locks and unlocks with ordinary loads and stores, and
 * any other thread pays to take the lease away.
 *
 * <p>{@link dev.lockstep.lease.LeaseLock} is an ordinary {@code Lock} that looks after its own
 * lease. {@link dev.lockstep.lease.Lease}, {@link dev.lockstep.lease.Lessee} and {@link
 * dev.lockstep.lease.Limbo} leave granting and breaking to the caller, and never wait. {@link
 * dev.lockstep.lease.FastPath} tells whether this JVM runs them without fences.
 *
 * <p>The protocol is from Paul Khuong's "Notes on lock-free dynamic contention management".
 */
@NullMarked
package dev.lockstep.lease;

import org.jspecify.annotations.NullMarked;
