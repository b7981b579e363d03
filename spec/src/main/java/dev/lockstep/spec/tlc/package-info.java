/** Finds the models, runs TLC on them, and judges what it prints. */
@NullMarked
package dev.lockstep.spec.tlc;

import org.jspecify.annotations.NullMarked;
