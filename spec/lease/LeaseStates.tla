----------------------------- MODULE LeaseStates -----------------------------
\* What a caller of Lease and Limbo may rely on. There are no buffers, flags or CPUs here.
EXTENDS Integers

CONSTANTS Threads, Leases, Nobody

VARIABLES
  status,  \* "free", "granted" or "limbo"
  lessee,
  inside,  \* the threads in the critical section
  data     \* the guarded data, as a thread that is inside sees it

vars == <<status, lessee, inside, data>>

Init ==
  \A l \in Leases :
    /\ status[l] = IF lessee[l] = Nobody THEN "free" ELSE "granted"
    /\ inside[l] = {} /\ data[l] = 0

Becomes(l, new, t) ==
  /\ status' = [status EXCEPT ![l] = new] /\ lessee' = [lessee EXCEPT ![l] = t]
  /\ UNCHANGED <<inside, data>>

Grant(l, t) == status[l] = "free" /\ Becomes(l, "granted", t)
StartBreak(l) == status[l] = "granted" /\ Becomes(l, "limbo", lessee[l])
FinishBreak(l) == status[l] = "limbo" /\ inside[l] = {} /\ Becomes(l, "free", Nobody)

Enter(l, t) ==
  /\ status[l] = "granted" /\ lessee[l] = t /\ inside[l] = {}
  /\ inside' = [inside EXCEPT ![l] = {t}] /\ UNCHANGED <<status, lessee, data>>

Work(l) ==
  inside[l] # {} /\ data' = [data EXCEPT ![l] = @ + 1] /\ UNCHANGED <<status, lessee, inside>>

Exit(l) == inside' = [inside EXCEPT ![l] = {}] /\ UNCHANGED <<status, lessee, data>>

Next ==
  \E l \in Leases :
    \/ StartBreak(l) \/ FinishBreak(l) \/ Work(l) \/ Exit(l)
    \/ \E t \in Threads : Grant(l, t) \/ Enter(l, t)

Spec == Init /\ [][Next]_vars
=============================================================================
