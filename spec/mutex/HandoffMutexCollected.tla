------------------------ MODULE HandoffMutexCollected ------------------------
(* The mutex with a moving collector, for threads that call for ever. No     *)
(* step reads a node that nothing refers to, or the last call's result, and  *)
(* none tells a thread's nodes apart by their numbers. So the collector      *)
(* blanks the former and renumbers the rest, whenever that changes anything. *)
(* The properties are checked across its steps too.                          *)
EXTENDS HandoffMutex

\* The nodes that these references lead to, in the order in which they are met.
RECURSIVE Walk(_, _)
Walk(roots, seen) ==
  IF roots = <<>> THEN seen
  ELSE IF Head(roots) \in Range(seen) THEN Walk(Tail(roots), seen)
  ELSE Walk(<<previous[Head(roots)]>> \o Tail(roots), Append(seen, Head(roots)))

Collect ==
  \E met \in {Walk(<<tail, held>> \o node \o before \o at \o asleep, <<Nil, Anchor>>)} :
  \E to \in {[n \in Range(met) |->
               IF n \in {Nil, Anchor} THEN n
               ELSE 10 * Home(n) + Cardinality({i \in 1..Index(met, n) : Home(met[i]) = Home(n)})]} :
    LET Moved(s) == [i \in DOMAIN s |-> to[s[i]]]
        from == [m \in Range(to) |-> CHOOSE n \in DOMAIN to : to[n] = m]
        Kept(Field(_), blank) == [m \in Nodes |-> IF m \in DOMAIN from THEN Field(from[m]) ELSE blank]
    IN /\ word' = Kept(LAMBDA n : word[n], Empty)
       /\ previous' = Kept(LAMBDA n : to[previous[n]], Nil)
       /\ name' = Kept(LAMBDA n : name[n], Nobody)
       /\ fate' = Kept(LAMBDA n : fate[n], "asleep")
       /\ tail' = to[tail] /\ held' = to[held] /\ asleep' = Moved(asleep)
       /\ node' = Moved(node) /\ before' = Moved(before) /\ at' = Moved(at)
       /\ chain' = Moved(SelectSeq(chain, LAMBDA n : n \in DOMAIN to))
       /\ anchored' = IF Anchor \in Chained THEN anchored ELSE Nobody
       /\ result' = [t \in Threads |-> ""]
       /\ UNCHANGED <<owner, reentries, permit, holds, pc, todo, op, late, other, count>>

Tidy == ~ENABLED <<Collect>>_vars

CollectedNext == IF Tidy THEN Next ELSE Collect

\* Weak fairness for each thread, as Spec has it, over the states in which threads may move.
CollectedSpec ==
  /\ Init /\ [][CollectedNext]_vars
  /\ []<>Tidy
  /\ \A t \in Threads : []<>(Tidy /\ ~ENABLED <<thread(t)>>_vars) \/ []<><<thread(t)>>_vars
=============================================================================
