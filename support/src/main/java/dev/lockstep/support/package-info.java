/** What the checker modules share: which checks were asked for, and how results are reported. */
@NullMarked
package dev.lockstep.support;

import org.jspecify.annotations.NullMarked;
