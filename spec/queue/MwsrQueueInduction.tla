------------------------- MODULE MwsrQueueInduction -------------------------
(* A random sample of the states that satisfy IndInv. Each variable is drawn *)
(* from what IndInv allows it, given the variables before it. Items are      *)
(* distinct, old ids lag by at most two, and unused locals are at rest.      *)
EXTENDS MwsrQueue, Sampling

CONSTANT Draws

FourThreads == [t \in 1..4 |-> <<>>]
Ops == (Writes \cup Reads \cup {"size", "walk"}) \ {"push", "pop", "tryPop"}
CallOf(t, op) == IF op \in Writes THEN With(op, 10 * t) ELSE Op(op)
Labels == WriteLabels \cup BlockLabels \cup ReadLabels \cup LabelsOf("size") \cup LabelsOf("walk")

\* Left to chance, a line and a reader who serves it would seldom meet.
LabelValues(t, draw) ==
  CASE t = 1 -> ReadLabels
    [] t = 2 /\ draw % 2 = 0 -> Blocked
    [] t = 3 /\ draw % 4 = 0 -> BlockLabels
    [] OTHER -> Labels \ (Seeking \cup Removing \cup {"UnparkWriter", "Leave", "Done"})
CallValues(t) ==
  {CallOf(t, op) : op \in {o \in Ops : /\ pc[t] \in LabelsOf(o)
                                       /\ pc[t] \in Storing => (o \in Reads) = (t = 1)}}
SleeperValues(t) ==
  CASE pc[t] = "Signal" -> At(Blocked)
    [] pc[t] = "UnlockFree" -> {None, RandomElement(Threads)}
    [] OTHER -> IF Wakes(t) THEN Threads ELSE {None}
IdValues(t) ==
  CASE t \in Owners -> Front..next - 1
    [] pc[t] \in {"LoadGate", "Allocate"} -> next - 2..next
    [] pc[t] \in {"SizeNext", "SizeRecheck"} -> head - 1..head
    [] pc[t] \in {"WalkSlot", "WalkHead"} -> head - 2..next - 1
    [] OTHER -> {0}
ItemValues(t) ==
  CASE t \in Carriers -> {ItemOf(id[t])}
    [] t \in At(Removing) \ HandingOver -> IF queue = <<>> THEN {} ELSE {Head(queue)}
    [] pc[t] = "WalkHead" -> {None, IF id[t] >= Front THEN ItemOf(id[t]) ELSE 99}
    [] OTHER -> {None}
MarkValues(t) ==
  CASE pc[t] = "SizeRecheck" -> id[t]..next
    [] pc[t] \in {"WalkSlot", "WalkHead"} -> id[t] + 1..next
    [] OTHER -> IF request[t].op = "drain" THEN 1..Capacity ELSE {0}

IndInit ==
  /\ \E draw \in 1..Draws : \E labels \in Some(Threads, LAMBDA t : LabelValues(t, draw)) :
       pc = labels @@ [p \in ProcSet \ Threads |-> "Spurious"]
  /\ busy = (At(Locked) # {}) /\ OneLockHolder
  /\ request \in Some(Threads, CallValues)
  /\ todo \in Some(Threads, LAMBDA t : IF pc[t] = "Call" THEN {<<CallOf(t, o)>> : o \in Ops} ELSE {<<>>})
  /\ reader = IF Readers = {} THEN None ELSE 1
  /\ sleeper \in Some(Threads, SleeperValues)
  /\ head \in OneOf(Start..Start + 2 * Ring - 1)
  /\ queue \in {[k \in 1..n |-> 100 + k] : n \in {Capacity} \cup OneOf(0..Capacity - 1)}
  /\ next = Front + Len(queue)
  /\ room \in OneOf(0..Capacity - Len(queue))
  /\ line \in IF Len(queue) < Capacity THEN {<<>>}
              ELSE OneOf(Lists(At(Blocked \cup {"UnlockJoin"}) \ Signalled))
  /\ waiting \in IF busy THEN OneOf(BOOLEAN) ELSE {line # <<>>}
  /\ LineMeansFull
  /\ admitted \in Some(Threads, LAMBDA t :
       IF pc[t] \in Blocked THEN {t \notin Range(line) \cup Signalled}
       ELSE {FALSE, pc[t] \in {"UnlockQuit", "Call"}})
  /\ id \in Some(Threads, IdValues)
  /\ fits \in Some(Threads, LAMBDA t : IF pc[t] = "Allocate" THEN 1..head + Capacity - id[t] ELSE {0})
  /\ seen \in Some(Threads, LAMBDA t : IF pc[t] = "Allocate" THEN {0, room} ELSE {0})
  /\ item \in Some(Threads, ItemValues)
  /\ mark \in Some(Threads, MarkValues)
  /\ over \in Some(Threads, LAMBDA t : {request[t].op \in Reads \ Waits, request[t].op \in Reads \cap MayFail})
  /\ slot = [s \in 0..Ring - 1 |-> SlotOf(IdAt(Front, s))]
  /\ flipped = [s \in 0..Ring - 1 |-> IsWritten(IdAt(Front, s)) # OddLap(IdAt(Front, s))]
  /\ awaited = IF At({"ParkReader", "Retract"}) = {} THEN NoSlot ELSE Slot(head)
  /\ ready \in IF At(Seeking) # {} THEN {0}
               ELSE OneOf({n \in Cardinality(At(Removing))..Capacity + 1 :
                            \A i \in Front..head + n - 1 : IsWritten(i)})
  /\ permit \in Every(Threads, LAMBDA t : {FALSE, pc[t] \in {"ParkWriter", "ParkReader"}})
  /\ answer = [t \in Threads |-> IF pc[t] = "SizeRecheck" THEN Count(Min(mark[t] - id[t], Capacity))
                                 ELSE NoAnswer]
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
