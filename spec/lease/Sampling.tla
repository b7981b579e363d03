------------------------------- MODULE Sampling -------------------------------
(* Random choices for the inductive checks. There are far too many states to *)
(* list, so each draw picks every variable at random, in an order that lets  *)
(* it avoid most values that IndInv rules out. IndInv then filters the draw. *)
EXTENDS Tso, Randomization

CONSTANT Draws

\* No member, or one. Binding it with \in or \E fixes the choice.
Pick(set) == IF set = {} THEN {} ELSE RandomSubset(1, set)

RECURSIVE Combine(_, _)
Combine(sets, keys) ==
  IF keys = {} THEN {<<>>}
  ELSE LET k == CHOOSE k \in keys : TRUE
       IN {(k :> v) @@ f : v \in Pick(sets[k]), f \in Combine(sets, keys \ {k})}

\* One function that gives each key one of its values.
PickEach(keys, Values(_)) == Combine([k \in keys |-> Values(k)], keys)

Writes(a, values) == {[to |-> a, value |-> v] : v \in values}

\* One sequence of up to three of these stores.
PickBuffer(stores) ==
  IF stores = {} THEN {<<>>}
  ELSE UNION {PickEach(1..n, LAMBDA i : stores) : n \in Pick(0..3)}

\* The machine in which thread t sees value v at address a: as it is, or after one more store.
Seeing(m, t, a, v) ==
  IF Stores(m, m.core[t], a) = {} THEN [m EXCEPT !.memory[a] = v]
  ELSE IF Load(m, t, a) = v THEN m ELSE Store(m, t, a, v)

PickOwed(buffer, waiting) ==
  PickEach(Threads, LAMBDA t : IF t \in waiting THEN SUBSET {c \in Cores : buffer[c] # <<>>} ELSE {{}})
=============================================================================
