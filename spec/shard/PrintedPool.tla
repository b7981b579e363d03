----------------------------- MODULE PrintedPool -----------------------------
(* The article's pragmatic recipe, taken literally as an object pool: each   *)
(* thread uses the one copy that it is assigned, and makes an object when    *)
(* that is empty. One thread borrows, and the other returns. Neither shard   *)
(* is unused and no compare-and-set fails, so the recipe changes nothing.    *)
EXTENDS Naturals

VARIABLES idle, onLoan, made

Init == idle = <<0, 0>> /\ onLoan = 0 /\ made = 0

Borrow ==
  /\ onLoan = 0 /\ onLoan' = 1
  /\ IF idle[1] > 0 THEN idle' = [idle EXCEPT ![1] = @ - 1] /\ made' = made
                    ELSE idle' = idle /\ made' = made + 1

Return == onLoan = 1 /\ onLoan' = 0 /\ idle' = [idle EXCEPT ![2] = @ + 1] /\ made' = made

Next == Borrow \/ Return
Spec == Init /\ [][Next]_<<idle, onLoan, made>>

\* ObjectPool's bound, for two shards and one loan at a time.
ObjectsFollowDemand == made <= 2
=============================================================================
