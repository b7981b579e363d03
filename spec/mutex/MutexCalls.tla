------------------------------ MODULE MutexCalls ------------------------------
\* The calls that a thread can make on a mutex and its condition, and the models' scripts.
EXTENDS Integers, Sequences, FiniteSets

Locking == {"lock", "lockInterruptibly", "tryLock", "timedLock"}
Awaiting == {"awaitUninterruptibly", "await", "timedAwait"}
Signalling == {"signal", "signalAll"}
Surveying == {"getOwner", "getQueueLength"}
Cancellable == {"lockInterruptibly", "timedLock", "await", "timedAwait"}
NoCall == "none"

Range(s) == {s[i] : i \in DOMAIN s}
Without(s, x) == SelectSeq(s, LAMBDA y : y # x)
NoRepeats(s) == Cardinality(Range(s)) = Len(s)

\* If the first call fails, the unlock is a stranger's.
Section(op) == <<op, "unlock">>
Plain == Section("lock")
Holding(op) == <<"lock", op, "unlock">>

Two == <<Plain, Plain>>
Three == <<Plain, Plain, Plain>>
Cancelling == <<Plain, Section("timedLock"), Plain>>
Deserted ==
  <<Plain \o <<"isLocked">> \o Section("tryLock"), Section("lockInterruptibly") \o Plain>>
Reentering ==
  << <<"lock", "tryLock", "lock", "getHoldCount", "unlock", "unlock", "unlock">>,
     <<"signal", "await", "unlock", "isLocked", "getOwner">> \o Section("tryLock") >>
Watched == <<Plain \o <<"getOwner">>, Section("timedLock"), <<"getQueueLength">>>>
Signalled ==
  << <<"lock", "lock", "timedAwait", "signalAll", "unlock", "unlock">>,
     <<"lock", "getWaitQueueLength", "signal", "await", "unlock">> >>
Onlookers ==
  << <<"lock", "getQueueLength", "unlock">> \o Section("tryLock"),
     Section("timedLock") \o Section("timedLock") \o <<"getOwner">> >>
Quitters == <<<<"lock">>, <<"timedLock">>, <<"timedLock">>>>
Impatient == <<Plain, Section("timedLock") \o Section("tryLock") \o <<"getQueueLength">>>>
Sleepers == <<Holding("await"), Holding("awaitUninterruptibly"), Holding("signalAll")>>
OneSignal == <<Holding("timedAwait"), Holding("awaitUninterruptibly"), Holding("signal")>>
PastAQuitter == <<Holding("awaitUninterruptibly"), Section("timedLock"), Holding("signal")>>
TwoQuitters == <<Plain, Section("timedLock"), Section("lockInterruptibly")>>
=============================================================================
