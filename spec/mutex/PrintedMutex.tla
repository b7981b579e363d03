---------------------------- MODULE PrintedMutex ----------------------------
(* The article's mutex without its scheduler: a test-and-set guard, an owner *)
(* and a queue. What is done under the guard is one step. Each process locks *)
(* and unlocks for ever. Kernel.tla has the scheduler. There is no Java twin.*)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANT Procs
Nobody == 0

(* --algorithm PrintedMutex {
  variables guarded = FALSE, owner = Nobody, queue = <<>>;

  \* Fair: a process that can go on does, so an owner reaches its unlock.
  fair process (proc \in Procs) {
    GuardLock:
      await ~guarded;
      guarded := TRUE;
    Lock:
      guarded := FALSE;
      if (owner = Nobody) { owner := self; goto GuardUnlock }
      else { queue := Append(queue, self) };
    Suspended:
      await \A i \in DOMAIN queue : queue[i] # self;
    GuardUnlock:
      await ~guarded;
      guarded := TRUE;
    Unlock:
      if (queue = <<>>) { owner := Nobody } else { owner := Head(queue); queue := Tail(queue) };
      guarded := FALSE;
      goto GuardLock;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES guarded, owner, queue, pc

vars == << guarded, owner, queue, pc >>

ProcSet == (Procs)

Init == (* Global variables *)
        /\ guarded = FALSE
        /\ owner = Nobody
        /\ queue = <<>>
        /\ pc = [self \in ProcSet |-> "GuardLock"]

GuardLock(self) == /\ pc[self] = "GuardLock"
                   /\ ~guarded
                   /\ guarded' = TRUE
                   /\ pc' = [pc EXCEPT ![self] = "Lock"]
                   /\ UNCHANGED << owner, queue >>

Lock(self) == /\ pc[self] = "Lock"
              /\ guarded' = FALSE
              /\ IF owner = Nobody
                    THEN /\ owner' = self
                         /\ pc' = [pc EXCEPT ![self] = "GuardUnlock"]
                         /\ queue' = queue
                    ELSE /\ queue' = Append(queue, self)
                         /\ pc' = [pc EXCEPT ![self] = "Suspended"]
                         /\ owner' = owner

Suspended(self) == /\ pc[self] = "Suspended"
                   /\ \A i \in DOMAIN queue : queue[i] # self
                   /\ pc' = [pc EXCEPT ![self] = "GuardUnlock"]
                   /\ UNCHANGED << guarded, owner, queue >>

GuardUnlock(self) == /\ pc[self] = "GuardUnlock"
                     /\ ~guarded
                     /\ guarded' = TRUE
                     /\ pc' = [pc EXCEPT ![self] = "Unlock"]
                     /\ UNCHANGED << owner, queue >>

Unlock(self) == /\ pc[self] = "Unlock"
                /\ IF queue = <<>>
                      THEN /\ owner' = Nobody
                           /\ queue' = queue
                      ELSE /\ owner' = Head(queue)
                           /\ queue' = Tail(queue)
                /\ guarded' = FALSE
                /\ pc' = [pc EXCEPT ![self] = "GuardLock"]

proc(self) == GuardLock(self) \/ Lock(self) \/ Suspended(self)
                 \/ GuardUnlock(self) \/ Unlock(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Procs: proc(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Procs : WF_vars(proc(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
Inside(p) == pc[p] \in {"GuardUnlock", "Unlock"}

Exclusion == Cardinality({p \in Procs : Inside(p)}) <= 1

\* Whoever is in the queue has an owner ahead, who will wake it.
NoLostWakeup == queue # <<>> => owner # Nobody

\* Fairness is weak, so a spinner need not win a guard that is free only now and then.
SuspendedAreServed == \A p \in Procs : pc[p] = "Suspended" ~> Inside(p)

\* This does not hold: a process may never get the guard, and so never reach the queue.
NoStarvation == \A p \in Procs : []<>Inside(p)
=============================================================================
