-------------------------------- MODULE Pool ---------------------------------
(* What a caller of ObjectPool may rely on. It does not say which object a   *)
(* borrower gets, nor that it gets an old one whenever there is one.         *)
EXTENDS Integers

VARIABLES
  made,    \* objects are numbered as they are made
  spare,   \* the objects that the pool has
  lent,    \* those on an open loan
  gone     \* those given to the discard function

Init == made = 0 /\ spare = {} /\ lent = {} /\ gone = {}

LendNew == made' = made + 1 /\ lent' = lent \cup {made'} /\ UNCHANGED <<spare, gone>>
LendSpare(o) == spare' = spare \ {o} /\ lent' = lent \cup {o} /\ UNCHANGED <<made, gone>>
Return(o) == lent' = lent \ {o} /\ spare' = spare \cup {o} /\ UNCHANGED <<made, gone>>
Discard(some) == spare' = spare \ some /\ gone' = gone \cup some /\ UNCHANGED <<made, lent>>

Next ==
  \/ LendNew
  \/ \E o \in spare : LendSpare(o)
  \/ \E o \in lent : Return(o)
  \/ \E some \in SUBSET spare : Discard(some)

Spec == Init /\ [][Next]_<<made, spare, lent, gone>>
=============================================================================
