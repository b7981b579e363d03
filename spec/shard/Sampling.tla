------------------------------ MODULE Sampling ------------------------------
\* Random draws for the inductive checks, which all have three threads.
EXTENDS Randomization, TLC

\* For Script: each draw gives the threads their calls.
Anything == << <<>>, <<>>, <<>> >>

\* One member at random, as a set.
Some(set) == RandomSubset(1, set)

\* One function that gives each thread one of its values, as a set.
Each(Values(_)) ==
  {<<a, b, c>> : a \in Some(Values(1)), b \in Some(Values(2)), c \in Some(Values(3))}
=============================================================================
