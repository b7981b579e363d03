package dev.lockstep.lease;

/**
 * One version of a lease: who has it, on which CPU, and whether it is being broken. Terms are
 * compared by identity and never installed twice, so the version cannot wrap around.
 */
final class Term {
  final Lessee lessee;

  /** Differs from that of the lessee's other grants, so the flag can point back to this one. */
  final long ticket;

  /** The only CPU on which the lessee may enter, or {@link Cpu#ANY}. */
  final int cpu;

  final boolean inLimbo;

  Term(Lessee lessee, long ticket, int cpu, boolean inLimbo) {
    this.lessee = lessee;
    this.ticket = ticket;
    this.cpu = cpu;
    this.inLimbo = inLimbo;
  }

  /** Returns the next version: the same grant, which the lessee can no longer enter. */
  Term bumped() {
    return new Term(lessee, ticket, cpu, true);
  }
}
