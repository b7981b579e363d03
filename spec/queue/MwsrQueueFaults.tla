--------------------------- MODULE MwsrQueueFaults ---------------------------
\* Wrong variants of MwsrQueue. Each model replaces one of its definitions.
EXTENDS MwsrQueue

Untouched == <<next, room, watched, slot, flipped, awaited, orphans, head, knocked, front, arrivals, credit,
               copy, admitted, relay, last, reader, ready, overflows, request, queue, answer,
               todo, id, seen, flag, frail, gone, fits, item, mark, over, sleeper>>

\* A park that only a later unpark can end, as a bare condition variable would be.
Forgetful(t, label, then) ==
  /\ \/ pc[t] = label /\ pc' = [pc EXCEPT ![t] = "Asleep"]
     \/ /\ pc[t] = "Asleep" /\ permit[t] /\ (request[t].op \in Reads) = (label = "ParkReader")
        /\ pc' = [pc EXCEPT ![t] = then]
  /\ permit' = [permit EXCEPT ![t] = FALSE]
  /\ UNCHANGED Untouched

ForgetfulReader(t) == Forgetful(t, "ParkReader", "Retract")
ForgetfulWriter(t) == Forgetful(t, "ParkWriter", "CheckAdmitted")

\* A reader that waits for a write under way, whatever its time-out.
Stubborn(t) == thread(t) /\ answer'[t] # Stalled

\* A lock on the line: one thread at a time joins it, leaves it or serves it.
InLock == {"Sift", "Join", "Collect", "Claim"} \cup Knocking \cup Handing
Locking(t) == thread(t) /\ (pc[t] \in {"LoadLine", "Depart", "FreeSlot"} => At(InLock) \ {t} = {})

\* One thread runs, and its time runs out. The other may stop.
StubbornSpec ==
  /\ Init /\ [][\E t \in Threads : Stubborn(t)]_vars
  /\ WF_vars(Stubborn(1)) /\ SF_vars(Stubborn(1) /\ GivesUp(1))
LockingSpec ==
  /\ Init /\ [][\E t \in Threads : Locking(t)]_vars
  /\ WF_vars(Locking(2)) /\ SF_vars(Locking(2) /\ GivesUp(2))
ReaderReturns == <>(pc[1] = "Done")
WriterReturns == <>(pc[2] = "Done")

NoMarks(s) == {}
NeverProbed(isWatched) == FALSE

WithinCapacity == Len(queue) <= Capacity
=============================================================================
