/** Both kinds of shards, as pools, beside pools on the JDK's queues. */
@NullMarked
package dev.lockstep.bench.shard;

import org.jspecify.annotations.NullMarked;
