------------------------ MODULE WaitFreeBcsInduction ------------------------
\* The initial states for checking that IndInv is inductive. BcsCandidates has the method.
EXTENDS WaitFreeBcs

CONSTANT Draws
Draw == INSTANCE BcsCandidates

IndInit ==
  /\ Draw!Locals
  /\ Draw!Search(prev, Draw!All(Threads, PrevValues))
  /\ SuccessorExists
  /\ Draw!Shared
  /\ \E marked \in {{}} \cup {{n} : n \in Range(prev) \ {Null}} :
       /\ tail = TailOf(Chain(marked))
       /\ next = LinksOf(Chain(marked), marked)
  /\ ChainIsLinked
  /\ Draw!Statuses(Spent(Marked))
  /\ OneRole
  /\ Draw!Others
  /\ IndInv
  /\ Draw!Yielded(TRUE)

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
