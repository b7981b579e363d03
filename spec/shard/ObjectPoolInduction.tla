-------------------------- MODULE ObjectPoolInduction --------------------------
(* The initial states for checking that IndInv is inductive: a random sample *)
(* of the states that satisfy it, reachable or not. Each draw deals out the  *)
(* objects, gives the threads labels and locals, and is kept if IndInv holds.*)
EXTENDS ObjectPool, Sampling

CONSTANT Draws

Calls == {Borrow("a"), Close("a"), CloseAndLook("b"), CloseOnFullHeap("c"), Trim, CountShards, Elapse}
Things == 1..3

Sorted(set) == SelectSeq(<<1, 2, 3>>, LAMBDA o : o \in set)
ListOf(set, number) ==
  [i \in 1..Cardinality(set) |-> NodeOf(Sorted(set)[i], number, 1 + (Sorted(set)[i] % 2))]

\* Stacks hold each object's second node. The first ones make a list that is out of date.
Stale == ListOf(Things, 1)
Seen == {<<>>, Closed, Stale, Tail(Stale)} \cup Range(tops)

\* The nodes that a loan of object o may have: none, or one that lay at the bottom of a stack.
LentValues(o) == {<<NodeOf(o, 0, 0)>>, <<NodeOf(o, 3, 1)>>}

TopValues(t) ==
  LET fitting == {list \in Seen : /\ pc[t] \in {"Pop", "Steal"} => Chain(list) # <<>>
                                  /\ pc[t] \in {"Push", "Evict"} => list # Closed}
      current == {tops[IF pc[t] \in {"Pop", "Push"} THEN home[t] ELSE at[t] % Cap]}
  IN Some(fitting) \cup (fitting \cap current)

IndInit ==
  /\ \E draw \in 1..Draws : pc \in Each(LAMBDA t : Labels \ {"Done"})
  /\ home \in Each(LAMBDA t : Slots)
  /\ at \in Each(LAMBDA t : IF pc[t] \in Sweeping \cup {"Probe", "Steal", "Count"} THEN Slots ELSE {0})
  /\ nodes = <<3, 3, 3>>
  /\ \E where \in Each(LAMBDA o : IF pc[o] \in Returning THEN {-3} ELSE -2..(Cap - 1)),
        closed \in Some(SUBSET (Slots \ {0})), homes \in Each(LAMBDA o : Slots) :
       /\ tops = [s \in Slots |-> IF s \in closed \ Range(where) THEN Closed
                                  ELSE ListOf({o \in Things : where[o] = s}, 2)]
       /\ \E node \in Each(LAMBDA o : LentValues(o)) :
            loans = {[name |-> <<"a", "b", "c">>[o], node |-> node[o], home |-> homes[o]] :
                       o \in {p \in Things : where[p] = -1}}
       /\ gone = {o \in Things : where[o] = -2}
  /\ top \in Each(TopValues)
  /\ lent \in Each(LAMBDA t : IF pc[t] \in Returning THEN LentValues(t) ELSE {<<>>})
  /\ routes \in Some([Keys -> Slots])
  /\ request \in Each(LAMBDA t : Calls)
  /\ todo \in Each(LAMBDA t : {<<c>> : c \in Calls})
  /\ wanted \in Each(LAMBDA t : SUBSET Slots)
  /\ reading \in Each(LAMBDA t : [due : 1..2, time : {2}])
  /\ deadline \in Some(1..2) /\ now \in Some(1..2)
  /\ issued = {"a", "b", "c"}
  /\ result = <<0, 0, 0>>
  \* The least peak that IndInv allows is the hardest on it.
  /\ peak = CHOOSE p \in 0..9 : LET all == {Demand} \cup {Owned(s) : s \in Slots}
                                IN p \in all /\ \A q \in all : q <= p
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
