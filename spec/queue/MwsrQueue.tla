------------------------------ MODULE MwsrQueue ------------------------------
(* The bounded queue, as MwsrQueue.java and its parts have it. The proof is  *)
(* in MwsrQueue.proof.md.                                                    *)
(*                                                                           *)
(* A writer takes an id at the entrance, stores its item, and completes the  *)
(* write at the exit. The reader takes complete writes in order and frees    *)
(* their slots at the gate. A writer that blocks joins the line and knocks   *)
(* at the gate. It has no id: the reader takes one for it, and stores its    *)
(* item. There is no lock, so a wait that may end depends on no thread.      *)
(*                                                                           *)
(* Ids count up for ever here, but the steps see them only through Distance, *)
(* Slot and OddLap, which is all that a word of wrapping ids can tell.       *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS QueueScripts

CONSTANTS
  Script,           \* each thread's calls
  Capacity,
  Prefill,          \* how many items the queue starts with
  Ids,              \* ids wrap at this power of two: 2^52 in the Java
  Spins,            \* whether a wait may spin before it blocks
  SpuriousWakeups,
  Overflows         \* how often a stack may overflow in the middle of a call

Threads == DOMAIN Script
Ring == CHOOSE n \in {1, 2, 4, 8} : Capacity <= n /\ n < 2 * Capacity
Group == 32         \* slots to an exit word
MaxRoom == 2047
Start == Ids - 2    \* so that every model wraps
NoSlot == -1

ASSUME Prefill \in 0..Capacity /\ Ids % (2 * Ring) = 0 /\ Capacity + 1 < Ids \div 2

Distance(from, to) == ((to - from + Ids \div 2) % Ids) - Ids \div 2
Slot(i) == i % Ring
OddLap(i) == (i \div Ring) % 2 = 1

\* The first id from `from` on that has slot s.
IdAt(from, s) == from + ((s - from) % Ring)

\* A writer probes its stack if it finds the entrance watched, and marks a write that it cannot complete.
HasProbed(watched) == watched
Marks(s) == {s}

Blanked(list, t) == [k \in DOMAIN list |-> IF list[k] = t THEN None ELSE list[k]]

RECURSIVE Dropping(_, _)
Dropping(list, places) ==
  IF list = <<>> THEN <<>>
  ELSE Dropping(SubSeq(list, 1, Len(list) - 1), places) \o IF Len(list) \in places THEN <<>> ELSE <<list[Len(list)]>>

(* --algorithm MwsrQueue {
  variables
    \* The entrance word.
    next = Start + Prefill,
    room = IF Prefill = 0 THEN 0 ELSE Min(Capacity, MaxRoom) - Prefill,
    watched = FALSE,
    \* The slots and the exit words.
    slot = [s \in 0..Ring - 1 |-> IF IdAt(Start, s) < next THEN 101 + IdAt(Start, s) - Start ELSE None],
    flipped = [s \in 0..Ring - 1 |-> OddLap(IdAt(next, s))],
    awaited = NoSlot,
    orphans = {},
    \* The gate word.
    head = Start,
    knocked = FALSE,
    \* The line, oldest first. A waiter goes by its thread, and is None once it has departed.
    front = <<>>,
    arrivals = <<>>,
    credit = 0,
    copy = [t \in Threads |-> "none"],      \* a loaded top of the arrivals: "empty", "current" or "stale"
    \* The admitted writers that have not departed, whom each must wake, and the last of them.
    admitted = [t \in Threads |-> FALSE],
    relay = [t \in Threads |-> None],
    last = None,
    \* The reader's role and its cache.
    reader = None,
    ready = 0,
    permit = [t \in Threads |-> FALSE],
    overflows = Overflows,
    request = [t \in Threads |-> NoCall],   \* the current call
    \* History, which no step depends on: the items, and each request's answer once it is settled.
    queue = [k \in 1..Prefill |-> 100 + k],
    answer = [t \in Threads |-> NoAnswer];

  define {
    Outdated == [t \in Threads |-> IF copy[t] = "current" THEN "stale" ELSE copy[t]]

    IsComplete(i) == flipped[Slot(i)] # OddLap(i)

    \* How many writes in a row are complete, from the head to the end of its group.
    Run == LET most == Min(Ring, Group) - (Slot(head) % Group)
           IN CHOOSE n \in 0..most : /\ \A k \in 0..n - 1 : IsComplete(head + k)
                                     /\ n = most \/ ~IsComplete(head + n)
  }

  macro Finish() {
    id := 0; mark := 0; item := None; over := FALSE; goto Call;
  }

  \* Goes on with a read that knows the head's write to be complete.
  macro Found() {
    item := slot[Slot(head)]; goto ClearSlot;
  }

  \* Goes on after a removal, with this many items in the cache.
  macro Removed(cached) {
    if (request[self].op # "drain" \/ mark = 1) { mark := 0; item := None; goto Leave }
    else {
      mark := mark - 1;
      if (cached > 0) { item := slot[Slot(head)]; goto ClearSlot } else { item := None; goto Scan }
    }
  }

  \* Fair: others wait for a thread that has an id, a slot to free or a wake-up to give, so it must go on.
  fair process (thread \in Threads)
    variables             \* A local that is not in use has its first value.
      todo = Script[self],
      id = 0,             \* the id to write or to look at, or one that was loaded
      seen = 0,           \* the room in the entrance word that was loaded
      flag = FALSE,       \* the flag in the word that was loaded
      frail = FALSE,      \* whether the stack may overflow in this write
      gone = {},          \* the places in the arrivals at which a sift has found nobody
      fits = 0,           \* how many ids from id on are known to fit
      item = None,        \* the item to store, or the one that was read
      mark = 0,           \* size and walk: next as it was loaded; drain: how many more; sift: the place
      over = FALSE,       \* whether the wait is over
      sleeper = None;     \* the thread to unpark
  {
    Call:
      answer[self] := NoAnswer;
      if (todo = <<>>) { request[self] := NoCall; goto Done }
      else {
        request[self] := Head(todo);
        todo := Tail(todo);
        if (request[self].op \in Writes) { goto LoadEntrance }
        else if (request[self].op \in Reads) { goto Enter }
        else if (request[self].op = "size") { goto SizeHead }
        else { goto PeekHead }
      };

    \* ---- Writing

    LoadEntrance:
      id := next; seen := room; fits := room; flag := watched;
      if (room > 0) { goto Allocate };
    LoadGate:
      if (Capacity - Distance(head, id) > 0) { fits := Capacity - Distance(head, id); goto Allocate }
      else {
        flag := FALSE;
        either { await request[self].op \in MayFail; answer[self] := No; Finish() }
        or { await request[self].op \in Waits /\ Spins; id := 0; goto LoadEntrance }
        or { await request[self].op \in Waits; id := 0; goto LoadLine }
      };
    Allocate:
      with (wins = Distance(id, next) = 0 /\ room = seen /\ watched = flag, more = Min(fits, MaxRoom) - 1) {
        frail := wins /\ overflows > 0 /\ ~HasProbed(flag);
        seen := 0; fits := 0; flag := FALSE;
        if (wins) {
          id := next; next := next + 1; room := more; watched := FALSE; item := request[self].item;
          queue := Append(queue, item); answer[self] := Yes;
        }
        else { id := 0; goto LoadEntrance }
      };
    StoreItem:              \* If this overflows, the handler stores the item, and Complete marks it.
      slot[Slot(id)] := item;
      item := None;
    Complete:
      with (s = Slot(id), overflowed \in {FALSE, frail /\ overflows > 0}) {
        frail := FALSE;
        if (overflowed) { overflows := overflows - 1; orphans := orphans \cup Marks(s); Finish() }
        else {
          flipped[s] := ~flipped[s];
          if (sleeper # None) { id := 0; goto Relay }
          else if (request[self].op \in Reads) { id := 0; goto Rescan }
          else if (awaited = s) { id := 0 }
          else { Finish() }
        }
      };
    LoadReader:
      if (reader = None) { Finish() } else { sleeper := reader };
    UnparkReader:
      permit[sleeper] := TRUE;
      sleeper := None;
      Finish();

    \* ---- Blocking, and giving up

    LoadLine:
      copy[self] := IF arrivals = <<>> THEN "empty" ELSE "current";
      if (arrivals = <<>> \/ credit > 0) { goto Join } else { mark := Len(arrivals) };
    Sift:
      if (copy[self] = "current" /\ arrivals[mark] = None) { gone := gone \cup {mark} };
      mark := mark - 1;
      if (mark > 0) { goto Sift };
    Join:
      if (copy[self] = "current" \/ (copy[self] = "empty" /\ arrivals = <<>>)) {
        arrivals := Append(Dropping(arrivals, gone), self);
        credit := IF credit > 0 THEN credit - 1 ELSE Len(arrivals) - 1;
        copy := [Outdated EXCEPT ![self] = "none"]; gone := {};
      }
      else { copy[self] := "none"; gone := {}; goto LoadLine };
    LoadKnock:
      id := head; flag := knocked;
    CheckFull:
      if (Distance(id, next) < Capacity) { id := 0; flag := FALSE; goto Depart };
    Knock:
      with (wins = Distance(id, head) = 0 /\ knocked = flag) {
        id := 0; flag := FALSE;
        if (wins) { knocked := TRUE } else { goto LoadKnock }
      };
    ParkWriter:
      either { await permit[self]; permit[self] := FALSE }
      or { await request[self].op \in MayFail; permit[self] := FALSE; over := TRUE; goto Depart };
    CheckAdmitted:
      if (~admitted[self]) { goto ParkWriter };
    Depart:
      if (admitted[self]) {
        admitted[self] := FALSE;
        sleeper := relay[self]; relay[self] := None;
        if (last = self) { last := None };
        if (sleeper = None) { Finish() } else { over := FALSE }
      }
      else {
        front := Blanked(front, self); arrivals := Blanked(arrivals, self);
        if (over) { answer[self] := No; Finish() } else { goto LoadEntrance }
      };
    UnparkNext:
      permit[sleeper] := TRUE;
      sleeper := None;
      Finish();

    \* ---- Waiting for an item

    Enter:
      if (reader # None) { answer[self] := Refused; Finish() }
      else {
        reader := self;
        over := request[self].op \notin Waits;
        if (request[self].op = "drain") { mark := Capacity };
        if (ready > 0) { Found() }
      };
    Scan:
      ready := Run;
      if (ready > 0) { Found() }
      else {
        either { await request[self].op \in MayFail; over := TRUE }
        or { await ~over /\ Spins; goto Scan }
        or { await ~over }
      };
    CheckEmpty:
      if (Distance(head, next) # 0) { goto CheckOrphan }
      else if (over) { answer[self] := Empty; goto Leave }
      else { seen := room; flag := watched };
    Watch:
      with (wins = Distance(head, next) = 0 /\ room = seen /\ watched = flag) {
        seen := 0; flag := FALSE;
        if (wins) { watched := TRUE } else { goto Scan }
      };
    Announce:
      awaited := Slot(head);
      if (IsComplete(head)) { goto Retract };
    ParkReader:
      either { await permit[self] } or { await request[self].op \in MayFail; over := TRUE };
      permit[self] := FALSE;
    Retract:
      awaited := NoSlot;
      goto Scan;

    \* ---- Waiting for a write that is under way. A time-out has its grace, and an interrupt none.

    CheckOrphan:
      if (Slot(head) \in orphans) { orphans := orphans \ {Slot(head)}; id := head; goto Complete }
      else {
        either { await request[self].op \in Impatient; answer[self] := Stalled; goto Leave }
        or { await ~(over /\ request[self].op = "cutTake") }
      };
    Rescan:
      ready := Run;
      if (ready > 0) { Found() } else { goto CheckOrphan };

    \* ---- Removing it

    ClearSlot:
      slot[Slot(head)] := None;
      if (front # <<>>) { goto Claim };
    FreeSlot:
      either {
        await ~knocked;
        head := head + 1; ready := ready - 1;
        queue := Tail(queue); answer[self] := Item(item);
        Removed(ready);
      }
      or { await knocked }
      or {                  \* The stack overflows. The item goes back, and the caller calls again.
        await overflows > 0;
        overflows := overflows - 1; slot[Slot(head)] := item; item := None;
        todo := <<request[self]>> \o todo;
        goto Leave;
      };
    HearKnock:
      knocked := FALSE;
    Collect:
      front := arrivals; arrivals := <<>>; credit := 0; copy := Outdated;
      if (front = <<>>) { goto FreeSlot };
    Claim:
      sleeper := Head(front);
      front := Tail(front);
      if (sleeper # None) {
        admitted[sleeper] := TRUE;
        answer[self] := Item(item) || answer[sleeper] := Yes;
        id := head + Capacity; item := request[sleeper].item;
        queue := Append(Tail(queue), item);
      }
      else if (front = <<>>) { goto FreeSlot }
      else { goto Claim };
    Admit:
      next := id + 1; room := 0; watched := FALSE;
    MoveHead:
      head := head + 1; ready := ready - 1;
      goto StoreItem;
    Relay:
      with (before = last) {
        last := IF admitted[sleeper] THEN sleeper ELSE None;
        if (before # None) { relay[before] := sleeper; sleeper := None; Removed(ready) }
      };
    UnparkWriter:
      permit[sleeper] := TRUE;
      sleeper := None;
      Removed(ready);
    Leave:
      reader := None;
      Finish();

    \* ---- Looking, from any thread

    SizeHead:
      id := head;
    SizeNext:
      mark := next;
      if (id = head) { answer[self] := Count(Min(Distance(id, mark), Capacity)) };
    SizeRecheck:
      if (Distance(id, head) = 0) { Finish() } else { id := 0; mark := 0; goto SizeHead };
    PeekHead:               \* A walk begins with a peek.
      id := head;
    PeekSlot:
      if (slot[Slot(id)] = None) { goto PeekEmpty }
      else if (id = head /\ request[self].op = "peek") { answer[self] := Item(slot[Slot(id)]) };
    PeekRecheck:
      if (Distance(id, head) # 0) { id := 0; goto PeekHead }
      else if (request[self].op = "peek") { Finish() }
      else { id := 0; goto WalkEnd };
    PeekEmpty:
      if (Distance(id, next) # 0) { id := 0; goto PeekHead }
      else if (request[self].op = "peek") { answer[self] := Empty; Finish() }
      else { id := 0 };
    WalkEnd:
      mark := next; id := next - Capacity;
    WalkSlot:
      item := slot[Slot(id)];
    WalkHead:               \* It gives out the item if there is one and the head has not passed it.
      with (passed = Distance(id, head), to = id + IF passed > 0 THEN passed ELSE IF item = None THEN 0 ELSE 1) {
        if (to < mark) { id := to; item := None; goto WalkSlot } else { Finish() }
      };
  }

  \* Not fair, so that no thread can count on it to make up for a lost wake-up.
  process (chance \in IF SpuriousWakeups THEN {None} ELSE {}) {
    Spurious:
      either {
        with (t \in {u \in Threads : pc[u] \in {"ParkWriter", "ParkReader"} /\ ~permit[u]}) {
          permit[t] := TRUE;
        };
        goto Spurious;
      }
      or { await \A t \in Threads : pc[t] = "Done" };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES next, room, watched, slot, flipped, awaited, orphans, head, knocked, 
          front, arrivals, credit, copy, admitted, relay, last, reader, ready, 
          permit, overflows, request, queue, answer, pc

(* define statement *)
Outdated == [t \in Threads |-> IF copy[t] = "current" THEN "stale" ELSE copy[t]]

IsComplete(i) == flipped[Slot(i)] # OddLap(i)


Run == LET most == Min(Ring, Group) - (Slot(head) % Group)
       IN CHOOSE n \in 0..most : /\ \A k \in 0..n - 1 : IsComplete(head + k)
                                 /\ n = most \/ ~IsComplete(head + n)

VARIABLES todo, id, seen, flag, frail, gone, fits, item, mark, over, sleeper

vars == << next, room, watched, slot, flipped, awaited, orphans, head, 
           knocked, front, arrivals, credit, copy, admitted, relay, last, 
           reader, ready, permit, overflows, request, queue, answer, pc, todo, 
           id, seen, flag, frail, gone, fits, item, mark, over, sleeper >>

ProcSet == (Threads) \cup (IF SpuriousWakeups THEN {None} ELSE {})

Init == (* Global variables *)
        /\ next = Start + Prefill
        /\ room = (IF Prefill = 0 THEN 0 ELSE Min(Capacity, MaxRoom) - Prefill)
        /\ watched = FALSE
        /\ slot = [s \in 0..Ring - 1 |-> IF IdAt(Start, s) < next THEN 101 + IdAt(Start, s) - Start ELSE None]
        /\ flipped = [s \in 0..Ring - 1 |-> OddLap(IdAt(next, s))]
        /\ awaited = NoSlot
        /\ orphans = {}
        /\ head = Start
        /\ knocked = FALSE
        /\ front = <<>>
        /\ arrivals = <<>>
        /\ credit = 0
        /\ copy = [t \in Threads |-> "none"]
        /\ admitted = [t \in Threads |-> FALSE]
        /\ relay = [t \in Threads |-> None]
        /\ last = None
        /\ reader = None
        /\ ready = 0
        /\ permit = [t \in Threads |-> FALSE]
        /\ overflows = Overflows
        /\ request = [t \in Threads |-> NoCall]
        /\ queue = [k \in 1..Prefill |-> 100 + k]
        /\ answer = [t \in Threads |-> NoAnswer]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ id = [self \in Threads |-> 0]
        /\ seen = [self \in Threads |-> 0]
        /\ flag = [self \in Threads |-> FALSE]
        /\ frail = [self \in Threads |-> FALSE]
        /\ gone = [self \in Threads |-> {}]
        /\ fits = [self \in Threads |-> 0]
        /\ item = [self \in Threads |-> None]
        /\ mark = [self \in Threads |-> 0]
        /\ over = [self \in Threads |-> FALSE]
        /\ sleeper = [self \in Threads |-> None]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF SpuriousWakeups THEN {None} ELSE {} -> "Spurious"]

Call(self) == /\ pc[self] = "Call"
              /\ answer' = [answer EXCEPT ![self] = NoAnswer]
              /\ IF todo[self] = <<>>
                    THEN /\ request' = [request EXCEPT ![self] = NoCall]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ todo' = todo
                    ELSE /\ request' = [request EXCEPT ![self] = Head(todo[self])]
                         /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                         /\ IF request'[self].op \in Writes
                               THEN /\ pc' = [pc EXCEPT ![self] = "LoadEntrance"]
                               ELSE /\ IF request'[self].op \in Reads
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                          ELSE /\ IF request'[self].op = "size"
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "SizeHead"]
                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "PeekHead"]
              /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                              orphans, head, knocked, front, arrivals, credit, 
                              copy, admitted, relay, last, reader, ready, 
                              permit, overflows, queue, id, seen, flag, frail, 
                              gone, fits, item, mark, over, sleeper >>

LoadEntrance(self) == /\ pc[self] = "LoadEntrance"
                      /\ id' = [id EXCEPT ![self] = next]
                      /\ seen' = [seen EXCEPT ![self] = room]
                      /\ fits' = [fits EXCEPT ![self] = room]
                      /\ flag' = [flag EXCEPT ![self] = watched]
                      /\ IF room > 0
                            THEN /\ pc' = [pc EXCEPT ![self] = "Allocate"]
                            ELSE /\ pc' = [pc EXCEPT ![self] = "LoadGate"]
                      /\ UNCHANGED << next, room, watched, slot, flipped, 
                                      awaited, orphans, head, knocked, front, 
                                      arrivals, credit, copy, admitted, relay, 
                                      last, reader, ready, permit, overflows, 
                                      request, queue, answer, todo, frail, 
                                      gone, item, mark, over, sleeper >>

LoadGate(self) == /\ pc[self] = "LoadGate"
                  /\ IF Capacity - Distance(head, id[self]) > 0
                        THEN /\ fits' = [fits EXCEPT ![self] = Capacity - Distance(head, id[self])]
                             /\ pc' = [pc EXCEPT ![self] = "Allocate"]
                             /\ UNCHANGED << answer, id, flag, item, mark, 
                                             over >>
                        ELSE /\ flag' = [flag EXCEPT ![self] = FALSE]
                             /\ \/ /\ request[self].op \in MayFail
                                   /\ answer' = [answer EXCEPT ![self] = No]
                                   /\ id' = [id EXCEPT ![self] = 0]
                                   /\ mark' = [mark EXCEPT ![self] = 0]
                                   /\ item' = [item EXCEPT ![self] = None]
                                   /\ over' = [over EXCEPT ![self] = FALSE]
                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                \/ /\ request[self].op \in Waits /\ Spins
                                   /\ id' = [id EXCEPT ![self] = 0]
                                   /\ pc' = [pc EXCEPT ![self] = "LoadEntrance"]
                                   /\ UNCHANGED <<answer, item, mark, over>>
                                \/ /\ request[self].op \in Waits
                                   /\ id' = [id EXCEPT ![self] = 0]
                                   /\ pc' = [pc EXCEPT ![self] = "LoadLine"]
                                   /\ UNCHANGED <<answer, item, mark, over>>
                             /\ fits' = fits
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  todo, seen, frail, gone, sleeper >>

Allocate(self) == /\ pc[self] = "Allocate"
                  /\ LET wins == Distance(id[self], next) = 0 /\ room = seen[self] /\ watched = flag[self] IN
                       LET more == Min(fits[self], MaxRoom) - 1 IN
                         /\ frail' = [frail EXCEPT ![self] = wins /\ overflows > 0 /\ ~HasProbed(flag[self])]
                         /\ seen' = [seen EXCEPT ![self] = 0]
                         /\ fits' = [fits EXCEPT ![self] = 0]
                         /\ flag' = [flag EXCEPT ![self] = FALSE]
                         /\ IF wins
                               THEN /\ id' = [id EXCEPT ![self] = next]
                                    /\ next' = next + 1
                                    /\ room' = more
                                    /\ watched' = FALSE
                                    /\ item' = [item EXCEPT ![self] = request[self].item]
                                    /\ queue' = Append(queue, item'[self])
                                    /\ answer' = [answer EXCEPT ![self] = Yes]
                                    /\ pc' = [pc EXCEPT ![self] = "StoreItem"]
                               ELSE /\ id' = [id EXCEPT ![self] = 0]
                                    /\ pc' = [pc EXCEPT ![self] = "LoadEntrance"]
                                    /\ UNCHANGED << next, room, watched, queue, 
                                                    answer, item >>
                  /\ UNCHANGED << slot, flipped, awaited, orphans, head, 
                                  knocked, front, arrivals, credit, copy, 
                                  admitted, relay, last, reader, ready, permit, 
                                  overflows, request, todo, gone, mark, over, 
                                  sleeper >>

StoreItem(self) == /\ pc[self] = "StoreItem"
                   /\ slot' = [slot EXCEPT ![Slot(id[self])] = item[self]]
                   /\ item' = [item EXCEPT ![self] = None]
                   /\ pc' = [pc EXCEPT ![self] = "Complete"]
                   /\ UNCHANGED << next, room, watched, flipped, awaited, 
                                   orphans, head, knocked, front, arrivals, 
                                   credit, copy, admitted, relay, last, reader, 
                                   ready, permit, overflows, request, queue, 
                                   answer, todo, id, seen, flag, frail, gone, 
                                   fits, mark, over, sleeper >>

Complete(self) == /\ pc[self] = "Complete"
                  /\ LET s == Slot(id[self]) IN
                       \E overflowed \in {FALSE, frail[self] /\ overflows > 0}:
                         /\ frail' = [frail EXCEPT ![self] = FALSE]
                         /\ IF overflowed
                               THEN /\ overflows' = overflows - 1
                                    /\ orphans' = (orphans \cup Marks(s))
                                    /\ id' = [id EXCEPT ![self] = 0]
                                    /\ mark' = [mark EXCEPT ![self] = 0]
                                    /\ item' = [item EXCEPT ![self] = None]
                                    /\ over' = [over EXCEPT ![self] = FALSE]
                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED flipped
                               ELSE /\ flipped' = [flipped EXCEPT ![s] = ~flipped[s]]
                                    /\ IF sleeper[self] # None
                                          THEN /\ id' = [id EXCEPT ![self] = 0]
                                               /\ pc' = [pc EXCEPT ![self] = "Relay"]
                                               /\ UNCHANGED << item, mark, 
                                                               over >>
                                          ELSE /\ IF request[self].op \in Reads
                                                     THEN /\ id' = [id EXCEPT ![self] = 0]
                                                          /\ pc' = [pc EXCEPT ![self] = "Rescan"]
                                                          /\ UNCHANGED << item, 
                                                                          mark, 
                                                                          over >>
                                                     ELSE /\ IF awaited = s
                                                                THEN /\ id' = [id EXCEPT ![self] = 0]
                                                                     /\ pc' = [pc EXCEPT ![self] = "LoadReader"]
                                                                     /\ UNCHANGED << item, 
                                                                                     mark, 
                                                                                     over >>
                                                                ELSE /\ id' = [id EXCEPT ![self] = 0]
                                                                     /\ mark' = [mark EXCEPT ![self] = 0]
                                                                     /\ item' = [item EXCEPT ![self] = None]
                                                                     /\ over' = [over EXCEPT ![self] = FALSE]
                                                                     /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED << orphans, overflows >>
                  /\ UNCHANGED << next, room, watched, slot, awaited, head, 
                                  knocked, front, arrivals, credit, copy, 
                                  admitted, relay, last, reader, ready, permit, 
                                  request, queue, answer, todo, seen, flag, 
                                  gone, fits, sleeper >>

LoadReader(self) == /\ pc[self] = "LoadReader"
                    /\ IF reader = None
                          THEN /\ id' = [id EXCEPT ![self] = 0]
                               /\ mark' = [mark EXCEPT ![self] = 0]
                               /\ item' = [item EXCEPT ![self] = None]
                               /\ over' = [over EXCEPT ![self] = FALSE]
                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                               /\ UNCHANGED sleeper
                          ELSE /\ sleeper' = [sleeper EXCEPT ![self] = reader]
                               /\ pc' = [pc EXCEPT ![self] = "UnparkReader"]
                               /\ UNCHANGED << id, item, mark, over >>
                    /\ UNCHANGED << next, room, watched, slot, flipped, 
                                    awaited, orphans, head, knocked, front, 
                                    arrivals, credit, copy, admitted, relay, 
                                    last, reader, ready, permit, overflows, 
                                    request, queue, answer, todo, seen, flag, 
                                    frail, gone, fits >>

UnparkReader(self) == /\ pc[self] = "UnparkReader"
                      /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                      /\ sleeper' = [sleeper EXCEPT ![self] = None]
                      /\ id' = [id EXCEPT ![self] = 0]
                      /\ mark' = [mark EXCEPT ![self] = 0]
                      /\ item' = [item EXCEPT ![self] = None]
                      /\ over' = [over EXCEPT ![self] = FALSE]
                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                      /\ UNCHANGED << next, room, watched, slot, flipped, 
                                      awaited, orphans, head, knocked, front, 
                                      arrivals, credit, copy, admitted, relay, 
                                      last, reader, ready, overflows, request, 
                                      queue, answer, todo, seen, flag, frail, 
                                      gone, fits >>

LoadLine(self) == /\ pc[self] = "LoadLine"
                  /\ copy' = [copy EXCEPT ![self] = IF arrivals = <<>> THEN "empty" ELSE "current"]
                  /\ IF arrivals = <<>> \/ credit > 0
                        THEN /\ pc' = [pc EXCEPT ![self] = "Join"]
                             /\ mark' = mark
                        ELSE /\ mark' = [mark EXCEPT ![self] = Len(arrivals)]
                             /\ pc' = [pc EXCEPT ![self] = "Sift"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, admitted, relay, last, reader, ready, 
                                  permit, overflows, request, queue, answer, 
                                  todo, id, seen, flag, frail, gone, fits, 
                                  item, over, sleeper >>

Sift(self) == /\ pc[self] = "Sift"
              /\ IF copy[self] = "current" /\ arrivals[mark[self]] = None
                    THEN /\ gone' = [gone EXCEPT ![self] = gone[self] \cup {mark[self]}]
                    ELSE /\ TRUE
                         /\ gone' = gone
              /\ mark' = [mark EXCEPT ![self] = mark[self] - 1]
              /\ IF mark'[self] > 0
                    THEN /\ pc' = [pc EXCEPT ![self] = "Sift"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "Join"]
              /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                              orphans, head, knocked, front, arrivals, credit, 
                              copy, admitted, relay, last, reader, ready, 
                              permit, overflows, request, queue, answer, todo, 
                              id, seen, flag, frail, fits, item, over, sleeper >>

Join(self) == /\ pc[self] = "Join"
              /\ IF copy[self] = "current" \/ (copy[self] = "empty" /\ arrivals = <<>>)
                    THEN /\ arrivals' = Append(Dropping(arrivals, gone[self]), self)
                         /\ credit' = (IF credit > 0 THEN credit - 1 ELSE Len(arrivals') - 1)
                         /\ copy' = [Outdated EXCEPT ![self] = "none"]
                         /\ gone' = [gone EXCEPT ![self] = {}]
                         /\ pc' = [pc EXCEPT ![self] = "LoadKnock"]
                    ELSE /\ copy' = [copy EXCEPT ![self] = "none"]
                         /\ gone' = [gone EXCEPT ![self] = {}]
                         /\ pc' = [pc EXCEPT ![self] = "LoadLine"]
                         /\ UNCHANGED << arrivals, credit >>
              /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                              orphans, head, knocked, front, admitted, relay, 
                              last, reader, ready, permit, overflows, request, 
                              queue, answer, todo, id, seen, flag, frail, fits, 
                              item, mark, over, sleeper >>

LoadKnock(self) == /\ pc[self] = "LoadKnock"
                   /\ id' = [id EXCEPT ![self] = head]
                   /\ flag' = [flag EXCEPT ![self] = knocked]
                   /\ pc' = [pc EXCEPT ![self] = "CheckFull"]
                   /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                   orphans, head, knocked, front, arrivals, 
                                   credit, copy, admitted, relay, last, reader, 
                                   ready, permit, overflows, request, queue, 
                                   answer, todo, seen, frail, gone, fits, item, 
                                   mark, over, sleeper >>

CheckFull(self) == /\ pc[self] = "CheckFull"
                   /\ IF Distance(id[self], next) < Capacity
                         THEN /\ id' = [id EXCEPT ![self] = 0]
                              /\ flag' = [flag EXCEPT ![self] = FALSE]
                              /\ pc' = [pc EXCEPT ![self] = "Depart"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "Knock"]
                              /\ UNCHANGED << id, flag >>
                   /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                   orphans, head, knocked, front, arrivals, 
                                   credit, copy, admitted, relay, last, reader, 
                                   ready, permit, overflows, request, queue, 
                                   answer, todo, seen, frail, gone, fits, item, 
                                   mark, over, sleeper >>

Knock(self) == /\ pc[self] = "Knock"
               /\ LET wins == Distance(id[self], head) = 0 /\ knocked = flag[self] IN
                    /\ id' = [id EXCEPT ![self] = 0]
                    /\ flag' = [flag EXCEPT ![self] = FALSE]
                    /\ IF wins
                          THEN /\ knocked' = TRUE
                               /\ pc' = [pc EXCEPT ![self] = "ParkWriter"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "LoadKnock"]
                               /\ UNCHANGED knocked
               /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                               orphans, head, front, arrivals, credit, copy, 
                               admitted, relay, last, reader, ready, permit, 
                               overflows, request, queue, answer, todo, seen, 
                               frail, gone, fits, item, mark, over, sleeper >>

ParkWriter(self) == /\ pc[self] = "ParkWriter"
                    /\ \/ /\ permit[self]
                          /\ permit' = [permit EXCEPT ![self] = FALSE]
                          /\ pc' = [pc EXCEPT ![self] = "CheckAdmitted"]
                          /\ over' = over
                       \/ /\ request[self].op \in MayFail
                          /\ permit' = [permit EXCEPT ![self] = FALSE]
                          /\ over' = [over EXCEPT ![self] = TRUE]
                          /\ pc' = [pc EXCEPT ![self] = "Depart"]
                    /\ UNCHANGED << next, room, watched, slot, flipped, 
                                    awaited, orphans, head, knocked, front, 
                                    arrivals, credit, copy, admitted, relay, 
                                    last, reader, ready, overflows, request, 
                                    queue, answer, todo, id, seen, flag, frail, 
                                    gone, fits, item, mark, sleeper >>

CheckAdmitted(self) == /\ pc[self] = "CheckAdmitted"
                       /\ IF ~admitted[self]
                             THEN /\ pc' = [pc EXCEPT ![self] = "ParkWriter"]
                             ELSE /\ pc' = [pc EXCEPT ![self] = "Depart"]
                       /\ UNCHANGED << next, room, watched, slot, flipped, 
                                       awaited, orphans, head, knocked, front, 
                                       arrivals, credit, copy, admitted, relay, 
                                       last, reader, ready, permit, overflows, 
                                       request, queue, answer, todo, id, seen, 
                                       flag, frail, gone, fits, item, mark, 
                                       over, sleeper >>

Depart(self) == /\ pc[self] = "Depart"
                /\ IF admitted[self]
                      THEN /\ admitted' = [admitted EXCEPT ![self] = FALSE]
                           /\ sleeper' = [sleeper EXCEPT ![self] = relay[self]]
                           /\ relay' = [relay EXCEPT ![self] = None]
                           /\ IF last = self
                                 THEN /\ last' = None
                                 ELSE /\ TRUE
                                      /\ last' = last
                           /\ IF sleeper'[self] = None
                                 THEN /\ id' = [id EXCEPT ![self] = 0]
                                      /\ mark' = [mark EXCEPT ![self] = 0]
                                      /\ item' = [item EXCEPT ![self] = None]
                                      /\ over' = [over EXCEPT ![self] = FALSE]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ over' = [over EXCEPT ![self] = FALSE]
                                      /\ pc' = [pc EXCEPT ![self] = "UnparkNext"]
                                      /\ UNCHANGED << id, item, mark >>
                           /\ UNCHANGED << front, arrivals, answer >>
                      ELSE /\ front' = Blanked(front, self)
                           /\ arrivals' = Blanked(arrivals, self)
                           /\ IF over[self]
                                 THEN /\ answer' = [answer EXCEPT ![self] = No]
                                      /\ id' = [id EXCEPT ![self] = 0]
                                      /\ mark' = [mark EXCEPT ![self] = 0]
                                      /\ item' = [item EXCEPT ![self] = None]
                                      /\ over' = [over EXCEPT ![self] = FALSE]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "LoadEntrance"]
                                      /\ UNCHANGED << answer, id, item, mark, 
                                                      over >>
                           /\ UNCHANGED << admitted, relay, last, sleeper >>
                /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                orphans, head, knocked, credit, copy, reader, 
                                ready, permit, overflows, request, queue, todo, 
                                seen, flag, frail, gone, fits >>

UnparkNext(self) == /\ pc[self] = "UnparkNext"
                    /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                    /\ sleeper' = [sleeper EXCEPT ![self] = None]
                    /\ id' = [id EXCEPT ![self] = 0]
                    /\ mark' = [mark EXCEPT ![self] = 0]
                    /\ item' = [item EXCEPT ![self] = None]
                    /\ over' = [over EXCEPT ![self] = FALSE]
                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                    /\ UNCHANGED << next, room, watched, slot, flipped, 
                                    awaited, orphans, head, knocked, front, 
                                    arrivals, credit, copy, admitted, relay, 
                                    last, reader, ready, overflows, request, 
                                    queue, answer, todo, seen, flag, frail, 
                                    gone, fits >>

Enter(self) == /\ pc[self] = "Enter"
               /\ IF reader # None
                     THEN /\ answer' = [answer EXCEPT ![self] = Refused]
                          /\ id' = [id EXCEPT ![self] = 0]
                          /\ mark' = [mark EXCEPT ![self] = 0]
                          /\ item' = [item EXCEPT ![self] = None]
                          /\ over' = [over EXCEPT ![self] = FALSE]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                          /\ UNCHANGED reader
                     ELSE /\ reader' = self
                          /\ over' = [over EXCEPT ![self] = request[self].op \notin Waits]
                          /\ IF request[self].op = "drain"
                                THEN /\ mark' = [mark EXCEPT ![self] = Capacity]
                                ELSE /\ TRUE
                                     /\ mark' = mark
                          /\ IF ready > 0
                                THEN /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                                     /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "Scan"]
                                     /\ item' = item
                          /\ UNCHANGED << answer, id >>
               /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                               orphans, head, knocked, front, arrivals, credit, 
                               copy, admitted, relay, last, ready, permit, 
                               overflows, request, queue, todo, seen, flag, 
                               frail, gone, fits, sleeper >>

Scan(self) == /\ pc[self] = "Scan"
              /\ ready' = Run
              /\ IF ready' > 0
                    THEN /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                         /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                         /\ over' = over
                    ELSE /\ \/ /\ request[self].op \in MayFail
                               /\ over' = [over EXCEPT ![self] = TRUE]
                               /\ pc' = [pc EXCEPT ![self] = "CheckEmpty"]
                            \/ /\ ~over[self] /\ Spins
                               /\ pc' = [pc EXCEPT ![self] = "Scan"]
                               /\ over' = over
                            \/ /\ ~over[self]
                               /\ pc' = [pc EXCEPT ![self] = "CheckEmpty"]
                               /\ over' = over
                         /\ item' = item
              /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                              orphans, head, knocked, front, arrivals, credit, 
                              copy, admitted, relay, last, reader, permit, 
                              overflows, request, queue, answer, todo, id, 
                              seen, flag, frail, gone, fits, mark, sleeper >>

CheckEmpty(self) == /\ pc[self] = "CheckEmpty"
                    /\ IF Distance(head, next) # 0
                          THEN /\ pc' = [pc EXCEPT ![self] = "CheckOrphan"]
                               /\ UNCHANGED << answer, seen, flag >>
                          ELSE /\ IF over[self]
                                     THEN /\ answer' = [answer EXCEPT ![self] = Empty]
                                          /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                          /\ UNCHANGED << seen, flag >>
                                     ELSE /\ seen' = [seen EXCEPT ![self] = room]
                                          /\ flag' = [flag EXCEPT ![self] = watched]
                                          /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                          /\ UNCHANGED answer
                    /\ UNCHANGED << next, room, watched, slot, flipped, 
                                    awaited, orphans, head, knocked, front, 
                                    arrivals, credit, copy, admitted, relay, 
                                    last, reader, ready, permit, overflows, 
                                    request, queue, todo, id, frail, gone, 
                                    fits, item, mark, over, sleeper >>

Watch(self) == /\ pc[self] = "Watch"
               /\ LET wins == Distance(head, next) = 0 /\ room = seen[self] /\ watched = flag[self] IN
                    /\ seen' = [seen EXCEPT ![self] = 0]
                    /\ flag' = [flag EXCEPT ![self] = FALSE]
                    /\ IF wins
                          THEN /\ watched' = TRUE
                               /\ pc' = [pc EXCEPT ![self] = "Announce"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "Scan"]
                               /\ UNCHANGED watched
               /\ UNCHANGED << next, room, slot, flipped, awaited, orphans, 
                               head, knocked, front, arrivals, credit, copy, 
                               admitted, relay, last, reader, ready, permit, 
                               overflows, request, queue, answer, todo, id, 
                               frail, gone, fits, item, mark, over, sleeper >>

Announce(self) == /\ pc[self] = "Announce"
                  /\ awaited' = Slot(head)
                  /\ IF IsComplete(head)
                        THEN /\ pc' = [pc EXCEPT ![self] = "Retract"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "ParkReader"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, orphans, 
                                  head, knocked, front, arrivals, credit, copy, 
                                  admitted, relay, last, reader, ready, permit, 
                                  overflows, request, queue, answer, todo, id, 
                                  seen, flag, frail, gone, fits, item, mark, 
                                  over, sleeper >>

ParkReader(self) == /\ pc[self] = "ParkReader"
                    /\ \/ /\ permit[self]
                          /\ over' = over
                       \/ /\ request[self].op \in MayFail
                          /\ over' = [over EXCEPT ![self] = TRUE]
                    /\ permit' = [permit EXCEPT ![self] = FALSE]
                    /\ pc' = [pc EXCEPT ![self] = "Retract"]
                    /\ UNCHANGED << next, room, watched, slot, flipped, 
                                    awaited, orphans, head, knocked, front, 
                                    arrivals, credit, copy, admitted, relay, 
                                    last, reader, ready, overflows, request, 
                                    queue, answer, todo, id, seen, flag, frail, 
                                    gone, fits, item, mark, sleeper >>

Retract(self) == /\ pc[self] = "Retract"
                 /\ awaited' = NoSlot
                 /\ pc' = [pc EXCEPT ![self] = "Scan"]
                 /\ UNCHANGED << next, room, watched, slot, flipped, orphans, 
                                 head, knocked, front, arrivals, credit, copy, 
                                 admitted, relay, last, reader, ready, permit, 
                                 overflows, request, queue, answer, todo, id, 
                                 seen, flag, frail, gone, fits, item, mark, 
                                 over, sleeper >>

CheckOrphan(self) == /\ pc[self] = "CheckOrphan"
                     /\ IF Slot(head) \in orphans
                           THEN /\ orphans' = orphans \ {Slot(head)}
                                /\ id' = [id EXCEPT ![self] = head]
                                /\ pc' = [pc EXCEPT ![self] = "Complete"]
                                /\ UNCHANGED answer
                           ELSE /\ \/ /\ request[self].op \in Impatient
                                      /\ answer' = [answer EXCEPT ![self] = Stalled]
                                      /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                   \/ /\ ~(over[self] /\ request[self].op = "cutTake")
                                      /\ pc' = [pc EXCEPT ![self] = "Rescan"]
                                      /\ UNCHANGED answer
                                /\ UNCHANGED << orphans, id >>
                     /\ UNCHANGED << next, room, watched, slot, flipped, 
                                     awaited, head, knocked, front, arrivals, 
                                     credit, copy, admitted, relay, last, 
                                     reader, ready, permit, overflows, request, 
                                     queue, todo, seen, flag, frail, gone, 
                                     fits, item, mark, over, sleeper >>

Rescan(self) == /\ pc[self] = "Rescan"
                /\ ready' = Run
                /\ IF ready' > 0
                      THEN /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                           /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                      ELSE /\ pc' = [pc EXCEPT ![self] = "CheckOrphan"]
                           /\ item' = item
                /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                orphans, head, knocked, front, arrivals, 
                                credit, copy, admitted, relay, last, reader, 
                                permit, overflows, request, queue, answer, 
                                todo, id, seen, flag, frail, gone, fits, mark, 
                                over, sleeper >>

ClearSlot(self) == /\ pc[self] = "ClearSlot"
                   /\ slot' = [slot EXCEPT ![Slot(head)] = None]
                   /\ IF front # <<>>
                         THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "FreeSlot"]
                   /\ UNCHANGED << next, room, watched, flipped, awaited, 
                                   orphans, head, knocked, front, arrivals, 
                                   credit, copy, admitted, relay, last, reader, 
                                   ready, permit, overflows, request, queue, 
                                   answer, todo, id, seen, flag, frail, gone, 
                                   fits, item, mark, over, sleeper >>

FreeSlot(self) == /\ pc[self] = "FreeSlot"
                  /\ \/ /\ ~knocked
                        /\ head' = head + 1
                        /\ ready' = ready - 1
                        /\ queue' = Tail(queue)
                        /\ answer' = [answer EXCEPT ![self] = Item(item[self])]
                        /\ IF request[self].op # "drain" \/ mark[self] = 1
                              THEN /\ mark' = [mark EXCEPT ![self] = 0]
                                   /\ item' = [item EXCEPT ![self] = None]
                                   /\ pc' = [pc EXCEPT ![self] = "Leave"]
                              ELSE /\ mark' = [mark EXCEPT ![self] = mark[self] - 1]
                                   /\ IF ready' > 0
                                         THEN /\ item' = [item EXCEPT ![self] = slot[Slot(head')]]
                                              /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                                         ELSE /\ item' = [item EXCEPT ![self] = None]
                                              /\ pc' = [pc EXCEPT ![self] = "Scan"]
                        /\ UNCHANGED <<slot, overflows, todo>>
                     \/ /\ knocked
                        /\ pc' = [pc EXCEPT ![self] = "HearKnock"]
                        /\ UNCHANGED <<slot, head, ready, overflows, queue, answer, todo, item, mark>>
                     \/ /\ overflows > 0
                        /\ overflows' = overflows - 1
                        /\ slot' = [slot EXCEPT ![Slot(head)] = item[self]]
                        /\ item' = [item EXCEPT ![self] = None]
                        /\ todo' = [todo EXCEPT ![self] = <<request[self]>> \o todo[self]]
                        /\ pc' = [pc EXCEPT ![self] = "Leave"]
                        /\ UNCHANGED <<head, ready, queue, answer, mark>>
                  /\ UNCHANGED << next, room, watched, flipped, awaited, 
                                  orphans, knocked, front, arrivals, credit, 
                                  copy, admitted, relay, last, reader, permit, 
                                  request, id, seen, flag, frail, gone, fits, 
                                  over, sleeper >>

HearKnock(self) == /\ pc[self] = "HearKnock"
                   /\ knocked' = FALSE
                   /\ pc' = [pc EXCEPT ![self] = "Collect"]
                   /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                   orphans, head, front, arrivals, credit, 
                                   copy, admitted, relay, last, reader, ready, 
                                   permit, overflows, request, queue, answer, 
                                   todo, id, seen, flag, frail, gone, fits, 
                                   item, mark, over, sleeper >>

Collect(self) == /\ pc[self] = "Collect"
                 /\ front' = arrivals
                 /\ arrivals' = <<>>
                 /\ credit' = 0
                 /\ copy' = Outdated
                 /\ IF front' = <<>>
                       THEN /\ pc' = [pc EXCEPT ![self] = "FreeSlot"]
                       ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
                 /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                 orphans, head, knocked, admitted, relay, last, 
                                 reader, ready, permit, overflows, request, 
                                 queue, answer, todo, id, seen, flag, frail, 
                                 gone, fits, item, mark, over, sleeper >>

Claim(self) == /\ pc[self] = "Claim"
               /\ sleeper' = [sleeper EXCEPT ![self] = Head(front)]
               /\ front' = Tail(front)
               /\ IF sleeper'[self] # None
                     THEN /\ admitted' = [admitted EXCEPT ![sleeper'[self]] = TRUE]
                          /\ answer' = [answer EXCEPT ![self] = Item(item[self]),
                                                      ![sleeper'[self]] = Yes]
                          /\ id' = [id EXCEPT ![self] = head + Capacity]
                          /\ item' = [item EXCEPT ![self] = request[sleeper'[self]].item]
                          /\ queue' = Append(Tail(queue), item'[self])
                          /\ pc' = [pc EXCEPT ![self] = "Admit"]
                     ELSE /\ IF front' = <<>>
                                THEN /\ pc' = [pc EXCEPT ![self] = "FreeSlot"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
                          /\ UNCHANGED << admitted, queue, answer, id, item >>
               /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                               orphans, head, knocked, arrivals, credit, copy, 
                               relay, last, reader, ready, permit, overflows, 
                               request, todo, seen, flag, frail, gone, fits, 
                               mark, over >>

Admit(self) == /\ pc[self] = "Admit"
               /\ next' = id[self] + 1
               /\ room' = 0
               /\ watched' = FALSE
               /\ pc' = [pc EXCEPT ![self] = "MoveHead"]
               /\ UNCHANGED << slot, flipped, awaited, orphans, head, knocked, 
                               front, arrivals, credit, copy, admitted, relay, 
                               last, reader, ready, permit, overflows, request, 
                               queue, answer, todo, id, seen, flag, frail, 
                               gone, fits, item, mark, over, sleeper >>

MoveHead(self) == /\ pc[self] = "MoveHead"
                  /\ head' = head + 1
                  /\ ready' = ready - 1
                  /\ pc' = [pc EXCEPT ![self] = "StoreItem"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, knocked, front, arrivals, credit, 
                                  copy, admitted, relay, last, reader, permit, 
                                  overflows, request, queue, answer, todo, id, 
                                  seen, flag, frail, gone, fits, item, mark, 
                                  over, sleeper >>

Relay(self) == /\ pc[self] = "Relay"
               /\ LET before == last IN
                    /\ last' = IF admitted[sleeper[self]] THEN sleeper[self] ELSE None
                    /\ IF before # None
                          THEN /\ relay' = [relay EXCEPT ![before] = sleeper[self]]
                               /\ sleeper' = [sleeper EXCEPT ![self] = None]
                               /\ IF request[self].op # "drain" \/ mark[self] = 1
                                     THEN /\ mark' = [mark EXCEPT ![self] = 0]
                                          /\ item' = [item EXCEPT ![self] = None]
                                          /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                     ELSE /\ mark' = [mark EXCEPT ![self] = mark[self] - 1]
                                          /\ IF ready > 0
                                                THEN /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                                                     /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                                                ELSE /\ item' = [item EXCEPT ![self] = None]
                                                     /\ pc' = [pc EXCEPT ![self] = "Scan"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "UnparkWriter"]
                               /\ UNCHANGED << relay, item, mark, sleeper >>
               /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                               orphans, head, knocked, front, arrivals, credit, 
                               copy, admitted, reader, ready, permit, 
                               overflows, request, queue, answer, todo, id, 
                               seen, flag, frail, gone, fits, over >>

UnparkWriter(self) == /\ pc[self] = "UnparkWriter"
                      /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                      /\ sleeper' = [sleeper EXCEPT ![self] = None]
                      /\ IF request[self].op # "drain" \/ mark[self] = 1
                            THEN /\ mark' = [mark EXCEPT ![self] = 0]
                                 /\ item' = [item EXCEPT ![self] = None]
                                 /\ pc' = [pc EXCEPT ![self] = "Leave"]
                            ELSE /\ mark' = [mark EXCEPT ![self] = mark[self] - 1]
                                 /\ IF ready > 0
                                       THEN /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                                            /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                                       ELSE /\ item' = [item EXCEPT ![self] = None]
                                            /\ pc' = [pc EXCEPT ![self] = "Scan"]
                      /\ UNCHANGED << next, room, watched, slot, flipped, 
                                      awaited, orphans, head, knocked, front, 
                                      arrivals, credit, copy, admitted, relay, 
                                      last, reader, ready, overflows, request, 
                                      queue, answer, todo, id, seen, flag, 
                                      frail, gone, fits, over >>

Leave(self) == /\ pc[self] = "Leave"
               /\ reader' = None
               /\ id' = [id EXCEPT ![self] = 0]
               /\ mark' = [mark EXCEPT ![self] = 0]
               /\ item' = [item EXCEPT ![self] = None]
               /\ over' = [over EXCEPT ![self] = FALSE]
               /\ pc' = [pc EXCEPT ![self] = "Call"]
               /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                               orphans, head, knocked, front, arrivals, credit, 
                               copy, admitted, relay, last, ready, permit, 
                               overflows, request, queue, answer, todo, seen, 
                               flag, frail, gone, fits, sleeper >>

SizeHead(self) == /\ pc[self] = "SizeHead"
                  /\ id' = [id EXCEPT ![self] = head]
                  /\ pc' = [pc EXCEPT ![self] = "SizeNext"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  answer, todo, seen, flag, frail, gone, fits, 
                                  item, mark, over, sleeper >>

SizeNext(self) == /\ pc[self] = "SizeNext"
                  /\ mark' = [mark EXCEPT ![self] = next]
                  /\ IF id[self] = head
                        THEN /\ answer' = [answer EXCEPT ![self] = Count(Min(Distance(id[self], mark'[self]), Capacity))]
                        ELSE /\ TRUE
                             /\ UNCHANGED answer
                  /\ pc' = [pc EXCEPT ![self] = "SizeRecheck"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  todo, id, seen, flag, frail, gone, fits, 
                                  item, over, sleeper >>

SizeRecheck(self) == /\ pc[self] = "SizeRecheck"
                     /\ IF Distance(id[self], head) = 0
                           THEN /\ id' = [id EXCEPT ![self] = 0]
                                /\ mark' = [mark EXCEPT ![self] = 0]
                                /\ item' = [item EXCEPT ![self] = None]
                                /\ over' = [over EXCEPT ![self] = FALSE]
                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                           ELSE /\ id' = [id EXCEPT ![self] = 0]
                                /\ mark' = [mark EXCEPT ![self] = 0]
                                /\ pc' = [pc EXCEPT ![self] = "SizeHead"]
                                /\ UNCHANGED << item, over >>
                     /\ UNCHANGED << next, room, watched, slot, flipped, 
                                     awaited, orphans, head, knocked, front, 
                                     arrivals, credit, copy, admitted, relay, 
                                     last, reader, ready, permit, overflows, 
                                     request, queue, answer, todo, seen, flag, 
                                     frail, gone, fits, sleeper >>

PeekHead(self) == /\ pc[self] = "PeekHead"
                  /\ id' = [id EXCEPT ![self] = head]
                  /\ pc' = [pc EXCEPT ![self] = "PeekSlot"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  answer, todo, seen, flag, frail, gone, fits, 
                                  item, mark, over, sleeper >>

PeekSlot(self) == /\ pc[self] = "PeekSlot"
                  /\ IF slot[Slot(id[self])] = None
                        THEN /\ pc' = [pc EXCEPT ![self] = "PeekEmpty"]
                             /\ UNCHANGED answer
                        ELSE /\ IF id[self] = head /\ request[self].op = "peek"
                                   THEN /\ answer' = [answer EXCEPT ![self] = Item(slot[Slot(id[self])])]
                                   ELSE /\ TRUE
                                        /\ UNCHANGED answer
                             /\ pc' = [pc EXCEPT ![self] = "PeekRecheck"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  todo, id, seen, flag, frail, gone, fits, 
                                  item, mark, over, sleeper >>

PeekRecheck(self) == /\ pc[self] = "PeekRecheck"
                     /\ IF Distance(id[self], head) # 0
                           THEN /\ id' = [id EXCEPT ![self] = 0]
                                /\ pc' = [pc EXCEPT ![self] = "PeekHead"]
                                /\ UNCHANGED << item, mark, over >>
                           ELSE /\ IF request[self].op = "peek"
                                      THEN /\ id' = [id EXCEPT ![self] = 0]
                                           /\ mark' = [mark EXCEPT ![self] = 0]
                                           /\ item' = [item EXCEPT ![self] = None]
                                           /\ over' = [over EXCEPT ![self] = FALSE]
                                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                                      ELSE /\ id' = [id EXCEPT ![self] = 0]
                                           /\ pc' = [pc EXCEPT ![self] = "WalkEnd"]
                                           /\ UNCHANGED << item, mark, over >>
                     /\ UNCHANGED << next, room, watched, slot, flipped, 
                                     awaited, orphans, head, knocked, front, 
                                     arrivals, credit, copy, admitted, relay, 
                                     last, reader, ready, permit, overflows, 
                                     request, queue, answer, todo, seen, flag, 
                                     frail, gone, fits, sleeper >>

PeekEmpty(self) == /\ pc[self] = "PeekEmpty"
                   /\ IF Distance(id[self], next) # 0
                         THEN /\ id' = [id EXCEPT ![self] = 0]
                              /\ pc' = [pc EXCEPT ![self] = "PeekHead"]
                              /\ UNCHANGED << answer, item, mark, over >>
                         ELSE /\ IF request[self].op = "peek"
                                    THEN /\ answer' = [answer EXCEPT ![self] = Empty]
                                         /\ id' = [id EXCEPT ![self] = 0]
                                         /\ mark' = [mark EXCEPT ![self] = 0]
                                         /\ item' = [item EXCEPT ![self] = None]
                                         /\ over' = [over EXCEPT ![self] = FALSE]
                                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    ELSE /\ id' = [id EXCEPT ![self] = 0]
                                         /\ pc' = [pc EXCEPT ![self] = "WalkEnd"]
                                         /\ UNCHANGED << answer, item, mark, 
                                                         over >>
                   /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                   orphans, head, knocked, front, arrivals, 
                                   credit, copy, admitted, relay, last, reader, 
                                   ready, permit, overflows, request, queue, 
                                   todo, seen, flag, frail, gone, fits, 
                                   sleeper >>

WalkEnd(self) == /\ pc[self] = "WalkEnd"
                 /\ mark' = [mark EXCEPT ![self] = next]
                 /\ id' = [id EXCEPT ![self] = next - Capacity]
                 /\ pc' = [pc EXCEPT ![self] = "WalkSlot"]
                 /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                 orphans, head, knocked, front, arrivals, 
                                 credit, copy, admitted, relay, last, reader, 
                                 ready, permit, overflows, request, queue, 
                                 answer, todo, seen, flag, frail, gone, fits, 
                                 item, over, sleeper >>

WalkSlot(self) == /\ pc[self] = "WalkSlot"
                  /\ item' = [item EXCEPT ![self] = slot[Slot(id[self])]]
                  /\ pc' = [pc EXCEPT ![self] = "WalkHead"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  answer, todo, id, seen, flag, frail, gone, 
                                  fits, mark, over, sleeper >>

WalkHead(self) == /\ pc[self] = "WalkHead"
                  /\ LET passed == Distance(id[self], head) IN
                       LET to == id[self] + IF passed > 0 THEN passed ELSE IF item[self] = None THEN 0 ELSE 1 IN
                         IF to < mark[self]
                            THEN /\ id' = [id EXCEPT ![self] = to]
                                 /\ item' = [item EXCEPT ![self] = None]
                                 /\ pc' = [pc EXCEPT ![self] = "WalkSlot"]
                                 /\ UNCHANGED << mark, over >>
                            ELSE /\ id' = [id EXCEPT ![self] = 0]
                                 /\ mark' = [mark EXCEPT ![self] = 0]
                                 /\ item' = [item EXCEPT ![self] = None]
                                 /\ over' = [over EXCEPT ![self] = FALSE]
                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, permit, overflows, request, queue, 
                                  answer, todo, seen, flag, frail, gone, fits, 
                                  sleeper >>

thread(self) == Call(self) \/ LoadEntrance(self) \/ LoadGate(self)
                   \/ Allocate(self) \/ StoreItem(self) \/ Complete(self)
                   \/ LoadReader(self) \/ UnparkReader(self)
                   \/ LoadLine(self) \/ Sift(self) \/ Join(self)
                   \/ LoadKnock(self) \/ CheckFull(self) \/ Knock(self)
                   \/ ParkWriter(self) \/ CheckAdmitted(self)
                   \/ Depart(self) \/ UnparkNext(self) \/ Enter(self)
                   \/ Scan(self) \/ CheckEmpty(self) \/ Watch(self)
                   \/ Announce(self) \/ ParkReader(self) \/ Retract(self)
                   \/ CheckOrphan(self) \/ Rescan(self) \/ ClearSlot(self)
                   \/ FreeSlot(self) \/ HearKnock(self) \/ Collect(self)
                   \/ Claim(self) \/ Admit(self) \/ MoveHead(self)
                   \/ Relay(self) \/ UnparkWriter(self) \/ Leave(self)
                   \/ SizeHead(self) \/ SizeNext(self) \/ SizeRecheck(self)
                   \/ PeekHead(self) \/ PeekSlot(self) \/ PeekRecheck(self)
                   \/ PeekEmpty(self) \/ WalkEnd(self) \/ WalkSlot(self)
                   \/ WalkHead(self)

Spurious(self) == /\ pc[self] = "Spurious"
                  /\ \/ /\ \E t \in {u \in Threads : pc[u] \in {"ParkWriter", "ParkReader"} /\ ~permit[u]}:
                             permit' = [permit EXCEPT ![t] = TRUE]
                        /\ pc' = [pc EXCEPT ![self] = "Spurious"]
                     \/ /\ \A t \in Threads : pc[t] = "Done"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED permit
                  /\ UNCHANGED << next, room, watched, slot, flipped, awaited, 
                                  orphans, head, knocked, front, arrivals, 
                                  credit, copy, admitted, relay, last, reader, 
                                  ready, overflows, request, queue, answer, 
                                  todo, id, seen, flag, frail, gone, fits, 
                                  item, mark, over, sleeper >>

chance(self) == Spurious(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ (\E self \in IF SpuriousWakeups THEN {None} ELSE {}: chance(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
(* Regions of the code.                                                      *)

At(labels) == {t \in Threads : pc[t] \in labels}

Joining == {"LoadLine", "Sift", "Join"}
Knocking == {"LoadKnock", "CheckFull", "Knock"}
Blocked == {"ParkWriter", "CheckAdmitted"}
Joined == Knocking \cup Blocked \cup {"Depart"}
Sleeping == {"Announce", "ParkReader"}
Seeking == {"Scan", "CheckEmpty", "Watch", "Retract", "CheckOrphan", "Rescan"} \cup Sleeping
Cleared == {"FreeSlot", "HearKnock", "Collect", "Claim"}
Handing == {"Admit", "MoveHead"}
Removing == {"ClearSlot"} \cup Cleared \cup Handing
Storing == {"StoreItem", "Complete"}
Peeking == {"PeekSlot", "PeekRecheck", "PeekEmpty"}
WriteLabels == {"LoadEntrance", "LoadGate", "Allocate", "LoadReader", "UnparkReader"} \cup Storing
BlockLabels == Joining \cup Joined \cup {"UnparkNext"}
ReadLabels == {"Enter", "Relay", "UnparkWriter", "Leave"} \cup Seeking \cup Removing \cup Storing

Readers == {t \in At(ReadLabels \ {"Enter"}) : request[t].op \in Reads}

\* A reader that has admitted a blocked writer, and has yet to move the head.
HandingOver == At(Handing)

\* The id of the oldest item, the id after the newest, and the item with id i.
Oldest == IF HandingOver = {} THEN head ELSE head + 1
Limit == IF At({"Admit"}) = {} THEN next ELSE next + 1
ItemOf(i) == queue[i - Oldest + 1]

\* The threads that have an id whose write is not complete, and those that have yet to store.
Owners == At(Storing) \cup HandingOver
Carriers == Owners \ At({"Complete"})

\* What slot and flipped must be for the id i, which is less than a lap from the oldest.
SlotOf(i) ==
  IF i >= Limit \/ (\E t \in Carriers : id[t] = i) \/ (i = head /\ At(Cleared) # {}) THEN None
  ELSE ItemOf(i)
IsWritten(i) == i < Limit /\ Slot(i) \notin orphans /\ \A t \in Owners : id[t] # i

\* The arrivals have their tickets once the reader is sure to see them before it frees a slot.
Noticed == knocked \/ At({"Collect"}) # {}
Waiting == Without(front \o arrivals, None)
Line == IF Noticed THEN Waiting ELSE Without(front, None)
Parked == At(Blocked) \cup {t \in At({"Depart"}) : over[t]}

-----------------------------------------------------------------------------
(* Properties.                                                               *)

Abstract == INSTANCE Fifo WITH items <- queue, line <- Line, parked <- Parked
RefinesFifo == Abstract!Spec

NoOverwrite == \A t \in At({"StoreItem"}) : slot[Slot(id[t])] = None

\* A writer blocks only when the queue is full; the reader, only if its item is missing or unwritten.
\* Nor does a read answer Stalled unless its last scan found the oldest item unwritten.
BlocksOnlyWhenItMust ==
  [][\A t \in Threads : pc[t] # pc'[t] =>
       /\ pc[t] = "Knock" /\ pc'[t] = "ParkWriter" => Len(queue) = Capacity
       /\ pc'[t] = "ParkReader" => ~IsWritten(head)
       /\ pc[t] \in {"Scan", "Rescan"} /\ pc'[t] \in {"CheckEmpty", "CheckOrphan"} => ~IsWritten(head)
       /\ pc'[t] = "CheckEmpty" => pc[t] = "Scan"
       /\ pc'[t] = "CheckOrphan" => pc[t] \in {"CheckEmpty", "Rescan"}
       /\ answer[t] # Stalled /\ answer'[t] = Stalled => pc[t] = "CheckOrphan"]_vars

\* A step in which a thread finds that its time is up, or that it has been interrupted.
GivesUp(t) ==
  /\ thread(t)
  /\ (~over[t] /\ over'[t]) \/ (answer[t] = NoAnswer /\ answer'[t] \in {No, Stalled})

\* A thread whose calls are all timed or interrupted gets through them, even if all others stop for good.
Unfair == Init /\ [][Next]_vars
KeepsItsTime(t) == WF_vars(thread(t)) /\ SF_vars(GivesUp(t)) => <>(pc[t] = "Done")
TimeOutsAreKept == \A t \in Threads : KeepsItsTime(t)

\* A walk passes only over ids whose items the reader has taken.
WalkMissesNothing ==
  [][\A t \in At({"WalkHead"}) : pc'[t] # pc[t] =>
       LET from == IF item[t] # None /\ id[t] >= head THEN id[t] + 1 ELSE id[t]
           to == IF pc'[t] = "Call" THEN mark[t] ELSE id'[t]
       IN \A i \in from..to - 1 : i < head]_vars

\* The scripts read enough for every writer, and write enough for the reader. The second implies the first.
EveryWriterIsAdmitted == \A t \in Threads : t \in Range(Line) ~> pc[t] = "Call"
EveryCallReturns == <>(\A t \in Threads : pc[t] = "Done")

\* As an action constraint, to keep a model small: the writers line up one by one, then thread 1 reads.
LineUpFirst ==
  \A t \in Threads : request[t] = NoCall /\ request'[t] # NoCall =>
    \A u \in Threads \ {1} : u < t \/ t = 1 => u \in Parked \/ pc[u] = "Done"

\* The one assumption: no thread holds on to an id while half of all ids go by.
Holders == At({"LoadGate", "Allocate", "CheckFull", "Knock", "SizeNext", "SizeRecheck", "WalkSlot", "WalkHead"} \cup Peeking)
NoLongStall == \A t \in Holders : next - id[t] < Ids \div 2

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

LabelsOf(op) ==
  {"Call", "Done"} \cup
    CASE op \in Writes -> WriteLabels \cup IF op \in Waits THEN BlockLabels ELSE {}
      [] op \in Reads -> ReadLabels
      [] op = "size" -> {"SizeHead", "SizeNext", "SizeRecheck"}
      [] op = "peek" -> {"PeekHead"} \cup Peeking
      [] op = "walk" -> {"PeekHead", "WalkEnd", "WalkSlot", "WalkHead"} \cup Peeking
      [] OTHER -> {}

\* A reader that has admitted its sleeper, and has yet to see to its wake-up.
Serving == {t \in Readers \cap At(Handing \cup Storing \cup {"Relay"}) : pc[t] # "Complete" \/ sleeper[t] # None}
Wakers == Serving \cup At({"UnparkReader", "UnparkWriter", "UnparkNext"})

\* A thread is in the code of its call, and has a thread to wake just where it should.
LocalsFitLabel ==
  \A t \in Threads :
    /\ pc[t] \in LabelsOf(request[t].op)
    /\ request[t].op \in Writes => request[t].item # None
    /\ t \in Readers /\ request[t].op \notin Waits => over[t]
    /\ over[t] => t \in Readers \cup At({"Depart"})
    /\ frail[t] => t \in At(Storing) \ Readers
    /\ IF t \in Wakers THEN sleeper[t] \in Threads ELSE sleeper[t] = None

\* At most one thread has the reader's role.
OneReader == Readers = {reader} \ {None}

\* The items have the ids from the oldest to the limit, and the room is really there.
QueueSpansIds ==
  /\ Len(queue) = Limit - Oldest /\ None \notin Range(queue)
  /\ room >= 0 /\ Len(queue) + room <= Capacity

\* While the reader has a knock to hear or a front to serve, the queue is full.
LineMeansFull ==
  /\ Noticed \/ front # <<>> \/ HandingOver # {} => Len(queue) = Capacity
  /\ At({"FreeSlot", "HearKnock", "Collect"}) # {} => front = <<>>
  /\ At({"HearKnock"}) # {} => knocked
  /\ At({"Claim"}) # {} => front # <<>>

\* What a writer has loaded may be old, but it errs on the safe side.
SnapshotsAreSafe ==
  /\ \A t \in At({"LoadGate", "Allocate"}) : id[t] <= next
  /\ \A t \in At({"Allocate"}) : fits[t] >= 1 /\ id[t] + fits[t] <= head + Capacity
  /\ \A t \in At({"CheckFull", "Knock"}) : id[t] <= head
  /\ \A t \in At({"Knock"}) : id[t] + Capacity <= next

\* An id belongs to one thread, which carries its item, or else it may be an orphan.
OneOwnerPerId ==
  /\ \A t \in Owners : /\ id[t] \in Oldest..Limit - 1 /\ Slot(id[t]) \notin orphans
                       /\ \A u \in Owners \ {t} : id[u] # id[t]
  /\ \A t \in Carriers : item[t] = ItemOf(id[t])
  /\ \A t \in HandingOver : id[t] = head + Capacity
  /\ orphans \subseteq {Slot(i) : i \in Oldest..Limit - 1}

\* Within a lap of the oldest, a slot holds the item of its id from its store to its clearing.
SlotsHoldQueue == \A i \in Oldest..Oldest + Ring - 1 : slot[Slot(i)] = SlotOf(i)

\* Within a lap of the oldest, an id's bit says complete just if its write is.
BitsTellCompletion == \A i \in Oldest..Oldest + Ring - 1 : IsComplete(i) = IsWritten(i)

\* The cache covers complete writes only, and the item that is being removed is the oldest.
CacheIsComplete ==
  /\ ready >= 0 /\ \A i \in Oldest..head + ready - 1 : IsWritten(i)
  /\ At(Seeking) \cup ((Readers \cap At({"Complete"})) \ Serving) # {} => ready = 0
  /\ At(Removing) # {} => ready > 0
  /\ \A t \in At(Removing) \ HandingOver : item[t] = Head(queue)

\* The reader parks only for a writer that has probed its stack, or that will.
SleepIsSafe ==
  At(Sleeping) # {} =>
    /\ next = head => watched
    /\ Slot(head) \notin orphans /\ \A t \in Owners : id[t] = head => ~frail[t]

\* If a parked reader's item has come, a wake-up is on its way.
ReaderIsWoken ==
  /\ awaited = IF At({"ParkReader", "Retract"}) = {} THEN NoSlot ELSE Slot(head)
  /\ \A t \in At({"ParkReader"}) : IsComplete(head) =>
       permit[t] \/ At({"LoadReader"}) # {} \/ \E w \in At({"UnparkReader"}) : sleeper[w] = t

\* A sift drops only waiters that have departed.
SiftKeepsTheWaiting ==
  \A t \in Threads :
    /\ (copy[t] # "none") = (pc[t] \in {"Sift", "Join"})
    /\ copy[t] \in {"none", "empty"} => gone[t] = {}
    /\ copy[t] = "current" => /\ \A k \in gone[t] : k \in DOMAIN arrivals /\ arrivals[k] = None
                              /\ pc[t] = "Sift" => mark[t] \in DOMAIN arrivals

\* A writer that has joined waits in one place or is admitted. Once it has parked, it has its ticket.
LineHoldsTheBlocked ==
  /\ Distinct(Waiting)
  /\ \A t \in Threads : admitted[t] => pc[t] \in Joined
  /\ Range(Waiting) = {t \in At(Joined) : ~admitted[t]}
  /\ \A t \in Parked : admitted[t] \/ t \in Range(Line)

\* An admitted writer that may park has a permit, or the reader or another admitted writer owes it one.
WriterIsWoken ==
  /\ last # None => admitted[last] /\ relay[last] = None /\ \A r \in Serving : sleeper[r] # last
  /\ \A t \in Threads : relay[t] # None => admitted[t] /\ \A r \in Serving : sleeper[r] # t
  /\ \A t \in At(Knocking \cup {"ParkWriter"}) : admitted[t] =>
       permit[t] \/ (\E w \in Wakers : sleeper[w] = t) \/ \E u \in Threads \ {t} : relay[u] = t

\* If the head has not moved, peek is about to return the item that it settled on.
PeekIsSettled ==
  \A t \in At(Peeking) :
    /\ id[t] <= head
    /\ pc[t] = "PeekRecheck" /\ id[t] = head /\ request[t].op = "peek" => answer[t][1] = "item"

\* If the head has not moved, size is about to return the count that it settled on.
SizeIsSettled ==
  /\ \A t \in At({"SizeNext", "SizeRecheck"}) : id[t] <= head
  /\ \A t \in At({"SizeRecheck"}) :
       id[t] = head => answer[t] = Count(Min(mark[t] - id[t], Capacity))

\* An item that a walk has loaded is the one with its id, unless the reader has taken that.
WalkSeesQueue ==
  /\ \A t \in At({"WalkSlot", "WalkHead"}) : id[t] < mark[t] /\ mark[t] <= next
  /\ \A t \in At({"WalkHead"}) : item[t] # None /\ id[t] >= Oldest => item[t] = ItemOf(id[t])

IndInv ==
  /\ LocalsFitLabel
  /\ OneReader
  /\ QueueSpansIds
  /\ LineMeansFull
  /\ SnapshotsAreSafe
  /\ OneOwnerPerId
  /\ SlotsHoldQueue
  /\ BitsTellCompletion
  /\ CacheIsComplete
  /\ SleepIsSafe
  /\ ReaderIsWoken
  /\ SiftKeepsTheWaiting
  /\ LineHoldsTheBlocked
  /\ WriterIsWoken
  /\ PeekIsSettled
  /\ SizeIsSettled
  /\ WalkSeesQueue
=============================================================================
