/** Explores scenarios over the shipped bytecode under RC11. See docs/weak-memory.md. */
@NullMarked
package dev.lockstep.spec.explore;

import org.jspecify.annotations.NullMarked;
