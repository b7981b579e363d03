----------------------------- MODULE AbstractBcs -----------------------------
(* The constants and the vocabulary that the three algorithms share.         *)
EXTENDS BcsScripts, FiniteSets, Integers, Sequences, TLC

CONSTANTS
  Script,          \* Script[t] lists the calls of thread t
  TaskScript,      \* lists calls that are made from inside tasks, at most one in each
  Budget,          \* how many tasks a consumer runs before it tries to pass its role on
  Deferred, Early, \* the nodes with these wakes; the others are IMMEDIATE
  SpuriousWakeups  \* whether a park may end for no reason

Range(s) == {s[i] : i \in DOMAIN s}

Threads == DOMAIN Script
Nobody == 0
CallsOf(t) == UNION Range(Script[t])
TaskCalls == UNION Range(TaskScript)
Calls == TaskCalls \cup UNION {CallsOf(t) : t \in Threads}
Nodes == {c.node : c \in Calls} \ {Null}
Workers == {t \in Threads : Script[t][Len(Script[t])] = serve}
HasExecutor == Workers # {}

Waits(c) == c.op \in {"run", "get", "submitAndWait"}
\* Whether a call puts its node on the roster.
Enlists(c) == HasExecutor /\ Waits(c)

\* Stands for a task that found the section idle, and so has no node.
Stub == "stub"
\* Left in a link by a consumer that would not wait for it.
Sentinel == "sentinel"
\* In the relay's word while the role is on offer.
OnOffer == "offer"

ASSUME Budget \in Nat \ {0}
ASSUME Deferred \subseteq Nodes /\ Early \subseteq Nodes \ Deferred
\* Only submit takes an early node: submitAndWait refuses it before any step.
ASSUME \A c \in Calls : c.node \in Early => c.op \in {"submit", "isFree"}

\* What is left of a script after a call.
Rest(script) == Tail(script)

\* What is left of a budget after a task.
Spend(left) == IF left = 0 THEN 0 ELSE left - 1

\* A node goes to the list for its wake, and the other two lists get nothing.
IfEarly(n)     == IF n \in Early THEN <<n>> ELSE <<>>
IfImmediate(n) == IF n \in Nodes \ (Early \cup Deferred) THEN <<n>> ELSE <<>>
IfDeferred(n)  == IF n \in Deferred THEN <<n>> ELSE <<>>

\* The lists of nodes in which none occurs twice.
NodeLists ==
  {list \in UNION {[1..k -> Nodes] : k \in 0..Cardinality(Nodes)} :
     Cardinality(Range(list)) = Len(list)}

Last(list) == list[Len(list)]
Without(list, n) == SelectSeq(list, LAMBDA m : m # n)

\* The neighbours of n in a list, or Null if it has none on that side or is not in the list.
After(list, n) == IF \E i \in 1..Len(list) - 1 : list[i] = n
                  THEN list[1 + CHOOSE i \in 1..Len(list) - 1 : list[i] = n] ELSE Null
Before(list, n) == IF \E i \in 2..Len(list) : list[i] = n
                   THEN list[(CHOOSE i \in 2..Len(list) : list[i] = n) - 1] ELSE Null

-----------------------------------------------------------------------------
(* Regions of the code, over the labels of all three algorithms.             *)

Trying    == {"Peek", "TryEnter", "TryLoad", "TryOpen"}
Checking  == Trying \cup {"IsFree", "CheckRunner"}
Enlisting == {"Enlist", "KeepTurn"}
Sending   == Enlisting \cup {"SwapTail", "LoadTop", "Push", "Open"}   \* claimed, and not yet submitted
Calling   == Checking \cup {"Claim"} \cup Sending \cup {"Link"}
InTask    == {"Enter", "Exit"}
Looking   == {"ReadNext", "Close", "HandOff", "TakeBatch"}
Passing   == {"PassTurn", "Offer"}
Consuming == InTask \cup Looking \cup Passing \cup {"TryLeave", "Unlink"}
Releasing == {"Free", "Signal", "Unpark"}
Waiting   == {"Poll", "Announce", "Park", "Reclaim", "TakeTurn"}
Relaying  == {"Execute", "Retract"}
Serving   == {"Dispatch", "Accept"}

SharedLabels == {"Call", "IsFree", "CheckRunner", "Claim", "Delist", "Done"} \cup Enlisting
                  \cup InTask \cup Passing \cup Releasing \cup Waiting \cup Relaying \cup Serving
=============================================================================
