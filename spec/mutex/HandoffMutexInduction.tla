------------------------ MODULE HandoffMutexInduction ------------------------
(* A sample of the states that satisfy IndInv, reachable or not, so that TLC *)
(* can check that every step from them keeps it. Each draw puts thread 1 at  *)
(* a given label, picks the other locals at random, and then a chain and     *)
(* nodes that could go with them. A draw that does not satisfy IndInv is     *)
(* dropped. Thread t uses node Mine(t), and Old(t) is left from an earlier   *)
(* call. A hold count is at most 2.                                          *)
EXTENDS HandoffMutex, Randomization

CONSTANT Draws   \* for each label

Idlers == <<<<>>, <<>>, <<>>>>

Mine(t) == 10 * t + 1
Old(t) == 10 * t + 2
Olds == {Old(t) : t \in Threads}

One(set) == IF set = {} THEN {} ELSE RandomSubset(1, set)

\* One function that gives each member of a set one of its values; none if some member has none.
RECURSIVE Some(_, _)
Some(domain, sets) ==
  IF domain = {} THEN {<<>>}
  ELSE LET x == CHOOSE y \in domain : TRUE IN
       {(x :> v) @@ f : f \in Some(domain \ {x}, sets), v \in One(sets[x])}
PerThread(Values(_)) == Some(Threads, [t \in Threads |-> Values(t)])
PerNode(Values(_)) == Some(Nodes, [n \in Nodes |-> Values(n)])

RECURSIVE Shuffled(_)
Shuffled(set) ==
  IF set = {} THEN {<<>>} ELSE UNION {{<<x>> \o s : s \in Shuffled(set \ {x})} : x \in One(set)}

Calls == Locking \cup Awaiting \cup Signalling \cup Surveying \cup {"unlock", "isLocked", "getWaitQueueLength"}
AllLabels == UNION {LabelsOf(c) : c \in Calls} \cup {"Call"}
Fronts == {"Free", "Pass", "Close", "ResetAnchor", "Settle", "Enter", "TakeOver"}
Owning == Signalling \cup {"getWaitQueueLength"}

\* Only thread 1 is drawn at the labels that need the front of the line, or few draws would fit.
\* If it deals with the condition's list, thread 2 is in an await.
Locals(label) ==
  /\ \E first \in One({c \in Calls \cup {NoCall} : label \in LabelsOf(c)}) :
       op \in PerThread(LAMBDA t : IF t = 1 THEN {first}
                                   ELSE IF t = 2 /\ first \in Owning THEN Awaiting
                                   ELSE (Calls \cup {NoCall}) \ Owning)
  /\ \E labels \in PerThread(LAMBDA t :
                     IF t = 1 THEN {label}
                     ELSE IF t = 2 /\ op[1] \in Owning THEN Listening \cup {"Unpark"}
                     ELSE IF label \in Fronts \/ op[1] \in Owning
                          THEN LabelsOf(op[t]) \ (Fronts \cup {"Done"})
                     ELSE LabelsOf(op[t]) \ {"Done"}) :
       pc = labels @@ (Nobody :> "Spurious")
  /\ todo \in PerThread(LAMBDA t : IF op[t] = NoCall THEN {<<c>> : c \in Calls} ELSE {<<>>})
  /\ node = [t \in Threads |-> IF HasOwnNode(t) THEN Mine(t)
                               ELSE IF op[t] \in Signalling /\ pc[t] # "Claim" THEN Mine(2) ELSE Nil]
  /\ other \in PerThread(LAMBDA t : IF pc[t] = "Unpark" THEN Threads ELSE {Nobody})
  /\ late = [t \in Threads |-> FALSE]
  /\ count = [t \in Threads |-> 0]
  /\ result = [t \in Threads |-> ""]
  /\ permit \in PerThread(LAMBDA t : BOOLEAN)

Fates(t) ==
  IF op[t] \notin Awaiting \/ Leaving(t) THEN {"asleep"}
  ELSE IF t = 2 /\ node[1] = Mine(2) THEN {IF Moving(1) THEN "claimed" ELSE "moved"}
  ELSE IF Sleeping(t) THEN (IF t = 2 /\ op[1] \in Owning THEN {"asleep"} ELSE {"asleep", "moved"})
  ELSE IF pc[t] \in Joining THEN {"gone"}
  ELSE {"gone", "moved"}

Listed ==
  /\ \E fates \in PerThread(Fates) :
       fate = [n \in Nodes |-> IF n # Anchor /\ n = Mine(Home(n)) THEN fates[Home(n)] ELSE "asleep"]
  /\ \E listed \in One(SUBSET Threads) :
       asleep \in Shuffled({Mine(t) : t \in {u \in Threads :
                    op[u] \in Awaiting /\ (fate[Mine(u)] = "asleep" \/ (fate[Mine(u)] = "gone" /\ u \in listed))}})

\* The threads whose own nodes are in the chain, or were until they gave up.
Queued ==
  {t \in Threads : /\ HasOwnNode(t) /\ pc[t] \notin {"Guess", "Join", "TakeOver"}
                   /\ Sleeping(t) => \/ fate[Mine(t)] = "moved"
                                     \/ fate[Mine(t)] = "claimed" /\ pc[1] \in {"Link", "Move"}}

\* The first node of the chain, given the thread that has the mutex.
Firsts(t) ==
  IF t = Nobody THEN {Anchor, Old(1)}
  ELSE IF pc[t] \in {"ResetAnchor", "Settle", "Link"} THEN {Mine(t)}
  ELSE {Anchor, Old(t)}

Havers ==
  LET sure == {t \in Threads : Leaving(t) \/ pc[t] \in {"ResetAnchor", "Settle"} \/ op[t] \in Owning} IN
  IF sure # {} THEN sure
  ELSE IF \E t \in Threads : pc[t] \in {"Enter", "TakeOver"} THEN {Nobody}
  ELSE {Nobody} \cup {t \in Threads : pc[t] \in {"Call", "Grab", "ReadTail", "Survey", "Link"}}

\* The nodes that position i of the chain may link to, if these are cancelled.
Targets(i, gone) == {chain[j] : j \in {j \in 1..(i - 1) : \A k \in (j + 1)..(i - 1) : chain[k] \in gone}}

Shared(haver, first, gone) ==
  /\ \E rest \in Shuffled(({Mine(t) : t \in Queued} \cup gone) \ {first}) :
       chain = IF haver = Nobody /\ rest = <<>> THEN <<>> ELSE <<first>> \o rest
  /\ tail = IF chain = <<>> THEN Nil ELSE chain[Len(chain)]
  /\ owner = IF haver = Nobody \/ Leaving(haver) \/ pc[haver] \in {"ResetAnchor", "Link"} THEN Nobody ELSE haver
  /\ held = first
  /\ anchored = haver
  /\ previous \in PerNode(LAMBDA n : IF n \in Chained \ {first} THEN Targets(Index(chain, n), gone)
                                     ELSE IF n \in Unjoined THEN {Nil, tail} ELSE {Nil})
  /\ word \in PerNode(LAMBDA n :
       IF n \in gone THEN {Cancelled}
       ELSE IF n = Anchor /\ \E t \in Threads : pc[t] = "ResetAnchor" THEN {Released}
       ELSE IF n \notin Chained THEN {Empty}
       ELSE IF n = first /\ haver = Nobody THEN {Released}
       ELSE {Empty} \cup {t \in Queued : previous[Mine(t)] = n /\ Mine(t) \notin gone})
  /\ name = [n \in Nodes |-> Home(n)]
  /\ before \in PerThread(LAMBDA t :
       CASE pc[t] \in {"Join", "TakeOver", "Link", "Move", "Entrust"} -> {previous[node[t]]}
         [] pc[t] = "Relink" -> IF previous[node[t]] = Nil THEN {} ELSE {previous[previous[node[t]]]}
         [] pc[t] \in Probing \cup {"NameFirst"} -> Chained
         [] OTHER -> {Nil})
  /\ at \in PerThread(LAMBDA t :
       CASE Leaving(t) -> {first}
         [] pc[t] = "Close" -> {node[t]}
         [] pc[t] = "Count" -> Range(asleep)
         [] pc[t] = "ProbeBack" -> gone
         [] pc[t] \in {"Probe", "Survey", "Name", "SurveyBack"} -> Chained
         [] OTHER -> {Nil})
  /\ reentries \in One(IF owner = Nobody \/ pc[owner] = "Settle" THEN {0} ELSE 0..1)
  /\ holds \in PerThread(LAMBDA t : IF op[t] \in Awaiting THEN 1..2
                                    ELSE IF owner = t /\ pc[t] # "Settle" THEN {reentries + 1} ELSE {0})

Quit(some) ==
  {Mine(t) : t \in {u \in Threads : /\ op[u] \in Locking \cap Cancellable
                                    /\ pc[u] = "Unpark" \/ (u \in some /\ pc[u] \in {"Look", "Skip", "Relink"})}}

Draw(label) ==
  /\ Locals(label)
  /\ Listed
  /\ \E haver \in One(Havers), olds \in One(SUBSET Olds), some \in One(SUBSET Threads) :
       \E first \in One(Firsts(haver)) : Shared(haver, first, (olds \cup Quit(some)) \ {first})
  /\ IndInv

IndInit == \E label \in AllLabels, draw \in 1..Draws : Draw(label)

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
