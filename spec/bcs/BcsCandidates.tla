---------------------------- MODULE BcsCandidates ----------------------------
(* Enumerates the states that satisfy IndInv, so that TLC can check that     *)
(* every step from them keeps it. Filtering all well-typed states would take *)
(* too long, so each variable is drawn from the set that IndInv allows it,   *)
(* given the variables before it. The filters are consequences of IndInv.    *)
(*                                                                           *)
(* Four variables get one value wherever the next step does not read them    *)
(* and no other value is harder on IndInv: result, todo, taskTodo and        *)
(* permit. jobs stops at 2, which stands for any larger number.              *)
(*                                                                           *)
(* A sample puts a thread at each label in turn. Uniform choices of the rest *)
(* would nearly always contradict IndInv, so they are steered. The steering  *)
(* can leave states out of a sample, and has no effect when Draws is 0.      *)
EXTENDS BcsProperties, TLC

CONSTANTS
  Draws,   \* 0 for all states, or how many random choices of the locals to try for each label
  SpuriousWakeups

VARIABLE result

RECURSIVE Product(_, _)
Product(sets, keys) ==
  IF keys = {} THEN {<<>>}
  ELSE LET k == CHOOSE k \in keys : TRUE
       IN {(k :> v) @@ f : v \in sets[k], f \in Product(sets, keys \ {k})}

\* The functions that give each key one of its values.
All(keys, Values(_)) == Product([k \in keys |-> Values(k)], keys)

\* The whole set, but only one member at random if this is a sample.
One(set) == IF Draws = 0 \/ set = {} THEN set ELSE {RandomElement(set)}
Some(Values(_)) == All(Threads, LAMBDA t : One(Values(t)))

\* The whole set, but in a sample only the members that fit, if any does.
Prefer(set, Fits(_)) ==
  IF Draws = 0 THEN set
  ELSE LET fitting == TLCEval({x \in set : Fits(x)}) IN IF fitting = {} THEN set ELSE fitting

\* As Some, but a sample has several tries to find a function that fits.
SomeThat(Values(_), Fits(_)) ==
  IF Draws = 0 THEN All(Threads, Values)
  ELSE LET sets == TLCEval([t \in Threads |-> TLCEval(Values(t))])
       IN One(Prefer(UNION {Some(LAMBDA t : sets[t]) : try \in 1..5}, Fits))

RECURSIVE Shuffled(_)
Shuffled(set) ==
  IF set = {} THEN <<>>
  ELSE CHOOSE s \in {<<x>> \o Shuffled(set \ {x}) : x \in {RandomElement(set)}} : TRUE

\* As x \in set. A sample tries the members in random order, and stops once the draw has yielded
\* a state, which leaves time for more draws. TLC's register 1 holds whether it has.
Search(x, set) ==
  IF Draws = 0 THEN x \in set
  ELSE /\ ~TLCGet(1)
       /\ \E order \in {Shuffled(set)} : \E i \in DOMAIN order : ~TLCGet(1) /\ x = order[i]
Yielded(flag) == TLCSet(1, flag)

Chance == IF SpuriousWakeups THEN Nobody :> "Spurious" ELSE <<>>

\* Leaves out the labels that none of the thread's calls can reach.
LabelValues(t) ==
  {label \in Labels : label \in {"Call", "Done"} \/ \E c \in CallsOf(t) \cup TaskCalls :
                        CanReach(c, label)}

\* The labels that only a thread with the role stands at.
WithRole == Consuming \cup {"Delist", "KeepTurn", "TakeTurn"}

\* Where the other threads of a sample stand. Link and Park come up often, because a handoff and
\* a wake-up matter only to a thread that is there.
Company(t, boss) ==
  LET regions == IF t = boss THEN <<WithRole, WithRole, Releasing, Calling>>
                 ELSE IF t \in Workers THEN <<Serving, Serving, Serving, Relaying, {"Park"}>>
                 ELSE <<{"Link", "Push"}, {"Park"}, Waiting \ WithRole, Checking \cup {"Claim"},
                        Labels \ WithRole>>
  IN regions[RandomElement(DOMAIN regions)]

\* `lead` stands at the label `focus`, and no thread but `boss` has the role.
Control(possible, focus, lead, boss) ==
  /\ \E labels \in Some(LAMBDA t : IF Draws = 0 THEN possible[t]
                                   ELSE IF t = lead THEN {focus}
                                   ELSE possible[t] \cap Company(t, boss)) :
       pc = labels @@ Chance
  /\ outer \in Some(LAMBDA t : Prefer(OuterValues(t), LAMBDA c : t = boss \/ c = NoCall))
  /\ resume \in Some(LAMBDA t : Prefer(ResumeValues(t), LAMBDA l : t = boss \/ l \notin WithRole))

Positioned ==
  \E possible \in {TLCEval([t \in Threads |-> TLCEval(LabelValues(t))])} :
    IF Draws = 0 THEN Control(possible, Null, Nobody, Nobody)
    ELSE \E focus \in Labels \ {"Done"}, draw \in 1..Draws :
         \E lead \in One(Prefer(Threads, LAMBDA t :
                       /\ focus \in possible[t]
                       /\ t \in Workers => focus \notin Calling \cup Waiting \cup {"TryLeave"})) :
         \E boss \in IF focus \in WithRole THEN {lead} ELSE One(Threads) :
           Yielded(FALSE) /\ Control(possible, focus, lead, boss)

\* The threads that have claimed the node of their call, and the nodes of those at some labels.
Claimants == {t \in Threads : pc[t] \in Sending \cup {"Link"} \/ At(t) \in Waiting}
ClaimedAt(region) == {request[t].node : t \in {u \in Claimants : pc[u] \in region}}
Awaited == {Own(t).node : t \in {u \in Threads : Waits(Own(u)) /\ At(u) \in Waiting \cup Consuming}}
OutOfReach == ClaimedAt(Sending \cup {"Link", "Reclaim", "TakeTurn"})

LikelyNodes(t) ==
  Prefer(NodeValues(t), LAMBDA n :
    /\ n \in OutOfReach => n \in Early /\ At(t) \in InTask
    /\ pc[t] = "Delist" \/ (At(t) = "PassTurn" /\ newest[t] = Null) => n \in Awaited
    /\ At(t) = "Offer" \/ newest[t] # Null => n \notin ClaimedAt(Labels))

\* Most lists are long, and would leave no node for the queue.
LikelyLists(lists, Fits(_)) ==
  UNION {Prefer(Prefer(lists, LAMBDA list :
                         Range(list) \cap (OutOfReach \cup (Range(node) \ Early)) = {} /\ Fits(list)),
                LAMBDA list : Len(list) <= most) : most \in One(0..2)}

LikelyWakes(t) ==
  LikelyLists(WakesValues(t), LAMBDA list :
    /\ \A u \in Threads : Range(list) \cap Range(deferred[u]) = {}
    /\ pc[t] = "Free" => Head(list) \notin ClaimedAt(Labels)
    /\ pc[t] = "Signal" => Head(list) \in Awaited)

Locals ==
  /\ Positioned
  /\ OneConsumer
  /\ Workers = {} => NobodyUsesTheRelay
  /\ request \in SomeThat(RequestValues, LAMBDA calls :
       Cardinality({calls[t].node : t \in Claimants}) = Cardinality(Claimants))
  /\ newest \in Some(LAMBDA t : Prefer(NewestValues(t), LAMBDA n : n \in Nodes => n \in Awaited))
  /\ node \in Some(LikelyNodes)
  /\ deferred \in Some(LAMBDA t : LikelyLists(DeferredValues(t), LAMBDA list : TRUE))
  /\ wakes \in Some(LikelyWakes)
  /\ left \in Some(LAMBDA t : Prefer(LeftValues(t), LAMBDA n : deferred[t] = <<>> \/ n > 0))
  /\ sleeper \in Some(LAMBDA t : Prefer(SleeperValues(t), LAMBDA u : u \in Threads /\ pc[u] = "Park"))
  /\ \E in \in {ClaimedAt({"Link", "TakeTurn"})}, first \in {NodeAt({"Enter"})},
        out \in {ClaimedAt(Sending \cup {"Reclaim"})
                   \cup UNION {Range(deferred[t]) \cup Range(wakes[t]) : t \in Threads}} :
       Search(pending, {first \o list : list \in {l \in NodeLists :
                          in \subseteq Range(l) /\ out \cap Range(l) = {}}})
  /\ \A n \in Range(NodeAt(Passing \cup {"Unlink"})) : IsNext(n)
  /\ \A n \in Nodes : Holders(n, <<>>) <= 1
  /\ DeferredWakeIsBounded

Shared ==
  /\ Search(waiter, All(Nodes, LAMBDA n : {Nobody} \cup WaiterValues(n)))
  /\ Search(offered, {Null} \cup {n \in Nodes : IsNext(n) /\ Consumers = {} /\ Workers # {}})
  /\ WaiterIsKnown
  /\ Search(turnFrom, {Null} \cup {n \in Nodes : IsNext(n) /\ Consumers = {} /\ offered = Null})
  /\ \E listed \in {Enlisted} : Search(roster, {list \in NodeLists : Range(list) = listed})
  /\ RosterIsComplete
  /\ jobs \in IF Workers = {} THEN {0} ELSE One(0..2)
  /\ OfferIsWatched

\* `spent` is as in Holders.
Statuses(spent) ==
  /\ Search(status, All(Nodes, LAMBDA n :
       IF Holders(n, spent) = 0 THEN StatusValues(n) \cap {"FREE", "DONE"}
       ELSE StatusValues(n) \ {"FREE", "DONE"}))
  /\ TurnHasOneTaker
  /\ OldestIsNext

Others ==
  /\ runner = IF NodeAt({"Exit"}) = <<>> THEN Nobody ELSE CHOOSE t \in Threads : At(t) = "Exit"
  /\ permit \in All(Threads, LAMBDA t : IF pc[t] = "Park" THEN BOOLEAN ELSE {FALSE})
  /\ todo \in Some(LAMBDA t : IF IsToServe(t) THEN {Script[t], <<Script[t][Len(Script[t])]>>}
                              ELSE IF pc[t] = "Call" THEN {Script[t], <<>>} ELSE {<<>>})
  /\ taskTodo = IF {"Enter", "Delist"} \cap Range(pc) # {} THEN TaskScript ELSE <<>>
  /\ result = [t \in Threads |-> Null]
=============================================================================
