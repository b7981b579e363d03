------------------------------ MODULE BcsLinks ------------------------------
(* What the two wait-free forms share: a chain of nodes that ends at tail,   *)
(* with a gap wherever a submitter has swapped and not yet linked.           *)
EXTENDS FiniteSets, Integers, Sequences

CONSTANTS Threads, Nodes, After(_, _), Last(_), Null, Stub, Sentinel
VARIABLES tail, next, pc, request, prev

Linkers(n) == {t \in Threads : pc[t] = "Link" /\ prev[t] = n}

\* The nodes whose link holds the sentinel.
Marked == {n \in Nodes \cup {Stub} : next[n] = Sentinel}

PrevValues(t) == IF pc[t] = "Link" THEN Nodes \cup {Stub} ELSE {Null}

TailOf(chain) == IF chain = <<>> THEN Null ELSE Last(chain)

LinksOf(chain, marked) ==
  [n \in Nodes \cup {Stub} |->
     IF n \in marked THEN Sentinel ELSE IF Linkers(n) # {} THEN Null ELSE After(chain, n)]

\* Each gap has one thread that will close it, and only a gap after the first node is marked.
Linked(chain) ==
  /\ tail = TailOf(chain)
  /\ next = LinksOf(chain, Marked)
  /\ \A t \in Threads :
       /\ prev[t] \in PrevValues(t)
       /\ pc[t] = "Link" => After(chain, prev[t]) = request[t].node /\ Linkers(prev[t]) = {t}
  /\ \A n \in Marked : chain # <<>> /\ n = Head(chain) /\ Linkers(n) # {}

\* While the sentinel is in a link nobody consumes, and exactly one thread is going to find it.
HandsOverToOne(consumers) == \A n \in Marked : consumers = {} /\ Cardinality(Linkers(n)) = 1

\* The most steps that a call at this label takes before it has enqueued, or is refused.
\* Enlist may retry, so a waiting call on a section with an executor counts up to it and from it.
StepsToGo(label) ==
  CASE label = "TryEnter" -> 5 [] label = "CheckRunner" -> 4 [] label = "Claim" -> 3
    [] label = "SwapTail" -> 2 [] label = "Link" -> 1 [] OTHER -> 0
=============================================================================
