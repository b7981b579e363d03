----------------------------- MODULE LeaseFaults -----------------------------
\* Wrong variants of Lease. Each model replaces one definition, or swaps two steps.
EXTENDS Lease

NoBarrier(m, t) == m
Always(m, t, c) == TRUE
MoveOnly(m, t, c) == [m EXCEPT !.core[t] = c]
LooksFree(x) == Free
Never == FALSE

\* The lessee's two checks in the other order.
Step(t, from, to) ==
  /\ pc[t] = from /\ pc' = [pc EXCEPT ![t] = to]
  /\ UNCHANGED <<term, grants, sections, todo, request, ok, seen, breaking, barrierIsDue, batch,
                 mayThrow>>

RaiseThenTerm(t) ==
  Step(t, "RaiseFlag", "CheckTerm") /\ machine' = Store(machine, t, Flag(t), seen[t].ticket)

TermThenCpu(t) ==
  /\ Step(t, "CheckTerm", IF seen[t] \in Range(term) THEN "CheckCpu" ELSE "Retreat")
  /\ UNCHANGED machine

CpuThenWork(t) ==
  /\ Step(t, "CheckCpu", IF LesseeIsOn(machine, t, seen[t].cpu) THEN "Work" ELSE "Retreat")
  /\ UNCHANGED machine
=============================================================================
