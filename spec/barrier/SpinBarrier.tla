----------------------------- MODULE SpinBarrier -----------------------------
(* The phase-bit barrier, as SpinBarrier.java has it. The proof is in        *)
(* SpinBarrier.proof.md.                                                     *)
(*                                                                           *)
(* The word holds a count of waiting parties below a phase, and it wraps.    *)
(* Parties call for ever, so a model covers any number of rounds.            *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS Integers, FiniteSets

CONSTANTS
  Parties,
  Phases,          \* how many values the phase has; with 2 it is one bit
  Patient,         \* the parties that may call await()
  Timed,           \* ... await(timeout, unit)
  Interruptible,   \* ... awaitInterruptibly()
  Targets,         \* the parties that may be interrupted
  Spinners         \* the parties that use the spinning view

ASSUME Parties >= 1 /\ Phases >= 2

Threads == 1..Parties
Span == CHOOSE s \in {2^k : k \in 0..Parties} : Parties <= s /\ s < 2 * Parties
Words == 0..(Phases * Span - 1)
Null == -1

Wrap(value) == value % (Phases * Span)
Count(value) == value % Span
Phase(value) == value \div Span

\* The word after an arrival by compare-and-exchange.
Arrived(value) ==
  IF Count(value) = Parties - 1 THEN Wrap((Phase(value) + 1) * Span) ELSE Wrap(value + 1)

CallsOf(t) ==
  (IF t \in Patient THEN {"patient"} ELSE {})
    \cup (IF t \in Timed THEN {"timed"} ELSE {})
    \cup (IF t \in Interruptible THEN {"interruptible"} ELSE {})

\* Counts a round for party t, and then counts from the slowest party again.
Passing(lead, t) ==
  LET more == [lead EXCEPT ![t] = @ + 1]
  IN IF \E u \in Threads : more[u] = 0 THEN more ELSE [u \in Threads |-> more[u] - 1]

(* --algorithm SpinBarrier {
  variables
    word = 0,
    \* The world around the barrier: each thread's interrupt status.
    interrupted = [t \in Threads |-> FALSE],
    \* History, which no step depends on: how many more rounds each has passed than the slowest.
    lead = [t \in Threads |-> 0];

  macro Return(how) {
    result := how; request := "none"; phase := Null; seen := Null;
    goto Call;
  }

  macro Pass(how) {
    lead := Passing(lead, self);
    Return(how);
  }

  \* Writes an arrival, and goes on by what it wrote.
  macro Arrive(value) {
    with (arrival = value) {
      word := arrival;
      if (Count(arrival) = 0) { Pass("last") }
      else {
        phase := Phase(arrival); seen := Null;
        if (request = "patient") { goto Poll } else { goto Watch }
      }
    }
  }

  \* A party in a call keeps running, and a nap ends by its timer: there is no unpark to wait for.
  \* Call is not fair, so a party may stay away for ever.
  fair process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      request = "none",      \* the current call
      result = "none",       \* how the latest call ended
      phase = Null,          \* the phase of the arrival
      seen = Null,           \* the word that a compare-and-exchange expects
      remembered = FALSE;    \* an interrupt that was cleared for a nap
  {
    Call:-
      with (c \in CallsOf(self)) {
        if (c # "patient" /\ interrupted[self]) {
          interrupted[self] := FALSE; result := "interrupted"; goto Call;
        }
        else {
          request := c; result := "none";
          if (Parties = Span) { goto Increment } else { goto Read }
        }
      };

    \* ---- Arriving

    Increment:
      Arrive(Wrap(word + 1));
    Read:
      seen := word;
    TryArrive:
      if (word = seen) { Arrive(Arrived(seen)) } else { seen := word; goto TryArrive };

    \* ---- Waiting in await()

    Poll:
      if (Phase(word) # phase) {
        interrupted[self] := interrupted[self] \/ remembered;
        remembered := FALSE;
        Pass("passed");
      }
      else {
        either { goto Poll }
        or {
          await self \notin Spinners;
          remembered := remembered \/ interrupted[self];
          interrupted[self] := FALSE;
          goto Nap;
        }
      };
    Nap:
      goto Poll;

    \* ---- Waiting in a call that may give up. Its time may run out at any Watch.

    Watch:
      if (Phase(word) # phase) { Pass("passed") }
      else {
        either { await interrupted[self] \/ request = "timed"; seen := word; goto Withdraw }
        or { await ~interrupted[self]; goto Watch }
        or { await ~interrupted[self] /\ self \notin Spinners; goto Doze }
      };
    Doze:
      goto Watch;
    Withdraw:
      if (word = seen) {
        word := Wrap(seen - 1);
        if (interrupted[self]) { interrupted[self] := FALSE; Return("interrupted") }
        else { Return("timeout") }
      }
      else if (Phase(word) # phase) { Pass("passed") }
      else { seen := word; goto Withdraw };
  }

  \* Not fair, so that no party can count on it.
  process (chance \in IF Targets = {} THEN {} ELSE {0}) {
    Interrupt:
      with (t \in {u \in Targets : ~interrupted[u]}) { interrupted[t] := TRUE };
      goto Interrupt;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES word, interrupted, lead, pc, request, result, phase, seen, 
          remembered

vars == << word, interrupted, lead, pc, request, result, phase, seen, 
           remembered >>

ProcSet == (Threads) \cup (IF Targets = {} THEN {} ELSE {0})

Init == (* Global variables *)
        /\ word = 0
        /\ interrupted = [t \in Threads |-> FALSE]
        /\ lead = [t \in Threads |-> 0]
        (* Process thread *)
        /\ request = [self \in Threads |-> "none"]
        /\ result = [self \in Threads |-> "none"]
        /\ phase = [self \in Threads |-> Null]
        /\ seen = [self \in Threads |-> Null]
        /\ remembered = [self \in Threads |-> FALSE]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF Targets = {} THEN {} ELSE {0} -> "Interrupt"]

Call(self) == /\ pc[self] = "Call"
              /\ \E c \in CallsOf(self):
                   IF c # "patient" /\ interrupted[self]
                      THEN /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                           /\ result' = [result EXCEPT ![self] = "interrupted"]
                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ UNCHANGED request
                      ELSE /\ request' = [request EXCEPT ![self] = c]
                           /\ result' = [result EXCEPT ![self] = "none"]
                           /\ IF Parties = Span
                                 THEN /\ pc' = [pc EXCEPT ![self] = "Increment"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Read"]
                           /\ UNCHANGED interrupted
              /\ UNCHANGED << word, lead, phase, seen, remembered >>

Increment(self) == /\ pc[self] = "Increment"
                   /\ LET arrival == Wrap(word + 1) IN
                        /\ word' = arrival
                        /\ IF Count(arrival) = 0
                              THEN /\ lead' = Passing(lead, self)
                                   /\ result' = [result EXCEPT ![self] = "last"]
                                   /\ request' = [request EXCEPT ![self] = "none"]
                                   /\ phase' = [phase EXCEPT ![self] = Null]
                                   /\ seen' = [seen EXCEPT ![self] = Null]
                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                              ELSE /\ phase' = [phase EXCEPT ![self] = Phase(arrival)]
                                   /\ seen' = [seen EXCEPT ![self] = Null]
                                   /\ IF request[self] = "patient"
                                         THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                   /\ UNCHANGED << lead, request, result >>
                   /\ UNCHANGED << interrupted, remembered >>

Read(self) == /\ pc[self] = "Read"
              /\ seen' = [seen EXCEPT ![self] = word]
              /\ pc' = [pc EXCEPT ![self] = "TryArrive"]
              /\ UNCHANGED << word, interrupted, lead, request, result, phase, 
                              remembered >>

TryArrive(self) == /\ pc[self] = "TryArrive"
                   /\ IF word = seen[self]
                         THEN /\ LET arrival == Arrived(seen[self]) IN
                                   /\ word' = arrival
                                   /\ IF Count(arrival) = 0
                                         THEN /\ lead' = Passing(lead, self)
                                              /\ result' = [result EXCEPT ![self] = "last"]
                                              /\ request' = [request EXCEPT ![self] = "none"]
                                              /\ phase' = [phase EXCEPT ![self] = Null]
                                              /\ seen' = [seen EXCEPT ![self] = Null]
                                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                                         ELSE /\ phase' = [phase EXCEPT ![self] = Phase(arrival)]
                                              /\ seen' = [seen EXCEPT ![self] = Null]
                                              /\ IF request[self] = "patient"
                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                              /\ UNCHANGED << lead, request, 
                                                              result >>
                         ELSE /\ seen' = [seen EXCEPT ![self] = word]
                              /\ pc' = [pc EXCEPT ![self] = "TryArrive"]
                              /\ UNCHANGED << word, lead, request, result, 
                                              phase >>
                   /\ UNCHANGED << interrupted, remembered >>

Poll(self) == /\ pc[self] = "Poll"
              /\ IF Phase(word) # phase[self]
                    THEN /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                         /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                         /\ lead' = Passing(lead, self)
                         /\ result' = [result EXCEPT ![self] = "passed"]
                         /\ request' = [request EXCEPT ![self] = "none"]
                         /\ phase' = [phase EXCEPT ![self] = Null]
                         /\ seen' = [seen EXCEPT ![self] = Null]
                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                    ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Poll"]
                               /\ UNCHANGED <<interrupted, remembered>>
                            \/ /\ self \notin Spinners
                               /\ remembered' = [remembered EXCEPT ![self] = remembered[self] \/ interrupted[self]]
                               /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                               /\ pc' = [pc EXCEPT ![self] = "Nap"]
                         /\ UNCHANGED << lead, request, result, phase, seen >>
              /\ word' = word

Nap(self) == /\ pc[self] = "Nap"
             /\ pc' = [pc EXCEPT ![self] = "Poll"]
             /\ UNCHANGED << word, interrupted, lead, request, result, phase, 
                             seen, remembered >>

Watch(self) == /\ pc[self] = "Watch"
               /\ IF Phase(word) # phase[self]
                     THEN /\ lead' = Passing(lead, self)
                          /\ result' = [result EXCEPT ![self] = "passed"]
                          /\ request' = [request EXCEPT ![self] = "none"]
                          /\ phase' = [phase EXCEPT ![self] = Null]
                          /\ seen' = [seen EXCEPT ![self] = Null]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ \/ /\ interrupted[self] \/ request[self] = "timed"
                                /\ seen' = [seen EXCEPT ![self] = word]
                                /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                             \/ /\ ~interrupted[self]
                                /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                /\ seen' = seen
                             \/ /\ ~interrupted[self] /\ self \notin Spinners
                                /\ pc' = [pc EXCEPT ![self] = "Doze"]
                                /\ seen' = seen
                          /\ UNCHANGED << lead, request, result, phase >>
               /\ UNCHANGED << word, interrupted, remembered >>

Doze(self) == /\ pc[self] = "Doze"
              /\ pc' = [pc EXCEPT ![self] = "Watch"]
              /\ UNCHANGED << word, interrupted, lead, request, result, phase, 
                              seen, remembered >>

Withdraw(self) == /\ pc[self] = "Withdraw"
                  /\ IF word = seen[self]
                        THEN /\ word' = Wrap(seen[self] - 1)
                             /\ IF interrupted[self]
                                   THEN /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                                        /\ result' = [result EXCEPT ![self] = "interrupted"]
                                        /\ request' = [request EXCEPT ![self] = "none"]
                                        /\ phase' = [phase EXCEPT ![self] = Null]
                                        /\ seen' = [seen EXCEPT ![self] = Null]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                   ELSE /\ result' = [result EXCEPT ![self] = "timeout"]
                                        /\ request' = [request EXCEPT ![self] = "none"]
                                        /\ phase' = [phase EXCEPT ![self] = Null]
                                        /\ seen' = [seen EXCEPT ![self] = Null]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        /\ UNCHANGED interrupted
                             /\ lead' = lead
                        ELSE /\ IF Phase(word) # phase[self]
                                   THEN /\ lead' = Passing(lead, self)
                                        /\ result' = [result EXCEPT ![self] = "passed"]
                                        /\ request' = [request EXCEPT ![self] = "none"]
                                        /\ phase' = [phase EXCEPT ![self] = Null]
                                        /\ seen' = [seen EXCEPT ![self] = Null]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                   ELSE /\ seen' = [seen EXCEPT ![self] = word]
                                        /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                        /\ UNCHANGED << lead, request, result, 
                                                        phase >>
                             /\ UNCHANGED << word, interrupted >>
                  /\ UNCHANGED remembered

thread(self) == Call(self) \/ Increment(self) \/ Read(self)
                   \/ TryArrive(self) \/ Poll(self) \/ Nap(self)
                   \/ Watch(self) \/ Doze(self) \/ Withdraw(self)

Interrupt(self) == /\ pc[self] = "Interrupt"
                   /\ \E t \in {u \in Targets : ~interrupted[u]}:
                        interrupted' = [interrupted EXCEPT ![t] = TRUE]
                   /\ pc' = [pc EXCEPT ![self] = "Interrupt"]
                   /\ UNCHANGED << word, lead, request, result, phase, seen, 
                                   remembered >>

chance(self) == Interrupt(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ (\E self \in IF Targets = {} THEN {} ELSE {0}: chance(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars((pc[self] # "Call") /\ thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
(* Safety.                                                                   *)

Arriving == IF Parties = Span THEN {"Increment"} ELSE {"Read", "TryArrive"}
Inside == {"Poll", "Nap", "Watch", "Doze", "Withdraw"}
GaveUp == {"timeout", "interrupted"}

\* Another party has passed a round that t has not.
Behind(t) == \E u \in Threads : lead[u] > lead[t]

\* The parties that are in the open round.
Waiting == {t \in Threads : pc[t] \in Inside /\ ~Behind(t)}

\* Parties are never more than one round apart.
OnePhaseApart == (\A t \in Threads : lead[t] \in {0, 1}) /\ (\E t \in Threads : lead[t] = 0)

\* Once a party has passed a round, every other has passed it too or has arrived and not withdrawn.
NobodyLeavesEarly == \A t \in Threads : Behind(t) => pc[t] \in Inside

Abstract == INSTANCE Barrier WITH
  place <- [t \in Threads |->
              IF Behind(t) THEN "released" ELSE IF pc[t] \in Inside THEN "waiting" ELSE "outside"],
  outcome <- [t \in Threads |-> IF result[t] \in GaveUp THEN "gave up" ELSE result[t]]

RefinesBarrier == Abstract!Spec

\* Only an InterruptedException uses up an interrupt.
Owed(t) == interrupted[t] \/ remembered[t]
InterruptIsKept ==
  [][\A t \in Threads : Owed(t) /\ ~Owed(t)' => result'[t] = "interrupted"]_vars

-----------------------------------------------------------------------------
(* Liveness. Parties that withdraw again and again need never meet, and can  *)
(* make another's compare-and-exchange fail each time, so two of these       *)
(* assume that withdrawals stop.                                             *)

WithdrawalsStop ==
  <>[][\A t \in Threads : pc[t] = "Withdraw" => result'[t] \notin GaveUp]_vars

\* When a round has ended everybody leaves it, whatever the others go on to do.
ReleasedPartiesLeave == \A t \in Threads : []<>(~Behind(t))

\* A party that gives up gets out, even if the others never come.
WithdrawalEnds == WithdrawalsStop => \A t \in Threads : []<>(pc[t] # "Withdraw")

\* If all keep calling, all keep passing.
AllLeave ==
  (WithdrawalsStop /\ \A t \in Threads : []<>(pc[t] # "Call"))
    => \A t \in Threads : []<>(result[t] \in {"last", "passed"})

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

\* The values that party t's interrupt status can have.
Flags(t) == IF t \in Targets THEN BOOLEAN ELSE {FALSE}

\* The values that party t's label and locals can have together.
Frames(t) ==
  LET Shape(labels, requests, results, phases, seens, memories) ==
        [pc : labels, request : requests, result : results,
         phase : phases, seen : seens, remembered : memories]
      Naps == IF t \in Spinners THEN {} ELSE {"Nap", "Doze"}
      Impatient == CallsOf(t) \ {"patient"}
      Results == {"none", "last", "passed"}
                   \cup (IF t \in Timed THEN {"timeout"} ELSE {})
                   \cup (IF t \in Targets /\ Impatient # {} THEN {"interrupted"} ELSE {})
      AnyPhase == 0..(Phases - 1)
  IN Shape({"Call"}, {"none"}, Results, {Null}, {Null}, {FALSE})
     \cup Shape(Arriving \ {"TryArrive"}, CallsOf(t), {"none"}, {Null}, {Null}, {FALSE})
     \cup Shape(Arriving \cap {"TryArrive"}, CallsOf(t), {"none"}, {Null}, Words, {FALSE})
     \cup Shape({"Poll"} \cup (Naps \ {"Doze"}), CallsOf(t) \cap {"patient"}, {"none"}, AnyPhase,
                {Null}, Flags(t))
     \cup Shape({"Watch"} \cup (Naps \ {"Nap"}), Impatient, {"none"}, AnyPhase, {Null}, {FALSE})
     \cup Shape({"Withdraw"}, Impatient, {"none"}, AnyPhase, Words, {FALSE})

FramesOf == [t \in Threads |-> Frames(t)]

\* Everything has its type, and a local that is not in use has its first value.
LocalsFitLabel ==
  /\ word \in Words
  /\ \A t \in Threads :
       /\ interrupted[t] \in Flags(t)
       /\ [pc |-> pc[t], request |-> request[t], result |-> result[t], phase |-> phase[t],
           seen |-> seen[t], remembered |-> remembered[t]] \in FramesOf[t]

\* The count is the number of parties in the open round, and is never full.
CountIsExact == Count(word) = Cardinality(Waiting) /\ Count(word) < Parties

\* A party in the open round holds the word's phase. A released party holds the one before.
PhaseTellsRelease ==
  \A t \in Threads : pc[t] \in Inside =>
    Phase(word) = IF Behind(t) THEN (phase[t] + 1) % Phases ELSE phase[t]

\* A withdrawal expects a word of its own round.
WithdrawsFromOwnRound == \A t \in Threads : pc[t] = "Withdraw" => Phase(seen[t]) = phase[t]

\* Without a time-out, only an interrupt makes a party give up.
GivesUpForCause ==
  \A t \in Threads : pc[t] = "Withdraw" /\ request[t] = "interruptible" => interrupted[t]

IndInv ==
  /\ LocalsFitLabel
  /\ OnePhaseApart
  /\ NobodyLeavesEarly
  /\ CountIsExact
  /\ PhaseTellsRelease
  /\ WithdrawsFromOwnRound
  /\ GivesUpForCause
=============================================================================
