------------------------- MODULE LeasedShardsInduction -------------------------
(* The initial states for checking that IndInv is inductive: a random sample *)
(* of the states that satisfy it, reachable or not. Each draw gives the      *)
(* threads labels and places, and is kept if IndInv holds.                   *)
EXTENDS LeasedShards, Sampling

CONSTANT Draws

Calls == {Enter, Exit, ExitAndLook, Trim, CountShards, Elapse}

Sorted(set) == SelectSeq([i \in 1..Cap |-> i - 1], LAMBDA p : p \in set)

\* The places that a label alone puts some thread in, and those where it needs some state.
Occupied == {at[t] : t \in {u \in Threads : pc[u] \in InPlace}}
              \cup (IF Range(pc) \cap InBoth = {} THEN {} ELSE {0})
PlacesAt(label) == {at[t] : t \in {u \in Threads : pc[u] = label}}

IndInit ==
  /\ \E draw \in 1..Draws : pc \in Each(LAMBDA t : Labels \ {"Done"})
  /\ at \in Each(LAMBDA t : AtValues(pc[t]))
  /\ \E actor \in Some([Slots -> -3..3]) :
       held = [t \in Threads |->
                 IF pc[t] = "Await" THEN <<>> ELSE Sorted({p \in Slots \ Occupied : actor[p] = t})]
  /\ holder = [p \in Slots |-> LET in == {t \in Threads : p \in Range(Inside(t))}
                               IN IF in = {} THEN Nobody ELSE Least(in)]
  /\ OneUserEach
  /\ added = <<1, 1, 1>>
  /\ \E empty \in Some(SUBSET (Slots \ ({0} \cup PlacesAt("TakeFirst") \cup PlacesAt("Vacate")))) :
       LET vacant == (empty \ UNION {Range(held[t]) : t \in Threads}) \cup PlacesAt("Install")
       IN \E where \in Each(LAMBDA t : (Slots \ (vacant \cup PlacesAt("Vacate"))) \cup {0}) :
            shard = [p \in Slots |-> IF p \in vacant THEN Vacant
                                     ELSE {<<t, 1>> : t \in {u \in Threads : where[u] = p}}]
  /\ routes \in Some([Keys -> Slots])
  /\ turn \in Each(LAMBDA t : Slots)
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
