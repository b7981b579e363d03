------------------------ MODULE SpinBarrierInduction ------------------------
(* Every state that satisfies IndInv, as the initial states of a model.      *)
(* Candidates are cut only by what a clause of IndInv says of one party.     *)
EXTENDS SpinBarrier, Sequences

Fitting(t) ==
  {f \in FramesOf[t] :
     /\ Behind(t) => f.pc \in Inside                                   \* NobodyLeavesEarly
     /\ f.pc \in Inside =>                                             \* PhaseTellsRelease
          Phase(word) = IF Behind(t) THEN (f.phase + 1) % Phases ELSE f.phase
     /\ f.pc = "Withdraw" => Phase(f.seen) = f.phase}                  \* WithdrawsFromOwnRound

RECURSIVE Choices(_)
Choices(n) == IF n = 0 THEN {<<>>} ELSE {Append(s, f) : s \in Choices(n - 1), f \in Fitting(n)}

IndInit ==
  /\ lead \in [Threads -> {0, 1}]
  /\ OnePhaseApart
  /\ word \in Words
  /\ \E frames \in Choices(Parties) :
       /\ pc = [t \in ProcSet |-> IF t \in Threads THEN frames[t].pc ELSE "Interrupt"]
       /\ CountIsExact
       /\ request = [t \in Threads |-> frames[t].request]
       /\ result = [t \in Threads |-> frames[t].result]
       /\ phase = [t \in Threads |-> frames[t].phase]
       /\ seen = [t \in Threads |-> frames[t].seen]
       /\ remembered = [t \in Threads |-> frames[t].remembered]
  /\ \E some \in SUBSET Targets : interrupted = [t \in Threads |-> t \in some]
  /\ IndInv
=============================================================================
