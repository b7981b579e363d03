/** Runs each primitive's JMH benchmarks beside its peers. See {@code docs/benchmarks.md}. */
@NullMarked
package dev.lockstep.bench;

import org.jspecify.annotations.NullMarked;
