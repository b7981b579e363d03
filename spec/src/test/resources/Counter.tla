------------------------------- MODULE Counter -------------------------------
(* A subject for the tests of the TLC runner.                                *)
EXTENDS Integers

(* --algorithm Counter {
  variable x = 0;
  fair process (thread \in {1}) {
    Up:   x := x + 1;
    Down: x := x - 1;
          if (x = 0) { goto Up };
    Dead: skip;
  }
} *)
\* BEGIN TRANSLATION (chksum(pcal) = "5bf5ddbb" /\ chksum(tla) = "53fe46af")
VARIABLES x, pc

vars == << x, pc >>

ProcSet == ({1})

Init == (* Global variables *)
        /\ x = 0
        /\ pc = [self \in ProcSet |-> "Up"]

Up(self) == /\ pc[self] = "Up"
            /\ x' = x + 1
            /\ pc' = [pc EXCEPT ![self] = "Down"]

Down(self) == /\ pc[self] = "Down"
              /\ x' = x - 1
              /\ IF x' = 0
                    THEN /\ pc' = [pc EXCEPT ![self] = "Up"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "Dead"]

Dead(self) == /\ pc[self] = "Dead"
              /\ TRUE
              /\ pc' = [pc EXCEPT ![self] = "Done"]
              /\ x' = x

thread(self) == Up(self) \/ Down(self) \/ Dead(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in {1}: thread(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in {1} : WF_vars(thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION 

Impossible == Init /\ FALSE
Raised == x = 1 /\ pc = <<"Down">>
Typed == x \in 0..1
Zero == x = 0
Ends == <>(pc[1] = "Done")
Broken == <>(<<1>>[x] = 1)
=============================================================================
