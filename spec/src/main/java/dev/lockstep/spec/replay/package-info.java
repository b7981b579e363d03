/** Replays a TLC state graph against the shipped bytecode. See docs/replay.md. */
@NullMarked
package dev.lockstep.spec.replay;

import org.jspecify.annotations.NullMarked;
