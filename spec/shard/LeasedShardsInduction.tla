------------------------- MODULE LeasedShardsInduction -------------------------
(* The initial states for checking that IndInv is inductive: a random sample *)
(* of the states that satisfy it, reachable or not. Each draw gives the      *)
(* threads labels and places, and is kept if IndInv holds.                   *)
EXTENDS LeasedShards, Sampling

CONSTANT Draws

Calls == {Enter, Exit, ExitAndLook, Trim, CountShards, Elapse}

Sorted(set) == SelectSeq([i \in 1..Cap |-> i - 1], LAMBDA p : p \in set)

\* The places that the labels alone put a thread in, and those where they need some state.
Occupied ==
  {at[t] : t \in {u \in Threads : pc[u] \in InPlace \cup {"Mark"} \/ via[u] \in {"PassOn", "LeaveFirst"}}}
    \cup (IF Range(pc) \cap InBoth = {} /\ "TakeFirst" \notin Range(via) THEN {} ELSE {0})
PlacesAt(label) == {at[t] : t \in {u \in Threads : label \in {pc[u], via[u]}}}
Nodes == Threads \X (1..2)

\* One thread is always in the lobby or waking, so that the two often meet.
IndInit ==
  /\ \E draw \in 1..Draws :
       pc \in Each(LAMBDA t : IF t = 1 THEN Waking \cup Scanning \cup Sleeping ELSE Labels \ {"Done"})
  /\ via \in Each(LAMBDA t : Vias(pc[t]))
  /\ at \in Each(AtValues)
  /\ \E actor \in Some([Slots -> -3..3]) :
       held = [t \in Threads |->
                 IF InLobby(t) \/ pc[t] = "Watch" THEN <<>>
                 ELSE Sorted({p \in Slots \ Occupied : actor[p] = t})]
  /\ holder = [p \in Slots |-> LET in == {t \in Threads : p \in Range(Inside(t))}
                               IN IF in = {} THEN Nobody ELSE Least(in)]
  /\ marked = [p \in Slots |-> \E t \in Threads : p \in Range(MarkedBy(t))]
  /\ OneUserEach
  /\ added = <<1, 1, 1>>
  /\ \E empty \in Some(SUBSET (Slots \ ({0} \cup PlacesAt("TakeFirst") \cup PlacesAt("Vacate")))) :
       LET vacant == (empty \ UNION {Range(held[t]) : t \in Threads}) \cup PlacesAt("Install")
       IN \E where \in Each(LAMBDA t : (Slots \ (vacant \cup PlacesAt("Vacate"))) \cup {0}) :
            shard = [p \in Slots |-> IF p \in vacant THEN Vacant
                                     ELSE {<<t, 1>> : t \in {u \in Threads : where[u] = p}}]
  /\ routes \in Some([Keys -> Slots])
  /\ turn \in Each(LAMBDA t : IF "PassOn" \in {pc[t], via[t]} THEN Slots ELSE {0})
  /\ serial = <<2, 2, 2>> /\ flukes = Flukes
  /\ status \in Each(Statuses)
  /\ calledFor \in Each(LAMBDA t : {NoPlace} \cup (IF status[t] = "woken" THEN Slots ELSE {}))
  /\ \E front \in Some(Nodes), length \in Some(0..1) :
       queue = SubSeq(<<front>>, 1, length)
                 \o SelectSeq(<< <<1, 2>>, <<2, 2>>, <<3, 2>> >>, LAMBDA n : status[n[1]] = "waiting")
  /\ head \in Each(LAMBDA t : IF pc[t] \in Waking \ {"PeekQueue"} THEN Nodes ELSE {NoNode})
  /\ first \in Each(LAMBDA t : IF pc[t] = "Unpark" THEN BOOLEAN ELSE {pc[t] = "Confirm"})
  /\ allMarked \in Each(LAMBDA t : {TRUE, pc[t] \notin Scanning})
  /\ permit \in Each(LAMBDA t : BOOLEAN)
  /\ request \in Each(LAMBDA t : Calls)
  /\ todo \in Each(LAMBDA t : {<<c>> : c \in Calls})
  /\ wanted \in Each(LAMBDA t : SUBSET Slots)
  /\ reading \in Each(LAMBDA t : [due : 1..2, time : {2}])
  /\ deadline \in Some(1..2) /\ now \in Some(1..2)
  /\ result = <<0, 0, 0>>
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
