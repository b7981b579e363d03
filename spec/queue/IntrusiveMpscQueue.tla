------------------------- MODULE IntrusiveMpscQueue -------------------------
(* Vyukov's intrusive queue, as IntrusiveMpscQueue.java has it. The proof is *)
(* in IntrusiveMpscQueue.proof.md.                                           *)
(*                                                                           *)
(* A writer swaps its node into tail, and then makes it reachable: from its  *)
(* predecessor, or from head if it has none. A reader that finds no node to  *)
(* pop looks at tail before it calls the queue empty.                        *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS QueueScripts

CONSTANTS Script, Nodes

Threads == DOMAIN Script

\* The caller's side of the contract: only thread 1 reads.
ASSUME \A t \in Threads \ {1} : \A c \in Range(Script[t]) : c.op \notin Reads

(* --algorithm IntrusiveMpscQueue {
  variables
    head = None,
    tail = None,
    next = [n \in Nodes |-> n],   \* a free node points to itself
    \* History, which no step depends on: the nodes, and each request's answer once it is settled.
    queue = <<>>,
    answer = [t \in Threads |-> NoAnswer];

  \* Fair: pop waits for a writer that has swapped the tail, so that writer must take its next step.
  fair process (thread \in Threads)
    variables               \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,
      prev = None,          \* the node to link behind
      node = None;          \* the node to pop
  {
    Call:
      answer[self] := NoAnswer;
      if (todo = <<>>) { request := NoCall; goto Done }
      else {
        request := Head(todo);
        todo := Tail(todo);
        if (request.op = "isEmpty") { goto IsEmpty } else if (request.op # "push") { goto LoadHead }
      };

    Claim:
      if (next[request.item] = request.item) { next[request.item] := None }
      else { answer[self] := Refused; goto Call };
    SwapTail:
      prev := tail; tail := request.item;
      queue := Append(queue, request.item); answer[self] := Yes;
      if (prev # None) { goto Link };
    SetHead:
      head := request.item;
      goto Call;
    Link:
      next[prev] := request.item; prev := None;
      goto Call;

    LoadHead:
      node := head;
      if (node = None) { goto CheckTail };
    LoadNext:
      if (next[node] # None) { goto Advance } else { head := None };
    Close:
      if (tail = node) { tail := None; queue := Tail(queue); answer[self] := Item(node); goto Free }
      else { head := node; node := None; goto CheckTail };
    Advance:
      head := next[node];
      queue := Tail(queue); answer[self] := Item(node);
    Free:
      next[node] := node; node := None;
      goto Call;
    CheckTail:
      if (tail = None) { answer[self] := Empty; goto Call }
      else if (request.op = "tryPop") { answer[self] := Stalled; goto Call }
      else { goto LoadHead };

    IsEmpty:
      answer[self] := IF tail = None THEN Yes ELSE No;
      goto Call;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES head, tail, next, queue, answer, pc, todo, request, prev, node

vars == << head, tail, next, queue, answer, pc, todo, request, prev, node >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ head = None
        /\ tail = None
        /\ next = [n \in Nodes |-> n]
        /\ queue = <<>>
        /\ answer = [t \in Threads |-> NoAnswer]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ prev = [self \in Threads |-> None]
        /\ node = [self \in Threads |-> None]
        /\ pc = [self \in ProcSet |-> "Call"]

Call(self) == /\ pc[self] = "Call"
              /\ answer' = [answer EXCEPT ![self] = NoAnswer]
              /\ IF todo[self] = <<>>
                    THEN /\ request' = [request EXCEPT ![self] = NoCall]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ todo' = todo
                    ELSE /\ request' = [request EXCEPT ![self] = Head(todo[self])]
                         /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                         /\ IF request'[self].op = "isEmpty"
                               THEN /\ pc' = [pc EXCEPT ![self] = "IsEmpty"]
                               ELSE /\ IF request'[self].op # "push"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "LoadHead"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
              /\ UNCHANGED << head, tail, next, queue, prev, node >>

Claim(self) == /\ pc[self] = "Claim"
               /\ IF next[request[self].item] = request[self].item
                     THEN /\ next' = [next EXCEPT ![request[self].item] = None]
                          /\ pc' = [pc EXCEPT ![self] = "SwapTail"]
                          /\ UNCHANGED answer
                     ELSE /\ answer' = [answer EXCEPT ![self] = Refused]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                          /\ next' = next
               /\ UNCHANGED << head, tail, queue, todo, request, prev, node >>

SwapTail(self) == /\ pc[self] = "SwapTail"
                  /\ prev' = [prev EXCEPT ![self] = tail]
                  /\ tail' = request[self].item
                  /\ queue' = Append(queue, request[self].item)
                  /\ answer' = [answer EXCEPT ![self] = Yes]
                  /\ IF prev'[self] # None
                        THEN /\ pc' = [pc EXCEPT ![self] = "Link"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "SetHead"]
                  /\ UNCHANGED << head, next, todo, request, node >>

SetHead(self) == /\ pc[self] = "SetHead"
                 /\ head' = request[self].item
                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                 /\ UNCHANGED << tail, next, queue, answer, todo, request, 
                                 prev, node >>

Link(self) == /\ pc[self] = "Link"
              /\ next' = [next EXCEPT ![prev[self]] = request[self].item]
              /\ prev' = [prev EXCEPT ![self] = None]
              /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << head, tail, queue, answer, todo, request, node >>

LoadHead(self) == /\ pc[self] = "LoadHead"
                  /\ node' = [node EXCEPT ![self] = head]
                  /\ IF node'[self] = None
                        THEN /\ pc' = [pc EXCEPT ![self] = "CheckTail"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "LoadNext"]
                  /\ UNCHANGED << head, tail, next, queue, answer, todo, 
                                  request, prev >>

LoadNext(self) == /\ pc[self] = "LoadNext"
                  /\ IF next[node[self]] # None
                        THEN /\ pc' = [pc EXCEPT ![self] = "Advance"]
                             /\ head' = head
                        ELSE /\ head' = None
                             /\ pc' = [pc EXCEPT ![self] = "Close"]
                  /\ UNCHANGED << tail, next, queue, answer, todo, request, 
                                  prev, node >>

Close(self) == /\ pc[self] = "Close"
               /\ IF tail = node[self]
                     THEN /\ tail' = None
                          /\ queue' = Tail(queue)
                          /\ answer' = [answer EXCEPT ![self] = Item(node[self])]
                          /\ pc' = [pc EXCEPT ![self] = "Free"]
                          /\ UNCHANGED << head, node >>
                     ELSE /\ head' = node[self]
                          /\ node' = [node EXCEPT ![self] = None]
                          /\ pc' = [pc EXCEPT ![self] = "CheckTail"]
                          /\ UNCHANGED << tail, queue, answer >>
               /\ UNCHANGED << next, todo, request, prev >>

Advance(self) == /\ pc[self] = "Advance"
                 /\ head' = next[node[self]]
                 /\ queue' = Tail(queue)
                 /\ answer' = [answer EXCEPT ![self] = Item(node[self])]
                 /\ pc' = [pc EXCEPT ![self] = "Free"]
                 /\ UNCHANGED << tail, next, todo, request, prev, node >>

Free(self) == /\ pc[self] = "Free"
              /\ next' = [next EXCEPT ![node[self]] = node[self]]
              /\ node' = [node EXCEPT ![self] = None]
              /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << head, tail, queue, answer, todo, request, prev >>

CheckTail(self) == /\ pc[self] = "CheckTail"
                   /\ IF tail = None
                         THEN /\ answer' = [answer EXCEPT ![self] = Empty]
                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                         ELSE /\ IF request[self].op = "tryPop"
                                    THEN /\ answer' = [answer EXCEPT ![self] = Stalled]
                                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    ELSE /\ pc' = [pc EXCEPT ![self] = "LoadHead"]
                                         /\ UNCHANGED answer
                   /\ UNCHANGED << head, tail, next, queue, todo, request, 
                                   prev, node >>

IsEmpty(self) == /\ pc[self] = "IsEmpty"
                 /\ answer' = [answer EXCEPT ![self] = IF tail = None THEN Yes ELSE No]
                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                 /\ UNCHANGED << head, tail, next, queue, todo, request, prev, 
                                 node >>

thread(self) == Call(self) \/ Claim(self) \/ SwapTail(self)
                   \/ SetHead(self) \/ Link(self) \/ LoadHead(self)
                   \/ LoadNext(self) \/ Close(self) \/ Advance(self)
                   \/ Free(self) \/ CheckTail(self) \/ IsEmpty(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
(* Properties.                                                               *)

At(labels) == {t \in Threads : pc[t] \in labels}

Abstract == INSTANCE Fifo WITH items <- queue, line <- <<>>, parked <- {}, Capacity <- Cardinality(Nodes) + 1
RefinesFifo == Abstract!Spec

StepsToGo(label) ==
  CASE label = "LoadHead" -> 4
    [] label \in {"Claim", "LoadNext"} -> 3
    [] label \in {"SwapTail", "Close", "Advance"} -> 2
    [] label \in {"SetHead", "Link", "Free", "CheckTail", "IsEmpty"} -> 1
    [] OTHER -> 0

\* No step has a guard. In every call but pop, each step brings its thread nearer the end.
IsWaitFree ==
  [][\A t \in Threads : StepsToGo(pc[t]) > 0 /\ request[t].op # "pop" /\ thread(t)
                          => StepsToGo(pc'[t]) < StepsToGo(pc[t])]_vars

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

PopLabels == {"LoadHead", "LoadNext", "Close", "Advance", "Free", "CheckTail"}
LabelsOf(op) ==
  {"Call", "Done"} \cup
    CASE op = "push" -> {"Claim", "SwapTail", "SetHead", "Link"}
      [] op \in Reads -> PopLabels
      [] op = "isEmpty" -> {"IsEmpty"}
      [] OTHER -> {}

\* A thread is in the code of its call, and only the reader pops.
LocalsFitLabel ==
  /\ \A t \in Threads : pc[t] \in LabelsOf(request[t].op)
  /\ At(PopLabels) \subseteq {1}

\* How many claims there are on a node: a writer's, the queue's, and the reader's.
Claims(n) ==
  Cardinality({t \in At({"SwapTail"}) : request[t].item = n})
    + Cardinality({k \in DOMAIN queue : queue[k] = n})
    + Cardinality({t \in At({"Free"}) : node[t] = n})

\* A node is in one place, or else it is free. A writer's own node has no link.
OneClaim ==
  /\ \A n \in Nodes : Claims(n) = IF next[n] = n THEN 0 ELSE 1
  /\ \A t \in At({"SwapTail"}) : next[request[t].item] = None

\* tail is the last node of the queue, or None if it is empty.
TailIsNewest == tail = IF queue = <<>> THEN None ELSE queue[Len(queue)]

\* The writers that have yet to make their node reachable.
Linkers == At({"SetHead", "Link"})
IsReachable(n) == \A t \in Linkers : request[t].item # n

\* Each of them has a node of its own in the queue, and knows what is before it.
LinkersKnowTheirPlace ==
  \A t \in Linkers :
    /\ \A u \in Linkers \ {t} : request[u].item # request[t].item
    /\ \E k \in DOMAIN queue :
         /\ queue[k] = request[t].item
         /\ IF pc[t] = "SetHead" THEN k = 1 ELSE k > 1 /\ prev[t] = queue[k - 1]

\* What head and the link of the k-th node must be.
HeadOfQueue ==
  IF queue # <<>> /\ IsReachable(queue[1]) /\ At({"Close"}) = {} THEN queue[1] ELSE None
LinkAt(k) == IF k < Len(queue) /\ IsReachable(queue[k + 1]) THEN queue[k + 1] ELSE None

\* head and the links follow the queue, except where a writer or Close has left a gap.
LinksSpellQueue == head = HeadOfQueue /\ \A k \in DOMAIN queue : next[queue[k]] = LinkAt(k)

\* The node that the reader is about to pop is the first and is reachable. At Advance it has a link.
ReaderHoldsOldest ==
  /\ \A t \in At({"LoadNext", "Close", "Advance"}) :
       queue # <<>> /\ node[t] = queue[1] /\ IsReachable(node[t])
  /\ \A t \in At({"Advance"}) : next[node[t]] # None

IndInv ==
  /\ LocalsFitLabel
  /\ OneClaim
  /\ TailIsNewest
  /\ LinkersKnowTheirPlace
  /\ LinksSpellQueue
  /\ ReaderHoldsOldest
=============================================================================
