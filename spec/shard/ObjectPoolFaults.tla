-------------------------- MODULE ObjectPoolFaults ---------------------------
\* Wrong variants of ObjectPool. Each model replaces one of its definitions.
EXTENDS ObjectPool

\* For NodeOf: each object keeps one node for life, whose link is rewritten.
SameNodeAgain(object, number, period) == <<object, 0, 0>>
Reorderer ==
  << <<Borrow("a"), Borrow("b"), Close("a"), Close("b"), Borrow("c"), Borrow("d"), Close("c")>>,
     <<Borrow("e")>> >>

\* For Detached: a loan keeps its node, whatever lies below it.
Whole(list) == list

\* For StillThere: the sweep stores where it should compare and set.
Assumed(a, b) == TRUE
TrimBesideUser == << Use("a") \o <<Borrow("b")>>, <<Trim>> >>
=============================================================================
