------------------------- MODULE MpscQueueInduction -------------------------
(* A random sample of the states that satisfy IndInv. Each variable is drawn *)
(* from what IndInv allows it, given the variables before it. Entries are    *)
(* offered in the order of their names, and unused locals are at rest.       *)
EXTENDS MpscQueue, Sampling

CONSTANT Draws

FourThreads == [t \in 1..4 |-> <<Offer(First + t)>>]
Ops(t) == {"offer", "peek", "isEmpty", "walk"} \cup IF t = 1 THEN {"poll"} ELSE {}

\* Writers are drawn more often, since every other step turns on what they have left unlinked.
LabelValues(t, draw) ==
  IF t = 2 /\ draw % 2 = 0 THEN {"SwapTail", "Link"} ELSE UNION {LabelsOf(op) : op \in Ops(t)} \ {"Done"}
CallValues(t) ==
  CASE pc[t] = "SwapTail" -> {Offer(e) : e \in Entries \ Range(order)}
    [] pc[t] = "Link" -> {Offer(e) : e \in Range(Queue)}
    [] OTHER -> {Op(op) : op \in {o \in Ops(t) : pc[t] \in LabelsOf(o)}}
CursorValues(t) ==
  CASE pc[t] \in {"WalkHead", "WalkLast"} -> First..Min(last[t], head)
    [] pc[t] = "WalkLink" -> First..last[t] - 1
    [] pc[t] = "WalkItem" -> First..last[t]
    [] OTHER -> {None}
EntryValues(t) ==
  CASE pc[t] = "Link" -> {request[t].item - 1}
    [] request[t].op = "peek" /\ pc[t] \in Peeking -> First..Min(tail, head + IF pc[t] = "PeekItem" THEN 1 ELSE 0)
    [] request[t].op = "poll" /\ pc[t] \in Holding -> {head}
    [] pc[t] = "Free" -> {head - 1}
    [] pc[t] = "EmptyTail" -> First..head
    [] pc[t] = "WalkLast" -> cursor[t]..head
    [] OTHER -> {None}

IndInit ==
  /\ \E draw \in 1..Draws : pc \in Some(Threads, LAMBDA t : LabelValues(t, draw))
  /\ tail \in OneOf(Entries)
  /\ order = [k \in 1..tail - First + 1 |-> First + k - 1]
  /\ head \in OneOf(First..tail)
  /\ request \in Some(Threads, CallValues)
  /\ todo \in Some(Threads, LAMBDA t :
       IF pc[t] = "Call" THEN {<<Op(op)>> : op \in Ops(t) \ {"offer"}} ELSE {<<>>})
  /\ last \in Some(Threads, LAMBDA t : IF pc[t] \in Walking THEN First..tail ELSE {None})
  /\ cursor \in Some(Threads, CursorValues)
  /\ entry \in Some(Threads, EntryValues)
  /\ next = [e \in Entries |-> LinkOf(e)]
  /\ taken = TakenEntries
  /\ sawItem = [t \in Threads |-> pc[t] = "EmptyTail" /\ entry[t] # tail]
  /\ answer = [t \in Threads |-> NoAnswer]
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
