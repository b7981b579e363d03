---------------------------- MODULE BcsCandidates ----------------------------
(* Enumerates the states that satisfy IndInv, so that TLC can check that     *)
(* every step from them keeps it. Filtering all well-typed states would take *)
(* too long, so each variable is drawn from the set that IndInv allows it,   *)
(* given the variables before it. The filters are consequences of IndInv.    *)
(*                                                                           *)
(* Four variables get one value wherever the next step does not read them    *)
(* and no other value is harder on IndInv: result, todo, taskTodo and        *)
(* permit. jobs stops at 2, which stands for any larger number.              *)
EXTENDS BcsProperties, Randomization, TLC

CONSTANTS
  Draws,   \* 0 for all states, or how many random choices of the threads' locals to try
  SpuriousWakeups

VARIABLE result

RECURSIVE Product(_, _)
Product(sets, keys) ==
  IF keys = {} THEN {<<>>}
  ELSE LET k == CHOOSE k \in keys : TRUE
       IN {(k :> v) @@ f : v \in sets[k], f \in Product(sets, keys \ {k})}

\* The functions that give each key one of its values.
All(keys, Values(_)) == Product([k \in keys |-> Values(k)], keys)

\* As All over the threads, but only one such function if this is a sample.
Some(Values(_)) ==
  All(Threads, LAMBDA t : IF Draws = 0 \/ Values(t) = {} THEN Values(t)
                          ELSE RandomSubset(1, Values(t)))

Chance == IF SpuriousWakeups THEN Nobody :> "Spurious" ELSE <<>>

\* Leaves out the labels that none of the thread's calls can reach.
LabelValues(t) ==
  {label \in Labels : label \in {"Call", "Done"} \/ \E c \in CallsOf(t) \cup TaskCalls :
                        CanReach(c, label)}

Locals ==
  /\ \E draw \in 0..Draws : \E labels \in Some(LabelValues) : pc = labels @@ Chance
  /\ outer \in Some(OuterValues)
  /\ resume \in Some(ResumeValues)
  /\ OneConsumer
  /\ Workers = {} => \A t \in Threads : At(t) \notin Relaying \cup {"Offer"}
  /\ request \in Some(RequestValues)
  /\ node \in Some(NodeValues)
  /\ deferred \in Some(DeferredValues)
  /\ wakes \in Some(WakesValues)
  /\ \E list \in NodeLists : pending = NodeAt({"Enter"}) \o list
  /\ \A n \in Range(NodeAt(Passing \cup {"Unlink"})) : IsNext(n)
  /\ \A n \in Nodes : Holders(n, <<>>) <= 1
  /\ left \in Some(LeftValues)
  /\ DeferredWakeIsBounded
  /\ sleeper \in Some(SleeperValues)

Shared ==
  /\ waiter \in All(Nodes, LAMBDA n : {Nobody} \cup WaiterValues(n))
  /\ offered \in {Null} \cup {n \in Nodes : IsNext(n) /\ Consumers = {} /\ Workers # {}}
  /\ WaiterIsKnown
  /\ jobs \in IF Workers = {} THEN {0} ELSE 0..2
  /\ OfferIsWatched

\* `spent` is as in Holders.
Statuses(spent) ==
  /\ status \in All(Nodes, LAMBDA n :
       IF Holders(n, spent) = 0 THEN StatusValues(n) \cap {"FREE", "DONE"}
       ELSE StatusValues(n) \ {"FREE", "DONE"})
  /\ OldestIsNext

Others ==
  /\ runner = IF NodeAt({"Exit"}) = <<>> THEN Nobody ELSE CHOOSE t \in Threads : At(t) = "Exit"
  /\ permit \in All(Threads, LAMBDA t : IF pc[t] = "Park" THEN BOOLEAN ELSE {FALSE})
  /\ todo \in All(Threads, LAMBDA t : IF pc[t] = "Call" THEN {Script[t], <<>>} ELSE {<<>>})
  /\ taskTodo = IF "Enter" \in Range(pc) THEN TaskScript ELSE <<>>
  /\ result = [t \in Threads |-> Null]
=============================================================================
