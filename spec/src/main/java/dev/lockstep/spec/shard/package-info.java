/** Binds both kinds of shards to their specs. */
@NullMarked
package dev.lockstep.spec.shard;

import org.jspecify.annotations.NullMarked;
