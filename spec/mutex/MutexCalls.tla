------------------------------ MODULE MutexCalls ------------------------------
\* The calls that a thread can make, and the scripts of calls that the models run.
EXTENDS Integers, Sequences, FiniteSets

Locking == {"lock", "lockInterruptibly", "tryLock", "timedLock"}
Awaiting == {"awaitUninterruptibly", "await", "timedAwait"}
Signalling == {"signal", "signalAll"}
Queries == {"getOwner", "getHoldCount", "getQueueLength"}
Cancellable == {"lockInterruptibly", "timedLock", "await", "timedAwait"}

\* A call on more than one mutex goes through allOf. Each mutex has one condition.
On(op, mutexes) == [op |-> op, on |-> mutexes]
Do(op) == On(op, {1})
NoCall == On("none", {})

\* If the first call fails, the unlock is a stranger's.
Section(op, mutexes) == <<On(op, mutexes), On("unlock", mutexes)>>
Plain == Section("lock", {1})
Holding(op) == <<Do("lock"), Do(op), Do("unlock")>>

Three == <<Plain, Plain, Plain>>
Cancelling == <<Plain, Section("timedLock", {1}), Plain>>
Reentering ==
  << <<Do("lock"), Do("tryLock"), Do("lock"), Do("getHoldCount"), Do("unlock"), Do("unlock"),
       Do("unlock")>>,
     <<Do("signal"), Do("await"), Do("tryLock"), Do("lockInterruptibly"), Do("getQueueLength"),
       Do("getOwner"), Do("unlock"), Do("unlock")>> >>
Signalled ==
  << <<Do("lock"), Do("lock"), Do("timedAwait"), Do("signalAll"), Do("unlock"), Do("unlock")>>,
     <<Do("lock"), Do("signal"), Do("await"), Do("unlock")>> >>
Sleepers == <<Holding("await"), Holding("awaitUninterruptibly"), Holding("signalAll")>>
OneSignal == <<Holding("timedAwait"), Holding("awaitUninterruptibly"), Holding("signal")>>
Ring == <<Section("lock", {1, 2}), Section("lock", {2, 3}), Section("lock", {3, 1})>>
Crossing ==
  <<Section("lock", {1, 2}), Section("tryLock", {1, 2}) \o Section("lockInterruptibly", {1, 2})>>
HoldingOne ==
  << Section("lock", {1, 2}),
     <<On("lock", {2})>> \o Section("timedLock", {1, 2}) \o <<On("unlock", {2})>> >>
=============================================================================
