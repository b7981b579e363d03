-------------------------- MODULE StubBcsInduction --------------------------
\* The initial states for checking that IndInv is inductive. BcsCandidates has the method.
EXTENDS StubBcs

CONSTANT Draws
Draw == INSTANCE BcsCandidates

IndInit ==
  /\ Draw!Locals
  /\ prev \in Draw!Some(PrevValues)
  /\ successor \in Draw!All(Threads, SuccessorValues)
  /\ Draw!Shared
  /\ \E marked \in {{}} \cup {{n} : n \in Range(prev) \ {Null}} :
       /\ tail = TailOf(Chain(marked))
       /\ next = LinksOf(Chain(marked), marked)
  /\ ChainIsLinked
  /\ ConsumerIsAtFront
  /\ Draw!Statuses(<<>>)
  /\ OneRole
  /\ Draw!Others
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
