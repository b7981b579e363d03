------------------------------- MODULE SpinLock -------------------------------
(* The test-and-set lock, as SpinLock.java has it. Each thread locks and     *)
(* unlocks for ever. The proof is in SpinLock.proof.md.                      *)
EXTENDS Naturals, FiniteSets

CONSTANTS
  Threads,
  Careless   \* the threads that also try the lock, lock twice, and unlock what is not theirs

Nobody == 0

(* --algorithm SpinLock {
  variables
    owner = Nobody,
    holds = [t \in Threads |-> FALSE];   \* History: t has been told that it holds the lock.

  macro Return() { op := "none"; goto Call }

  \* Fair: a thread keeps running, and a nap at Watch ends by its timer.
  \* That gives no thread the lock.
  fair process (thread \in Threads)
    variable op = "none";
  {
    Call:
      with (o \in IF self \in Careless THEN {"lock", "tryLock", "unlock"}
                  ELSE IF holds[self] THEN {"unlock"} ELSE {"lock"}) { op := o };
      if (op = "unlock") { goto CheckOwner };
    TestAndSet:
      if (owner = Nobody) { owner := self; holds[self] := TRUE; Return() }
      else if (op = "tryLock") { Return() };
    Watch:
      if (owner = self) { Return() }
      else if (owner = Nobody) { goto TestAndSet }
      else { goto Watch };
    CheckOwner:
      if (owner # self) { Return() };
    Clear:
      owner := Nobody;
      holds[self] := FALSE;
      Return();
  }
} *)
\* BEGIN TRANSLATION
VARIABLES owner, holds, pc, op

vars == << owner, holds, pc, op >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ owner = Nobody
        /\ holds = [t \in Threads |-> FALSE]
        (* Process thread *)
        /\ op = [self \in Threads |-> "none"]
        /\ pc = [self \in ProcSet |-> "Call"]

Call(self) == /\ pc[self] = "Call"
              /\ \E o \in IF self \in Careless THEN {"lock", "tryLock", "unlock"}
                          ELSE IF holds[self] THEN {"unlock"} ELSE {"lock"}:
                   op' = [op EXCEPT ![self] = o]
              /\ IF op'[self] = "unlock"
                    THEN /\ pc' = [pc EXCEPT ![self] = "CheckOwner"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "TestAndSet"]
              /\ UNCHANGED << owner, holds >>

TestAndSet(self) == /\ pc[self] = "TestAndSet"
                    /\ IF owner = Nobody
                          THEN /\ owner' = self
                               /\ holds' = [holds EXCEPT ![self] = TRUE]
                               /\ op' = [op EXCEPT ![self] = "none"]
                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                          ELSE /\ IF op[self] = "tryLock"
                                     THEN /\ op' = [op EXCEPT ![self] = "none"]
                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                          /\ op' = op
                               /\ UNCHANGED << owner, holds >>

Watch(self) == /\ pc[self] = "Watch"
               /\ IF owner = self
                     THEN /\ op' = [op EXCEPT ![self] = "none"]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ IF owner = Nobody
                                THEN /\ pc' = [pc EXCEPT ![self] = "TestAndSet"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "Watch"]
                          /\ op' = op
               /\ UNCHANGED << owner, holds >>

CheckOwner(self) == /\ pc[self] = "CheckOwner"
                    /\ IF owner # self
                          THEN /\ op' = [op EXCEPT ![self] = "none"]
                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "Clear"]
                               /\ op' = op
                    /\ UNCHANGED << owner, holds >>

Clear(self) == /\ pc[self] = "Clear"
               /\ owner' = Nobody
               /\ holds' = [holds EXCEPT ![self] = FALSE]
               /\ op' = [op EXCEPT ![self] = "none"]
               /\ pc' = [pc EXCEPT ![self] = "Call"]

thread(self) == Call(self) \/ TestAndSet(self) \/ Watch(self)
                   \/ CheckOwner(self) \/ Clear(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
\* Each variable has a value of its type.
TypesFit ==
  /\ owner \in Threads \cup {Nobody}
  /\ holds \in [Threads -> BOOLEAN]
  /\ op \in [Threads -> {"none", "lock", "tryLock", "unlock"}]
  /\ pc \in [Threads -> {"Call", "TestAndSet", "Watch", "CheckOwner", "Clear"}]

\* A thread has been told that it holds the lock exactly when owner names it.
HolderIsOwner == \A t \in Threads : holds[t] <=> owner = t

\* A thread at Clear is the owner.
OnlyOwnerClears == \A t \in Threads : pc[t] = "Clear" => owner = t

IndInv ==
  /\ TypesFit
  /\ HolderIsOwner
  /\ OnlyOwnerClears

Exclusion == Cardinality({t \in Threads : holds[t]}) <= 1

\* All that a caller may rely on: a thread takes a free lock, and only its owner frees it.
RefinesLock ==
  [][\E t \in Threads : pc'[t] # pc[t] /\ {owner, owner'} = {Nobody, t}]_owner

\* A careless holder may keep the lock for ever. While none does, somebody keeps getting it.
SomebodyEnters == []<>(owner \in Careless) \/ ([]<>(owner = Nobody) /\ []<>(owner # Nobody))

\* This does not hold: a waiter may look only while the lock is held.
NoStarvation == \A t \in Threads : []<>holds[t]
=============================================================================
