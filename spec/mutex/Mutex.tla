-------------------------------- MODULE Mutex --------------------------------
(* What a caller may rely on. Each mutex is a line of threads, and whoever   *)
(* stands first in it is the owner. A thread enters a line only at its end   *)
(* and is never put out by another, so the service is first come, first      *)
(* served, and a mutex is free only while nobody waits.                      *)
EXTENDS Naturals, Sequences

CONSTANTS Threads, Mutexes, Locking, Awaiting, Cancellable

VARIABLES
  line,      \* for each mutex, its owner and then its waiters
  asleep,    \* for each mutex, the threads that wait on its condition, oldest first
  call       \* for each thread, its current operation op and the mutexes that it is on

vars == <<line, asleep, call>>

Has(s, t) == \E i \in DOMAIN s : s[i] = t
Without(s, t) == SelectSeq(s, LAMBDA u : u # t)
Owns(t, m) == line[m] # <<>> /\ Head(line[m]) = t

Init == line = [m \in Mutexes |-> <<>>] /\ asleep = [m \in Mutexes |-> <<>>]

\* All the lines in one step, except those of the mutexes that it owns. tryLock never queues.
Join(t) ==
  /\ call[t].op \in Locking \cup Awaiting
  /\ \A m \in call[t].on :
       \/ Owns(t, m) \/ line[m] = <<>>
       \/ call[t].op # "tryLock" /\ ~Has(line[m], t)
  /\ line' = [m \in Mutexes |->
                IF m \in call[t].on /\ ~Owns(t, m) THEN Append(line[m], t) ELSE line[m]]
  /\ UNCHANGED asleep

\* An unlock, or a call that gives up. If t was first, the next thread is the owner at once.
Leave(t, m) ==
  /\ (call[t].op = "unlock" /\ Owns(t, m)) \/ call[t].op \in Locking \cap Cancellable
  /\ line' = [line EXCEPT ![m] = Without(@, t)]
  /\ UNCHANGED asleep

\* One step, so no signal can fall between giving up the mutex and waiting.
Sleep(t, m) ==
  /\ call[t].op \in Awaiting /\ Owns(t, m)
  /\ line' = [line EXCEPT ![m] = Tail(@)]
  /\ asleep' = [asleep EXCEPT ![m] = Append(@, t)]

StopSleeping(t, m) ==
  /\ call[t].op \in Awaiting \cap Cancellable
  /\ asleep' = [asleep EXCEPT ![m] = Without(@, t)]
  /\ UNCHANGED line

Signal(t, m) ==
  /\ call[t].op \in {"signal", "signalAll"} /\ Owns(t, m) /\ asleep[m] # <<>>
  /\ LET count == IF call[t].op = "signal" THEN 1 ELSE Len(asleep[m]) IN
       /\ line' = [line EXCEPT ![m] = @ \o SubSeq(asleep[m], 1, count)]
       /\ asleep' = [asleep EXCEPT ![m] = SubSeq(@, count + 1, Len(@))]

Next ==
  \E t \in Threads :
    \/ Join(t)
    \/ \E m \in call[t].on : Leave(t, m) \/ Sleep(t, m) \/ StopSleeping(t, m) \/ Signal(t, m)

Spec == Init /\ [][Next]_<<line, asleep>>
=============================================================================
