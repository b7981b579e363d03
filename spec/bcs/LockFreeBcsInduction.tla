------------------------ MODULE LockFreeBcsInduction ------------------------
\* The initial states for checking that IndInv is inductive. BcsCandidates has the method.
EXTENDS LockFreeBcs

CONSTANT Draws
Draw == INSTANCE BcsCandidates

AnythingOrGet == [t \in DOMAIN Anything |-> IF t = 1 THEN <<AnyCall \cup get("b")>> ELSE Anything[t]]

IndInit ==
  /\ Draw!Locals
  /\ seen \in Draw!Some(SeenValues)
  /\ Draw!Search(successor, Draw!All(Threads, SuccessorValues))
  /\ Draw!Shared
  /\ Draw!Statuses(<<>>)
  /\ state \in Draw!One(Values)
  /\ \E k \in 0..Len(Queued) : top \in TopValues(k) /\ next = LinksOf(k)
  /\ OneRole /\ BatchThenStack
  /\ Draw!Others
  /\ IndInv
  /\ Draw!Yielded(TRUE)

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
