--------------------- MODULE IntrusiveMpscQueueInduction ---------------------
(* The states that satisfy IndInv, up to the names of the nodes, with unused *)
(* locals at rest. Each variable ranges over what IndInv allows it, given    *)
(* the variables before it.                                                  *)
EXTENDS IntrusiveMpscQueue, Sampling

ThreeThreads == [t \in 1..3 |-> <<>>]

\* isEmpty is left to thread 1, since it changes nothing that IndInv reads.
Calls(t) ==
  {Push(n) : n \in Nodes} \cup IF t = 1 THEN {Op("pop"), Op("tryPop"), Op("isEmpty")} ELSE {}
Claimed == Range(queue) \cup {request[t].item : t \in At({"SwapTail"})} \cup {node[t] : t \in At({"Free"})}
PlaceOf(n) == CHOOSE k \in DOMAIN queue : queue[k] = n

IndInit ==
  /\ pc \in Every(Threads, LAMBDA t : UNION {LabelsOf(c.op) : c \in Calls(t)} \ {"Done"})
  /\ queue \in {[k \in 1..n |-> k] : n \in 0..Cardinality(Nodes)}
  /\ request \in Every(Threads, LAMBDA t :
       IF pc[t] = "Call" THEN {NoCall}
       ELSE {c \in Calls(t) : /\ pc[t] \in LabelsOf(c.op)
                              /\ pc[t] = "SwapTail" => c.item \notin Range(queue)
                              /\ t \in Linkers => c.item \in Range(queue)})
  /\ prev = [t \in Threads |-> IF pc[t] = "Link" THEN request[t].item - 1 ELSE None]
  /\ LinkersKnowTheirPlace
  /\ node \in Every(Threads, LAMBDA t :
       CASE pc[t] = "Free" -> Nodes \ Range(queue)
         [] pc[t] \in {"LoadNext", "Close", "Advance"} -> {1}
         [] OTHER -> {None})
  /\ todo \in Every(Threads, LAMBDA t : IF pc[t] = "Call" THEN {<<c>> : c \in Calls(t)} ELSE {<<>>})
  /\ head = HeadOfQueue
  /\ tail = Len(queue)
  /\ next \in Every(Nodes, LAMBDA n :
       CASE n \in Range(queue) -> {LinkAt(PlaceOf(n))}
         [] n \notin Claimed -> {n}
         [] OTHER -> IF pc[1] = "Free" /\ node[1] = n THEN {None} \cup (Nodes \ {n}) ELSE {None})
  /\ answer = [t \in Threads |-> NoAnswer]
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
