/** The waiting policy and small helpers that the primitives share. Not exported, and not API. */
@NullMarked
package dev.lockstep.internal;

import org.jspecify.annotations.NullMarked;
