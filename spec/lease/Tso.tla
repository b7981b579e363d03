--------------------------------- MODULE Tso ---------------------------------
(* An x86-TSO machine under Linux, as one value and functions on it.         *)
(*                                                                           *)
(*   memory   address -> value                                               *)
(*   buffer   core -> its stores that have not reached memory, oldest first  *)
(*   core     thread -> where it runs                                        *)
(*   owed     thread -> the cores that its membarrier still waits for        *)
(*                                                                           *)
(* Buffers belong to cores, not to threads. Threads on one core take turns   *)
(* at any step, and the switch drains nothing.                               *)
EXTENDS Integers, Sequences, TLC

CONSTANTS
  Cores,
  Placement,  \* the sequence of the threads' first cores
  Mobile      \* the threads that may migrate

Threads == DOMAIN Placement
Nobody == 0
Scheduler == 99
ASSUME Cores \cap (Threads \cup {Nobody, Scheduler}) = {} /\ Mobile \subseteq Threads

Boot(addresses) ==
  [memory |-> [a \in addresses |-> 0], buffer |-> [c \in Cores |-> <<>>],
   core |-> Placement, owed |-> [t \in Threads |-> {}]]

\* The places in a core's buffer that hold a store to an address.
Stores(m, c, a) == {i \in DOMAIN m.buffer[c] : m.buffer[c][i].to = a}

\* The cores that have one.
Buffering(m, a) == {c \in Cores : Stores(m, c, a) # {}}

\* What an address will hold when the stores before place i of a core's buffer have drained.
RECURSIVE ValueBefore(_, _, _, _)
ValueBefore(m, c, i, a) ==
  IF i = 1 THEN m.memory[a]
  ELSE IF m.buffer[c][i - 1].to = a THEN m.buffer[c][i - 1].value
  ELSE ValueBefore(m, c, i - 1, a)

End(m, c) == Len(m.buffer[c]) + 1

\* A core sees its own newest store, and otherwise memory.
Load(m, t, a) == ValueBefore(m, m.core[t], End(m, m.core[t]), a)

Store(m, t, a, v) == [m EXCEPT !.buffer[m.core[t]] = Append(@, [to |-> a, value |-> v])]

\* A core with an empty buffer has passed the point that any membarrier under way asks of it.
Drain(m, c) ==
  IF m.buffer[c] = <<>> THEN m ELSE
  [m EXCEPT !.memory = TLCEval([a \in DOMAIN @ |-> ValueBefore(m, c, End(m, c), a)]),
            !.buffer[c] = <<>>,
            !.owed = TLCEval([t \in Threads |-> @[t] \ {c}])]

\* The oldest store of a buffer reaches memory. This may happen at any time, and does in the end.
FlushOne(m, c) ==
  IF Len(m.buffer[c]) = 1 THEN Drain(m, c)
  ELSE [m EXCEPT !.memory[Head(m.buffer[c]).to] = Head(m.buffer[c]).value, !.buffer[c] = Tail(@)]

\* A full fence. Each locked instruction is one too, whether or not its comparison succeeds.
Fence(m, t) == Drain(m, m.core[t])

\* A volatile store: a store and then a fence.
FencedStore(m, t, a, v) == [Fence(m, t) EXCEPT !.memory[a] = v]

\* The kernel drains the core that a thread leaves, or the thread would miss its own stores.
Migrate(m, t, c) == [Fence(m, t) EXCEPT !.core[t] = c]

(* membarrier(2) promises that, between its entry and its return, every      *)
(* thread passes through a state in which its accesses match program order.  *)
(* So it is not one step: each core's buffer is empty at some moment of its  *)
(* own, and may have filled again by the return.                             *)
EnterMembarrier(m, t) == [m EXCEPT !.owed[t] = {c \in Cores : m.buffer[c] # <<>>}]
MembarrierIsOver(m, t) == m.owed[t] = {}
=============================================================================
