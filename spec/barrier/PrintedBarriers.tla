--------------------------- MODULE PrintedBarriers ---------------------------
(* The barriers that the article warns of, on a word that wraps. Each party  *)
(* makes a fixed number of calls.                                            *)
EXTENDS Integers

CONSTANTS
  Form,      \* "broken_wait1", "broken_wait2", or "division"
  Parties,
  Modulus,   \* the number of values of the word
  Rounds

Threads == 1..Parties

\* Whether the party that wrote this value goes on to the loop.
Waits(value) == Form = "broken_wait1" \/ value % Parties # 0

\* Whether the loop goes round again.
Spins(now, arrival) ==
  CASE Form \in {"broken_wait1", "broken_wait2"} -> now % 2 = 1
    [] Form = "division" -> now \div Parties = arrival \div Parties

(* --algorithm PrintedBarriers {
  variables word = 0;

  \* Fair: every party keeps running, so one that never leaves is the fault of the barrier.
  fair process (thread \in Threads)
    variables arrival = 0, arrivals = 0, passes = 0;
  {
    Increment:
      if (passes = Rounds) { goto Done }
      else {
        word := (word + 1) % Modulus;
        arrivals := arrivals + 1;
        if (Waits(word)) { arrival := word; goto Poll }
        else { passes := passes + 1; goto Increment }
      };
    Poll:
      if (Spins(word, arrival)) { goto Poll }
      else { arrival := 0; passes := passes + 1; goto Increment };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES word, pc, arrival, arrivals, passes

vars == << word, pc, arrival, arrivals, passes >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ word = 0
        (* Process thread *)
        /\ arrival = [self \in Threads |-> 0]
        /\ arrivals = [self \in Threads |-> 0]
        /\ passes = [self \in Threads |-> 0]
        /\ pc = [self \in ProcSet |-> "Increment"]

Increment(self) == /\ pc[self] = "Increment"
                   /\ IF passes[self] = Rounds
                         THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                              /\ UNCHANGED << word, arrival, arrivals, passes >>
                         ELSE /\ word' = (word + 1) % Modulus
                              /\ arrivals' = [arrivals EXCEPT ![self] = arrivals[self] + 1]
                              /\ IF Waits(word')
                                    THEN /\ arrival' = [arrival EXCEPT ![self] = word']
                                         /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                         /\ UNCHANGED passes
                                    ELSE /\ passes' = [passes EXCEPT ![self] = passes[self] + 1]
                                         /\ pc' = [pc EXCEPT ![self] = "Increment"]
                                         /\ UNCHANGED arrival

Poll(self) == /\ pc[self] = "Poll"
              /\ IF Spins(word, arrival[self])
                    THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                         /\ UNCHANGED << arrival, passes >>
                    ELSE /\ arrival' = [arrival EXCEPT ![self] = 0]
                         /\ passes' = [passes EXCEPT ![self] = passes[self] + 1]
                         /\ pc' = [pc EXCEPT ![self] = "Increment"]
              /\ UNCHANGED << word, arrivals >>

thread(self) == Increment(self) \/ Poll(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

\* No party has passed more rounds than any party has arrived in.
NobodyLeavesEarly == \A t, u \in Threads : passes[t] <= arrivals[u]
AllLeave == <>(\A t \in Threads : passes[t] = Rounds)
=============================================================================
