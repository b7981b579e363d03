----------------------------- MODULE HandoffMutex -----------------------------
(* The direct-handoff mutex and a condition of it, as Line.java and          *)
(* HandoffCondition.java have them. The proof is in HandoffMutex.proof.md.   *)
(*                                                                           *)
(* A thread joins a chain of nodes by one swap, and watches the node before  *)
(* its own. To unlock or to give up, it marks its own node.                  *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS MutexCalls, TLC

CONSTANTS
  Script,           \* for each thread, its calls
  Looping,          \* the threads that repeat their calls for ever
  NodesEach,        \* how many of a thread's nodes the heap has room for
  SpuriousWakeups

Threads == DOMAIN Script
Nobody == 0

Nil == 0
Anchor == 1
NodesOf(t) == (10 * t + 1)..(10 * t + NodesEach)
Home(n) == n \div 10
Nodes == {Anchor} \cup UNION {NodesOf(t) : t \in Threads}

\* A node's word is one of these, or the thread to unpark.
Empty == 0
Released == -1
Cancelled == -2

Index(s, x) == CHOOSE i \in DOMAIN s : s[i] = x

(* --algorithm HandoffMutex {
  variables
    tail = Nil,
    word = [n \in Nodes |-> Empty],
    previous = [n \in Nodes |-> Nil],
    name = [n \in Nodes |-> Nobody],       \* Node.thread
    fate = [n \in Nodes |-> "asleep"],     \* of the nodes that are Sleepers
    owner = Nobody, held = Anchor, reentries = 0,
    asleep = <<>>,                         \* the condition's list of nodes
    permit = [t \in Threads |-> FALSE],
    \* History: the nodes in the order of joining, from the last that became the owner's.
    chain = <<>>,
    \* History: the thread that last took the anchor.
    anchored = Nobody,
    \* History: the holds that t's calls have reported, less those that it has given up.
    \* It also stands for the count that an await saves in a local.
    holds = [t \in Threads |-> 0],
    \* Each thread's references to nodes: its own, or the sleeper that it moves; the node before
    \* that, or the tail as it saw it; and the node that it closes, or that its walk has come to.
    node = [t \in Threads |-> Nil],
    before = [t \in Threads |-> Nil],
    at = [t \in Threads |-> Nil];

  define {
    \* The collector: a node can be made anew once no reference leads to it.
    RECURSIVE Closure(_)
    Closure(set) ==
      LET more == set \cup {previous[n] : n \in set \ {Nil}} IN
      IF more = set THEN set ELSE Closure(more)
    Reachable == Closure({tail, held} \cup Range(asleep) \cup Range(node) \cup Range(before) \cup Range(at))
    Unused(t) == NodesOf(t) \ Reachable
    Fresh(t) == CHOOSE n \in Unused(t) : TRUE
  }

  macro Finish(answer) {
    result := ToString(answer); op := NoCall; late := FALSE; other := Nobody; count := 0;
    node[self] := Nil; before[self] := Nil; at[self] := Nil;
    if (todo = <<>>) { goto Done } else { goto Call }
  }

  macro NewNode(link) {
    with (n = Fresh(self)) {
      word[n] := Empty; previous[n] := link; name[n] := self; fate[n] := "asleep";
      chain := Without(chain, n);
      node[self] := n;
    }
  }

  macro Enqueue() { tail := node[self]; chain := Append(chain, node[self]) }

  macro Acquired() { holds[self] := holds[self] + 1; Finish(TRUE) }

  macro Own() { owner := self; held := node[self]; goto Settle }

  macro Joined(first) {
    if (op \in Signalling) { before[self] := first; goto Move }
    else { before[self] := Nil; if (first = Nil) { Own() } else { goto Look } }
  }

  macro StartLeaving() { owner := Nobody; at[self] := held; goto Free }

  \* Goes on once the caller's node is out of the line.
  macro Left() {
    if (op = "unlock") { Finish(TRUE) }
    else {
      at[self] := Nil; other := Nobody;
      if (op \in Awaiting) { goto Listen } else { goto Look }
    }
  }

  \* A park ends by a permit or, if it may, by a time-out or an interrupt.
  macro Wake(mayBeCutShort) {
    either { await permit[self] } or { await mayBeCutShort; late := TRUE };
    permit[self] := FALSE;
  }

  macro Signalled(moved) {
    if (asleep = <<>> \/ (moved /\ op = "signal")) { Finish(TRUE) }
    else { node[self] := Nil; before[self] := Nil; goto Claim }
  }

  macro Surveyed() {
    if (op = "getQueueLength") { Finish(count) }
    else { at[self] := Nil; if (before[self] = Nil) { goto Peek } else { goto NameFirst } }
  }

  \* A getOwner that has found no name says so only if the mutex is free.
  macro Probed(free) {
    if (op # "getOwner") { Finish(op = "isLocked" /\ ~free) }
    else if (free) { Finish(Nobody) }
    else { before[self] := Nil; at[self] := Nil; goto ReadTail }
  }

  macro SurveyFrom(n) { if (n = Nil) { Surveyed() } else { at[self] := n; goto Survey } }

  \* Fair: the others wait for the first thread in line, so that thread must go on.
  fair process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      op = NoCall,           \* the current call
      late = FALSE,          \* its time-out or interrupt has come
      other = Nobody,        \* the thread to unpark, or the last that a query has seen
      count = 0,
      result = "";           \* of the last call; "refused" is an exception
  {
    Call:
      with (next = Head(todo)) {
        todo := IF self \in Looping THEN Append(Tail(todo), next) ELSE Tail(todo);
        if (next = "getHoldCount") { Finish(IF owner = self THEN reentries + 1 ELSE 0) }
        else if (owner # self /\ next \notin Locking \cup Surveying \cup {"isLocked"}) {
          Finish("refused");
        }
        else if (next = "unlock" /\ reentries > 0) {
          reentries := reentries - 1; holds[self] := holds[self] - 1; Finish(TRUE);
        }
        else if (next \in Signalling /\ asleep = <<>>) { Finish(TRUE) }
        else if (next = "getWaitQueueLength" /\ asleep = <<>>) { Finish(0) }
        else {
          op := next; result := "";
          if (next \in Locking) { goto Grab }
          else if (next = "unlock") { holds[self] := 0; StartLeaving() }
          else if (next \in Awaiting) {
            NewNode(Nil); asleep := Append(asleep, node[self]); reentries := 0; StartLeaving();
          }
          else if (next \in Signalling) { goto Claim }
          else if (next = "getWaitQueueLength") { at[self] := Head(asleep); goto Count }
          else if (next = "isLocked") { goto Peek }
          else { goto ReadTail }
        }
      };

    \* ---- Locking without a wait

    Grab:
      if (tail = Nil) {
        tail := Anchor; chain := <<Anchor>>; anchored := self;
        owner := self; held := Anchor; Acquired();
      }
      else if (owner = self) { reentries := reentries + 1; Acquired() }
      else if (op = "tryLock") { before[self] := tail; at[self] := tail; goto Probe }
      else { NewNode(Nil); goto Guess };
    Probe:
      if (word[at[self]] = Cancelled) { goto ProbeBack }
      else if (word[at[self]] # Released \/ at[self] = before[self]) { Probed(FALSE) }
      else if (op # "tryLock") { at[self] := Nil; goto Recheck }
      else { NewNode(before[self]); at[self] := Nil; goto TakeOver };
    ProbeBack:
      at[self] := previous[at[self]];
      goto Probe;
    TakeOver:
      if (tail = before[self]) { Enqueue(); before[self] := Nil; goto Look } else { Finish(FALSE) };

    \* ---- Joining the line

    Guess:
      before[self] := tail;
      previous[node[self]] := tail;
    Join:
      with (last = tail) {
        Enqueue();
        if (last = before[self]) { Joined(last) } else { before[self] := last; goto Link }
      };
    Link:
      previous[node[self]] := before[self];
      with (last = before[self]) { Joined(last) };

    \* ---- Waiting in the line. A thread that has given up comes here once more, to tidy.

    Look:
      with (seen = word[previous[node[self]]]) {
        if (seen = Cancelled) { goto Skip }
        else if (word[node[self]] = Cancelled) { Finish(FALSE) }
        else if (seen = Released) { late := FALSE; goto Enter }
        else {
          either {
            await op \in Locking \cap Cancellable;
            late := TRUE;
            if (seen = self) { goto Withdraw } else { goto Forget }
          }
          or { await ~late /\ seen = self; goto Park }
          or { await ~late /\ seen # self; either { goto Look } or { goto Announce } }
        }
      };
    Skip:
      before[self] := previous[previous[node[self]]];
    Relink:
      previous[node[self]] := before[self];
      before[self] := Nil;
      goto Look;
    Announce:
      if (word[previous[node[self]]] = Empty) { word[previous[node[self]]] := self };
      goto Look;
    Park:
      Wake(op \in Locking \cap Cancellable);
      goto Look;

    \* ---- Becoming the owner

    Enter:
      with (released = previous[node[self]]) {
        previous[node[self]] := Nil;
        chain := SubSeq(chain, Index(chain, node[self]), Len(chain));
        if (released = Anchor) { goto ResetAnchor } else { Own() }
      };
    ResetAnchor:
      word[Anchor] := Empty;
      Own();
    Settle:
      name[node[self]] := Nobody;
      if (op \in Locking) { Acquired() }
      else {
        reentries := holds[self] - 1;
        asleep := Without(asleep, node[self]);
        Finish(fate[node[self]] = "moved");
      };

    \* ---- Leaving the line: giving up, or unlocking

    Withdraw:
      if (word[previous[node[self]]] = self) { word[previous[node[self]]] := Empty };
    Forget:
      name[node[self]] := Nobody;
      at[self] := node[self];
      goto Close;
    Free:
      if (tail = at[self]) { tail := Nil; chain := <<>>; Left() };
    Pass:
      if (word[at[self]] = Empty) { word[at[self]] := Released; Left() };
    Close:
      with (behind = word[at[self]]) {
        word[at[self]] := IF op \in Locking THEN Cancelled ELSE Released;
        if (behind = Empty) { Left() } else { other := behind; at[self] := Nil; goto Unpark }
      };
    Unpark:
      permit[other] := TRUE;
      Left();

    \* ---- Waiting for a signal

    Listen:
      if (fate[node[self]] = "moved") { late := FALSE; goto Look }
      else if (fate[node[self]] = "claimed") { either { goto Listen } or { goto AwaitMove } }
      else {
        either { await op \in Cancellable; late := TRUE; goto GiveUp }
        or { await ~late; either { goto Listen } or { goto Sleep } }
      };
    Sleep:
      Wake(op \in Cancellable);
      goto Listen;
    AwaitMove:
      Wake(FALSE);
      goto Listen;
    GiveUp:
      if (fate[node[self]] # "asleep") { goto Listen }
      else { fate[node[self]] := "gone"; late := FALSE; goto Guess };

    \* ---- Signalling. Between Claim and Move, the signaller joins the line with the sleeper's node.

    Claim:
      with (oldest = Head(asleep)) {
        asleep := Tail(asleep);
        if (fate[oldest] # "asleep") { Signalled(FALSE) }
        else { fate[oldest] := "claimed"; node[self] := oldest; goto Guess }
      };
    Move:
      fate[node[self]] := "moved";
    Entrust:
      if (word[before[self]] = Empty) { word[before[self]] := Home(node[self]); Signalled(TRUE) };
    Rouse:
      permit[Home(node[self])] := TRUE;
      Signalled(TRUE);

    \* ---- Queries

    Count:
      with (sum = count + IF fate[at[self]] = "asleep" THEN 1 ELSE 0, i = Index(asleep, at[self])) {
        if (i = Len(asleep)) { Finish(sum) }
        else { count := sum; at[self] := asleep[i + 1]; goto Count }
      };
    Peek:
      if (tail = Nil) { Probed(TRUE) } else { before[self] := tail; at[self] := tail; goto Probe };
    Recheck:
      with (same = (tail = before[self])) { Probed(same) };
    ReadTail:
      if (op = "getOwner" /\ owner # Nobody) { Finish(owner) } else { SurveyFrom(tail) };
    Survey:
      if (word[at[self]] = Cancelled) { goto SurveyBack }
      else if (word[at[self]] = Released) { Surveyed() }
      else if (op = "getOwner") { before[self] := at[self]; goto SurveyBack }
      else if (other # Nobody) { count := count + 1 };
    Name:
      other := name[at[self]];
    SurveyBack:
      with (n = previous[at[self]]) { SurveyFrom(n) };
    NameFirst:
      with (first = name[before[self]]) {
        if (first # Nobody) { Finish(first) } else { before[self] := Nil; goto Peek }
      };
  }

  \* Ends a park for any reason but an unpark. It is not fair, so it makes up for no lost wake-up.
  process (chance \in IF SpuriousWakeups THEN {Nobody} ELSE {}) {
    Spurious:
      either {
        with (t \in {u \in Threads : pc[u] \in {"Park", "Sleep", "AwaitMove"} /\ ~permit[u]}) {
          permit[t] := TRUE;
        };
        goto Spurious;
      }
      or { await \A t \in Threads : pc[t] = "Done" };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES tail, word, previous, name, fate, owner, held, reentries, asleep, 
          permit, chain, anchored, holds, node, before, at, pc

(* define statement *)
RECURSIVE Closure(_)
Closure(set) ==
  LET more == set \cup {previous[n] : n \in set \ {Nil}} IN
  IF more = set THEN set ELSE Closure(more)
Reachable == Closure({tail, held} \cup Range(asleep) \cup Range(node) \cup Range(before) \cup Range(at))
Unused(t) == NodesOf(t) \ Reachable
Fresh(t) == CHOOSE n \in Unused(t) : TRUE

VARIABLES todo, op, late, other, count, result

vars == << tail, word, previous, name, fate, owner, held, reentries, asleep, 
           permit, chain, anchored, holds, node, before, at, pc, todo, op, 
           late, other, count, result >>

ProcSet == (Threads) \cup (IF SpuriousWakeups THEN {Nobody} ELSE {})

Init == (* Global variables *)
        /\ tail = Nil
        /\ word = [n \in Nodes |-> Empty]
        /\ previous = [n \in Nodes |-> Nil]
        /\ name = [n \in Nodes |-> Nobody]
        /\ fate = [n \in Nodes |-> "asleep"]
        /\ owner = Nobody
        /\ held = Anchor
        /\ reentries = 0
        /\ asleep = <<>>
        /\ permit = [t \in Threads |-> FALSE]
        /\ chain = <<>>
        /\ anchored = Nobody
        /\ holds = [t \in Threads |-> 0]
        /\ node = [t \in Threads |-> Nil]
        /\ before = [t \in Threads |-> Nil]
        /\ at = [t \in Threads |-> Nil]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ op = [self \in Threads |-> NoCall]
        /\ late = [self \in Threads |-> FALSE]
        /\ other = [self \in Threads |-> Nobody]
        /\ count = [self \in Threads |-> 0]
        /\ result = [self \in Threads |-> ""]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF SpuriousWakeups THEN {Nobody} ELSE {} -> "Spurious"]

Call(self) == /\ pc[self] = "Call"
              /\ LET next == Head(todo[self]) IN
                   /\ todo' = [todo EXCEPT ![self] = IF self \in Looping THEN Append(Tail(todo[self]), next) ELSE Tail(todo[self])]
                   /\ IF next = "getHoldCount"
                         THEN /\ result' = [result EXCEPT ![self] = ToString((IF owner = self THEN reentries + 1 ELSE 0))]
                              /\ op' = [op EXCEPT ![self] = NoCall]
                              /\ late' = [late EXCEPT ![self] = FALSE]
                              /\ other' = [other EXCEPT ![self] = Nobody]
                              /\ count' = [count EXCEPT ![self] = 0]
                              /\ node' = [node EXCEPT ![self] = Nil]
                              /\ before' = [before EXCEPT ![self] = Nil]
                              /\ at' = [at EXCEPT ![self] = Nil]
                              /\ IF todo'[self] = <<>>
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                              /\ UNCHANGED << word, previous, name, fate, 
                                              owner, reentries, asleep, chain, 
                                              holds >>
                         ELSE /\ IF owner # self /\ next \notin Locking \cup Surveying \cup {"isLocked"}
                                    THEN /\ result' = [result EXCEPT ![self] = ToString("refused")]
                                         /\ op' = [op EXCEPT ![self] = NoCall]
                                         /\ late' = [late EXCEPT ![self] = FALSE]
                                         /\ other' = [other EXCEPT ![self] = Nobody]
                                         /\ count' = [count EXCEPT ![self] = 0]
                                         /\ node' = [node EXCEPT ![self] = Nil]
                                         /\ before' = [before EXCEPT ![self] = Nil]
                                         /\ at' = [at EXCEPT ![self] = Nil]
                                         /\ IF todo'[self] = <<>>
                                               THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                               ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                         /\ UNCHANGED << word, previous, name, 
                                                         fate, owner, 
                                                         reentries, asleep, 
                                                         chain, holds >>
                                    ELSE /\ IF next = "unlock" /\ reentries > 0
                                               THEN /\ reentries' = reentries - 1
                                                    /\ holds' = [holds EXCEPT ![self] = holds[self] - 1]
                                                    /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                                    /\ op' = [op EXCEPT ![self] = NoCall]
                                                    /\ late' = [late EXCEPT ![self] = FALSE]
                                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                                    /\ count' = [count EXCEPT ![self] = 0]
                                                    /\ node' = [node EXCEPT ![self] = Nil]
                                                    /\ before' = [before EXCEPT ![self] = Nil]
                                                    /\ at' = [at EXCEPT ![self] = Nil]
                                                    /\ IF todo'[self] = <<>>
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                    /\ UNCHANGED << word, 
                                                                    previous, 
                                                                    name, fate, 
                                                                    owner, 
                                                                    asleep, 
                                                                    chain >>
                                               ELSE /\ IF next \in Signalling /\ asleep = <<>>
                                                          THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                                               /\ op' = [op EXCEPT ![self] = NoCall]
                                                               /\ late' = [late EXCEPT ![self] = FALSE]
                                                               /\ other' = [other EXCEPT ![self] = Nobody]
                                                               /\ count' = [count EXCEPT ![self] = 0]
                                                               /\ node' = [node EXCEPT ![self] = Nil]
                                                               /\ before' = [before EXCEPT ![self] = Nil]
                                                               /\ at' = [at EXCEPT ![self] = Nil]
                                                               /\ IF todo'[self] = <<>>
                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                               /\ UNCHANGED << word, 
                                                                               previous, 
                                                                               name, 
                                                                               fate, 
                                                                               owner, 
                                                                               reentries, 
                                                                               asleep, 
                                                                               chain, 
                                                                               holds >>
                                                          ELSE /\ IF next = "getWaitQueueLength" /\ asleep = <<>>
                                                                     THEN /\ result' = [result EXCEPT ![self] = ToString(0)]
                                                                          /\ op' = [op EXCEPT ![self] = NoCall]
                                                                          /\ late' = [late EXCEPT ![self] = FALSE]
                                                                          /\ other' = [other EXCEPT ![self] = Nobody]
                                                                          /\ count' = [count EXCEPT ![self] = 0]
                                                                          /\ node' = [node EXCEPT ![self] = Nil]
                                                                          /\ before' = [before EXCEPT ![self] = Nil]
                                                                          /\ at' = [at EXCEPT ![self] = Nil]
                                                                          /\ IF todo'[self] = <<>>
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                          /\ UNCHANGED << word, 
                                                                                          previous, 
                                                                                          name, 
                                                                                          fate, 
                                                                                          owner, 
                                                                                          reentries, 
                                                                                          asleep, 
                                                                                          chain, 
                                                                                          holds >>
                                                                     ELSE /\ op' = [op EXCEPT ![self] = next]
                                                                          /\ result' = [result EXCEPT ![self] = ""]
                                                                          /\ IF next \in Locking
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Grab"]
                                                                                     /\ UNCHANGED << word, 
                                                                                                     previous, 
                                                                                                     name, 
                                                                                                     fate, 
                                                                                                     owner, 
                                                                                                     reentries, 
                                                                                                     asleep, 
                                                                                                     chain, 
                                                                                                     holds, 
                                                                                                     node, 
                                                                                                     at >>
                                                                                ELSE /\ IF next = "unlock"
                                                                                           THEN /\ holds' = [holds EXCEPT ![self] = 0]
                                                                                                /\ owner' = Nobody
                                                                                                /\ at' = [at EXCEPT ![self] = held]
                                                                                                /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                                                                /\ UNCHANGED << word, 
                                                                                                                previous, 
                                                                                                                name, 
                                                                                                                fate, 
                                                                                                                reentries, 
                                                                                                                asleep, 
                                                                                                                chain, 
                                                                                                                node >>
                                                                                           ELSE /\ IF next \in Awaiting
                                                                                                      THEN /\ LET n == Fresh(self) IN
                                                                                                                /\ word' = [word EXCEPT ![n] = Empty]
                                                                                                                /\ previous' = [previous EXCEPT ![n] = Nil]
                                                                                                                /\ name' = [name EXCEPT ![n] = self]
                                                                                                                /\ fate' = [fate EXCEPT ![n] = "asleep"]
                                                                                                                /\ chain' = Without(chain, n)
                                                                                                                /\ node' = [node EXCEPT ![self] = n]
                                                                                                           /\ asleep' = Append(asleep, node'[self])
                                                                                                           /\ reentries' = 0
                                                                                                           /\ owner' = Nobody
                                                                                                           /\ at' = [at EXCEPT ![self] = held]
                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                                                                      ELSE /\ IF next \in Signalling
                                                                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                                                                                      /\ at' = at
                                                                                                                 ELSE /\ IF next = "getWaitQueueLength"
                                                                                                                            THEN /\ at' = [at EXCEPT ![self] = Head(asleep)]
                                                                                                                                 /\ pc' = [pc EXCEPT ![self] = "Count"]
                                                                                                                            ELSE /\ IF next = "isLocked"
                                                                                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                                                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "ReadTail"]
                                                                                                                                 /\ at' = at
                                                                                                           /\ UNCHANGED << word, 
                                                                                                                           previous, 
                                                                                                                           name, 
                                                                                                                           fate, 
                                                                                                                           owner, 
                                                                                                                           reentries, 
                                                                                                                           asleep, 
                                                                                                                           chain, 
                                                                                                                           node >>
                                                                                                /\ holds' = holds
                                                                          /\ UNCHANGED << before, 
                                                                                          late, 
                                                                                          other, 
                                                                                          count >>
              /\ UNCHANGED << tail, held, permit, anchored >>

Grab(self) == /\ pc[self] = "Grab"
              /\ IF tail = Nil
                    THEN /\ tail' = Anchor
                         /\ chain' = <<Anchor>>
                         /\ anchored' = self
                         /\ owner' = self
                         /\ held' = Anchor
                         /\ holds' = [holds EXCEPT ![self] = holds[self] + 1]
                         /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                         /\ op' = [op EXCEPT ![self] = NoCall]
                         /\ late' = [late EXCEPT ![self] = FALSE]
                         /\ other' = [other EXCEPT ![self] = Nobody]
                         /\ count' = [count EXCEPT ![self] = 0]
                         /\ node' = [node EXCEPT ![self] = Nil]
                         /\ before' = [before EXCEPT ![self] = Nil]
                         /\ at' = [at EXCEPT ![self] = Nil]
                         /\ IF todo[self] = <<>>
                               THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                               ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                         /\ UNCHANGED << word, previous, name, fate, reentries >>
                    ELSE /\ IF owner = self
                               THEN /\ reentries' = reentries + 1
                                    /\ holds' = [holds EXCEPT ![self] = holds[self] + 1]
                                    /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                    /\ op' = [op EXCEPT ![self] = NoCall]
                                    /\ late' = [late EXCEPT ![self] = FALSE]
                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                    /\ count' = [count EXCEPT ![self] = 0]
                                    /\ node' = [node EXCEPT ![self] = Nil]
                                    /\ before' = [before EXCEPT ![self] = Nil]
                                    /\ at' = [at EXCEPT ![self] = Nil]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED << word, previous, name, fate, 
                                                    chain >>
                               ELSE /\ IF op[self] = "tryLock"
                                          THEN /\ before' = [before EXCEPT ![self] = tail]
                                               /\ at' = [at EXCEPT ![self] = tail]
                                               /\ pc' = [pc EXCEPT ![self] = "Probe"]
                                               /\ UNCHANGED << word, previous, 
                                                               name, fate, 
                                                               chain, node >>
                                          ELSE /\ LET n == Fresh(self) IN
                                                    /\ word' = [word EXCEPT ![n] = Empty]
                                                    /\ previous' = [previous EXCEPT ![n] = Nil]
                                                    /\ name' = [name EXCEPT ![n] = self]
                                                    /\ fate' = [fate EXCEPT ![n] = "asleep"]
                                                    /\ chain' = Without(chain, n)
                                                    /\ node' = [node EXCEPT ![self] = n]
                                               /\ pc' = [pc EXCEPT ![self] = "Guess"]
                                               /\ UNCHANGED << before, at >>
                                    /\ UNCHANGED << reentries, holds, op, late, 
                                                    other, count, result >>
                         /\ UNCHANGED << tail, owner, held, anchored >>
              /\ UNCHANGED << asleep, permit, todo >>

Probe(self) == /\ pc[self] = "Probe"
               /\ IF word[at[self]] = Cancelled
                     THEN /\ pc' = [pc EXCEPT ![self] = "ProbeBack"]
                          /\ UNCHANGED << word, previous, name, fate, chain, 
                                          node, before, at, op, late, other, 
                                          count, result >>
                     ELSE /\ IF word[at[self]] # Released \/ at[self] = before[self]
                                THEN /\ IF op[self] # "getOwner"
                                           THEN /\ result' = [result EXCEPT ![self] = ToString((op[self] = "isLocked" /\ ~FALSE))]
                                                /\ op' = [op EXCEPT ![self] = NoCall]
                                                /\ late' = [late EXCEPT ![self] = FALSE]
                                                /\ other' = [other EXCEPT ![self] = Nobody]
                                                /\ count' = [count EXCEPT ![self] = 0]
                                                /\ node' = [node EXCEPT ![self] = Nil]
                                                /\ before' = [before EXCEPT ![self] = Nil]
                                                /\ at' = [at EXCEPT ![self] = Nil]
                                                /\ IF todo[self] = <<>>
                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                      ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                           ELSE /\ IF FALSE
                                                      THEN /\ result' = [result EXCEPT ![self] = ToString(Nobody)]
                                                           /\ op' = [op EXCEPT ![self] = NoCall]
                                                           /\ late' = [late EXCEPT ![self] = FALSE]
                                                           /\ other' = [other EXCEPT ![self] = Nobody]
                                                           /\ count' = [count EXCEPT ![self] = 0]
                                                           /\ node' = [node EXCEPT ![self] = Nil]
                                                           /\ before' = [before EXCEPT ![self] = Nil]
                                                           /\ at' = [at EXCEPT ![self] = Nil]
                                                           /\ IF todo[self] = <<>>
                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                      ELSE /\ before' = [before EXCEPT ![self] = Nil]
                                                           /\ at' = [at EXCEPT ![self] = Nil]
                                                           /\ pc' = [pc EXCEPT ![self] = "ReadTail"]
                                                           /\ UNCHANGED << node, 
                                                                           op, 
                                                                           late, 
                                                                           other, 
                                                                           count, 
                                                                           result >>
                                     /\ UNCHANGED << word, previous, name, 
                                                     fate, chain >>
                                ELSE /\ IF op[self] # "tryLock"
                                           THEN /\ at' = [at EXCEPT ![self] = Nil]
                                                /\ pc' = [pc EXCEPT ![self] = "Recheck"]
                                                /\ UNCHANGED << word, previous, 
                                                                name, fate, 
                                                                chain, node >>
                                           ELSE /\ LET n == Fresh(self) IN
                                                     /\ word' = [word EXCEPT ![n] = Empty]
                                                     /\ previous' = [previous EXCEPT ![n] = before[self]]
                                                     /\ name' = [name EXCEPT ![n] = self]
                                                     /\ fate' = [fate EXCEPT ![n] = "asleep"]
                                                     /\ chain' = Without(chain, n)
                                                     /\ node' = [node EXCEPT ![self] = n]
                                                /\ at' = [at EXCEPT ![self] = Nil]
                                                /\ pc' = [pc EXCEPT ![self] = "TakeOver"]
                                     /\ UNCHANGED << before, op, late, other, 
                                                     count, result >>
               /\ UNCHANGED << tail, owner, held, reentries, asleep, permit, 
                               anchored, holds, todo >>

ProbeBack(self) == /\ pc[self] = "ProbeBack"
                   /\ at' = [at EXCEPT ![self] = previous[at[self]]]
                   /\ pc' = [pc EXCEPT ![self] = "Probe"]
                   /\ UNCHANGED << tail, word, previous, name, fate, owner, 
                                   held, reentries, asleep, permit, chain, 
                                   anchored, holds, node, before, todo, op, 
                                   late, other, count, result >>

TakeOver(self) == /\ pc[self] = "TakeOver"
                  /\ IF tail = before[self]
                        THEN /\ tail' = node[self]
                             /\ chain' = Append(chain, node[self])
                             /\ before' = [before EXCEPT ![self] = Nil]
                             /\ pc' = [pc EXCEPT ![self] = "Look"]
                             /\ UNCHANGED << node, at, op, late, other, count, 
                                             result >>
                        ELSE /\ result' = [result EXCEPT ![self] = ToString(FALSE)]
                             /\ op' = [op EXCEPT ![self] = NoCall]
                             /\ late' = [late EXCEPT ![self] = FALSE]
                             /\ other' = [other EXCEPT ![self] = Nobody]
                             /\ count' = [count EXCEPT ![self] = 0]
                             /\ node' = [node EXCEPT ![self] = Nil]
                             /\ before' = [before EXCEPT ![self] = Nil]
                             /\ at' = [at EXCEPT ![self] = Nil]
                             /\ IF todo[self] = <<>>
                                   THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                   ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                             /\ UNCHANGED << tail, chain >>
                  /\ UNCHANGED << word, previous, name, fate, owner, held, 
                                  reentries, asleep, permit, anchored, holds, 
                                  todo >>

Guess(self) == /\ pc[self] = "Guess"
               /\ before' = [before EXCEPT ![self] = tail]
               /\ previous' = [previous EXCEPT ![node[self]] = tail]
               /\ pc' = [pc EXCEPT ![self] = "Join"]
               /\ UNCHANGED << tail, word, name, fate, owner, held, reentries, 
                               asleep, permit, chain, anchored, holds, node, 
                               at, todo, op, late, other, count, result >>

Join(self) == /\ pc[self] = "Join"
              /\ LET last == tail IN
                   /\ tail' = node[self]
                   /\ chain' = Append(chain, node[self])
                   /\ IF last = before[self]
                         THEN /\ IF op[self] \in Signalling
                                    THEN /\ before' = [before EXCEPT ![self] = last]
                                         /\ pc' = [pc EXCEPT ![self] = "Move"]
                                         /\ UNCHANGED << owner, held >>
                                    ELSE /\ before' = [before EXCEPT ![self] = Nil]
                                         /\ IF last = Nil
                                               THEN /\ owner' = self
                                                    /\ held' = node[self]
                                                    /\ pc' = [pc EXCEPT ![self] = "Settle"]
                                               ELSE /\ pc' = [pc EXCEPT ![self] = "Look"]
                                                    /\ UNCHANGED << owner, 
                                                                    held >>
                         ELSE /\ before' = [before EXCEPT ![self] = last]
                              /\ pc' = [pc EXCEPT ![self] = "Link"]
                              /\ UNCHANGED << owner, held >>
              /\ UNCHANGED << word, previous, name, fate, reentries, asleep, 
                              permit, anchored, holds, node, at, todo, op, 
                              late, other, count, result >>

Link(self) == /\ pc[self] = "Link"
              /\ previous' = [previous EXCEPT ![node[self]] = before[self]]
              /\ LET last == before[self] IN
                   IF op[self] \in Signalling
                      THEN /\ before' = [before EXCEPT ![self] = last]
                           /\ pc' = [pc EXCEPT ![self] = "Move"]
                           /\ UNCHANGED << owner, held >>
                      ELSE /\ before' = [before EXCEPT ![self] = Nil]
                           /\ IF last = Nil
                                 THEN /\ owner' = self
                                      /\ held' = node[self]
                                      /\ pc' = [pc EXCEPT ![self] = "Settle"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Look"]
                                      /\ UNCHANGED << owner, held >>
              /\ UNCHANGED << tail, word, name, fate, reentries, asleep, 
                              permit, chain, anchored, holds, node, at, todo, 
                              op, late, other, count, result >>

Look(self) == /\ pc[self] = "Look"
              /\ LET seen == word[previous[node[self]]] IN
                   IF seen = Cancelled
                      THEN /\ pc' = [pc EXCEPT ![self] = "Skip"]
                           /\ UNCHANGED << node, before, at, op, late, other, 
                                           count, result >>
                      ELSE /\ IF word[node[self]] = Cancelled
                                 THEN /\ result' = [result EXCEPT ![self] = ToString(FALSE)]
                                      /\ op' = [op EXCEPT ![self] = NoCall]
                                      /\ late' = [late EXCEPT ![self] = FALSE]
                                      /\ other' = [other EXCEPT ![self] = Nobody]
                                      /\ count' = [count EXCEPT ![self] = 0]
                                      /\ node' = [node EXCEPT ![self] = Nil]
                                      /\ before' = [before EXCEPT ![self] = Nil]
                                      /\ at' = [at EXCEPT ![self] = Nil]
                                      /\ IF todo[self] = <<>>
                                            THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ IF seen = Released
                                            THEN /\ late' = [late EXCEPT ![self] = FALSE]
                                                 /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                            ELSE /\ \/ /\ op[self] \in Locking \cap Cancellable
                                                       /\ late' = [late EXCEPT ![self] = TRUE]
                                                       /\ IF seen = self
                                                             THEN /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                                             ELSE /\ pc' = [pc EXCEPT ![self] = "Forget"]
                                                    \/ /\ ~late[self] /\ seen = self
                                                       /\ pc' = [pc EXCEPT ![self] = "Park"]
                                                       /\ late' = late
                                                    \/ /\ ~late[self] /\ seen # self
                                                       /\ \/ /\ pc' = [pc EXCEPT ![self] = "Look"]
                                                          \/ /\ pc' = [pc EXCEPT ![self] = "Announce"]
                                                       /\ late' = late
                                      /\ UNCHANGED << node, before, at, op, 
                                                      other, count, result >>
              /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                              reentries, asleep, permit, chain, anchored, 
                              holds, todo >>

Skip(self) == /\ pc[self] = "Skip"
              /\ before' = [before EXCEPT ![self] = previous[previous[node[self]]]]
              /\ pc' = [pc EXCEPT ![self] = "Relink"]
              /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                              reentries, asleep, permit, chain, anchored, 
                              holds, node, at, todo, op, late, other, count, 
                              result >>

Relink(self) == /\ pc[self] = "Relink"
                /\ previous' = [previous EXCEPT ![node[self]] = before[self]]
                /\ before' = [before EXCEPT ![self] = Nil]
                /\ pc' = [pc EXCEPT ![self] = "Look"]
                /\ UNCHANGED << tail, word, name, fate, owner, held, reentries, 
                                asleep, permit, chain, anchored, holds, node, 
                                at, todo, op, late, other, count, result >>

Announce(self) == /\ pc[self] = "Announce"
                  /\ IF word[previous[node[self]]] = Empty
                        THEN /\ word' = [word EXCEPT ![previous[node[self]]] = self]
                        ELSE /\ TRUE
                             /\ word' = word
                  /\ pc' = [pc EXCEPT ![self] = "Look"]
                  /\ UNCHANGED << tail, previous, name, fate, owner, held, 
                                  reentries, asleep, permit, chain, anchored, 
                                  holds, node, before, at, todo, op, late, 
                                  other, count, result >>

Park(self) == /\ pc[self] = "Park"
              /\ \/ /\ permit[self]
                    /\ late' = late
                 \/ /\ op[self] \in Locking \cap Cancellable
                    /\ late' = [late EXCEPT ![self] = TRUE]
              /\ permit' = [permit EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "Look"]
              /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                              reentries, asleep, chain, anchored, holds, node, 
                              before, at, todo, op, other, count, result >>

Enter(self) == /\ pc[self] = "Enter"
               /\ LET released == previous[node[self]] IN
                    /\ previous' = [previous EXCEPT ![node[self]] = Nil]
                    /\ chain' = SubSeq(chain, Index(chain, node[self]), Len(chain))
                    /\ IF released = Anchor
                          THEN /\ pc' = [pc EXCEPT ![self] = "ResetAnchor"]
                               /\ UNCHANGED << owner, held >>
                          ELSE /\ owner' = self
                               /\ held' = node[self]
                               /\ pc' = [pc EXCEPT ![self] = "Settle"]
               /\ UNCHANGED << tail, word, name, fate, reentries, asleep, 
                               permit, anchored, holds, node, before, at, todo, 
                               op, late, other, count, result >>

ResetAnchor(self) == /\ pc[self] = "ResetAnchor"
                     /\ word' = [word EXCEPT ![Anchor] = Empty]
                     /\ owner' = self
                     /\ held' = node[self]
                     /\ pc' = [pc EXCEPT ![self] = "Settle"]
                     /\ UNCHANGED << tail, previous, name, fate, reentries, 
                                     asleep, permit, chain, anchored, holds, 
                                     node, before, at, todo, op, late, other, 
                                     count, result >>

Settle(self) == /\ pc[self] = "Settle"
                /\ name' = [name EXCEPT ![node[self]] = Nobody]
                /\ IF op[self] \in Locking
                      THEN /\ holds' = [holds EXCEPT ![self] = holds[self] + 1]
                           /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                           /\ op' = [op EXCEPT ![self] = NoCall]
                           /\ late' = [late EXCEPT ![self] = FALSE]
                           /\ other' = [other EXCEPT ![self] = Nobody]
                           /\ count' = [count EXCEPT ![self] = 0]
                           /\ node' = [node EXCEPT ![self] = Nil]
                           /\ before' = [before EXCEPT ![self] = Nil]
                           /\ at' = [at EXCEPT ![self] = Nil]
                           /\ IF todo[self] = <<>>
                                 THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ UNCHANGED << reentries, asleep >>
                      ELSE /\ reentries' = holds[self] - 1
                           /\ asleep' = Without(asleep, node[self])
                           /\ result' = [result EXCEPT ![self] = ToString((fate[node[self]] = "moved"))]
                           /\ op' = [op EXCEPT ![self] = NoCall]
                           /\ late' = [late EXCEPT ![self] = FALSE]
                           /\ other' = [other EXCEPT ![self] = Nobody]
                           /\ count' = [count EXCEPT ![self] = 0]
                           /\ node' = [node EXCEPT ![self] = Nil]
                           /\ before' = [before EXCEPT ![self] = Nil]
                           /\ at' = [at EXCEPT ![self] = Nil]
                           /\ IF todo[self] = <<>>
                                 THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ holds' = holds
                /\ UNCHANGED << tail, word, previous, fate, owner, held, 
                                permit, chain, anchored, todo >>

Withdraw(self) == /\ pc[self] = "Withdraw"
                  /\ IF word[previous[node[self]]] = self
                        THEN /\ word' = [word EXCEPT ![previous[node[self]]] = Empty]
                        ELSE /\ TRUE
                             /\ word' = word
                  /\ pc' = [pc EXCEPT ![self] = "Forget"]
                  /\ UNCHANGED << tail, previous, name, fate, owner, held, 
                                  reentries, asleep, permit, chain, anchored, 
                                  holds, node, before, at, todo, op, late, 
                                  other, count, result >>

Forget(self) == /\ pc[self] = "Forget"
                /\ name' = [name EXCEPT ![node[self]] = Nobody]
                /\ at' = [at EXCEPT ![self] = node[self]]
                /\ pc' = [pc EXCEPT ![self] = "Close"]
                /\ UNCHANGED << tail, word, previous, fate, owner, held, 
                                reentries, asleep, permit, chain, anchored, 
                                holds, node, before, todo, op, late, other, 
                                count, result >>

Free(self) == /\ pc[self] = "Free"
              /\ IF tail = at[self]
                    THEN /\ tail' = Nil
                         /\ chain' = <<>>
                         /\ IF op[self] = "unlock"
                               THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                    /\ op' = [op EXCEPT ![self] = NoCall]
                                    /\ late' = [late EXCEPT ![self] = FALSE]
                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                    /\ count' = [count EXCEPT ![self] = 0]
                                    /\ node' = [node EXCEPT ![self] = Nil]
                                    /\ before' = [before EXCEPT ![self] = Nil]
                                    /\ at' = [at EXCEPT ![self] = Nil]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                               ELSE /\ at' = [at EXCEPT ![self] = Nil]
                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                    /\ IF op[self] \in Awaiting
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Listen"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Look"]
                                    /\ UNCHANGED << node, before, op, late, 
                                                    count, result >>
                    ELSE /\ pc' = [pc EXCEPT ![self] = "Pass"]
                         /\ UNCHANGED << tail, chain, node, before, at, op, 
                                         late, other, count, result >>
              /\ UNCHANGED << word, previous, name, fate, owner, held, 
                              reentries, asleep, permit, anchored, holds, todo >>

Pass(self) == /\ pc[self] = "Pass"
              /\ IF word[at[self]] = Empty
                    THEN /\ word' = [word EXCEPT ![at[self]] = Released]
                         /\ IF op[self] = "unlock"
                               THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                    /\ op' = [op EXCEPT ![self] = NoCall]
                                    /\ late' = [late EXCEPT ![self] = FALSE]
                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                    /\ count' = [count EXCEPT ![self] = 0]
                                    /\ node' = [node EXCEPT ![self] = Nil]
                                    /\ before' = [before EXCEPT ![self] = Nil]
                                    /\ at' = [at EXCEPT ![self] = Nil]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                               ELSE /\ at' = [at EXCEPT ![self] = Nil]
                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                    /\ IF op[self] \in Awaiting
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Listen"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Look"]
                                    /\ UNCHANGED << node, before, op, late, 
                                                    count, result >>
                    ELSE /\ pc' = [pc EXCEPT ![self] = "Close"]
                         /\ UNCHANGED << word, node, before, at, op, late, 
                                         other, count, result >>
              /\ UNCHANGED << tail, previous, name, fate, owner, held, 
                              reentries, asleep, permit, chain, anchored, 
                              holds, todo >>

Close(self) == /\ pc[self] = "Close"
               /\ LET behind == word[at[self]] IN
                    /\ word' = [word EXCEPT ![at[self]] = IF op[self] \in Locking THEN Cancelled ELSE Released]
                    /\ IF behind = Empty
                          THEN /\ IF op[self] = "unlock"
                                     THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                          /\ op' = [op EXCEPT ![self] = NoCall]
                                          /\ late' = [late EXCEPT ![self] = FALSE]
                                          /\ other' = [other EXCEPT ![self] = Nobody]
                                          /\ count' = [count EXCEPT ![self] = 0]
                                          /\ node' = [node EXCEPT ![self] = Nil]
                                          /\ before' = [before EXCEPT ![self] = Nil]
                                          /\ at' = [at EXCEPT ![self] = Nil]
                                          /\ IF todo[self] = <<>>
                                                THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ at' = [at EXCEPT ![self] = Nil]
                                          /\ other' = [other EXCEPT ![self] = Nobody]
                                          /\ IF op[self] \in Awaiting
                                                THEN /\ pc' = [pc EXCEPT ![self] = "Listen"]
                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Look"]
                                          /\ UNCHANGED << node, before, op, 
                                                          late, count, result >>
                          ELSE /\ other' = [other EXCEPT ![self] = behind]
                               /\ at' = [at EXCEPT ![self] = Nil]
                               /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                               /\ UNCHANGED << node, before, op, late, count, 
                                               result >>
               /\ UNCHANGED << tail, previous, name, fate, owner, held, 
                               reentries, asleep, permit, chain, anchored, 
                               holds, todo >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![other[self]] = TRUE]
                /\ IF op[self] = "unlock"
                      THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                           /\ op' = [op EXCEPT ![self] = NoCall]
                           /\ late' = [late EXCEPT ![self] = FALSE]
                           /\ other' = [other EXCEPT ![self] = Nobody]
                           /\ count' = [count EXCEPT ![self] = 0]
                           /\ node' = [node EXCEPT ![self] = Nil]
                           /\ before' = [before EXCEPT ![self] = Nil]
                           /\ at' = [at EXCEPT ![self] = Nil]
                           /\ IF todo[self] = <<>>
                                 THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                      ELSE /\ at' = [at EXCEPT ![self] = Nil]
                           /\ other' = [other EXCEPT ![self] = Nobody]
                           /\ IF op[self] \in Awaiting
                                 THEN /\ pc' = [pc EXCEPT ![self] = "Listen"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Look"]
                           /\ UNCHANGED << node, before, op, late, count, 
                                           result >>
                /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                                reentries, asleep, chain, anchored, holds, 
                                todo >>

Listen(self) == /\ pc[self] = "Listen"
                /\ IF fate[node[self]] = "moved"
                      THEN /\ late' = [late EXCEPT ![self] = FALSE]
                           /\ pc' = [pc EXCEPT ![self] = "Look"]
                      ELSE /\ IF fate[node[self]] = "claimed"
                                 THEN /\ \/ /\ pc' = [pc EXCEPT ![self] = "Listen"]
                                         \/ /\ pc' = [pc EXCEPT ![self] = "AwaitMove"]
                                      /\ late' = late
                                 ELSE /\ \/ /\ op[self] \in Cancellable
                                            /\ late' = [late EXCEPT ![self] = TRUE]
                                            /\ pc' = [pc EXCEPT ![self] = "GiveUp"]
                                         \/ /\ ~late[self]
                                            /\ \/ /\ pc' = [pc EXCEPT ![self] = "Listen"]
                                               \/ /\ pc' = [pc EXCEPT ![self] = "Sleep"]
                                            /\ late' = late
                /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                                reentries, asleep, permit, chain, anchored, 
                                holds, node, before, at, todo, op, other, 
                                count, result >>

Sleep(self) == /\ pc[self] = "Sleep"
               /\ \/ /\ permit[self]
                     /\ late' = late
                  \/ /\ op[self] \in Cancellable
                     /\ late' = [late EXCEPT ![self] = TRUE]
               /\ permit' = [permit EXCEPT ![self] = FALSE]
               /\ pc' = [pc EXCEPT ![self] = "Listen"]
               /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                               reentries, asleep, chain, anchored, holds, node, 
                               before, at, todo, op, other, count, result >>

AwaitMove(self) == /\ pc[self] = "AwaitMove"
                   /\ \/ /\ permit[self]
                         /\ late' = late
                      \/ /\ FALSE
                         /\ late' = [late EXCEPT ![self] = TRUE]
                   /\ permit' = [permit EXCEPT ![self] = FALSE]
                   /\ pc' = [pc EXCEPT ![self] = "Listen"]
                   /\ UNCHANGED << tail, word, previous, name, fate, owner, 
                                   held, reentries, asleep, chain, anchored, 
                                   holds, node, before, at, todo, op, other, 
                                   count, result >>

GiveUp(self) == /\ pc[self] = "GiveUp"
                /\ IF fate[node[self]] # "asleep"
                      THEN /\ pc' = [pc EXCEPT ![self] = "Listen"]
                           /\ UNCHANGED << fate, late >>
                      ELSE /\ fate' = [fate EXCEPT ![node[self]] = "gone"]
                           /\ late' = [late EXCEPT ![self] = FALSE]
                           /\ pc' = [pc EXCEPT ![self] = "Guess"]
                /\ UNCHANGED << tail, word, previous, name, owner, held, 
                                reentries, asleep, permit, chain, anchored, 
                                holds, node, before, at, todo, op, other, 
                                count, result >>

Claim(self) == /\ pc[self] = "Claim"
               /\ LET oldest == Head(asleep) IN
                    /\ asleep' = Tail(asleep)
                    /\ IF fate[oldest] # "asleep"
                          THEN /\ IF asleep' = <<>> \/ (FALSE /\ op[self] = "signal")
                                     THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                          /\ op' = [op EXCEPT ![self] = NoCall]
                                          /\ late' = [late EXCEPT ![self] = FALSE]
                                          /\ other' = [other EXCEPT ![self] = Nobody]
                                          /\ count' = [count EXCEPT ![self] = 0]
                                          /\ node' = [node EXCEPT ![self] = Nil]
                                          /\ before' = [before EXCEPT ![self] = Nil]
                                          /\ at' = [at EXCEPT ![self] = Nil]
                                          /\ IF todo[self] = <<>>
                                                THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ node' = [node EXCEPT ![self] = Nil]
                                          /\ before' = [before EXCEPT ![self] = Nil]
                                          /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                          /\ UNCHANGED << at, op, late, other, 
                                                          count, result >>
                               /\ fate' = fate
                          ELSE /\ fate' = [fate EXCEPT ![oldest] = "claimed"]
                               /\ node' = [node EXCEPT ![self] = oldest]
                               /\ pc' = [pc EXCEPT ![self] = "Guess"]
                               /\ UNCHANGED << before, at, op, late, other, 
                                               count, result >>
               /\ UNCHANGED << tail, word, previous, name, owner, held, 
                               reentries, permit, chain, anchored, holds, todo >>

Move(self) == /\ pc[self] = "Move"
              /\ fate' = [fate EXCEPT ![node[self]] = "moved"]
              /\ pc' = [pc EXCEPT ![self] = "Entrust"]
              /\ UNCHANGED << tail, word, previous, name, owner, held, 
                              reentries, asleep, permit, chain, anchored, 
                              holds, node, before, at, todo, op, late, other, 
                              count, result >>

Entrust(self) == /\ pc[self] = "Entrust"
                 /\ IF word[before[self]] = Empty
                       THEN /\ word' = [word EXCEPT ![before[self]] = Home(node[self])]
                            /\ IF asleep = <<>> \/ (TRUE /\ op[self] = "signal")
                                  THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                                       /\ op' = [op EXCEPT ![self] = NoCall]
                                       /\ late' = [late EXCEPT ![self] = FALSE]
                                       /\ other' = [other EXCEPT ![self] = Nobody]
                                       /\ count' = [count EXCEPT ![self] = 0]
                                       /\ node' = [node EXCEPT ![self] = Nil]
                                       /\ before' = [before EXCEPT ![self] = Nil]
                                       /\ at' = [at EXCEPT ![self] = Nil]
                                       /\ IF todo[self] = <<>>
                                             THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                             ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  ELSE /\ node' = [node EXCEPT ![self] = Nil]
                                       /\ before' = [before EXCEPT ![self] = Nil]
                                       /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                       /\ UNCHANGED << at, op, late, other, 
                                                       count, result >>
                       ELSE /\ pc' = [pc EXCEPT ![self] = "Rouse"]
                            /\ UNCHANGED << word, node, before, at, op, late, 
                                            other, count, result >>
                 /\ UNCHANGED << tail, previous, name, fate, owner, held, 
                                 reentries, asleep, permit, chain, anchored, 
                                 holds, todo >>

Rouse(self) == /\ pc[self] = "Rouse"
               /\ permit' = [permit EXCEPT ![Home(node[self])] = TRUE]
               /\ IF asleep = <<>> \/ (TRUE /\ op[self] = "signal")
                     THEN /\ result' = [result EXCEPT ![self] = ToString(TRUE)]
                          /\ op' = [op EXCEPT ![self] = NoCall]
                          /\ late' = [late EXCEPT ![self] = FALSE]
                          /\ other' = [other EXCEPT ![self] = Nobody]
                          /\ count' = [count EXCEPT ![self] = 0]
                          /\ node' = [node EXCEPT ![self] = Nil]
                          /\ before' = [before EXCEPT ![self] = Nil]
                          /\ at' = [at EXCEPT ![self] = Nil]
                          /\ IF todo[self] = <<>>
                                THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ node' = [node EXCEPT ![self] = Nil]
                          /\ before' = [before EXCEPT ![self] = Nil]
                          /\ pc' = [pc EXCEPT ![self] = "Claim"]
                          /\ UNCHANGED << at, op, late, other, count, result >>
               /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                               reentries, asleep, chain, anchored, holds, todo >>

Count(self) == /\ pc[self] = "Count"
               /\ LET sum == count[self] + IF fate[at[self]] = "asleep" THEN 1 ELSE 0 IN
                    LET i == Index(asleep, at[self]) IN
                      IF i = Len(asleep)
                         THEN /\ result' = [result EXCEPT ![self] = ToString(sum)]
                              /\ op' = [op EXCEPT ![self] = NoCall]
                              /\ late' = [late EXCEPT ![self] = FALSE]
                              /\ other' = [other EXCEPT ![self] = Nobody]
                              /\ count' = [count EXCEPT ![self] = 0]
                              /\ node' = [node EXCEPT ![self] = Nil]
                              /\ before' = [before EXCEPT ![self] = Nil]
                              /\ at' = [at EXCEPT ![self] = Nil]
                              /\ IF todo[self] = <<>>
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                         ELSE /\ count' = [count EXCEPT ![self] = sum]
                              /\ at' = [at EXCEPT ![self] = asleep[i + 1]]
                              /\ pc' = [pc EXCEPT ![self] = "Count"]
                              /\ UNCHANGED << node, before, op, late, other, 
                                              result >>
               /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                               reentries, asleep, permit, chain, anchored, 
                               holds, todo >>

Peek(self) == /\ pc[self] = "Peek"
              /\ IF tail = Nil
                    THEN /\ IF op[self] # "getOwner"
                               THEN /\ result' = [result EXCEPT ![self] = ToString((op[self] = "isLocked" /\ ~TRUE))]
                                    /\ op' = [op EXCEPT ![self] = NoCall]
                                    /\ late' = [late EXCEPT ![self] = FALSE]
                                    /\ other' = [other EXCEPT ![self] = Nobody]
                                    /\ count' = [count EXCEPT ![self] = 0]
                                    /\ node' = [node EXCEPT ![self] = Nil]
                                    /\ before' = [before EXCEPT ![self] = Nil]
                                    /\ at' = [at EXCEPT ![self] = Nil]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                               ELSE /\ IF TRUE
                                          THEN /\ result' = [result EXCEPT ![self] = ToString(Nobody)]
                                               /\ op' = [op EXCEPT ![self] = NoCall]
                                               /\ late' = [late EXCEPT ![self] = FALSE]
                                               /\ other' = [other EXCEPT ![self] = Nobody]
                                               /\ count' = [count EXCEPT ![self] = 0]
                                               /\ node' = [node EXCEPT ![self] = Nil]
                                               /\ before' = [before EXCEPT ![self] = Nil]
                                               /\ at' = [at EXCEPT ![self] = Nil]
                                               /\ IF todo[self] = <<>>
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                          ELSE /\ before' = [before EXCEPT ![self] = Nil]
                                               /\ at' = [at EXCEPT ![self] = Nil]
                                               /\ pc' = [pc EXCEPT ![self] = "ReadTail"]
                                               /\ UNCHANGED << node, op, late, 
                                                               other, count, 
                                                               result >>
                    ELSE /\ before' = [before EXCEPT ![self] = tail]
                         /\ at' = [at EXCEPT ![self] = tail]
                         /\ pc' = [pc EXCEPT ![self] = "Probe"]
                         /\ UNCHANGED << node, op, late, other, count, result >>
              /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                              reentries, asleep, permit, chain, anchored, 
                              holds, todo >>

Recheck(self) == /\ pc[self] = "Recheck"
                 /\ LET same == (tail = before[self]) IN
                      IF op[self] # "getOwner"
                         THEN /\ result' = [result EXCEPT ![self] = ToString((op[self] = "isLocked" /\ ~same))]
                              /\ op' = [op EXCEPT ![self] = NoCall]
                              /\ late' = [late EXCEPT ![self] = FALSE]
                              /\ other' = [other EXCEPT ![self] = Nobody]
                              /\ count' = [count EXCEPT ![self] = 0]
                              /\ node' = [node EXCEPT ![self] = Nil]
                              /\ before' = [before EXCEPT ![self] = Nil]
                              /\ at' = [at EXCEPT ![self] = Nil]
                              /\ IF todo[self] = <<>>
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                         ELSE /\ IF same
                                    THEN /\ result' = [result EXCEPT ![self] = ToString(Nobody)]
                                         /\ op' = [op EXCEPT ![self] = NoCall]
                                         /\ late' = [late EXCEPT ![self] = FALSE]
                                         /\ other' = [other EXCEPT ![self] = Nobody]
                                         /\ count' = [count EXCEPT ![self] = 0]
                                         /\ node' = [node EXCEPT ![self] = Nil]
                                         /\ before' = [before EXCEPT ![self] = Nil]
                                         /\ at' = [at EXCEPT ![self] = Nil]
                                         /\ IF todo[self] = <<>>
                                               THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                               ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    ELSE /\ before' = [before EXCEPT ![self] = Nil]
                                         /\ at' = [at EXCEPT ![self] = Nil]
                                         /\ pc' = [pc EXCEPT ![self] = "ReadTail"]
                                         /\ UNCHANGED << node, op, late, other, 
                                                         count, result >>
                 /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                                 reentries, asleep, permit, chain, anchored, 
                                 holds, todo >>

ReadTail(self) == /\ pc[self] = "ReadTail"
                  /\ IF op[self] = "getOwner" /\ owner # Nobody
                        THEN /\ result' = [result EXCEPT ![self] = ToString(owner)]
                             /\ op' = [op EXCEPT ![self] = NoCall]
                             /\ late' = [late EXCEPT ![self] = FALSE]
                             /\ other' = [other EXCEPT ![self] = Nobody]
                             /\ count' = [count EXCEPT ![self] = 0]
                             /\ node' = [node EXCEPT ![self] = Nil]
                             /\ before' = [before EXCEPT ![self] = Nil]
                             /\ at' = [at EXCEPT ![self] = Nil]
                             /\ IF todo[self] = <<>>
                                   THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                   ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                        ELSE /\ IF tail = Nil
                                   THEN /\ IF op[self] = "getQueueLength"
                                              THEN /\ result' = [result EXCEPT ![self] = ToString(count[self])]
                                                   /\ op' = [op EXCEPT ![self] = NoCall]
                                                   /\ late' = [late EXCEPT ![self] = FALSE]
                                                   /\ other' = [other EXCEPT ![self] = Nobody]
                                                   /\ count' = [count EXCEPT ![self] = 0]
                                                   /\ node' = [node EXCEPT ![self] = Nil]
                                                   /\ before' = [before EXCEPT ![self] = Nil]
                                                   /\ at' = [at EXCEPT ![self] = Nil]
                                                   /\ IF todo[self] = <<>>
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                              ELSE /\ at' = [at EXCEPT ![self] = Nil]
                                                   /\ IF before[self] = Nil
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "NameFirst"]
                                                   /\ UNCHANGED << node, 
                                                                   before, op, 
                                                                   late, other, 
                                                                   count, 
                                                                   result >>
                                   ELSE /\ at' = [at EXCEPT ![self] = tail]
                                        /\ pc' = [pc EXCEPT ![self] = "Survey"]
                                        /\ UNCHANGED << node, before, op, late, 
                                                        other, count, result >>
                  /\ UNCHANGED << tail, word, previous, name, fate, owner, 
                                  held, reentries, asleep, permit, chain, 
                                  anchored, holds, todo >>

Survey(self) == /\ pc[self] = "Survey"
                /\ IF word[at[self]] = Cancelled
                      THEN /\ pc' = [pc EXCEPT ![self] = "SurveyBack"]
                           /\ UNCHANGED << node, before, at, op, late, other, 
                                           count, result >>
                      ELSE /\ IF word[at[self]] = Released
                                 THEN /\ IF op[self] = "getQueueLength"
                                            THEN /\ result' = [result EXCEPT ![self] = ToString(count[self])]
                                                 /\ op' = [op EXCEPT ![self] = NoCall]
                                                 /\ late' = [late EXCEPT ![self] = FALSE]
                                                 /\ other' = [other EXCEPT ![self] = Nobody]
                                                 /\ count' = [count EXCEPT ![self] = 0]
                                                 /\ node' = [node EXCEPT ![self] = Nil]
                                                 /\ before' = [before EXCEPT ![self] = Nil]
                                                 /\ at' = [at EXCEPT ![self] = Nil]
                                                 /\ IF todo[self] = <<>>
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                            ELSE /\ at' = [at EXCEPT ![self] = Nil]
                                                 /\ IF before[self] = Nil
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "NameFirst"]
                                                 /\ UNCHANGED << node, before, 
                                                                 op, late, 
                                                                 other, count, 
                                                                 result >>
                                 ELSE /\ IF op[self] = "getOwner"
                                            THEN /\ before' = [before EXCEPT ![self] = at[self]]
                                                 /\ pc' = [pc EXCEPT ![self] = "SurveyBack"]
                                                 /\ count' = count
                                            ELSE /\ IF other[self] # Nobody
                                                       THEN /\ count' = [count EXCEPT ![self] = count[self] + 1]
                                                       ELSE /\ TRUE
                                                            /\ count' = count
                                                 /\ pc' = [pc EXCEPT ![self] = "Name"]
                                                 /\ UNCHANGED before
                                      /\ UNCHANGED << node, at, op, late, 
                                                      other, result >>
                /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                                reentries, asleep, permit, chain, anchored, 
                                holds, todo >>

Name(self) == /\ pc[self] = "Name"
              /\ other' = [other EXCEPT ![self] = name[at[self]]]
              /\ pc' = [pc EXCEPT ![self] = "SurveyBack"]
              /\ UNCHANGED << tail, word, previous, name, fate, owner, held, 
                              reentries, asleep, permit, chain, anchored, 
                              holds, node, before, at, todo, op, late, count, 
                              result >>

SurveyBack(self) == /\ pc[self] = "SurveyBack"
                    /\ LET n == previous[at[self]] IN
                         IF n = Nil
                            THEN /\ IF op[self] = "getQueueLength"
                                       THEN /\ result' = [result EXCEPT ![self] = ToString(count[self])]
                                            /\ op' = [op EXCEPT ![self] = NoCall]
                                            /\ late' = [late EXCEPT ![self] = FALSE]
                                            /\ other' = [other EXCEPT ![self] = Nobody]
                                            /\ count' = [count EXCEPT ![self] = 0]
                                            /\ node' = [node EXCEPT ![self] = Nil]
                                            /\ before' = [before EXCEPT ![self] = Nil]
                                            /\ at' = [at EXCEPT ![self] = Nil]
                                            /\ IF todo[self] = <<>>
                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                       ELSE /\ at' = [at EXCEPT ![self] = Nil]
                                            /\ IF before[self] = Nil
                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "NameFirst"]
                                            /\ UNCHANGED << node, before, op, 
                                                            late, other, count, 
                                                            result >>
                            ELSE /\ at' = [at EXCEPT ![self] = n]
                                 /\ pc' = [pc EXCEPT ![self] = "Survey"]
                                 /\ UNCHANGED << node, before, op, late, other, 
                                                 count, result >>
                    /\ UNCHANGED << tail, word, previous, name, fate, owner, 
                                    held, reentries, asleep, permit, chain, 
                                    anchored, holds, todo >>

NameFirst(self) == /\ pc[self] = "NameFirst"
                   /\ LET first == name[before[self]] IN
                        IF first # Nobody
                           THEN /\ result' = [result EXCEPT ![self] = ToString(first)]
                                /\ op' = [op EXCEPT ![self] = NoCall]
                                /\ late' = [late EXCEPT ![self] = FALSE]
                                /\ other' = [other EXCEPT ![self] = Nobody]
                                /\ count' = [count EXCEPT ![self] = 0]
                                /\ node' = [node EXCEPT ![self] = Nil]
                                /\ before' = [before EXCEPT ![self] = Nil]
                                /\ at' = [at EXCEPT ![self] = Nil]
                                /\ IF todo[self] = <<>>
                                      THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                      ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                           ELSE /\ before' = [before EXCEPT ![self] = Nil]
                                /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                /\ UNCHANGED << node, at, op, late, other, 
                                                count, result >>
                   /\ UNCHANGED << tail, word, previous, name, fate, owner, 
                                   held, reentries, asleep, permit, chain, 
                                   anchored, holds, todo >>

thread(self) == Call(self) \/ Grab(self) \/ Probe(self) \/ ProbeBack(self)
                   \/ TakeOver(self) \/ Guess(self) \/ Join(self)
                   \/ Link(self) \/ Look(self) \/ Skip(self)
                   \/ Relink(self) \/ Announce(self) \/ Park(self)
                   \/ Enter(self) \/ ResetAnchor(self) \/ Settle(self)
                   \/ Withdraw(self) \/ Forget(self) \/ Free(self)
                   \/ Pass(self) \/ Close(self) \/ Unpark(self)
                   \/ Listen(self) \/ Sleep(self) \/ AwaitMove(self)
                   \/ GiveUp(self) \/ Claim(self) \/ Move(self)
                   \/ Entrust(self) \/ Rouse(self) \/ Count(self)
                   \/ Peek(self) \/ Recheck(self) \/ ReadTail(self)
                   \/ Survey(self) \/ Name(self) \/ SurveyBack(self)
                   \/ NameFirst(self)

Spurious(self) == /\ pc[self] = "Spurious"
                  /\ \/ /\ \E t \in {u \in Threads : pc[u] \in {"Park", "Sleep", "AwaitMove"} /\ ~permit[u]}:
                             permit' = [permit EXCEPT ![t] = TRUE]
                        /\ pc' = [pc EXCEPT ![self] = "Spurious"]
                     \/ /\ \A t \in Threads : pc[t] = "Done"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED permit
                  /\ UNCHANGED << tail, word, previous, name, fate, owner, 
                                  held, reentries, asleep, chain, anchored, 
                                  holds, node, before, at, todo, op, late, 
                                  other, count, result >>

chance(self) == Spurious(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ (\E self \in IF SpuriousWakeups THEN {Nobody} ELSE {}: chance(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
(* Terms.                                                                    *)

Looking == {"Look", "Skip", "Relink", "Announce", "Park", "Enter"}
Listening == {"Listen", "Sleep", "AwaitMove", "GiveUp"}
Joining == {"Guess", "Join", "Link"}
Probing == {"Probe", "ProbeBack", "TakeOver", "Recheck"}

\* t has given up its last hold, and has yet to mark its node.
Leaving(t) == pc[t] \in {"Free", "Pass", "Close"} /\ op[t] \notin Locking

\* t is in an await that has seen no signal and has not given up.
Sleeping(t) == op[t] \in Awaiting /\ (Leaving(t) \/ pc[t] \in Listening \cup {"Unpark"})

\* t is putting a sleeper's node in the line.
Moving(t) == op[t] \in Signalling /\ pc[t] \in Joining \cup {"Move"}

Chained == Range(chain)
IsLive(n) == word[n] \notin {Released, Cancelled}
User(n) == IF n = Anchor THEN anchored ELSE Home(n)

\* The node by which t is in the line, or Nil.
Place(t) ==
  CASE owner = t -> held
    [] Leaving(t) -> at[t]
    [] Sleeping(t) -> IF node[t] \in Chained THEN node[t] ELSE Nil
    [] pc[t] \in Looking \cup {"Link", "ResetAnchor", "Withdraw", "Forget", "Close"} ->
         IF word[node[t]] = Cancelled THEN Nil ELSE node[t]
    [] OTHER -> Nil

\* The nodes that have been made and have yet to join.
Unjoined ==
  {node[t] : t \in {u \in Threads : \/ pc[u] \in {"Guess", "Join", "TakeOver"}
                                    \/ Sleeping(u) /\ fate[node[u]] = "asleep"}}

\* What previous[n] is, or will be after a Link that is due.
Linked(n) ==
  LET linkers == {t \in Threads : pc[t] = "Link" /\ node[t] = n} IN
  IF linkers = {} THEN previous[n] ELSE before[CHOOSE t \in linkers : TRUE]

\* m is in the chain before position i, with only cancelled nodes in between.
Leads(m, i) == \E j \in 1..(i - 1) : chain[j] = m /\ \A k \in (j + 1)..(i - 1) : word[chain[k]] = Cancelled

Users(s) == [i \in DOMAIN s |-> User(s[i])]
Line == Users(SelectSeq(chain, IsLive))

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

LabelsOf(call) ==
  LET entering == Joining \cup Looking \cup {"ResetAnchor", "Settle"}
      leaving == {"Free", "Pass", "Close", "Unpark"}
      asking == {"Peek", "Probe", "ProbeBack", "Recheck"}
  IN CASE call = NoCall -> {"Call", "Done"}
       [] call = "lock" -> {"Grab"} \cup entering
       [] call = "tryLock" ->
            {"Grab", "Probe", "ProbeBack", "TakeOver", "Look", "Skip", "Relink", "Enter",
             "ResetAnchor", "Settle"}
       [] call \in Locking \cap Cancellable ->
            {"Grab", "Withdraw", "Forget", "Close", "Unpark"} \cup entering
       [] call = "unlock" -> leaving
       [] call \in Awaiting -> leaving \cup Listening \cup entering
       [] call \in Signalling -> {"Claim", "Move", "Entrust", "Rouse"} \cup Joining
       [] call = "getWaitQueueLength" -> {"Count"}
       [] call = "isLocked" -> asking
       [] call = "getOwner" -> {"ReadTail", "Survey", "SurveyBack", "NameFirst"} \cup asking
       [] call = "getQueueLength" -> {"ReadTail", "Survey", "Name", "SurveyBack"}

HasOwnNode(t) ==
  \/ op[t] \in Awaiting
  \/ op[t] \in Locking /\ pc[t] \notin {"Grab", "Probe", "ProbeBack"}

\* The locals have values that the label and the call allow.
LocalsFitLabel ==
  \A t \in Threads :
    /\ pc[t] \in LabelsOf(op[t])
    /\ HasOwnNode(t) => node[t] \in NodesOf(t)
    /\ pc[t] \in {"Probe", "ProbeBack", "Survey", "Name", "SurveyBack"} => at[t] # Nil
    /\ pc[t] \in Probing \cup {"Relink", "NameFirst"} => before[t] # Nil
    /\ pc[t] = "Close" /\ op[t] \in Locking => at[t] = node[t]
    /\ pc[t] = "Unpark" => other[t] \in Threads

\* The chain ends at the tail. Only its first node can be the anchor or released, and that one is
\* not cancelled.
ChainIsOrdered ==
  /\ NoRepeats(chain)
  /\ tail = IF chain = <<>> THEN Nil ELSE chain[Len(chain)]
  /\ \A i \in DOMAIN chain :
       IF i = 1 THEN word[chain[1]] # Cancelled /\ (word[chain[1]] = Released => Len(chain) > 1)
       ELSE word[chain[i]] # Released /\ chain[i] # Anchor

\* A link passes over cancelled nodes only.
LinksSkipNobody ==
  /\ \A i \in DOMAIN chain : IF i = 1 THEN Linked(chain[1]) = Nil ELSE Leads(Linked(chain[i]), i)
  /\ \A n \in Nodes : word[n] = Cancelled => previous[n] # Nil
  /\ \A t \in Threads :
       /\ pc[t] \in {"Skip", "Relink"} => word[previous[node[t]]] = Cancelled
       /\ pc[t] = "Relink" /\ node[t] \in Chained => Leads(before[t], Index(chain, node[t]))

\* The live nodes of the chain are the places of the threads.
PlacesAreExact ==
  /\ {n \in Chained : IsLive(n)} = {Place(t) : t \in Threads} \ {Nil}
  /\ \A t \in Threads :
       /\ Place(t) # Nil => User(Place(t)) = t
       /\ HasOwnNode(t) /\ word[node[t]] = Cancelled <=>
            op[t] \in Locking /\ (pc[t] = "Unpark" \/ (pc[t] \in {"Look", "Skip", "Relink"} /\ Place(t) = Nil))
       /\ HasOwnNode(t) /\ word[node[t]] = Cancelled => op[t] \in Cancellable

\* The chain starts with the node of the thread that has the mutex, or with one that is released.
OwnerIsFirst ==
  \A t \in Threads :
    /\ (owner = t \/ Leaving(t) \/ pc[t] = "ResetAnchor" \/ (pc[t] = "Link" /\ before[t] = Nil))
         <=> (chain # <<>> /\ Place(t) = chain[1])
    /\ pc[t] = "Enter" => word[previous[node[t]]] = Released
    /\ pc[t] = "Settle" => owner = t /\ held = node[t]
    /\ Leaving(t) /\ pc[t] # "Free" => Len(chain) > 1

\* The anchor and each new node are blank when they join.
NewcomersAreBlank ==
  /\ previous[Anchor] = Nil
  /\ IF \E t \in Threads : pc[t] = "ResetAnchor" THEN word[Anchor] = Released
     ELSE Anchor \in Chained \/ word[Anchor] = Empty
  /\ \A n \in Unjoined : n \notin Chained /\ word[n] = Empty
  /\ \A t \in Threads :
       /\ pc[t] = "Join" \/ pc[t] = "TakeOver" => previous[node[t]] = before[t]
       /\ pc[t] \in Probing => before[t] \notin Unjoined

\* While the tail is as a probe saw it, what the probe has passed is all that stands behind.
ProbesAreSound ==
  \A t \in Threads :
    /\ pc[t] = "ProbeBack" => word[at[t]] = Cancelled
    /\ pc[t] \in Probing /\ before[t] = Anchor => pc[t] = "Probe" /\ at[t] = Anchor
    /\ pc[t] \in {"Probe", "ProbeBack"} /\ tail = before[t] => Leads(at[t], Len(chain) + 1)
    /\ pc[t] \in {"TakeOver", "Recheck"} /\ tail = before[t] => Line = <<>>
    /\ op[t] = "tryLock" /\ pc[t] \in Looking => Line # <<>> /\ Head(Line) = t /\ word[chain[1]] = Released

\* A thread has been told of exactly the holds that it has, or that its await will restore.
HoldsAreCounted ==
  /\ (owner = Nobody \/ pc[owner] = "Settle") => reentries = 0
  /\ \A t \in Threads :
       /\ IF op[t] \in Awaiting THEN holds[t] > 0
          ELSE holds[t] = IF owner = t /\ pc[t] # "Settle" THEN reentries + 1 ELSE 0
       /\ op[t] \in Signalling \cup {"getWaitQueueLength"} => owner = t
       /\ owner = t /\ op[t] \in Locking \cup Awaiting \cup {"unlock"} => pc[t] \in {"Grab", "Settle"}

\* An await's node is in the list, with a signaller, or in the line, as its fate says.
SleepersAreAccounted ==
  /\ NoRepeats(asleep)
  /\ \A n \in Range(asleep) :
       op[Home(n)] \in Awaiting /\ node[Home(n)] = n /\ fate[n] \in {"asleep", "gone"}
  /\ \A t \in Threads : op[t] \in Awaiting =>
       LET n == node[t] IN
       CASE fate[n] = "asleep" -> Sleeping(t) /\ n \in Range(asleep)
         [] fate[n] = "gone" -> ~Sleeping(t)
         [] fate[n] = "claimed" -> Sleeping(t) /\ \E u \in Threads : Moving(u) /\ node[u] = n
         [] fate[n] = "moved" -> n \in Chained /\ pc[t] \notin Joining /\ ~Leaving(t)
  /\ \A t \in Threads :
       /\ pc[t] = "Claim" => asleep # <<>>
       /\ pc[t] = "Count" => at[t] \in Range(asleep)
       /\ op[t] \in Signalling /\ pc[t] # "Claim" =>
            /\ node[t] \in Nodes \ {Anchor}
            /\ op[Home(node[t])] \in Awaiting /\ node[Home(node[t])] = node[t]
            /\ fate[node[t]] = IF Moving(t) THEN "claimed" ELSE "moved"
            /\ pc[t] \notin {"Guess", "Join"} => node[t] \in Chained
       /\ pc[t] \in {"Move", "Entrust"} =>
            before[t] # Nil /\ (before[t] = previous[node[t]] \/ word[before[t]] = Cancelled)

\* A thread named in a word is the one that watches it.
WordsNameWatchers ==
  \A n \in Chained : word[n] \in Threads =>
    LET t == word[n] IN
    /\ Place(t) # Nil /\ Linked(Place(t)) = n /\ previous[Place(t)] = n
    /\ pc[t] \notin {"Link", "Forget", "Close"}

\* A parked thread that is in the line has a permit, is named in the word that it watches, or has
\* another thread on its way to see to one of these.
NoLostWakeup ==
  \A t \in Threads :
    pc[t] = "Park" \/ (pc[t] \in {"Sleep", "AwaitMove"} /\ fate[node[t]] = "moved") =>
      \/ permit[t] \/ word[previous[node[t]]] = t
      \/ \E u \in Threads : \/ pc[u] = "Unpark" /\ other[u] = t
                            \/ pc[u] \in {"Entrust", "Rouse"} /\ node[u] = node[t]

IndInv ==
  /\ LocalsFitLabel
  /\ ChainIsOrdered
  /\ PlacesAreExact
  /\ OwnerIsFirst
  /\ LinksSkipNobody
  /\ NewcomersAreBlank
  /\ ProbesAreSound
  /\ HoldsAreCounted
  /\ SleepersAreAccounted
  /\ WordsNameWatchers
  /\ NoLostWakeup

-----------------------------------------------------------------------------
(* Properties.                                                               *)

Exclusion == Cardinality({t \in Threads : holds[t] > 0 /\ op[t] \notin Awaiting}) <= 1

\* Between calls a thread has just what it has been told of, and no reachable node names it.
NothingLeftBehind ==
  \A t \in Threads : op[t] = NoCall =>
    /\ t \in Range(Line) <=> holds[t] > 0
    /\ \A n \in Reachable \ {Nil} : name[n] # t /\ word[n] # t

\* However many calls give up, a thread never needs more than NodesEach nodes.
NoPileUp == \A t \in Threads : pc[t] = "Grab" => Unused(t) # {}

\* A sleeper counts from its leaving the line until it is back in it.
Unsignalled ==
  LET moving == {node[t] : t \in {u \in Threads : Moving(u)}} \ Chained
      listed == SelectSeq(asleep, LAMBDA n : fate[n] = "asleep" /\ ~Leaving(Home(n)))
  IN Users(IF moving = {} THEN listed ELSE <<CHOOSE n \in moving : TRUE>> \o listed)

Abstract == INSTANCE Mutex WITH line <- Line, asleep <- Unsignalled, call <- op

\* This includes first come, first served, and the direct handoff.
RefinesMutex == Abstract!Spec

\* Fairness is weak and per thread: one that can go on does.
NoStarvation == \A t \in Threads : []<>(op[t] = NoCall)

\* For scripts in which a signal may come too early: only an unsignalled await can last for ever.
OnlySleepersStay == <>[](\A t \in Threads : pc[t] = "Done" \/ t \in Range(Unsignalled))

\* Only thread 2 must run, so the others may stall anywhere. Its calls end all the same.
OthersMayStall == Init /\ [][Next]_vars /\ WF_vars(thread(2))
NeedsNobody == []<>(op[2] = NoCall)

\* getOwner says null only in a step at which the line is empty.
NullMeansFree ==
  [][\A t \in Threads : op[t] = "getOwner" /\ result'[t] = ToString(Nobody) => Line = <<>>]_vars
=============================================================================
