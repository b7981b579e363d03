------------------------------ MODULE Sampling ------------------------------
\* Builds the initial states from which TLC checks that an invariant is inductive.
EXTENDS Integers, Sequences, FiniteSets, TLC

\* The functions that give each key one of its values.
RECURSIVE Product(_, _)
Product(sets, keys) ==
  IF keys = {} THEN {<<>>}
  ELSE LET k == CHOOSE k \in keys : TRUE
       IN {(k :> v) @@ f : v \in sets[k], f \in Product(sets, keys \ {k})}
Every(keys, Values(_)) == Product([k \in keys |-> Values(k)], keys)

\* One of a set at random, as a set; none if it is empty.
OneOf(set) == IF set = {} THEN {} ELSE {RandomElement(set)}
Some(keys, Values(_)) == Every(keys, LAMBDA k : OneOf(Values(k)))

\* The sequences of distinct members of a set.
Lists(set) ==
  UNION {{s \in [1..n -> set] : \A i, j \in 1..n : s[i] = s[j] => i = j} : n \in 0..Cardinality(set)}
=============================================================================
