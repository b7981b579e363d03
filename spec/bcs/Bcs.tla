--------------------------------- MODULE Bcs ---------------------------------
(* What a caller may rely on, whichever algorithm it chose: tasks run one at *)
(* a time, each exactly once, in the order of their submission, and a node   *)
(* comes back only when its wake allows. A caller that waits returns in the  *)
(* GiveBack of its node, or after the Finish of a task that needed no node.  *)
EXTENDS Sequences

CONSTANTS
  Nodes,
  Early,    \* the nodes that come back just before their task runs
  Stub,     \* stands for a task that has no node
  Null

VARIABLES
  held,     \* the nodes that are not free
  unsent,   \* those of them that are claimed and not yet submitted
  pending,  \* the tasks submitted and not started, oldest first
  running   \* the task that is running, or Null

vars == <<held, unsent, pending, running>>

Occurs(n, list) == \E i \in DOMAIN list : list[i] = n

Init == held = {} /\ unsent = {} /\ pending = <<>> /\ running = Null

\* A node that is not free is refused, and a refusal changes nothing.
Claim(n) ==
  /\ n \notin held
  /\ held' = held \cup {n} /\ unsent' = unsent \cup {n}
  /\ UNCHANGED <<pending, running>>

Submit(n) ==
  /\ n \in unsent \cup {Stub}
  /\ unsent' = unsent \ {n} /\ pending' = Append(pending, n)
  /\ UNCHANGED <<held, running>>

Start ==
  /\ running = Null /\ pending # <<>>
  /\ running' = Head(pending) /\ pending' = Tail(pending)
  /\ UNCHANGED <<held, unsent>>

Finish ==
  /\ running # Null /\ running' = Null
  /\ UNCHANGED <<held, unsent, pending>>

GiveBack(n) ==
  /\ n \in held \ unsent
  /\ IF n \in Early
       THEN running = Null /\ pending # <<>> /\ Head(pending) = n /\ ~Occurs(n, Tail(pending))
       ELSE running # n /\ ~Occurs(n, pending)
  /\ held' = held \ {n}
  /\ UNCHANGED <<unsent, pending, running>>

Next == Start \/ Finish \/ Submit(Stub) \/ \E n \in Nodes : Claim(n) \/ Submit(n) \/ GiveBack(n)

Safety == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
(* Progress, if no thread stops for good and every task ends.                *)

\* A task leaves pending only by starting, so it cannot stay there for ever.
EveryTaskRuns == \A n \in Nodes \cup {Stub} : []<>(~Occurs(n, pending) \/ running = n)
=============================================================================
