------------------------------ MODULE MutexGroup ------------------------------
(* allOf, as MutexGroup.java has it, beside threads that lock mutexes one by *)
(* one. Each mutex is the line of threads that Mutex.tla shows it to be, and *)
(* a step is one move in one line. The proof is in MutexGroup.proof.md.      *)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
  Wants,     \* for each thread, the mutexes that it locks, in its first order
  Grouped,   \* the threads that call allOf; the others lock one by one, and never give up
  Hasty      \* those of them whose call is timed

Threads == DOMAIN Wants
Range(s) == {s[i] : i \in DOMAIN s}
Without(s, x) == SelectSeq(s, LAMBDA y : y # x)
Mutexes == UNION {Range(Wants[t]) : t \in Threads}

\* A group starts in the order of the ranks, which are the mutexes' numbers.
Inverted == << <<1, 2>>, <<2, 1>> >>
Crossing == << <<1, 2>>, <<1, 2>>, <<2, 1>> >>
Chained == << <<1, 2>>, <<2, 3>>, <<3, 1>> >>
Ring == << <<1, 2>>, <<2, 3>>, <<1, 3>> >>
Triple == << <<1, 2, 3>>, <<3, 2, 1>> >>

(* --algorithm MutexGroup {
  variable line = [m \in Mutexes |-> <<>>];

  define {
    Owns(t, m) == line[m] # <<>> /\ Head(line[m]) = t
  }

  \* Ends an attempt that holds nothing any more.
  macro Retry() {
    if (outcome # "none") { goto Done }
    else {
      order := <<order[missed]>> \o Without(order, order[missed]);
      missed := 0;
      goto Ask;
    }
  }

  \* Fair: a thread that can go on does, and a grace period ends.
  fair process (thread \in Threads)
    variables order = Wants[self], taken = 0, missed = 0, outcome = "none";
  {
    Ask:
      line[order[taken + 1]] := Append(line[order[taken + 1]], self);
    Wait:
      either {
        await Owns(self, order[taken + 1]);
        taken := taken + 1;
        if (taken < Len(order)) { goto Ask }
        else { outcome := "locked"; order := Wants[self] }   \* An unlock goes by rank.
      }
      or {
        await ~Owns(self, order[taken + 1]);
        either { await self \in Grouped /\ taken > 0 } or { await self \in Hasty; outcome := "late" };
        line[order[taken + 1]] := Without(line[order[taken + 1]], self);
        missed := taken + 1;
        if (taken = 0) { goto Done }
      };
    GiveBack:
      line[order[taken]] := Tail(line[order[taken]]);
      taken := taken - 1;
      if (taken > 0) { goto GiveBack } else { Retry() };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES line, pc

(* define statement *)
Owns(t, m) == line[m] # <<>> /\ Head(line[m]) = t

VARIABLES order, taken, missed, outcome

vars == << line, pc, order, taken, missed, outcome >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ line = [m \in Mutexes |-> <<>>]
        (* Process thread *)
        /\ order = [self \in Threads |-> Wants[self]]
        /\ taken = [self \in Threads |-> 0]
        /\ missed = [self \in Threads |-> 0]
        /\ outcome = [self \in Threads |-> "none"]
        /\ pc = [self \in ProcSet |-> "Ask"]

Ask(self) == /\ pc[self] = "Ask"
             /\ line' = [line EXCEPT ![order[self][taken[self] + 1]] = Append(line[order[self][taken[self] + 1]], self)]
             /\ pc' = [pc EXCEPT ![self] = "Wait"]
             /\ UNCHANGED << order, taken, missed, outcome >>

Wait(self) == /\ pc[self] = "Wait"
              /\ \/ /\ Owns(self, order[self][taken[self] + 1])
                    /\ taken' = [taken EXCEPT ![self] = taken[self] + 1]
                    /\ IF taken'[self] < Len(order[self])
                          THEN /\ pc' = [pc EXCEPT ![self] = "Ask"]
                               /\ UNCHANGED << order, outcome >>
                          ELSE /\ outcome' = [outcome EXCEPT ![self] = "locked"]
                               /\ order' = [order EXCEPT ![self] = Wants[self]]
                               /\ pc' = [pc EXCEPT ![self] = "GiveBack"]
                    /\ UNCHANGED <<line, missed>>
                 \/ /\ ~Owns(self, order[self][taken[self] + 1])
                    /\ \/ /\ self \in Grouped /\ taken[self] > 0
                          /\ UNCHANGED outcome
                       \/ /\ self \in Hasty
                          /\ outcome' = [outcome EXCEPT ![self] = "late"]
                    /\ line' = [line EXCEPT ![order[self][taken[self] + 1]] = Without(line[order[self][taken[self] + 1]], self)]
                    /\ missed' = [missed EXCEPT ![self] = taken[self] + 1]
                    /\ IF taken[self] = 0
                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "GiveBack"]
                    /\ UNCHANGED <<order, taken>>

GiveBack(self) == /\ pc[self] = "GiveBack"
                  /\ line' = [line EXCEPT ![order[self][taken[self]]] = Tail(line[order[self][taken[self]]])]
                  /\ taken' = [taken EXCEPT ![self] = taken[self] - 1]
                  /\ IF taken'[self] > 0
                        THEN /\ pc' = [pc EXCEPT ![self] = "GiveBack"]
                             /\ UNCHANGED << order, missed >>
                        ELSE /\ IF outcome[self] # "none"
                                   THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                        /\ UNCHANGED << order, missed >>
                                   ELSE /\ order' = [order EXCEPT ![self] = <<order[self][missed[self]]>> \o Without(order[self], order[self][missed[self]])]
                                        /\ missed' = [missed EXCEPT ![self] = 0]
                                        /\ pc' = [pc EXCEPT ![self] = "Ask"]
                  /\ UNCHANGED outcome

thread(self) == Ask(self) \/ Wait(self) \/ GiveBack(self)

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
Lines == {s \in UNION {[1..n -> Threads] : n \in 0..Cardinality(Threads)} : Cardinality(Range(s)) = Len(s)}
Orders(t) == {s \in [DOMAIN Wants[t] -> Range(Wants[t])] : Range(s) = Range(Wants[t])}
Held(t) == {order[t][i] : i \in 1..taken[t]}
Awaited(t) == IF pc[t] = "Wait" THEN {order[t][taken[t] + 1]} ELSE {}

\* Each order names the thread's mutexes once each, and the counts fit the label.
LocalsFitLabel ==
  \A t \in Threads :
    /\ order[t] \in Orders(t)
    /\ CASE pc[t] = "Done" -> taken[t] = 0
         [] pc[t] = "GiveBack" -> taken[t] > 0 /\ (outcome[t] = "none" => missed[t] > 0)
         [] OTHER -> taken[t] < Len(order[t]) /\ outcome[t] = "none" /\ missed[t] = 0

\* A thread is first in the lines of what it has taken, and in no other but the one that it awaits.
LinesAreExact ==
  \A t \in Threads, m \in Mutexes :
    /\ line[m] \in Lines
    /\ t \in Range(line[m]) <=> m \in Held(t) \cup Awaited(t)
    /\ m \in Held(t) => Owns(t, m)

IndInv ==
  /\ LocalsFitLabel
  /\ LinesAreExact

IndInit ==
  /\ pc \in [Threads -> {"Ask", "Wait", "GiveBack", "Done"}]
  /\ order \in {f \in [Threads -> UNION {Orders(t) : t \in Threads}] : \A t \in Threads : f[t] \in Orders(t)}
  /\ taken \in [Threads -> 0..2] /\ missed \in [Threads -> {0, 2}]
  /\ outcome \in [Threads -> {"none", "locked"}]
  /\ LocalsFitLabel
  /\ line \in [Mutexes -> Lines]
  /\ LinesAreExact

\* A call that has ended, well or badly, has left nothing behind.
NothingLeftBehind == \A t \in Threads, m \in Mutexes : pc[t] = "Done" => t \notin Range(line[m])

\* With two groups this needs the graces to grow, which the spec leaves out; deadlock is checked.
AllFinish == \A t \in Threads : <>(pc[t] = "Done")
=============================================================================
