----------------------------- MODULE TicketGuard -----------------------------
(* The guard of a mutex's queues, as TicketGuard.java has it. Each thread    *)
(* locks and unlocks for ever. The proof is in TicketGuard.proof.md.         *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Threads, Modulus   \* The Java counts tickets modulo 2^32.
ASSUME Cardinality(Threads) <= Modulus

(* --algorithm TicketGuard {
  variables
    serving = 0, present = 0,   \* two halves of one word
    line = <<>>;                \* History: the threads that have a ticket, oldest first.

  macro Pause() { either { goto AwaitTurn } or { goto Nap } }

  \* Fair: the whole line waits for its first thread, so that thread must go on.
  fair process (thread \in Threads)
    variable ticket = 0;
  {
    TakeTicket:
      ticket := (serving + present) % Modulus;
      present := present + 1;
      line := Append(line, self);
      if (present = 1) { goto PassTurn } else { Pause() };
    Nap:                        \* A timed park, which always ends.
      skip;
    AwaitTurn:
      if (serving # ticket) { Pause() };
    PassTurn:
      serving := (serving + 1) % Modulus;
      present := present - 1;
      line := Tail(line);
      ticket := 0;
      goto TakeTicket;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES serving, present, line, pc, ticket

vars == << serving, present, line, pc, ticket >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ serving = 0
        /\ present = 0
        /\ line = <<>>
        (* Process thread *)
        /\ ticket = [self \in Threads |-> 0]
        /\ pc = [self \in ProcSet |-> "TakeTicket"]

TakeTicket(self) == /\ pc[self] = "TakeTicket"
                    /\ ticket' = [ticket EXCEPT ![self] = (serving + present) % Modulus]
                    /\ present' = present + 1
                    /\ line' = Append(line, self)
                    /\ IF present' = 1
                          THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                          ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "AwaitTurn"]
                                  \/ /\ pc' = [pc EXCEPT ![self] = "Nap"]
                    /\ UNCHANGED serving

Nap(self) == /\ pc[self] = "Nap"
             /\ TRUE
             /\ pc' = [pc EXCEPT ![self] = "AwaitTurn"]
             /\ UNCHANGED << serving, present, line, ticket >>

AwaitTurn(self) == /\ pc[self] = "AwaitTurn"
                   /\ IF serving # ticket[self]
                         THEN /\ \/ /\ pc' = [pc EXCEPT ![self] = "AwaitTurn"]
                                 \/ /\ pc' = [pc EXCEPT ![self] = "Nap"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                   /\ UNCHANGED << serving, present, line, ticket >>

PassTurn(self) == /\ pc[self] = "PassTurn"
                  /\ serving' = (serving + 1) % Modulus
                  /\ present' = present - 1
                  /\ line' = Tail(line)
                  /\ ticket' = [ticket EXCEPT ![self] = 0]
                  /\ pc' = [pc EXCEPT ![self] = "TakeTicket"]

thread(self) == TakeTicket(self) \/ Nap(self) \/ AwaitTurn(self)
                   \/ PassTurn(self)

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
InLine == {line[i] : i \in DOMAIN line}

\* Each variable has a value of its type, and present is the length of the line.
TypesFit ==
  /\ pc \in [Threads -> {"TakeTicket", "Nap", "AwaitTurn", "PassTurn"}]
  /\ line \in UNION {[1..n -> Threads] : n \in 0..Cardinality(Threads)}
  /\ serving \in 0..(Modulus - 1)
  /\ present = Len(line)
  /\ ticket \in [Threads -> 0..(Modulus - 1)]

\* Each thread that has a ticket is in the line once.
LineIsComplete ==
  InLine = {t \in Threads : pc[t] # "TakeTicket"} /\ Cardinality(InLine) = Len(line)

\* The tickets of the line count up from serving.
TicketsAreConsecutive == \A i \in DOMAIN line : ticket[line[i]] = (serving + i - 1) % Modulus

\* A thread that holds the guard is first in the line.
HolderIsFirst == \A t \in Threads : pc[t] = "PassTurn" => t = Head(line)

IndInv ==
  /\ TypesFit
  /\ LineIsComplete
  /\ TicketsAreConsecutive
  /\ HolderIsFirst

Exclusion == Cardinality({t \in Threads : pc[t] = "PassTurn"}) <= 1

\* The guard as HandoffMutex.tla has it: a thread goes on exactly when it is first in the line.
IsALine == \A t \in InLine : ticket[t] = serving <=> t = Head(line)

NoStarvation == \A t \in Threads : []<>(pc[t] = "PassTurn")
=============================================================================
