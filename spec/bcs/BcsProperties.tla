---------------------------- MODULE BcsProperties ----------------------------
(* The properties of all three algorithms, and the clauses of IndInv that    *)
(* they share. Each algorithm instantiates this module after its PlusCal.    *)
(* AbstractBcs.proof.md has the argument.                                    *)
EXTENDS FiniteSets, Integers, Sequences

CONSTANTS  \* from AbstractBcs
  Script, TaskScript, Budget, Deferred, Early, Threads, Workers, Nodes, NodeLists, CallsOf(_),
  TaskCalls, Waits(_), Range(_), Spend(_), Null, NoCall, Nobody, Stub, OnOffer, Trying, Checking,
  Enlisting, Sending, Calling, InTask, Looking, Passing, Consuming, Releasing, Waiting, Relaying,
  Serving

CONSTANTS  \* from the algorithm
  Labels,
  Resumable,    \* where its consumer can go on after releasing nodes
  Positions     \* the values of node while its consumer looks for the next task

VARIABLES
  status, waiter, runner, offered, turnFrom, roster, permit, jobs, taskTodo, pending,
  pc, todo, request, outer, node, left, deferred, wakes, resume, newest, sleeper

-----------------------------------------------------------------------------
(* Words for the state.                                                      *)

\* Where a thread stands, looking past a call that its task makes and nodes that it releases.
At(t) == IF outer[t] # NoCall \/ pc[t] = "Delist" THEN "Exit"
         ELSE IF resume[t] # Null THEN resume[t] ELSE pc[t]
Own(t) == IF outer[t] # NoCall THEN outer[t] ELSE request[t]

Consumers == {t \in Threads : At(t) \in Consuming}
\* The thread runs its own task, having found the section idle.
Direct(t) == node[t] = Stub /\ At(t) \in InTask \cup {"TryLeave"}

\* The node of the consumer as a list, which is empty unless the consumer is in this region.
NodeAt(region) ==
  IF \E t \in Threads : At(t) \in region
    THEN <<node[CHOOSE t \in Threads : At(t) \in region]>> ELSE <<>>

\* The pending tasks, without one that the consumer is about to enter.
Queued == SubSeq(pending, Len(NodeAt({"Enter"})) + 1, Len(pending))
IsNext(n) == pending # <<>> /\ Head(pending) = n
Turns == {n \in Nodes : status[n] = "TURN"}
InUse(n) == status[n] \in {"QUEUED", "PARKED", "TURN"}
Count(condition) == IF condition THEN 1 ELSE 0

-----------------------------------------------------------------------------
(* Safety.                                                                   *)

Abstract == INSTANCE Bcs WITH
  held    <- {n \in Nodes : status[n] # "FREE"},
  unsent  <- {request[t].node : t \in {u \in Threads : pc[u] \in Sending}},
  running <- IF runner = Nobody THEN Null ELSE node[runner]

\* Each task runs exactly once, alone, in the order of submission.
RefinesBcs == Abstract!Safety

\* The same without the initial state, for the inductive checks.
StepsRefineBcs == [][Abstract!Next]_(Abstract!vars)

OneConsumer == Cardinality(Consumers) <= 1

\* No thread is going to read or write a node that has been released. `also` holds the nodes
\* that only the algorithm knows of. The task of an early node is the intended exception.
TouchesOnlyNodesInUse(also) ==
  /\ \A n \in (also \cap Nodes) \cup Range(roster) : InUse(n)
  /\ \A t \in Threads :
       /\ \A n \in Range(wakes[t]) \cup Range(deferred[t]) : InUse(n)
       /\ pc[t] \in Sending \cup {"Link"} => InUse(request[t].node)
       /\ At(t) \in Consuming /\ node[t] \in Nodes
            => InUse(node[t]) \/ (node[t] \in Early /\ At(t) \in InTask)

\* The role is never left to the executor while a caller waits for a task that has not started.
NobodyWaitsForAnOffer == offered # Null => \A n \in Range(pending) \cap Nodes : waiter[n] = Nobody

\* The consumer is heading for a task that its budget does not cover.
OverBudget(t) ==
  At(t) \in Consuming \ (Passing \cup {"Exit"}) /\ left[t] = 0 /\ node[t] \in Range(pending)

\* Every task costs one of the budget, and a consumer goes beyond it only if nobody waits for
\* the next task and there is no executor, or the executor has just refused.
BudgetIsKept ==
  [][\A t \in Threads :
       /\ At(t) \in Consuming /\ At(t)' \in Consuming
            => left'[t] = IF pc[t] = "Exit" /\ pc'[t] # "Exit" THEN Spend(left[t]) ELSE left[t]
       /\ ~OverBudget(t) /\ OverBudget(t)'
            => waiter[node'[t]] = Nobody /\ (Workers = {} \/ pc[t] = "Retract")
    ]_<<pc, left>>

\* A thread runs no task beyond its budget while it holds a node back. With BudgetIsKept, it
\* runs at most Budget tasks between deferring a node and releasing it.
DeferredWakeIsBounded ==
  \A t \in Threads : deferred[t] # <<>> =>
    At(t) \in Consuming /\ (At(t) = "Exit" \/ node[t] \in Range(pending) => left[t] > 0)

-----------------------------------------------------------------------------
(* Liveness.                                                                 *)

EveryTaskRuns == Abstract!EveryTaskRuns

\* For scripts that end. PlusCal's Termination would wait for the unfair process too.
EveryCallReturns == <>(\A t \in Threads : pc[t] = "Done")

EveryWaiterWakes == \A t \in Threads : []<>(pc[t] # "Park")

\* A submitted node is released, even if the queue never empties.
EveryNodeIsReleased ==
  \A n \in Nodes :
    []<>(~InUse(n) \/ \E t \in Threads : pc[t] \in Sending /\ request[t].node = n)

-----------------------------------------------------------------------------
(* The values that each local can have. Each set depends only on the label   *)
(* and on the locals above it.                                               *)

OuterValues(t) ==
  {NoCall} \cup IF pc[t] \in Calling THEN {c \in CallsOf(t) : c.op # "isFree"} ELSE {}

ResumeValues(t) ==
  IF pc[t] \notin Releasing THEN {Null}
  ELSE Resumable \cup Passing \cup {"Call", "Poll"} \cup IF t \in Workers THEN {"Dispatch"} ELSE {}

CanReach(c, label) ==
  CASE label = "IsFree" -> c.op = "isFree"
    [] label = "Peek" -> c.op = "get"
    [] label \in Trying \ {"Peek"} -> c.op \in {"execute", "run", "get"}
    [] label \in Waiting \cup Enlisting \cup {"CheckRunner"} -> Waits(c)
    [] label \in Serving -> c.op = "serve"
    [] label \in Sending \cup {"Call", "Claim", "Link"} -> c.op \notin {"isFree", "serve"}
    [] OTHER -> c.op # "isFree"

RequestValues(t) ==
  IF outer[t] # NoCall
    THEN {c \in TaskCalls : CanReach(c, pc[t]) /\ (Waits(c) => pc[t] \in Checking)}
  ELSE IF pc[t] = "Call" \/ (pc[t] = "Done" /\ t \notin Workers) THEN {NoCall}
  ELSE {c \in CallsOf(t) : CanReach(c, At(t))}

NodeValues(t) ==
  LET direct == IF CanReach(Own(t), "TryEnter") THEN {Stub} ELSE {}
  IN CASE At(t) \in InTask -> Nodes \cup direct
       [] At(t) = "TryLeave" -> direct
       [] At(t) \in Looking -> Positions
       [] At(t) \in Passing \cup Relaying \cup {"Unlink"} -> Nodes
       [] OTHER -> {Null}

LeftValues(t) == IF At(t) \in Consuming \ Passing THEN 0..Budget ELSE {0}

DeferredValues(t) ==
  IF At(t) \in Consuming \ Passing /\ ~Direct(t)
    THEN {list \in NodeLists : Range(list) \subseteq Deferred} ELSE {<<>>}

\* An early node is released only on the way to its own task.
WakesValues(t) ==
  IF pc[t] \notin Releasing THEN {<<>>}
  ELSE {list \in NodeLists :
          /\ list = <<>> => pc[t] = "Unpark"
          /\ \A n \in Range(list) \cap Early : At(t) = "Enter" /\ node[t] = n}

NewestValues(t) ==
  CASE pc[t] = "Enlist" -> Nodes \cup {Null, OnOffer}
    [] pc[t] = "PassTurn" /\ Workers # {} -> Nodes \cup {Null}
    [] OTHER -> {Null}

\* One of the executor's threads, which has yet to come to its jobs.
IsToServe(t) == t \in Workers /\ pc[t] # "Done" /\ Own(t).op # "serve"

SleeperValues(t) == IF pc[t] = "Unpark" THEN Threads ELSE {Nobody}

-----------------------------------------------------------------------------
(* Clauses of IndInv. None mentions result, which no step reads.             *)

\* Each thread's locals suit its label.
LocalsFitLabel ==
  /\ Range(taskTodo) \subseteq Range(TaskScript)
  /\ \A t \in Threads :
       /\ pc[t] \in Labels
       /\ outer[t] \in OuterValues(t)
       /\ resume[t] \in ResumeValues(t)
       /\ request[t] \in RequestValues(t)
       /\ node[t] \in NodeValues(t)
       /\ left[t] \in LeftValues(t)
       /\ deferred[t] \in DeferredValues(t)
       /\ wakes[t] \in WakesValues(t)
       /\ newest[t] \in NewestValues(t)
       /\ sleeper[t] \in SleeperValues(t)
       /\ Range(todo[t]) \subseteq Range(Script[t])
       /\ IsToServe(t) => todo[t] # <<>> /\ todo[t][Len(todo[t])] = Script[t][Len(Script[t])]

\* The role is in exactly one place. `inQueue` counts the places that the algorithm adds.
RoleIsInOnePlace(inQueue) ==
  Cardinality(Consumers) + Count(turnFrom # Null) + Count(offered # Null) + inQueue = 1

\* runner names the thread that is inside a task, if there is one.
RunnerIsInTask == {runner} \ {Nobody} = {t \in Threads : At(t) = "Exit"}

\* Whoever has the role and is bound for a task is bound for the oldest.
OldestIsNext ==
  /\ Queued \in NodeLists
  /\ \A t \in Threads : At(t) \in Passing \cup {"Enter", "Unlink"} => IsNext(node[t])
  /\ \A n \in {turnFrom, offered} \ {Null} : IsNext(n)

\* How many places hold n. `spent` lists the nodes that have run and are still linked.
Holders(n, spent) ==
  Cardinality({t \in Threads : pc[t] \in Sending /\ request[t].node = n})
    + Count(n \in Range(Queued))
    + Count(n \notin Early /\ NodeAt(InTask) = <<n>>)
    + Count(n \in Range(spent))
    + Cardinality({t \in Threads : n \in Range(deferred[t])})
    + Cardinality({t \in Threads : n \in Range(wakes[t])})

\* A node in use is in exactly one place, and any other node is in none.
NodeIsInOnePlace(spent) == \A n \in Nodes : Holders(n, spent) = Count(InUse(n))

\* The threads that can be waiting for n.
WaiterValues(n) ==
  {t \in Threads : /\ Own(t).node = n /\ Waits(Own(t)) /\ ~Direct(t)
                   /\ At(t) \notin Checking \cup {"Claim", "Call"}}

\* waiter[n] is set from a waiting call's Claim to its Reclaim, and the steps that depend on
\* it were chosen rightly.
WaiterIsKnown ==
  /\ \A n \in Nodes : waiter[n] \in {Nobody} \cup WaiterValues(n)
  /\ \A t \in Threads :
       /\ pc[t] \in Sending \cup {"Link"} \/ At(t) \in Waiting
            => waiter[request[t].node] = IF Waits(request[t]) THEN t ELSE Nobody
       /\ pc[t] \in {"Free", "Signal"} => (pc[t] = "Free" <=> waiter[Head(wakes[t])] = Nobody)
       /\ At(t) \in Passing => (At(t) = "Offer" \/ newest[t] # Null <=> waiter[node[t]] = Nobody)
       /\ pc[t] = "Delist" => node[t] \in Nodes /\ waiter[node[t]] # Nobody

\* The awaited nodes that are between their Enlist and their Delist.
Enlisted ==
  {n \in Nodes : /\ Workers # {} /\ waiter[n] # Nobody
                 /\ \/ n \in Range(pending)
                    \/ pc[waiter[n]] \in Sending \ {"Enlist"}
                    \/ \E t \in Threads : pc[t] = "Delist" /\ node[t] = n}

\* The roster has exactly those nodes, and there are none while the role is on offer.
RosterIsComplete ==
  /\ roster \in NodeLists /\ Range(roster) = Enlisted
  /\ offered # Null => roster = <<>>
  /\ \A t \in Threads : pc[t] = "PassTurn" => newest[t] \in {Null} \cup Enlisted

\* A role that is passed to a caller has one taker, whose task cannot start before it takes it.
TurnHasOneTaker ==
  /\ Cardinality(Turns) + Cardinality({t \in Threads : pc[t] = "KeepTurn"}) = Count(turnFrom # Null)
  /\ Turns \subseteq Range(roster) \cup {turnFrom}

StatusValues(n) ==
  IF waiter[n] = Nobody THEN {"FREE", "QUEUED"}
  ELSE CASE pc[waiter[n]] = "Reclaim" -> {"DONE"}
         [] pc[waiter[n]] = "TakeTurn" -> {"TURN"}
         [] pc[waiter[n]] \in {"Poll", "Park"} -> {"QUEUED", "PARKED", "TURN", "DONE"}
         [] OTHER -> {"QUEUED", "TURN", "DONE"}

\* A node's status suits the label of its waiter.
StatusFitsWaiter == \A n \in Nodes : status[n] \in StatusValues(n)

\* A thread at Park will be unparked by the next change of its status, or is being unparked.
NoLostWakeup ==
  \A t \in Threads : pc[t] = "Park" =>
    status[request[t].node] = "PARKED" \/ permit[t] \/ \E u \in Threads : sleeper[u] = t

NobodyUsesTheRelay ==
  \A t \in Threads : {pc[t], At(t)} \cap (Relaying \cup Enlisting \cup {"Offer", "Delist"}) = {}

\* Somebody is going to take an offered role, and the executor outlives the other threads.
OfferIsWatched ==
  /\ jobs \in Nat
  /\ offered # Null => jobs > 0 \/ \E t \in Threads : pc[t] \in Relaying \cup {"Accept"}
  /\ Workers = {} => jobs = 0 /\ NobodyUsesTheRelay
  /\ \A w \in Workers : pc[w] = "Done" =>
       jobs = 0 /\ \A t \in Threads : pc[t] \in {"Dispatch", "Done"}
=============================================================================
