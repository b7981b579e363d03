----------------------------- MODULE MutexFaults -----------------------------
(* Two designs that look simpler than the shipped one, each with the run     *)
(* that rules it out.                                                        *)
EXTENDS Naturals, Sequences

VARIABLES line, stage
vars == <<line, stage>>

Init == line = [m \in 1..2 |-> <<>>] /\ stage = [t \in 1..2 |-> 1]

Step(t, n) == stage[t] = n /\ stage' = [stage EXCEPT ![t] = n + 1]
Join(t, some) == line' = [m \in 1..2 |-> IF m \in some THEN Append(line[m], t) ELSE line[m]]
Leave(t, some) ==
  /\ \A m \in some : Head(line[m]) = t
  /\ line' = [m \in 1..2 |-> IF m \in some THEN Tail(line[m]) ELSE line[m]]

(* allOf joins all its queues in one step, and keeps what reaches it. Thread *)
(* 1 does that, and thread 2 locks one mutex and then the other.             *)
JoinAll == Step(1, 1) /\ Join(1, {1, 2})
UnlockAll == Step(1, 2) /\ Leave(1, {1, 2})
LockFirst == Step(2, 1) /\ Join(2, {1})
LockSecond == Step(2, 2) /\ Head(line[1]) = 2 /\ Join(2, {2})
UnlockBoth == Step(2, 3) /\ Leave(2, {1, 2})
Finished == stage = <<3, 4>> /\ UNCHANGED vars

JointWait == Init /\ [][JoinAll \/ UnlockAll \/ LockFirst \/ LockSecond \/ UnlockBoth \/ Finished]_vars

(* A ticket lock, line 1, guards the mutex's queue. A timed call needs it to *)
(* join the queue and to leave it. Only thread 2 must run.                   *)
TakeTicket(t) == Step(t, 1) /\ Join(t, {1})
PassTurn(t) == Step(t, 2) /\ Leave(t, {1})

Guarded ==
  /\ Init /\ [][\E t \in 1..2 : TakeTicket(t) \/ PassTurn(t)]_vars
  /\ WF_vars(TakeTicket(2) \/ PassTurn(2))
NeedsNobody == <>(stage[2] = 3)
=============================================================================
