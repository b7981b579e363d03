------------------------------- MODULE Barrier -------------------------------
(* What a caller may rely on. There is no word, count or phase here: a round *)
(* ends when a party arrives and finds all the others waiting.               *)
CONSTANT Threads
VARIABLES
  place,    \* "outside", "waiting", or "released" from a round that has ended
  outcome   \* how each party's latest arrival ended, until it calls again

Init ==
  /\ place = [t \in Threads |-> "outside"]
  /\ outcome = [t \in Threads |-> "none"]

OthersWait(t) == \A u \in Threads \ {t} : place[u] = "waiting"

Move(t, from, to, how) ==
  /\ place[t] = from
  /\ place' = [place EXCEPT ![t] = to]
  /\ outcome' = [outcome EXCEPT ![t] = how]

Call(t) == Move(t, "outside", "outside", "none")
Refuse(t) == Move(t, "outside", "outside", "gave up")
Arrive(t) == Move(t, "outside", "waiting", "none") /\ ~OthersWait(t)
Withdraw(t) == Move(t, "waiting", "outside", "gave up")
Leave(t) == Move(t, "released", "outside", "passed")

\* The only step that ends a round, and the only one that tells a party that it was the last.
ArriveLast(t) ==
  /\ place[t] = "outside" /\ OthersWait(t)
  /\ place' = [u \in Threads |-> IF u = t THEN "outside" ELSE "released"]
  /\ outcome' = [outcome EXCEPT ![t] = "last"]

Next ==
  \E t \in Threads : Call(t) \/ Refuse(t) \/ Arrive(t) \/ ArriveLast(t) \/ Withdraw(t) \/ Leave(t)

Spec == Init /\ [][Next]_<<place, outcome>>
=============================================================================
