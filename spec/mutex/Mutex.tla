-------------------------------- MODULE Mutex --------------------------------
(* What a caller may rely on. The mutex is a line of threads, and whoever    *)
(* stands first in it is the owner. A thread enters the line only at its end *)
(* and is never put out by another, so the service is first come, first      *)
(* served, and the mutex is free only while nobody waits.                    *)
EXTENDS MutexCalls

CONSTANT Threads

VARIABLES
  line,      \* the owner and then the waiters
  asleep,    \* the threads that wait on the condition, oldest first
  call       \* each thread's current call

Owns(t) == line # <<>> /\ Head(line) = t

Init == line = <<>> /\ asleep = <<>>

\* tryLock never queues.
Join(t) ==
  /\ call[t] \in Locking \cup Awaiting
  /\ t \notin Range(line) \cup Range(asleep)
  /\ call[t] = "tryLock" => line = <<>>
  /\ line' = Append(line, t)
  /\ UNCHANGED asleep

\* An unlock, or a call that gives up. If t was first, the next thread is the owner at once.
Leave(t) ==
  /\ (call[t] = "unlock" /\ Owns(t)) \/ call[t] \in Locking \cap Cancellable
  /\ line' = Without(line, t)
  /\ UNCHANGED asleep

\* One step, so no signal can fall between giving up the mutex and waiting.
Sleep(t) ==
  /\ call[t] \in Awaiting /\ Owns(t)
  /\ line' = Tail(line)
  /\ asleep' = Append(asleep, t)

StopSleeping(t) ==
  /\ call[t] \in Awaiting \cap Cancellable
  /\ asleep' = Without(asleep, t)
  /\ UNCHANGED line

\* signalAll takes this step for each sleeper.
Signal(t) ==
  /\ call[t] \in Signalling /\ Owns(t) /\ asleep # <<>>
  /\ line' = Append(line, Head(asleep))
  /\ asleep' = Tail(asleep)

Next == \E t \in Threads : Join(t) \/ Leave(t) \/ Sleep(t) \/ StopSleeping(t) \/ Signal(t)

Spec == Init /\ [][Next]_<<line, asleep>>
=============================================================================
