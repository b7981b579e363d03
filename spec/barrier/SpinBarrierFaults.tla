-------------------------- MODULE SpinBarrierFaults --------------------------
\* Tempting simplifications of SpinBarrier. A model puts one in place of a definition.
EXTENDS SpinBarrier

\* For Refuses: any word will do.
RefusesNothing(value) == FALSE

\* For Crowded: only the end of a round clears the stack.
NeverCrowded(nodes, others) == FALSE

\* For Undoes: a wait that throws just leaves.
Never == FALSE

Sleep == <<sleepers, batch, below, permit, rank, joined, woken>>

\* For Recheck: a party that has pushed its node trusts it, and does not look at the word again.
TrustTheNode(self) ==
  /\ pc[self] = "Recheck"
  /\ IF joined[self] /\ Listed(self)
       THEN pc' = [pc EXCEPT ![self] = "Park"] /\ UNCHANGED joined
       ELSE pc' = [pc EXCEPT ![self] = "Poll"] /\ joined' = [joined EXCEPT ![self] = FALSE]
  /\ UNCHANGED <<word, sleepers, batch, below, interrupted, permit, lead>>
  /\ UNCHANGED <<request, result, phase, rank, seen, woken, remembered>>

\* For Withdraw: having seen the phase unturned, decrement without looking again.
BlindDecrement(self) ==
  /\ pc[self] = "Withdraw"
  /\ word' = Wrap(word - 1)
  /\ pc' = [pc EXCEPT ![self] = "Call"]
  /\ result' = [result EXCEPT ![self] = "timeout"]
  /\ request' = [request EXCEPT ![self] = "none"]
  /\ phase' = [phase EXCEPT ![self] = Null]
  /\ seen' = [seen EXCEPT ![self] = Null]
  /\ UNCHANGED <<interrupted, lead, remembered, Sleep>>

(* For TryArrive: always increment. The party that fills the count comes     *)
(* back, with seen = Null, to add the rest of the span in a second step.     *)
IncrementThenFixUp(self) ==
  /\ pc[self] = "TryArrive"
  /\ seen' = [seen EXCEPT ![self] = Null]
  /\ UNCHANGED <<interrupted, remembered, Sleep>>
  /\ IF seen[self] = Null
       THEN /\ word' = Wrap(word + Span - Parties)
            /\ lead' = Passing(lead, self)
            /\ pc' = [pc EXCEPT ![self] = "Call"]
            /\ result' = [result EXCEPT ![self] = "last"]
            /\ request' = [request EXCEPT ![self] = "none"]
            /\ UNCHANGED phase
       ELSE /\ word' = Wrap(word + 1)
            /\ UNCHANGED <<lead, result, request>>
            /\ IF Count(word') = Parties
                 THEN UNCHANGED <<pc, phase>>
                 ELSE /\ phase' = [phase EXCEPT ![self] = Phase(word')]
                      /\ pc' = [pc EXCEPT ![self] = "Poll"]
=============================================================================
