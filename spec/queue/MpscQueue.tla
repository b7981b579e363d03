------------------------------ MODULE MpscQueue ------------------------------
(* The unbounded queue, as MpscQueue.java has it, with the steps that it     *)
(* takes inside IntrusiveMpscQueue.java. The proof is in MpscQueue.proof.md. *)
(*                                                                           *)
(* The head is a spent entry, and the items are in the entries after it.     *)
(* Each offer makes a new entry, so an entry goes by the name of its item.   *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS QueueScripts

CONSTANT Script

Threads == DOMAIN Script
First == 100   \* the entry that the queue starts with
Entries == {First} \cup ({c.item : c \in UNION {Range(Script[t]) : t \in Threads}} \ {None})

\* The caller's side of the contract: only thread 1 removes.
ASSUME \A t \in Threads \ {1} : \A c \in Range(Script[t]) : c.op \notin Reads

(* --algorithm MpscQueue {
  variables
    head = First,
    tail = First,
    next = [e \in Entries |-> None],   \* an entry that the reader has left points to itself
    taken = {First},                   \* the entries whose item is null
    \* History, which no step depends on: every entry so far, and the answers once settled.
    order = <<First>>,
    answer = [t \in Threads |-> NoAnswer],
    sawItem = [t \in Threads |-> FALSE];   \* whether the queue has had an item since EmptyHead

  \* Goes on with a read that has found the oldest item.
  macro Found() {
    if (request.op = "peek") { entry := next[entry]; goto PeekItem }
    else { goto ClearItem }
  }

  macro WalkOn() {
    if (cursor = last) { goto Call } else { goto WalkLink }
  }

  \* Fair: reads and walks wait for a writer at Link, so that writer must take its step.
  fair process (thread \in Threads)
    variables               \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,
      entry = None,         \* the entry to link behind, or the head as it was loaded
      last = None,          \* where a walk ends
      cursor = None;        \* the latest entry that it has dealt with
  {
    Call:
      answer[self] := NoAnswer; last := None; cursor := None;
      if (todo = <<>>) { request := NoCall; goto Done }
      else {
        request := Head(todo);
        todo := Tail(todo);
        if (request.op \in Reads \cup {"peek"}) { goto LoadHead }
        else if (request.op = "isEmpty") { goto EmptyHead }
        else if (request.op = "walk") { goto WalkTail }
      };

    SwapTail:
      entry := tail; tail := request.item;
      order := Append(order, request.item); answer[self] := Yes;
      sawItem := [t \in Threads |-> pc[t] = "EmptyTail"];
    Link:
      next[entry] := request.item; entry := None;
      goto Call;

    LoadHead:
      entry := head;
    LoadNext:
      if (next[entry] # None) { Found() };
    CheckTail:
      if (tail = entry) { answer[self] := Empty; entry := None; goto Call };
    AwaitLink:
      await next[entry] # None;
      Found();
    ClearItem:
      taken := taken \cup {next[entry]};
    Advance:
      head := next[entry]; answer[self] := Item(head);
    Free:
      next[entry] := entry; entry := None;
      goto Call;

    PeekItem:
      if (entry \in taken) { entry := None; goto LoadHead }
      else { answer[self] := Item(entry); entry := None; goto Call };

    EmptyHead:
      entry := head; sawItem[self] := head # tail;
    EmptyTail:              \* It returns whether tail = entry. IsEmptyIsRight judges that.
      entry := None; sawItem[self] := FALSE;
      goto Call;

    WalkTail:
      last := tail; cursor := First;
    WalkHead:
      entry := head;
    WalkLast:
      cursor := IF last \in taken THEN last ELSE entry; entry := None;
      WalkOn();
    WalkLink:
      await next[cursor] # None;
      if (next[cursor] = cursor) { goto WalkHead } else { cursor := next[cursor] };
    WalkItem:               \* It gives out the cursor's item, unless that has been taken.
      WalkOn();
  }
} *)
\* BEGIN TRANSLATION
VARIABLES head, tail, next, taken, order, answer, sawItem, pc, todo, request, 
          entry, last, cursor

vars == << head, tail, next, taken, order, answer, sawItem, pc, todo, request, 
           entry, last, cursor >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ head = First
        /\ tail = First
        /\ next = [e \in Entries |-> None]
        /\ taken = {First}
        /\ order = <<First>>
        /\ answer = [t \in Threads |-> NoAnswer]
        /\ sawItem = [t \in Threads |-> FALSE]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ entry = [self \in Threads |-> None]
        /\ last = [self \in Threads |-> None]
        /\ cursor = [self \in Threads |-> None]
        /\ pc = [self \in ProcSet |-> "Call"]

Call(self) == /\ pc[self] = "Call"
              /\ answer' = [answer EXCEPT ![self] = NoAnswer]
              /\ last' = [last EXCEPT ![self] = None]
              /\ cursor' = [cursor EXCEPT ![self] = None]
              /\ IF todo[self] = <<>>
                    THEN /\ request' = [request EXCEPT ![self] = NoCall]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ todo' = todo
                    ELSE /\ request' = [request EXCEPT ![self] = Head(todo[self])]
                         /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                         /\ IF request'[self].op \in Reads \cup {"peek"}
                               THEN /\ pc' = [pc EXCEPT ![self] = "LoadHead"]
                               ELSE /\ IF request'[self].op = "isEmpty"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "EmptyHead"]
                                          ELSE /\ IF request'[self].op = "walk"
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "WalkTail"]
                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "SwapTail"]
              /\ UNCHANGED << head, tail, next, taken, order, sawItem, entry >>

SwapTail(self) == /\ pc[self] = "SwapTail"
                  /\ entry' = [entry EXCEPT ![self] = tail]
                  /\ tail' = request[self].item
                  /\ order' = Append(order, request[self].item)
                  /\ answer' = [answer EXCEPT ![self] = Yes]
                  /\ sawItem' = [t \in Threads |-> pc[t] = "EmptyTail"]
                  /\ pc' = [pc EXCEPT ![self] = "Link"]
                  /\ UNCHANGED << head, next, taken, todo, request, last, 
                                  cursor >>

Link(self) == /\ pc[self] = "Link"
              /\ next' = [next EXCEPT ![entry[self]] = request[self].item]
              /\ entry' = [entry EXCEPT ![self] = None]
              /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << head, tail, taken, order, answer, sawItem, todo, 
                              request, last, cursor >>

LoadHead(self) == /\ pc[self] = "LoadHead"
                  /\ entry' = [entry EXCEPT ![self] = head]
                  /\ pc' = [pc EXCEPT ![self] = "LoadNext"]
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, last, cursor >>

LoadNext(self) == /\ pc[self] = "LoadNext"
                  /\ IF next[entry[self]] # None
                        THEN /\ IF request[self].op = "peek"
                                   THEN /\ entry' = [entry EXCEPT ![self] = next[entry[self]]]
                                        /\ pc' = [pc EXCEPT ![self] = "PeekItem"]
                                   ELSE /\ pc' = [pc EXCEPT ![self] = "ClearItem"]
                                        /\ entry' = entry
                        ELSE /\ pc' = [pc EXCEPT ![self] = "CheckTail"]
                             /\ entry' = entry
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, last, cursor >>

CheckTail(self) == /\ pc[self] = "CheckTail"
                   /\ IF tail = entry[self]
                         THEN /\ answer' = [answer EXCEPT ![self] = Empty]
                              /\ entry' = [entry EXCEPT ![self] = None]
                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "AwaitLink"]
                              /\ UNCHANGED << answer, entry >>
                   /\ UNCHANGED << head, tail, next, taken, order, sawItem, 
                                   todo, request, last, cursor >>

AwaitLink(self) == /\ pc[self] = "AwaitLink"
                   /\ next[entry[self]] # None
                   /\ IF request[self].op = "peek"
                         THEN /\ entry' = [entry EXCEPT ![self] = next[entry[self]]]
                              /\ pc' = [pc EXCEPT ![self] = "PeekItem"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "ClearItem"]
                              /\ entry' = entry
                   /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                   sawItem, todo, request, last, cursor >>

ClearItem(self) == /\ pc[self] = "ClearItem"
                   /\ taken' = (taken \cup {next[entry[self]]})
                   /\ pc' = [pc EXCEPT ![self] = "Advance"]
                   /\ UNCHANGED << head, tail, next, order, answer, sawItem, 
                                   todo, request, entry, last, cursor >>

Advance(self) == /\ pc[self] = "Advance"
                 /\ head' = next[entry[self]]
                 /\ answer' = [answer EXCEPT ![self] = Item(head')]
                 /\ pc' = [pc EXCEPT ![self] = "Free"]
                 /\ UNCHANGED << tail, next, taken, order, sawItem, todo, 
                                 request, entry, last, cursor >>

Free(self) == /\ pc[self] = "Free"
              /\ next' = [next EXCEPT ![entry[self]] = entry[self]]
              /\ entry' = [entry EXCEPT ![self] = None]
              /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << head, tail, taken, order, answer, sawItem, todo, 
                              request, last, cursor >>

PeekItem(self) == /\ pc[self] = "PeekItem"
                  /\ IF entry[self] \in taken
                        THEN /\ entry' = [entry EXCEPT ![self] = None]
                             /\ pc' = [pc EXCEPT ![self] = "LoadHead"]
                             /\ UNCHANGED answer
                        ELSE /\ answer' = [answer EXCEPT ![self] = Item(entry[self])]
                             /\ entry' = [entry EXCEPT ![self] = None]
                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                  /\ UNCHANGED << head, tail, next, taken, order, sawItem, 
                                  todo, request, last, cursor >>

EmptyHead(self) == /\ pc[self] = "EmptyHead"
                   /\ entry' = [entry EXCEPT ![self] = head]
                   /\ sawItem' = [sawItem EXCEPT ![self] = head # tail]
                   /\ pc' = [pc EXCEPT ![self] = "EmptyTail"]
                   /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                   todo, request, last, cursor >>

EmptyTail(self) == /\ pc[self] = "EmptyTail"
                   /\ entry' = [entry EXCEPT ![self] = None]
                   /\ sawItem' = [sawItem EXCEPT ![self] = FALSE]
                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                   /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                   todo, request, last, cursor >>

WalkTail(self) == /\ pc[self] = "WalkTail"
                  /\ last' = [last EXCEPT ![self] = tail]
                  /\ cursor' = [cursor EXCEPT ![self] = First]
                  /\ pc' = [pc EXCEPT ![self] = "WalkHead"]
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, entry >>

WalkHead(self) == /\ pc[self] = "WalkHead"
                  /\ entry' = [entry EXCEPT ![self] = head]
                  /\ pc' = [pc EXCEPT ![self] = "WalkLast"]
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, last, cursor >>

WalkLast(self) == /\ pc[self] = "WalkLast"
                  /\ cursor' = [cursor EXCEPT ![self] = IF last[self] \in taken THEN last[self] ELSE entry[self]]
                  /\ entry' = [entry EXCEPT ![self] = None]
                  /\ IF cursor'[self] = last[self]
                        THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "WalkLink"]
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, last >>

WalkLink(self) == /\ pc[self] = "WalkLink"
                  /\ next[cursor[self]] # None
                  /\ IF next[cursor[self]] = cursor[self]
                        THEN /\ pc' = [pc EXCEPT ![self] = "WalkHead"]
                             /\ UNCHANGED cursor
                        ELSE /\ cursor' = [cursor EXCEPT ![self] = next[cursor[self]]]
                             /\ pc' = [pc EXCEPT ![self] = "WalkItem"]
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, entry, last >>

WalkItem(self) == /\ pc[self] = "WalkItem"
                  /\ IF cursor[self] = last[self]
                        THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "WalkLink"]
                  /\ UNCHANGED << head, tail, next, taken, order, answer, 
                                  sawItem, todo, request, entry, last, cursor >>

thread(self) == Call(self) \/ SwapTail(self) \/ Link(self)
                   \/ LoadHead(self) \/ LoadNext(self) \/ CheckTail(self)
                   \/ AwaitLink(self) \/ ClearItem(self) \/ Advance(self)
                   \/ Free(self) \/ PeekItem(self) \/ EmptyHead(self)
                   \/ EmptyTail(self) \/ WalkTail(self) \/ WalkHead(self)
                   \/ WalkLast(self) \/ WalkLink(self) \/ WalkItem(self)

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
Place(e) == CHOOSE k \in DOMAIN order : order[k] = e
Queue == SubSeq(order, Place(head) + 1, Len(order))

Abstract == INSTANCE Fifo WITH items <- Queue, line <- <<>>, parked <- {}, Capacity <- Cardinality(Entries)
RefinesFifo == Abstract!Spec

\* A walk moves only forwards, and only over entries that have lost their item. It stops at the rest.
WalkMissesNothing ==
  [][\A t \in Threads : None \notin {cursor[t], cursor'[t]} /\ cursor[t] # cursor'[t] =>
       LET to == Place(cursor'[t])
       IN /\ Place(cursor[t]) < to
          /\ \A k \in Place(cursor[t]) + 1..to : order[k] \in taken \/ (k = to /\ pc'[t] = "WalkItem")
    ]_vars

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

Holding == {"LoadNext", "CheckTail", "AwaitLink", "ClearItem", "Advance"}
ReadLabels == {"LoadHead", "Free"} \cup Holding
Peeking == {"LoadNext", "CheckTail", "AwaitLink", "PeekItem"}
Walking == {"WalkHead", "WalkLast", "WalkLink", "WalkItem"}
LabelsOf(op) ==
  {"Call", "Done"} \cup
    CASE op = "offer" -> {"SwapTail", "Link"}
      [] op \in Reads -> ReadLabels
      [] op = "peek" -> {"LoadHead"} \cup Peeking
      [] op = "isEmpty" -> {"EmptyHead", "EmptyTail"}
      [] op = "walk" -> {"WalkTail"} \cup Walking
      [] OTHER -> {}

\* A thread is in the code of its call, and only the reader removes.
LocalsFitLabel ==
  /\ \A t \in Threads : pc[t] \in LabelsOf(request[t].op)
  /\ \A t \in Threads \ {1} : request[t].op \notin Reads

\* Entries are new when they are offered, and the newest is the tail.
EntriesAreFresh ==
  /\ Distinct(order) /\ order[1] = First /\ head \in Range(order) /\ tail = order[Len(order)]
  /\ \A t \in At({"SwapTail"}) : request[t].item \notin Range(order)
  /\ \A t, u \in At({"SwapTail", "Link"}) : t # u => request[t].item # request[u].item

\* A writer that has yet to link is behind the head, and knows its predecessor.
LinkersKnowTheirPlace ==
  \A t \in At({"Link"}) : request[t].item \in Range(Queue) /\ entry[t] = order[Place(request[t].item) - 1]

\* What the link of an entry must be.
LinkOf(e) ==
  CASE e \notin Range(order) \/ e = tail \/ (\E t \in At({"Link"}) : entry[t] = e) -> None
    [] e \in Range(order) /\ Place(e) < Place(head) /\ ~(pc[1] = "Free" /\ entry[1] = e) -> e
    [] OTHER -> order[Place(e) + 1]

\* Each link is the next entry, or None until that has linked, or the entry itself once it is freed.
LinksSpellOrder == \A e \in Entries : next[e] = LinkOf(e)

\* The items are gone up to the head, and one further just before the head moves.
TakenEntries == {order[k] : k \in 1..Min(Len(order), Place(head) + IF pc[1] = "Advance" THEN 1 ELSE 0)}

\* Just those entries have lost their item.
TakenUpToHead == taken = TakenEntries

\* The reader holds the head, or at Free the entry before it, and what it has found stays true.
ReaderHoldsHead ==
  /\ pc[1] \in Holding /\ request[1].op \in Reads => entry[1] = head
  /\ pc[1] \in {"ClearItem", "Advance"} => next[head] # None
  /\ pc[1] = "Free" => Place(head) > 1 /\ entry[1] = order[Place(head) - 1]

\* A peek holds an entry that was the head, or at PeekItem its successor. A link that is awaited is due.
PeekTrailsHead ==
  \A t \in At(Peeking) :
    /\ entry[t] \in Range(order) /\ Place(entry[t]) <= Place(head) + IF pc[t] = "PeekItem" THEN 1 ELSE 0
    /\ pc[t] = "AwaitLink" => entry[t] # tail

\* isEmpty says yes only of an empty queue, and no only if it has had an item during the call.
IsEmptyIsRight ==
  \A t \in At({"EmptyTail"}) :
    /\ entry[t] \in Range(order) /\ Place(entry[t]) <= Place(head)
    /\ IF entry[t] = tail THEN Queue = <<>> ELSE sawItem[t]

\* A walk cannot overshoot its last entry, and a restart does not take it back.
WalkStaysInBounds ==
  \A t \in At(Walking) :
    /\ {cursor[t], last[t]} \subseteq Range(order) /\ Place(cursor[t]) <= Place(last[t])
    /\ pc[t] = "WalkLink" => cursor[t] # last[t]
    /\ pc[t] = "WalkHead" => Place(cursor[t]) <= Place(head)
    /\ pc[t] = "WalkLast" =>
         entry[t] \in Range(order) /\ Place(entry[t]) \in Place(cursor[t])..Place(head)

IndInv ==
  /\ LocalsFitLabel
  /\ EntriesAreFresh
  /\ LinkersKnowTheirPlace
  /\ LinksSpellOrder
  /\ TakenUpToHead
  /\ ReaderHoldsHead
  /\ PeekTrailsHead
  /\ IsEmptyIsRight
  /\ WalkStaysInBounds
=============================================================================
