/**
 * Shards that follow contention: state that splits when threads collide on it, and comes together
 * again when they stop. {@link dev.lockstep.shard.ObjectPool} lends objects from lock-free stacks,
 * and {@link dev.lockstep.shard.LeasedShards} runs ordinary code on one shard of any state.
 *
 * <p>The designs are from Paul Khuong's "Notes on lock-free dynamic contention management" (2026).
 */
@NullMarked
package dev.lockstep.shard;

import org.jspecify.annotations.NullMarked;
