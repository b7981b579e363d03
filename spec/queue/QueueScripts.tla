---------------------------- MODULE QueueScripts ----------------------------
\* The calls of each thread, for the models. Thread 1 reads, and in TwoReaders so does thread 3.
EXTENDS QueueCalls

Put(item) == With("put", item)
Offer(item) == With("offer", item)
Push(node) == With("push", node)
Take == Op("take")
Poll == Op("poll")
Takes(n) == [k \in 1..n |-> Take]

\* ---- MwsrQueue

OnePut == << <<Take>>, <<Put(21)>> >>
PutsInTurn == << Takes(3), <<Put(21), Put(22), Put(23)>> >>
TwoPuts == << Takes(2), <<Put(21)>>, <<Put(31)>> >>
ThreePuts == << Takes(3), <<Put(21)>>, <<Put(31)>>, <<Put(41)>> >>
Overtaking == << <<Op("peek"), Op("drain"), Op("peek")>>, <<Offer(21)>>, <<Offer(31)>> >>
QuitInTheMiddle == << Takes(3), <<Put(21)>>, <<With("timedOffer", 31)>>, <<Put(41)>> >>
AllMayQuit == << Takes(1), <<With("cutPut", 21)>>, <<With("timedOffer", 31)>>, <<With("cutPut", 41)>> >>
QuitBesidePut == << Takes(2), <<With("timedOffer", 21)>>, <<Put(31)>> >>
TwoReaders == << <<Op("timedPoll"), Op("cutTake")>>, <<Offer(21)>>, <<Poll>> >>
TryingAgain == << <<Op("drain")>>, <<With("timedOffer", 21), With("cutPut", 22)>> >>
Looking == << <<Take>>, <<Put(21)>>, <<Op("size"), Op("walk")>> >>
Relaying == << <<Op("drain")>>, <<Put(21)>>, <<Put(31)>> >>
Monitoring == << <<Take>>, <<Offer(21)>>, <<Op("peek")>> >>
Hurrying == << <<Op("timedPoll")>>, <<With("timedOffer", 21), With("timedOffer", 22)>> >>
HurriedWriters == << <<Op("cutTake")>>, <<With("timedOffer", 21)>>, <<With("cutPut", 31)>> >>
Persisting == << <<Poll>>, [k \in 1..3 |-> With("timedOffer", 20 + k)] >>

\* Thread 1 moves many items through the queue by itself, while thread 2 makes one offer.
Lapping == << [k \in 1..17 |-> IF k % 2 = 1 THEN Offer(100 + k) ELSE Poll], <<Offer(21)>> >>

\* ---- IntrusiveMpscQueue

ThreePushes == << <<Op("tryPop"), Op("pop"), Op("pop")>>, <<Push(1)>>, <<Push(2)>>, <<Push(3)>> >>
Recycling == << <<Op("pop"), Op("tryPop")>>, <<Push(1), Push(2)>>, <<Push(1), Op("isEmpty")>> >>

\* ---- MpscQueue

ThreeOffers == << <<Op("peek")>>, <<Offer(21)>>, <<Offer(31)>>, <<Offer(41)>> >>
ThreePolls == [ThreeOffers EXCEPT ![1] = <<Poll, Poll, Poll>>]
Peeping == << <<Poll>>, <<Offer(21), Offer(22)>>, <<Op("peek")>> >>
Watching == << <<Poll, Poll>>, <<Offer(21), Offer(22)>>, <<Op("isEmpty"), Op("walk")>> >>
=============================================================================
