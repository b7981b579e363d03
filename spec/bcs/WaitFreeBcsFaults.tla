-------------------------- MODULE WaitFreeBcsFaults --------------------------
(* Wrong variants of WaitFreeBcs. Each model replaces one definition. The    *)
(* steps are short because their models defer no node and have no executor.  *)
EXTENDS WaitFreeBcs

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Set(local, t, value) == local' = [local EXCEPT ![t] = value]
Untouched == <<tail, status, waiter, runner, offered, turnFrom, roster, permit, jobs, taskTodo,
               pending, todo, outer, result, prev, deferred, newest>>
Way(t) == Home(t, request[t])

\* For HandOff: a load of the link and then a store of the sentinel, in place of one swap.
LoadThenStore(t) ==
  \/ /\ pc[t] = "HandOff"
     /\ Goto(t, IF next[node[t]] = Null THEN "StoreSentinel" ELSE "ReadNext")
     /\ UNCHANGED <<Untouched, next, request, node, left, wakes, resume, sleeper>>
  \/ /\ pc[t] = "StoreSentinel"
     /\ next' = [next EXCEPT ![node[t]] = Sentinel]
     /\ Set(node, t, Null) /\ Set(left, t, 0) /\ Goto(t, Way(t))
     /\ Set(request, t, IF Way(t) = "Call" THEN NoCall ELSE request[t])
     /\ UNCHANGED <<Untouched, wakes, resume, sleeper>>

\* For Enlists: waiting callers stay off the roster, so only a job can take an offer.
Never(c) == FALSE

\* For Unpark: it goes on as usual, and gives no permit.
SkipUnpark(t) ==
  /\ pc[t] = "Unpark"
  /\ Set(sleeper, t, Nobody) /\ Set(resume, t, Null) /\ Goto(t, resume[t])
  /\ Set(request, t, IF resume[t] = "Call" THEN NoCall ELSE request[t])
  /\ UNCHANGED <<Untouched, next, node, left, wakes>>
=============================================================================
