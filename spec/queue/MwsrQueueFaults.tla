--------------------------- MODULE MwsrQueueFaults ---------------------------
\* Wrong variants of MwsrQueue. Each model replaces one of its steps.
EXTENDS MwsrQueue

Untouched == <<next, room, slot, flipped, awaited, head, waiting, busy, line, admitted, reader, ready,
               queue, answer, todo, request, id, seen, fits, item, mark, over, sleeper>>

\* A park that only a later unpark can end, as a bare condition variable would be.
Forgetful(t, label, then) ==
  /\ \/ pc[t] = label /\ pc' = [pc EXCEPT ![t] = "Asleep"]
     \/ /\ pc[t] = "Asleep" /\ permit[t] /\ (request[t].op \in Reads) = (label = "ParkReader")
        /\ pc' = [pc EXCEPT ![t] = then]
  /\ permit' = [permit EXCEPT ![t] = FALSE]
  /\ UNCHANGED Untouched

ForgetfulReader(t) == Forgetful(t, "ParkReader", "Retract")
ForgetfulWriter(t) == Forgetful(t, "ParkWriter", "CheckAdmitted")

WithinCapacity == Len(queue) <= Capacity
=============================================================================
