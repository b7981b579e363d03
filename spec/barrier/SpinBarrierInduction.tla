------------------------ MODULE SpinBarrierInduction ------------------------
(* The states that satisfy IndInv, as the initial states of a model: all of  *)
(* them, or a random sample. Candidates are cut only by what a clause of     *)
(* IndInv says of one party.                                                 *)
EXTENDS SpinBarrier, Randomization, TLC

CONSTANT Draws   \* for each word and each lead; 0 takes every state

Pick(set) == IF Draws = 0 \/ set = {} THEN set ELSE RandomSubset(1, set)

Fitting(t) ==
  {f \in FramesOf[t] :
     /\ Behind(t) => f.phase # Null                                    \* NobodyLeavesEarly
     /\ f.phase # Null =>                                              \* PhaseTellsRelease
          Phase(word) = IF Behind(t) THEN (f.phase + 1) % Phases ELSE f.phase
     /\ SawOwnRound(t, f)}                                             \* WithdrawsFromOwnRound

\* A label is drawn before its frame, so that those with few frames are not rare.
ByLabel(frames) == {{f \in frames : f.pc = label} : label \in {f.pc : f \in frames}}
Drawn(groups) == UNION {Pick(group) : group \in Pick(groups)}

\* The sequences that give each of the first n parties one of its values.
Choices(values) ==
  LET upTo[n \in 0..Parties] ==
        IF n = 0 THEN {<<>>} ELSE {Append(s, value) : s \in upTo[n - 1], value \in values[n]}
  IN upTo[Parties]

\* The lists of nodes that name only these parties, by StackIsShort and OneNodeEach.
NodeLists(parties) ==
  IF Spinners = Threads THEN {<<>>}
  ELSE {s \in UNION {[1..n -> parties \cup {Nobody}] : n \in 0..(2 * Parties - 3)} :
          \A i, j \in DOMAIN s : s[i] = s[j] => i = j \/ s[i] = Nobody}

IndInit ==
  /\ lead \in [Threads -> {0, 1}]
  /\ OnePhaseApart
  /\ word \in Words
  /\ \E fitting \in {TLCEval([t \in Threads |-> ByLabel(TLCEval(Fitting(t)))])} :
     \E draw \in 1..(IF Draws = 0 THEN 1 ELSE Draws) :
       \E frames \in Choices(TLCEval([t \in Threads |-> Drawn(fitting[t])])) :
         /\ phase = [t \in Threads |-> frames[t].phase]
         /\ CountIsExact
         /\ pc = [t \in ProcSet |-> IF t \in Threads THEN frames[t].pc ELSE "Disturb"]
         /\ request = [t \in Threads |-> frames[t].request]
         /\ result = [t \in Threads |-> frames[t].result]
         /\ rank = [t \in Threads |-> frames[t].rank]
         /\ seen = [t \in Threads |-> frames[t].seen]
         /\ joined = [t \in Threads |-> frames[t].joined]
         /\ woken = [t \in Threads |-> frames[t].woken]
         /\ remembered = [t \in Threads |-> frames[t].remembered]
  /\ LET lists == NodeLists({t \in Threads : joined[t]})
     IN /\ sleepers \in Pick(lists)
        /\ batch \in Choices([t \in Threads |->
                                IF pc[t] \in {"Claim", "Unpark"} THEN Pick(lists) ELSE {<<>>}])
  /\ below \in Choices([t \in Threads |->
                          IF pc[t] = "Push" THEN Pick({"null", "top", "stale"}) ELSE {"null"}])
  /\ \E some \in Pick(SUBSET Targets) : interrupted = [t \in Threads |-> t \in some]
  /\ \E some \in Pick(SUBSET (Threads \ Spinners)) : permit = [t \in Threads |-> t \in some]
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
