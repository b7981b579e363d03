------------------------- MODULE PrintedMutexFaults -------------------------
\* Wrong variants of PrintedMutex. Each model replaces some of its steps.
EXTENDS PrintedMutex

Goto(p, label) == pc' = [pc EXCEPT ![p] = label]

\* For Unlock: it frees the mutex, and wakes the oldest waiter to compete for it.
FreeAndWake(p) ==
  /\ pc[p] = "Unlock" /\ Goto(p, "GuardLock")
  /\ owner' = Nobody /\ guarded' = FALSE
  /\ queue' = IF queue = <<>> THEN queue ELSE Tail(queue)

\* For Suspended, to go with it. The retry is one step, so the guard is not to blame.
TryAgain(p) ==
  /\ pc[p] = "Suspended" /\ \A i \in DOMAIN queue : queue[i] # p
  /\ UNCHANGED guarded
  /\ IF owner = Nobody THEN owner' = p /\ Goto(p, "GuardUnlock") /\ UNCHANGED queue
     ELSE queue' = Append(queue, p) /\ UNCHANGED <<owner, pc>>

\* For Lock: it releases the guard, and joins the queue in a later step.
ReleaseThenJoin(p) ==
  \/ /\ pc[p] = "Lock" /\ guarded' = FALSE /\ UNCHANGED queue
     /\ IF owner = Nobody THEN owner' = p /\ Goto(p, "GuardUnlock")
        ELSE UNCHANGED owner /\ Goto(p, "Join")
  \/ /\ pc[p] = "Join" /\ Goto(p, "Suspended")
     /\ queue' = Append(queue, p) /\ UNCHANGED <<guarded, owner>>
=============================================================================
