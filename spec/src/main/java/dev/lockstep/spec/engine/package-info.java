/** Rewrites the shipped bytecode so that a driver can run it one shared access at a time. */
@NullMarked
package dev.lockstep.spec.engine;

import org.jspecify.annotations.NullMarked;
