---------------------------- MODULE ReentrantMutex ----------------------------
\* What a caller of LeaseLock may rely on. There are no leases here.
EXTENDS Integers

CONSTANT Threads

VARIABLES
  depth,  \* how often each thread has locked and not yet unlocked
  data    \* the guarded data, as the holder sees it

Init == depth = [t \in Threads |-> 0] /\ data = 0

Lock(t) ==
  /\ \A u \in Threads \ {t} : depth[u] = 0
  /\ depth' = [depth EXCEPT ![t] = @ + 1] /\ UNCHANGED data

Work(t) == depth[t] > 0 /\ data' = data + 1 /\ UNCHANGED depth
Unlock(t) == depth[t] > 0 /\ depth' = [depth EXCEPT ![t] = @ - 1] /\ UNCHANGED data

\* A wait on a condition gives up every hold at once, and later takes as many when the lock is free.
Suspend(t) == depth' = [depth EXCEPT ![t] = 0] /\ UNCHANGED data
Resume(t) == (\A u \in Threads : depth[u] = 0 /\ (u # t => depth'[u] = 0)) /\ UNCHANGED data

Next == \E t \in Threads : Lock(t) \/ Work(t) \/ Unlock(t) \/ Suspend(t) \/ Resume(t)
Spec == Init /\ [][Next]_<<depth, data>>
=============================================================================
