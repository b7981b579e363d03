------------------------ MODULE LockFreeBcsInduction ------------------------
\* The initial states for checking that IndInv is inductive. BcsCandidates has the method.
EXTENDS LockFreeBcs

CONSTANT Draws
Draw == INSTANCE BcsCandidates

IndInit ==
  /\ Draw!Locals
  /\ seen \in Draw!Some(SeenValues)
  /\ successor \in Draw!All(Threads, SuccessorValues)
  /\ Draw!Shared
  /\ Draw!Statuses(<<>>)
  /\ state \in Values
  /\ \E k \in 0..Len(Queued) : top \in TopValues(k) /\ next = LinksOf(k)
  /\ OneRole /\ BatchThenStack
  /\ Draw!Others
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
