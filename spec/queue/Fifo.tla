-------------------------------- MODULE Fifo --------------------------------
(* What a caller may rely on: a first-in, first-out queue in which each call *)
(* gets its answer in one atomic step, somewhere between its start and its   *)
(* return. All three queues refine it. The unbounded ones never fill it.     *)
EXTENDS QueueCalls

CONSTANTS Threads, Capacity

VARIABLES
  items,    \* oldest first
  line,     \* the blocked writers, in ticket order
  parked,   \* the writers that have parked in their current call
  request,  \* each thread's latest call
  answer    \* and what it returns

Full == Len(items) = Capacity
Reply(t, value) == answer' = [answer EXCEPT ![t] = value] /\ UNCHANGED request
Unanswered(t, ops) == request[t].op \in ops /\ answer[t] = NoAnswer /\ t \notin Range(line)

Begin(t) ==
  /\ t \notin Range(line)
  /\ request' = [request EXCEPT ![t] = request'[t]]
  /\ answer' = [answer EXCEPT ![t] = NoAnswer]
  /\ UNCHANGED <<items, line>>

\* Nobody passes a blocked writer.
Add(t) ==
  /\ Unanswered(t, Writes) /\ ~Full /\ line = <<>>
  /\ items' = Append(items, request[t].item) /\ Reply(t, Yes) /\ UNCHANGED line

\* Writers that began to block side by side may get their tickets in one step.
Block ==
  /\ Full /\ Len(line') > Len(line) /\ SubSeq(line', 1, Len(line)) = line /\ Distinct(line')
  /\ \A t \in Range(line') \ Range(line) : Unanswered(t, Writes \cap Waits)
  /\ UNCHANGED <<items, request, answer>>

\* A writer that saw room as it began to block tries for that. Once it has parked, it stays in line.
Retry(t) == t \notin parked /\ line' = Without(line, t) /\ UNCHANGED <<items, request, answer>>

\* Before it blocks or after, a writer gives up only while the queue is full.
GiveUp(t) ==
  /\ request[t].op \in Writes \cap MayFail /\ answer[t] = NoAnswer /\ Full
  /\ line' = Without(line, t) /\ Reply(t, No) /\ UNCHANGED items

\* A drain is a series of polls.
Reading(t) == Unanswered(t, Reads) \/ request[t].op = "drain"

\* The room goes straight to the first blocked writer.
Remove(t) ==
  /\ Reading(t) /\ items # <<>>
  /\ IF line = <<>>
       THEN items' = Tail(items) /\ Reply(t, Item(Head(items))) /\ UNCHANGED line
       ELSE /\ items' = Append(Tail(items), request[Head(line)].item)
            /\ answer' = [answer EXCEPT ![t] = Item(Head(items)), ![Head(line)] = Yes]
            /\ line' = Tail(line) /\ UNCHANGED request

\* peek and size may look more than once. Stalled is a time-out, and does not say that the queue is empty.
Look(t) ==
  /\ UNCHANGED <<items, line>>
  /\ \/ Reading(t) /\ request[t].op \in MayFail /\ items = <<>> /\ Reply(t, Empty)
     \/ request[t].op = "peek" /\ Reply(t, IF items = <<>> THEN Empty ELSE Item(Head(items)))
     \/ Unanswered(t, {"tryPop"} \cup (Reads \cap Impatient)) /\ items # <<>> /\ Reply(t, Stalled)
     \/ Unanswered(t, {"isEmpty"}) /\ Reply(t, IF items = <<>> THEN Yes ELSE No)
     \/ request[t].op = "size" /\ Reply(t, Count(Len(items)))
     \/ Unanswered(t, Reads \cup {"push"}) /\ Reply(t, Refused)   \* misuse changes nothing

\* A writer parks only with a ticket, and keeps it until it has its answer.
ParkedInLine == \A t \in parked : t \in Range(line) \/ answer[t] # NoAnswer

Init == Len(items) <= Capacity /\ line = <<>> /\ answer = [t \in Threads |-> NoAnswer]
Next == Block \/ \E t \in Threads : Begin(t) \/ Add(t) \/ Retry(t) \/ GiveUp(t) \/ Remove(t) \/ Look(t)
Spec == Init /\ [][Next]_<<items, line, request, answer>> /\ []ParkedInLine
=============================================================================
