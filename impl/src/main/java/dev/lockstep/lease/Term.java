package dev.lockstep.lease;

import java.lang.ref.WeakReference;

/**
 * One version of a lease: who has it, on which CPU, and whether it is being broken. Terms are
 * compared by identity and never installed twice, so the version cannot wrap around.
 *
 * <p>It refers weakly to the lessee's thread, which saves that thread a load when it checks its
 * identity. A term in limbo refers to no thread.
 */
final class Term extends WeakReference<Thread> {
  final Lessee lessee;

  /** Differs from that of the lessee's other grants, so the flag can point back to this one. */
  final long ticket;

  /** The only CPU on which the lessee may enter, or {@link Cpu#ANY}. */
  final int cpu;

  final boolean inLimbo;

  Term(Lessee lessee, long ticket, int cpu, boolean inLimbo) {
    super(inLimbo ? null : Thread.currentThread());
    this.lessee = lessee;
    this.ticket = ticket;
    this.cpu = cpu;
    this.inLimbo = inLimbo;
  }

  /** Tells whether this is a live grant to that lessee, and the lessee is the caller's. */
  boolean admits(Lessee caller) {
    return lessee == caller && refersTo(Thread.currentThread());
  }

  /** Returns the next version: the same grant, which the lessee can no longer enter. */
  Term bumped() {
    return new Term(lessee, ticket, cpu, true);
  }
}
