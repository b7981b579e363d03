------------------------- MODULE MwsrQueueInduction -------------------------
(* A random sample of the states that satisfy IndInv. Each variable is drawn *)
(* from what IndInv allows it, given the variables before it. Items are      *)
(* distinct, old ids lag by at most two, and unused locals are at rest.      *)
EXTENDS MwsrQueue, Sampling

CONSTANT Draws

Maybe(allowed) == IF allowed THEN BOOLEAN ELSE {FALSE}

FourThreads == [t \in 1..4 |-> <<>>]
Ops == (Writes \cup Reads \cup {"size", "peek", "walk"}) \ {"push", "pop", "tryPop"}
CallOf(t, op) == IF op \in Writes THEN With(op, 10 * t) ELSE Op(op)
Labels == WriteLabels \cup BlockLabels \cup ReadLabels \cup LabelsOf("size") \cup LabelsOf("walk")

\* Left to chance, a line and a reader who serves it would seldom meet.
LabelValues(t, draw) ==
  CASE t = 1 -> ReadLabels
    [] t = 2 /\ draw % 2 = 0 -> Joined
    [] t = 3 /\ draw % 4 = 0 -> BlockLabels
    [] OTHER -> (Labels \ (ReadLabels \cup {"Done"})) \cup Storing \cup {"Enter"}
CallValues(t) ==
  {CallOf(t, op) : op \in {o \in Ops : /\ pc[t] \in LabelsOf(o)
                                       /\ pc[t] \in Storing => (o \in Reads) = (t = 1)}}
SleeperValues(t) ==
  CASE t = 1 /\ pc[t] = "Complete" -> {None, RandomElement(Threads \ {1})}
    [] pc[t] \in {"UnparkReader", "UnparkWriter", "UnparkNext"} -> Threads
    [] OTHER -> IF t = 1 /\ pc[t] \in Handing \cup {"StoreItem", "Relay"} THEN Threads \ {1} ELSE {None}
IdValues(t) ==
  CASE t \in HandingOver -> {head + Capacity}
    [] t \in At(Storing) -> Oldest..Limit - 1
    [] pc[t] \in {"LoadGate", "Allocate"} -> next - 2..next
    [] pc[t] = "Knock" -> head - 2..Min(head, next - Capacity)
    [] pc[t] \in {"CheckFull", "SizeNext", "SizeRecheck"} \cup Peeking -> head - 1..head
    [] pc[t] \in {"WalkSlot", "WalkHead"} -> head - 2..next - 1
    [] OTHER -> {0}
ItemValues(t) ==
  CASE t \in Carriers -> {ItemOf(id[t])}
    [] t \in At(Removing) \ HandingOver -> IF queue = <<>> THEN {} ELSE {Head(queue)}
    [] pc[t] = "WalkHead" -> {None, IF id[t] >= Oldest THEN ItemOf(id[t]) ELSE 99}
    [] OTHER -> {None}
MarkValues(t) ==
  CASE pc[t] = "SizeRecheck" -> id[t]..next
    [] pc[t] \in {"WalkSlot", "WalkHead"} -> id[t] + 1..next
    [] pc[t] = "Sift" -> IF copy[t] = "current" THEN DOMAIN arrivals ELSE 1..2
    [] OTHER -> IF request[t].op = "drain" THEN 1..Capacity ELSE {0}
CopyValues(t) ==
  IF pc[t] \notin {"Sift", "Join"} THEN {"none"}
  ELSE {"stale", IF arrivals = <<>> THEN "stale" ELSE "current", IF pc[t] = "Join" THEN "empty" ELSE "stale"}
OverValues(t) ==
  IF t \in Readers THEN {request[t].op \notin Waits, request[t].op \in MayFail}
  ELSE Maybe(pc[t] = "Depart" /\ request[t].op \in MayFail)
AnswerOf(t) ==
  CASE pc[t] = "SizeRecheck" -> Count(Min(mark[t] - id[t], Capacity))
    [] pc[t] = "PeekRecheck" -> Item(101)
    [] OTHER -> NoAnswer

\* The waiters in some order, with up to two that have departed among them.
Lineups ==
  LET waiters == {t \in At(Joined) : ~admitted[t]}
  IN {[k \in DOMAIN list |-> IF list[k] < 0 THEN None ELSE list[k]] :
        list \in OneOf({l \in Lists(waiters \cup (-RandomElement(0..2))..(-1)) : waiters \subseteq Range(l)})}
Relayers == {t \in Threads : admitted[t] /\ \A r \in Serving : sleeper[r] # t}

IndInit ==
  /\ \E draw \in 1..Draws : \E labels \in Some(Threads, LAMBDA t : LabelValues(t, draw)) :
       pc = labels @@ [p \in ProcSet \ Threads |-> "Spurious"]
  /\ request \in Some(Threads, CallValues)
  /\ todo \in Some(Threads, LAMBDA t : IF pc[t] = "Call" THEN {<<CallOf(t, o)>> : o \in Ops} ELSE {<<>>})
  /\ reader = IF Readers = {} THEN None ELSE 1
  /\ sleeper \in Some(Threads, SleeperValues)
  /\ over \in Some(Threads, OverValues)
  /\ head \in OneOf(Start..Start + 2 * Ring - 1)
  /\ queue \in {[k \in 1..n |-> 100 + k] : n \in {Capacity} \cup OneOf(0..Capacity - 1)}
  /\ next = Oldest + Len(queue) - Cardinality(At({"Admit"}))
  /\ room \in OneOf(0..Capacity - Len(queue))
  /\ watched \in IF At(Sleeping) # {} /\ next = head THEN {TRUE} ELSE OneOf(BOOLEAN)
  /\ admitted \in Some(Threads, LAMBDA t : Maybe(pc[t] \in Joined))
  /\ knocked \in IF Len(queue) < Capacity THEN {FALSE} ELSE OneOf({TRUE, At({"HearKnock"}) # {}})
  /\ \E all \in Lineups :
       \E cut \in IF Len(queue) < Capacity \/ At({"FreeSlot", "HearKnock", "Collect"}) # {} THEN {0}
                  ELSE OneOf(Cardinality(At({"Claim"}))..Len(all)) :
         front = SubSeq(all, 1, cut) /\ arrivals = SubSeq(all, cut + 1, Len(all))
  /\ LineMeansFull /\ LineHoldsTheBlocked
  /\ credit \in IF arrivals = <<>> THEN {0} ELSE OneOf(0..1)
  /\ copy \in Some(Threads, CopyValues)
  /\ gone \in Some(Threads, LAMBDA t :
       IF copy[t] = "current" THEN SUBSET {k \in DOMAIN arrivals : arrivals[k] = None} ELSE {{}})
  /\ last \in OneOf(Relayers \cup {None})
  /\ relay \in Some(Threads, LAMBDA t : IF t \in Relayers \ {last} THEN (Threads \ {t}) \cup {None} ELSE {None})
  /\ id \in Some(Threads, IdValues)
  /\ orphans \in OneOf({{}} \cup {{Slot(i)} : i \in {j \in Oldest..Limit - 1 :
                   (\A t \in Owners : id[t] # j) /\ (j = head => At(Removing \cup Sleeping) = {})}})
  /\ overflows = Overflows
  /\ frail \in Some(Threads, LAMBDA t : Maybe(t \in At(Storing) \ Readers))
  /\ fits \in Some(Threads, LAMBDA t : IF pc[t] = "Allocate" THEN 1..head + Capacity - id[t] ELSE {0})
  /\ seen \in Some(Threads, LAMBDA t : IF pc[t] \in {"Allocate", "Watch"} THEN {0, room} ELSE {0})
  /\ flag \in Some(Threads, LAMBDA t : Maybe(pc[t] \in {"LoadGate", "Allocate", "Watch", "CheckFull", "Knock"}))
  /\ item \in Some(Threads, ItemValues)
  /\ mark \in Some(Threads, MarkValues)
  /\ slot = [s \in 0..Ring - 1 |-> SlotOf(IdAt(Oldest, s))]
  /\ flipped = [s \in 0..Ring - 1 |-> IsWritten(IdAt(Oldest, s)) # OddLap(IdAt(Oldest, s))]
  /\ awaited = IF At({"ParkReader", "Retract"}) = {} THEN NoSlot ELSE Slot(head)
  /\ ready \in IF At(Seeking) # {} \/ (pc[1] = "Complete" /\ Serving = {}) THEN {0}
               ELSE OneOf({n \in Cardinality(At(Removing))..Capacity + 1 :
                            \A i \in Oldest..head + n - 1 : IsWritten(i)})
  /\ permit \in Every(Threads, LAMBDA t : Maybe(pc[t] = "ParkReader" \/ admitted[t]))
  /\ answer = [t \in Threads |-> AnswerOf(t)]
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
