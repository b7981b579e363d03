package dev.lockstep.lease;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The lease word and the steps on it, which {@link Lease} and {@link LeaseLock} share. Specs and
 * proofs: {@code spec/lease}.
 *
 * <p>This is Dekker's handshake with all of the cost on one side. The lessee writes its flag and
 * then reads the term; a breaker writes the term and then reads the flag. One of them must see the
 * other, provided that neither load overtakes the store before it. The lessee's may, so the breaker
 * has the kernel run a fence on the lessee's CPU.
 */
abstract class AbstractLease {
  private static final VarHandle TERM = Handles.field(MethodHandles.lookup(), "term", Term.class);

  /** Null when free. Goes from null to a live term, to that term in limbo, and back to null. */
  @SuppressWarnings("UnusedVariable") // reached through TERM
  private @Nullable Term term;

  /** Opaque is enough: a term's fields are final, and a lessee checks again before it enters. */
  final @Nullable Term peekTerm() {
    return (Term) TERM.getOpaque(this);
  }

  /** Grants the lease if it is free. Only the lessee's thread may call this. */
  final boolean grant(Lessee lessee, int cpu) {
    Term next = new Term(lessee, lessee.grants + 1, cpu, false);
    // Acquire pairs with the release in Finish: we see what earlier lessees wrote.
    if (TERM.compareAndExchangeAcquire(this, (Term) null, next) != null) { // step: Grant
      return false;
    }
    lessee.grants++;
    return true;
  }

  /** The lessee's last check, made with its flag up. */
  final boolean isCurrent(Term mine) {
    return (Term) TERM.getVolatile(this) == mine; // step: CheckTerm
  }

  /** Puts the lease in limbo, unless it is there already. Returns that term, or null if free. */
  final @Nullable Term startBreak() {
    Term seen = (Term) TERM.getVolatile(this); // step: FindTerm
    while (seen != null && !seen.inLimbo) {
      Term bumped = seen.bumped();
      Term witness = (Term) TERM.compareAndExchange(this, seen, bumped); // step: Bump
      seen = witness == seen ? bumped : witness;
    }
    return seen;
  }

  /** After this, either the caller can see the lessee's flag or the lessee will see the bump. */
  static void barrier(Term bumped) {
    if (!FastPath.isEnabled() || bumped.isMine()) {
      return;
    }
    if (bumped.cpu == Cpu.ANY || bumped.cpu != Cpu.current()) { // step: CompareCpu
      Membarrier.run(); // step: Membarrier
    }
  }

  /** Ends a break that has had its barrier, unless the lessee may be inside. */
  final boolean tryFinishBreak(Term bumped) {
    if (bumped.lessee.flagPointsTo(bumped)) { // step: PollFlag
      return false;
    }
    // This fails only if another breaker has finished first.
    Term unused = (Term) TERM.compareAndExchangeRelease(this, bumped, (Term) null); // step: Finish
    return true;
  }
}
