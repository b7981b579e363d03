/**
 * Measures waiting: each primitive beside its JDK peer on a quiet, a busy and a one-CPU host, and
 * on virtual threads. See {@code docs/waiting.md}.
 *
 * <p>This is the one benchmark that JMH does not drive. Its threads spin while they wait for each
 * other between iterations, which never ends with more virtual threads than carriers.
 */
@NullMarked
package dev.lockstep.bench.waiting;

import org.jspecify.annotations.NullMarked;
