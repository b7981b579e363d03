------------------------------- MODULE Routing -------------------------------
\* What the specs of both kinds of shards share: their constants, and the terms of Router.java.
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
  Script,   \* for each thread, its calls in order
  Cap,      \* maxShards
  Routes    \* the length of the table of routes; with fewer than threads, some share a route

ASSUME Cap \in Nat \ {0} /\ Routes \in Nat \ {0}

Threads == DOMAIN Script
Slots == 0..(Cap - 1)
Keys == 0..(Routes - 1)
Key(t) == t % Routes

Op(op) == [op |-> op, name |-> ""]
NoCall == Op("")
Trim == Op("trim")
CountShards == Op("count")
Elapse == Op("elapse")   \* a quiet period goes by
Join == Op("join")       \* the thread waits until the others are done

\* The deadline that a thread has read, and the time at which it read it.
NoReading == [due |-> 0, time |-> 0]

Range(f) == {f[x] : x \in DOMAIN f}
Max(a, b) == IF a > b THEN a ELSE b
One(condition) == IF condition THEN 1 ELSE 0
=============================================================================
