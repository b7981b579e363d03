----------------------------- MODULE QueueCalls -----------------------------
\* The calls that threads make on a queue, their answers, and a few words for sequences.
EXTENDS Integers, Sequences, FiniteSets

None == 0   \* no item, no node and no thread

Op(op) == [op |-> op, item |-> None]
With(op, item) == [op |-> op, item |-> item]
NoCall == Op("none")

\* A "cut" call is a put or take that may be interrupted. A timed one may run out of time.
Writes == {"offer", "put", "timedOffer", "cutPut", "push"}
Reads == {"poll", "take", "timedPoll", "cutTake", "drain", "pop", "tryPop"}
Waits == {"put", "timedOffer", "cutPut", "take", "timedPoll", "cutTake"}
MayFail == (Writes \cup Reads) \ {"put", "take", "push"}
Impatient == Waits \cap MayFail

NoAnswer == <<"none", 0>>
Yes == <<"yes", 0>>
No == <<"no", 0>>
Empty == <<"empty", 0>>
Stalled == <<"stalled", 0>>
Refused == <<"refused", 0>>
Item(item) == <<"item", item>>
Count(n) == <<"count", n>>

Min(a, b) == IF a < b THEN a ELSE b
Range(f) == {f[x] : x \in DOMAIN f}
Distinct(list) == Cardinality(Range(list)) = Len(list)
Without(list, x) == SelectSeq(list, LAMBDA y : y # x)
=============================================================================
