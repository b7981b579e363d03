----------------------------- MODULE PrintedPop -----------------------------
(* The "Intrusive, Wait-Free, MPSC" of kprotty's "Batched Critical Sections" *)
(* as it is printed. Each writer pushes one node, which has the writer's     *)
(* name, and the reader pops once.                                           *)
EXTENDS Integers

CONSTANT Writers
None == 0

(* --algorithm PrintedPop {
  variables head = None, tail = None, next = [w \in Writers |-> None];

  process (writer \in Writers)
    variable prev = None;
  {
    SwapTail: prev := tail; tail := self;
    Link:     if (prev = None) { head := self } else { next[prev] := self };
  }

  process (reader = None)
    variables node = None, result = "none", pushed = FALSE;
  {
    LoadHead:
      pushed := \E w \in Writers : pc[w] = "Done";   \* history
      node := head;
      if (node = None) { result := "Empty"; goto Done };
    LoadNext:    if (next[node] # None) { goto Advance };
    ClearHead:   head := None;
    Close:       if (tail = node) { tail := None; result := "Item"; goto Done };
    RestoreHead: head := node;
    ReloadNext:  if (next[node] = None) { result := "ProducerStalled"; goto Done };
    Advance:     head := next[node]; result := "Item";
  }
} *)
\* BEGIN TRANSLATION
VARIABLES head, tail, next, pc, prev, node, result, pushed

vars == << head, tail, next, pc, prev, node, result, pushed >>

ProcSet == (Writers) \cup {None}

Init == (* Global variables *)
        /\ head = None
        /\ tail = None
        /\ next = [w \in Writers |-> None]
        (* Process writer *)
        /\ prev = [self \in Writers |-> None]
        (* Process reader *)
        /\ node = None
        /\ result = "none"
        /\ pushed = FALSE
        /\ pc = [self \in ProcSet |-> CASE self \in Writers -> "SwapTail"
                                        [] self = None -> "LoadHead"]

SwapTail(self) == /\ pc[self] = "SwapTail"
                  /\ prev' = [prev EXCEPT ![self] = tail]
                  /\ tail' = self
                  /\ pc' = [pc EXCEPT ![self] = "Link"]
                  /\ UNCHANGED << head, next, node, result, pushed >>

Link(self) == /\ pc[self] = "Link"
              /\ IF prev[self] = None
                    THEN /\ head' = self
                         /\ next' = next
                    ELSE /\ next' = [next EXCEPT ![prev[self]] = self]
                         /\ head' = head
              /\ pc' = [pc EXCEPT ![self] = "Done"]
              /\ UNCHANGED << tail, prev, node, result, pushed >>

writer(self) == SwapTail(self) \/ Link(self)

LoadHead == /\ pc[None] = "LoadHead"
            /\ pushed' = (\E w \in Writers : pc[w] = "Done")
            /\ node' = head
            /\ IF node' = None
                  THEN /\ result' = "Empty"
                       /\ pc' = [pc EXCEPT ![None] = "Done"]
                  ELSE /\ pc' = [pc EXCEPT ![None] = "LoadNext"]
                       /\ UNCHANGED result
            /\ UNCHANGED << head, tail, next, prev >>

LoadNext == /\ pc[None] = "LoadNext"
            /\ IF next[node] # None
                  THEN /\ pc' = [pc EXCEPT ![None] = "Advance"]
                  ELSE /\ pc' = [pc EXCEPT ![None] = "ClearHead"]
            /\ UNCHANGED << head, tail, next, prev, node, result, pushed >>

ClearHead == /\ pc[None] = "ClearHead"
             /\ head' = None
             /\ pc' = [pc EXCEPT ![None] = "Close"]
             /\ UNCHANGED << tail, next, prev, node, result, pushed >>

Close == /\ pc[None] = "Close"
         /\ IF tail = node
               THEN /\ tail' = None
                    /\ result' = "Item"
                    /\ pc' = [pc EXCEPT ![None] = "Done"]
               ELSE /\ pc' = [pc EXCEPT ![None] = "RestoreHead"]
                    /\ UNCHANGED << tail, result >>
         /\ UNCHANGED << head, next, prev, node, pushed >>

RestoreHead == /\ pc[None] = "RestoreHead"
               /\ head' = node
               /\ pc' = [pc EXCEPT ![None] = "ReloadNext"]
               /\ UNCHANGED << tail, next, prev, node, result, pushed >>

ReloadNext == /\ pc[None] = "ReloadNext"
              /\ IF next[node] = None
                    THEN /\ result' = "ProducerStalled"
                         /\ pc' = [pc EXCEPT ![None] = "Done"]
                    ELSE /\ pc' = [pc EXCEPT ![None] = "Advance"]
                         /\ UNCHANGED result
              /\ UNCHANGED << head, tail, next, prev, node, pushed >>

Advance == /\ pc[None] = "Advance"
           /\ head' = next[node]
           /\ result' = "Item"
           /\ pc' = [pc EXCEPT ![None] = "Done"]
           /\ UNCHANGED << tail, next, prev, node, pushed >>

reader == LoadHead \/ LoadNext \/ ClearHead \/ Close \/ RestoreHead
             \/ ReloadNext \/ Advance

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == reader
           \/ (\E self \in Writers: writer(self))
           \/ Terminating

Spec == Init /\ [][Next]_vars

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

\* The queue is not called empty by a pop that began after a push had returned.
NoFalseEmptiness == result = "Empty" => ~pushed
=============================================================================
