------------------------------- MODULE Shards --------------------------------
(* What a caller of LeasedShards may rely on: an action has some shard to    *)
(* itself, and outside actions contents move only by a merge of two shards   *)
(* that are in no action. A place with no shard counts as an empty shard.    *)
EXTENDS Integers

CONSTANTS Threads, Slots
VARIABLES
  contents,
  user       \* for each place, the threads whose actions are running on its shard

Init == contents = [p \in Slots |-> {}] /\ user = [p \in Slots |-> {}]

\* The action may do anything to its own shard.
Begin(t, p) ==
  /\ user[p] = {} /\ user' = [user EXCEPT ![p] = {t}]
  /\ \A q \in Slots \ {p} : contents'[q] = contents[q]

End(t, p) == user[p] = {t} /\ user' = [user EXCEPT ![p] = {}] /\ UNCHANGED contents

Merge(p) ==
  /\ p # 0 /\ user[0] = {} /\ user[p] = {} /\ UNCHANGED user
  /\ contents' = [contents EXCEPT ![0] = @ \cup contents[p], ![p] = {}]

Next == \E p \in Slots : Merge(p) \/ \E t \in Threads : Begin(t, p) \/ End(t, p)
Spec == Init /\ [][Next]_<<contents, user>>
=============================================================================
