------------------------------ MODULE MwsrQueue ------------------------------
(* The bounded queue, as MwsrQueue.java and its parts have it. The proof is  *)
(* in MwsrQueue.proof.md.                                                    *)
(*                                                                           *)
(* A writer takes an id at the entrance, stores its item, and completes the  *)
(* write at the exit. The reader takes complete writes in order and frees    *)
(* their slots at the gate. A writer that blocks has a place in the gate's   *)
(* line but no id. The reader takes the id for it, and stores its item.      *)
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
  SpuriousWakeups

Threads == DOMAIN Script
Ring == CHOOSE n \in {1, 2, 4, 8} : Capacity <= n /\ n < 2 * Capacity
Group == 32         \* slots to an exit word
MaxRoom == 4095
Start == Ids - 2    \* so that every model wraps
NoSlot == -1

ASSUME Prefill \in 0..Capacity /\ Ids % (2 * Ring) = 0 /\ Capacity + 1 < Ids \div 2

Distance(from, to) == ((to - from + Ids \div 2) % Ids) - Ids \div 2
Slot(i) == i % Ring
OddLap(i) == (i \div Ring) % 2 = 1

\* The first id from `from` on that has slot s.
IdAt(from, s) == from + ((s - from) % Ring)

(* --algorithm MwsrQueue {
  variables
    \* The entrance word.
    next = Start + Prefill,
    room = IF Prefill = 0 THEN 0 ELSE Min(Capacity, MaxRoom) - Prefill,
    \* The slots and the exit words.
    slot = [s \in 0..Ring - 1 |-> IF IdAt(Start, s) < next THEN 101 + IdAt(Start, s) - Start ELSE None],
    flipped = [s \in 0..Ring - 1 |-> OddLap(IdAt(next, s))],
    awaited = NoSlot,
    \* The gate word, and what its lock guards.
    head = Start,
    waiting = FALSE,
    busy = FALSE,
    line = <<>>,
    admitted = [t \in Threads |-> FALSE],
    \* The reader's role and its cache.
    reader = None,
    ready = 0,
    permit = [t \in Threads |-> FALSE],
    request = [t \in Threads |-> NoCall],   \* the current call
    \* History, which no step depends on: the items, and each request's answer once it is settled.
    queue = [k \in 1..Prefill |-> 100 + k],
    answer = [t \in Threads |-> NoAnswer];

  define {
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
    if (request[self].op = "peek") { answer[self] := Item(slot[Slot(head)]); goto Leave }
    else { item := slot[Slot(head)]; goto ClearSlot }
  }

  \* Goes on after a removal, with this many items in the cache.
  macro Removed(cached) {
    if (request[self].op # "drain" \/ mark = 1) { mark := 0; item := None; goto Leave }
    else {
      mark := mark - 1;
      if (cached > 0) { item := slot[Slot(head)]; goto ClearSlot } else { item := None; goto Scan }
    }
  }

  \* Fair: others wait for a thread that has an id, the lock or a wake-up to give, so it must go on.
  fair process (thread \in Threads)
    variables             \* A local that is not in use has its first value.
      todo = Script[self],
      id = 0,             \* the id to write or to look at, or one that was loaded
      seen = 0,           \* the room in the entrance word that was loaded
      fits = 0,           \* how many ids from id on are known to fit
      item = None,        \* the item to store, or the one that was read
      mark = 0,           \* size and walk: next as it was loaded; drain: how many more to take
      over = FALSE,       \* whether the reader's wait is over
      sleeper = None;     \* the thread to unpark
  {
    Call:
      answer[self] := NoAnswer;
      admitted[self] := FALSE;
      if (todo = <<>>) { request[self] := NoCall; goto Done }
      else {
        request[self] := Head(todo);
        todo := Tail(todo);
        if (request[self].op \in Writes) { goto LoadEntrance }
        else if (request[self].op \in Reads) { goto Enter }
        else if (request[self].op = "size") { goto SizeHead }
        else { goto WalkEnd }
      };

    \* ---- Writing

    LoadEntrance:
      id := next; seen := room; fits := room;
      if (room > 0) { goto Allocate };
    LoadGate:
      if (Capacity - Distance(head, id) > 0) { fits := Capacity - Distance(head, id); goto Allocate }
      else {
        either { await request[self].op \in MayFail; answer[self] := No; Finish() }
        or { await request[self].op \in Waits /\ Spins; id := 0; goto LoadEntrance }
        or { await request[self].op \in Waits; id := 0; goto LockJoin }
      };
    Allocate:
      with (wins = Distance(id, next) = 0 /\ room = seen, more = Min(fits, MaxRoom) - 1) {
        seen := 0; fits := 0;
        if (wins) {
          id := next; next := next + 1; room := more; item := request[self].item;
          queue := Append(queue, item); answer[self] := Yes;
        }
        else { id := 0; goto LoadEntrance }
      };
    StoreItem:
      slot[Slot(id)] := item;
      item := None;
    Complete:
      with (s = Slot(id)) {
        flipped[s] := ~flipped[s];
        if (request[self].op \in Reads) { id := 0; goto UnparkWriter }
        else if (awaited = s) { id := 0 }
        else { Finish() }
      };
    LoadReader:
      if (reader = None) { Finish() } else { sleeper := reader };
    UnparkReader:
      permit[sleeper] := TRUE;
      sleeper := None;
      Finish();

    \* ---- Blocking, and giving up

    LockJoin:
      await ~busy;
      busy := TRUE;
    CheckFull:
      if (Distance(head, next) = Capacity) { line := Append(line, self) };
    UnlockJoin:
      busy := FALSE; waiting := line # <<>>;
      if (self \notin Range(line)) { goto LoadEntrance };
    ParkWriter:
      either { await permit[self]; permit[self] := FALSE }
      or { await request[self].op \in MayFail; permit[self] := FALSE; goto LockQuit };
    CheckAdmitted:
      if (admitted[self]) { Finish() } else { goto ParkWriter };
    LockQuit:
      await ~busy;
      busy := TRUE;
      if (~admitted[self]) { line := Without(line, self); answer[self] := No };
    UnlockQuit:
      busy := FALSE; waiting := line # <<>>;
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
        or { await ~over; goto Announce }
      };
    CheckEmpty:
      if (Distance(head, next) = 0) { answer[self] := Empty; goto Leave } else { goto Scan };
    Announce:
      awaited := Slot(head);
      if (IsComplete(head)) { goto Retract };
    ParkReader:
      either { await permit[self] } or { await request[self].op \in MayFail; over := TRUE };
      permit[self] := FALSE;
    Retract:
      awaited := NoSlot;
      goto Scan;

    \* ---- Removing it

    ClearSlot:
      slot[Slot(head)] := None;
    FreeSlot:
      if (~busy /\ ~waiting) {
        head := head + 1; ready := ready - 1;
        queue := Tail(queue); answer[self] := Item(item);
        Removed(ready);
      };
    LockFree:
      await ~busy;
      busy := TRUE;
      if (line = <<>>) { goto UnlockFree };
    Admit:
      sleeper := Head(line);
      line := Tail(line);
      id := head + Capacity; next := id + 1; room := 0;
      answer[self] := Item(item) || answer[sleeper] := Yes;
      item := request[sleeper].item;
      queue := Append(Tail(queue), item);
    Signal:
      admitted[sleeper] := TRUE;
    UnlockFree:
      head := head + 1; ready := ready - 1;
      busy := FALSE; waiting := line # <<>>;
      if (sleeper # None) { goto StoreItem }
      else { queue := Tail(queue); answer[self] := Item(item); Removed(ready) };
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
VARIABLES next, room, slot, flipped, awaited, head, waiting, busy, line, 
          admitted, reader, ready, permit, request, queue, answer, pc

(* define statement *)
IsComplete(i) == flipped[Slot(i)] # OddLap(i)


Run == LET most == Min(Ring, Group) - (Slot(head) % Group)
       IN CHOOSE n \in 0..most : /\ \A k \in 0..n - 1 : IsComplete(head + k)
                                 /\ n = most \/ ~IsComplete(head + n)

VARIABLES todo, id, seen, fits, item, mark, over, sleeper

vars == << next, room, slot, flipped, awaited, head, waiting, busy, line, 
           admitted, reader, ready, permit, request, queue, answer, pc, todo, 
           id, seen, fits, item, mark, over, sleeper >>

ProcSet == (Threads) \cup (IF SpuriousWakeups THEN {None} ELSE {})

Init == (* Global variables *)
        /\ next = Start + Prefill
        /\ room = (IF Prefill = 0 THEN 0 ELSE Min(Capacity, MaxRoom) - Prefill)
        /\ slot = [s \in 0..Ring - 1 |-> IF IdAt(Start, s) < next THEN 101 + IdAt(Start, s) - Start ELSE None]
        /\ flipped = [s \in 0..Ring - 1 |-> OddLap(IdAt(next, s))]
        /\ awaited = NoSlot
        /\ head = Start
        /\ waiting = FALSE
        /\ busy = FALSE
        /\ line = <<>>
        /\ admitted = [t \in Threads |-> FALSE]
        /\ reader = None
        /\ ready = 0
        /\ permit = [t \in Threads |-> FALSE]
        /\ request = [t \in Threads |-> NoCall]
        /\ queue = [k \in 1..Prefill |-> 100 + k]
        /\ answer = [t \in Threads |-> NoAnswer]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ id = [self \in Threads |-> 0]
        /\ seen = [self \in Threads |-> 0]
        /\ fits = [self \in Threads |-> 0]
        /\ item = [self \in Threads |-> None]
        /\ mark = [self \in Threads |-> 0]
        /\ over = [self \in Threads |-> FALSE]
        /\ sleeper = [self \in Threads |-> None]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF SpuriousWakeups THEN {None} ELSE {} -> "Spurious"]

Call(self) == /\ pc[self] = "Call"
              /\ answer' = [answer EXCEPT ![self] = NoAnswer]
              /\ admitted' = [admitted EXCEPT ![self] = FALSE]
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
                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "WalkEnd"]
              /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                              waiting, busy, line, reader, ready, permit, 
                              queue, id, seen, fits, item, mark, over, sleeper >>

LoadEntrance(self) == /\ pc[self] = "LoadEntrance"
                      /\ id' = [id EXCEPT ![self] = next]
                      /\ seen' = [seen EXCEPT ![self] = room]
                      /\ fits' = [fits EXCEPT ![self] = room]
                      /\ IF room > 0
                            THEN /\ pc' = [pc EXCEPT ![self] = "Allocate"]
                            ELSE /\ pc' = [pc EXCEPT ![self] = "LoadGate"]
                      /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                      waiting, busy, line, admitted, reader, 
                                      ready, permit, request, queue, answer, 
                                      todo, item, mark, over, sleeper >>

LoadGate(self) == /\ pc[self] = "LoadGate"
                  /\ IF Capacity - Distance(head, id[self]) > 0
                        THEN /\ fits' = [fits EXCEPT ![self] = Capacity - Distance(head, id[self])]
                             /\ pc' = [pc EXCEPT ![self] = "Allocate"]
                             /\ UNCHANGED << answer, id, item, mark, over >>
                        ELSE /\ \/ /\ request[self].op \in MayFail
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
                                   /\ pc' = [pc EXCEPT ![self] = "LockJoin"]
                                   /\ UNCHANGED <<answer, item, mark, over>>
                             /\ fits' = fits
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, busy, line, admitted, reader, ready, 
                                  permit, request, queue, todo, seen, sleeper >>

Allocate(self) == /\ pc[self] = "Allocate"
                  /\ LET wins == Distance(id[self], next) = 0 /\ room = seen[self] IN
                       LET more == Min(fits[self], MaxRoom) - 1 IN
                         /\ seen' = [seen EXCEPT ![self] = 0]
                         /\ fits' = [fits EXCEPT ![self] = 0]
                         /\ IF wins
                               THEN /\ id' = [id EXCEPT ![self] = next]
                                    /\ next' = next + 1
                                    /\ room' = more
                                    /\ item' = [item EXCEPT ![self] = request[self].item]
                                    /\ queue' = Append(queue, item'[self])
                                    /\ answer' = [answer EXCEPT ![self] = Yes]
                                    /\ pc' = [pc EXCEPT ![self] = "StoreItem"]
                               ELSE /\ id' = [id EXCEPT ![self] = 0]
                                    /\ pc' = [pc EXCEPT ![self] = "LoadEntrance"]
                                    /\ UNCHANGED << next, room, queue, answer, 
                                                    item >>
                  /\ UNCHANGED << slot, flipped, awaited, head, waiting, busy, 
                                  line, admitted, reader, ready, permit, 
                                  request, todo, mark, over, sleeper >>

StoreItem(self) == /\ pc[self] = "StoreItem"
                   /\ slot' = [slot EXCEPT ![Slot(id[self])] = item[self]]
                   /\ item' = [item EXCEPT ![self] = None]
                   /\ pc' = [pc EXCEPT ![self] = "Complete"]
                   /\ UNCHANGED << next, room, flipped, awaited, head, waiting, 
                                   busy, line, admitted, reader, ready, permit, 
                                   request, queue, answer, todo, id, seen, 
                                   fits, mark, over, sleeper >>

Complete(self) == /\ pc[self] = "Complete"
                  /\ LET s == Slot(id[self]) IN
                       /\ flipped' = [flipped EXCEPT ![s] = ~flipped[s]]
                       /\ IF request[self].op \in Reads
                             THEN /\ id' = [id EXCEPT ![self] = 0]
                                  /\ pc' = [pc EXCEPT ![self] = "UnparkWriter"]
                                  /\ UNCHANGED << item, mark, over >>
                             ELSE /\ IF awaited = s
                                        THEN /\ id' = [id EXCEPT ![self] = 0]
                                             /\ pc' = [pc EXCEPT ![self] = "LoadReader"]
                                             /\ UNCHANGED << item, mark, over >>
                                        ELSE /\ id' = [id EXCEPT ![self] = 0]
                                             /\ mark' = [mark EXCEPT ![self] = 0]
                                             /\ item' = [item EXCEPT ![self] = None]
                                             /\ over' = [over EXCEPT ![self] = FALSE]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                  /\ UNCHANGED << next, room, slot, awaited, head, waiting, 
                                  busy, line, admitted, reader, ready, permit, 
                                  request, queue, answer, todo, seen, fits, 
                                  sleeper >>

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
                    /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                    waiting, busy, line, admitted, reader, 
                                    ready, permit, request, queue, answer, 
                                    todo, seen, fits >>

UnparkReader(self) == /\ pc[self] = "UnparkReader"
                      /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                      /\ sleeper' = [sleeper EXCEPT ![self] = None]
                      /\ id' = [id EXCEPT ![self] = 0]
                      /\ mark' = [mark EXCEPT ![self] = 0]
                      /\ item' = [item EXCEPT ![self] = None]
                      /\ over' = [over EXCEPT ![self] = FALSE]
                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                      /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                      waiting, busy, line, admitted, reader, 
                                      ready, request, queue, answer, todo, 
                                      seen, fits >>

LockJoin(self) == /\ pc[self] = "LockJoin"
                  /\ ~busy
                  /\ busy' = TRUE
                  /\ pc' = [pc EXCEPT ![self] = "CheckFull"]
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, line, admitted, reader, ready, 
                                  permit, request, queue, answer, todo, id, 
                                  seen, fits, item, mark, over, sleeper >>

CheckFull(self) == /\ pc[self] = "CheckFull"
                   /\ IF Distance(head, next) = Capacity
                         THEN /\ line' = Append(line, self)
                         ELSE /\ TRUE
                              /\ line' = line
                   /\ pc' = [pc EXCEPT ![self] = "UnlockJoin"]
                   /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                   waiting, busy, admitted, reader, ready, 
                                   permit, request, queue, answer, todo, id, 
                                   seen, fits, item, mark, over, sleeper >>

UnlockJoin(self) == /\ pc[self] = "UnlockJoin"
                    /\ busy' = FALSE
                    /\ waiting' = (line # <<>>)
                    /\ IF self \notin Range(line)
                          THEN /\ pc' = [pc EXCEPT ![self] = "LoadEntrance"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "ParkWriter"]
                    /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                    line, admitted, reader, ready, permit, 
                                    request, queue, answer, todo, id, seen, 
                                    fits, item, mark, over, sleeper >>

ParkWriter(self) == /\ pc[self] = "ParkWriter"
                    /\ \/ /\ permit[self]
                          /\ permit' = [permit EXCEPT ![self] = FALSE]
                          /\ pc' = [pc EXCEPT ![self] = "CheckAdmitted"]
                       \/ /\ request[self].op \in MayFail
                          /\ permit' = [permit EXCEPT ![self] = FALSE]
                          /\ pc' = [pc EXCEPT ![self] = "LockQuit"]
                    /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                    waiting, busy, line, admitted, reader, 
                                    ready, request, queue, answer, todo, id, 
                                    seen, fits, item, mark, over, sleeper >>

CheckAdmitted(self) == /\ pc[self] = "CheckAdmitted"
                       /\ IF admitted[self]
                             THEN /\ id' = [id EXCEPT ![self] = 0]
                                  /\ mark' = [mark EXCEPT ![self] = 0]
                                  /\ item' = [item EXCEPT ![self] = None]
                                  /\ over' = [over EXCEPT ![self] = FALSE]
                                  /\ pc' = [pc EXCEPT ![self] = "Call"]
                             ELSE /\ pc' = [pc EXCEPT ![self] = "ParkWriter"]
                                  /\ UNCHANGED << id, item, mark, over >>
                       /\ UNCHANGED << next, room, slot, flipped, awaited, 
                                       head, waiting, busy, line, admitted, 
                                       reader, ready, permit, request, queue, 
                                       answer, todo, seen, fits, sleeper >>

LockQuit(self) == /\ pc[self] = "LockQuit"
                  /\ ~busy
                  /\ busy' = TRUE
                  /\ IF ~admitted[self]
                        THEN /\ line' = Without(line, self)
                             /\ answer' = [answer EXCEPT ![self] = No]
                        ELSE /\ TRUE
                             /\ UNCHANGED << line, answer >>
                  /\ pc' = [pc EXCEPT ![self] = "UnlockQuit"]
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, admitted, reader, ready, permit, 
                                  request, queue, todo, id, seen, fits, item, 
                                  mark, over, sleeper >>

UnlockQuit(self) == /\ pc[self] = "UnlockQuit"
                    /\ busy' = FALSE
                    /\ waiting' = (line # <<>>)
                    /\ id' = [id EXCEPT ![self] = 0]
                    /\ mark' = [mark EXCEPT ![self] = 0]
                    /\ item' = [item EXCEPT ![self] = None]
                    /\ over' = [over EXCEPT ![self] = FALSE]
                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                    /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                    line, admitted, reader, ready, permit, 
                                    request, queue, answer, todo, seen, fits, 
                                    sleeper >>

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
                                THEN /\ IF request[self].op = "peek"
                                           THEN /\ answer' = [answer EXCEPT ![self] = Item(slot[Slot(head)])]
                                                /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                                /\ item' = item
                                           ELSE /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                                                /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                                                /\ UNCHANGED answer
                                ELSE /\ pc' = [pc EXCEPT ![self] = "Scan"]
                                     /\ UNCHANGED << answer, item >>
                          /\ id' = id
               /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                               waiting, busy, line, admitted, ready, permit, 
                               request, queue, todo, seen, fits, sleeper >>

Scan(self) == /\ pc[self] = "Scan"
              /\ ready' = Run
              /\ IF ready' > 0
                    THEN /\ IF request[self].op = "peek"
                               THEN /\ answer' = [answer EXCEPT ![self] = Item(slot[Slot(head)])]
                                    /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                    /\ item' = item
                               ELSE /\ item' = [item EXCEPT ![self] = slot[Slot(head)]]
                                    /\ pc' = [pc EXCEPT ![self] = "ClearSlot"]
                                    /\ UNCHANGED answer
                         /\ over' = over
                    ELSE /\ \/ /\ request[self].op \in MayFail
                               /\ over' = [over EXCEPT ![self] = TRUE]
                               /\ pc' = [pc EXCEPT ![self] = "CheckEmpty"]
                            \/ /\ ~over[self] /\ Spins
                               /\ pc' = [pc EXCEPT ![self] = "Scan"]
                               /\ over' = over
                            \/ /\ ~over[self]
                               /\ pc' = [pc EXCEPT ![self] = "Announce"]
                               /\ over' = over
                         /\ UNCHANGED << answer, item >>
              /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                              waiting, busy, line, admitted, reader, permit, 
                              request, queue, todo, id, seen, fits, mark, 
                              sleeper >>

CheckEmpty(self) == /\ pc[self] = "CheckEmpty"
                    /\ IF Distance(head, next) = 0
                          THEN /\ answer' = [answer EXCEPT ![self] = Empty]
                               /\ pc' = [pc EXCEPT ![self] = "Leave"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "Scan"]
                               /\ UNCHANGED answer
                    /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                    waiting, busy, line, admitted, reader, 
                                    ready, permit, request, queue, todo, id, 
                                    seen, fits, item, mark, over, sleeper >>

Announce(self) == /\ pc[self] = "Announce"
                  /\ awaited' = Slot(head)
                  /\ IF IsComplete(head)
                        THEN /\ pc' = [pc EXCEPT ![self] = "Retract"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "ParkReader"]
                  /\ UNCHANGED << next, room, slot, flipped, head, waiting, 
                                  busy, line, admitted, reader, ready, permit, 
                                  request, queue, answer, todo, id, seen, fits, 
                                  item, mark, over, sleeper >>

ParkReader(self) == /\ pc[self] = "ParkReader"
                    /\ \/ /\ permit[self]
                          /\ over' = over
                       \/ /\ request[self].op \in MayFail
                          /\ over' = [over EXCEPT ![self] = TRUE]
                    /\ permit' = [permit EXCEPT ![self] = FALSE]
                    /\ pc' = [pc EXCEPT ![self] = "Retract"]
                    /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                    waiting, busy, line, admitted, reader, 
                                    ready, request, queue, answer, todo, id, 
                                    seen, fits, item, mark, sleeper >>

Retract(self) == /\ pc[self] = "Retract"
                 /\ awaited' = NoSlot
                 /\ pc' = [pc EXCEPT ![self] = "Scan"]
                 /\ UNCHANGED << next, room, slot, flipped, head, waiting, 
                                 busy, line, admitted, reader, ready, permit, 
                                 request, queue, answer, todo, id, seen, fits, 
                                 item, mark, over, sleeper >>

ClearSlot(self) == /\ pc[self] = "ClearSlot"
                   /\ slot' = [slot EXCEPT ![Slot(head)] = None]
                   /\ pc' = [pc EXCEPT ![self] = "FreeSlot"]
                   /\ UNCHANGED << next, room, flipped, awaited, head, waiting, 
                                   busy, line, admitted, reader, ready, permit, 
                                   request, queue, answer, todo, id, seen, 
                                   fits, item, mark, over, sleeper >>

FreeSlot(self) == /\ pc[self] = "FreeSlot"
                  /\ IF ~busy /\ ~waiting
                        THEN /\ head' = head + 1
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
                        ELSE /\ pc' = [pc EXCEPT ![self] = "LockFree"]
                             /\ UNCHANGED << head, ready, queue, answer, item, 
                                             mark >>
                  /\ UNCHANGED << next, room, slot, flipped, awaited, waiting, 
                                  busy, line, admitted, reader, permit, 
                                  request, todo, id, seen, fits, over, sleeper >>

LockFree(self) == /\ pc[self] = "LockFree"
                  /\ ~busy
                  /\ busy' = TRUE
                  /\ IF line = <<>>
                        THEN /\ pc' = [pc EXCEPT ![self] = "UnlockFree"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "Admit"]
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, line, admitted, reader, ready, 
                                  permit, request, queue, answer, todo, id, 
                                  seen, fits, item, mark, over, sleeper >>

Admit(self) == /\ pc[self] = "Admit"
               /\ sleeper' = [sleeper EXCEPT ![self] = Head(line)]
               /\ line' = Tail(line)
               /\ id' = [id EXCEPT ![self] = head + Capacity]
               /\ next' = id'[self] + 1
               /\ room' = 0
               /\ answer' = [answer EXCEPT ![self] = Item(item[self]),
                                           ![sleeper'[self]] = Yes]
               /\ item' = [item EXCEPT ![self] = request[sleeper'[self]].item]
               /\ queue' = Append(Tail(queue), item'[self])
               /\ pc' = [pc EXCEPT ![self] = "Signal"]
               /\ UNCHANGED << slot, flipped, awaited, head, waiting, busy, 
                               admitted, reader, ready, permit, request, todo, 
                               seen, fits, mark, over >>

Signal(self) == /\ pc[self] = "Signal"
                /\ admitted' = [admitted EXCEPT ![sleeper[self]] = TRUE]
                /\ pc' = [pc EXCEPT ![self] = "UnlockFree"]
                /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                waiting, busy, line, reader, ready, permit, 
                                request, queue, answer, todo, id, seen, fits, 
                                item, mark, over, sleeper >>

UnlockFree(self) == /\ pc[self] = "UnlockFree"
                    /\ head' = head + 1
                    /\ ready' = ready - 1
                    /\ busy' = FALSE
                    /\ waiting' = (line # <<>>)
                    /\ IF sleeper[self] # None
                          THEN /\ pc' = [pc EXCEPT ![self] = "StoreItem"]
                               /\ UNCHANGED << queue, answer, item, mark >>
                          ELSE /\ queue' = Tail(queue)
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
                    /\ UNCHANGED << next, room, slot, flipped, awaited, line, 
                                    admitted, reader, permit, request, todo, 
                                    id, seen, fits, over, sleeper >>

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
                      /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                      waiting, busy, line, admitted, reader, 
                                      ready, request, queue, answer, todo, id, 
                                      seen, fits, over >>

Leave(self) == /\ pc[self] = "Leave"
               /\ reader' = None
               /\ id' = [id EXCEPT ![self] = 0]
               /\ mark' = [mark EXCEPT ![self] = 0]
               /\ item' = [item EXCEPT ![self] = None]
               /\ over' = [over EXCEPT ![self] = FALSE]
               /\ pc' = [pc EXCEPT ![self] = "Call"]
               /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                               waiting, busy, line, admitted, ready, permit, 
                               request, queue, answer, todo, seen, fits, 
                               sleeper >>

SizeHead(self) == /\ pc[self] = "SizeHead"
                  /\ id' = [id EXCEPT ![self] = head]
                  /\ pc' = [pc EXCEPT ![self] = "SizeNext"]
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, busy, line, admitted, reader, ready, 
                                  permit, request, queue, answer, todo, seen, 
                                  fits, item, mark, over, sleeper >>

SizeNext(self) == /\ pc[self] = "SizeNext"
                  /\ mark' = [mark EXCEPT ![self] = next]
                  /\ IF id[self] = head
                        THEN /\ answer' = [answer EXCEPT ![self] = Count(Min(Distance(id[self], mark'[self]), Capacity))]
                        ELSE /\ TRUE
                             /\ UNCHANGED answer
                  /\ pc' = [pc EXCEPT ![self] = "SizeRecheck"]
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, busy, line, admitted, reader, ready, 
                                  permit, request, queue, todo, id, seen, fits, 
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
                     /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                     waiting, busy, line, admitted, reader, 
                                     ready, permit, request, queue, answer, 
                                     todo, seen, fits, sleeper >>

WalkEnd(self) == /\ pc[self] = "WalkEnd"
                 /\ mark' = [mark EXCEPT ![self] = next]
                 /\ id' = [id EXCEPT ![self] = next - Capacity]
                 /\ pc' = [pc EXCEPT ![self] = "WalkSlot"]
                 /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                 waiting, busy, line, admitted, reader, ready, 
                                 permit, request, queue, answer, todo, seen, 
                                 fits, item, over, sleeper >>

WalkSlot(self) == /\ pc[self] = "WalkSlot"
                  /\ item' = [item EXCEPT ![self] = slot[Slot(id[self])]]
                  /\ pc' = [pc EXCEPT ![self] = "WalkHead"]
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, busy, line, admitted, reader, ready, 
                                  permit, request, queue, answer, todo, id, 
                                  seen, fits, mark, over, sleeper >>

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
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, busy, line, admitted, reader, ready, 
                                  permit, request, queue, answer, todo, seen, 
                                  fits, sleeper >>

thread(self) == Call(self) \/ LoadEntrance(self) \/ LoadGate(self)
                   \/ Allocate(self) \/ StoreItem(self) \/ Complete(self)
                   \/ LoadReader(self) \/ UnparkReader(self)
                   \/ LockJoin(self) \/ CheckFull(self) \/ UnlockJoin(self)
                   \/ ParkWriter(self) \/ CheckAdmitted(self)
                   \/ LockQuit(self) \/ UnlockQuit(self) \/ Enter(self)
                   \/ Scan(self) \/ CheckEmpty(self) \/ Announce(self)
                   \/ ParkReader(self) \/ Retract(self) \/ ClearSlot(self)
                   \/ FreeSlot(self) \/ LockFree(self) \/ Admit(self)
                   \/ Signal(self) \/ UnlockFree(self)
                   \/ UnparkWriter(self) \/ Leave(self) \/ SizeHead(self)
                   \/ SizeNext(self) \/ SizeRecheck(self) \/ WalkEnd(self)
                   \/ WalkSlot(self) \/ WalkHead(self)

Spurious(self) == /\ pc[self] = "Spurious"
                  /\ \/ /\ \E t \in {u \in Threads : pc[u] \in {"ParkWriter", "ParkReader"} /\ ~permit[u]}:
                             permit' = [permit EXCEPT ![t] = TRUE]
                        /\ pc' = [pc EXCEPT ![self] = "Spurious"]
                     \/ /\ \A t \in Threads : pc[t] = "Done"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED permit
                  /\ UNCHANGED << next, room, slot, flipped, awaited, head, 
                                  waiting, busy, line, admitted, reader, ready, 
                                  request, queue, answer, todo, id, seen, fits, 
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

Blocked == {"ParkWriter", "CheckAdmitted", "LockQuit"}
Seeking == {"Scan", "CheckEmpty", "Announce", "ParkReader", "Retract"}
Removing == {"ClearSlot", "FreeSlot", "LockFree", "Admit", "Signal", "UnlockFree"}
Storing == {"StoreItem", "Complete"}
Locked == {"CheckFull", "UnlockJoin", "UnlockQuit", "Admit", "Signal", "UnlockFree"}
WriteLabels == {"LoadEntrance", "LoadGate", "Allocate", "LoadReader", "UnparkReader"} \cup Storing
BlockLabels == {"LockJoin", "CheckFull", "UnlockJoin", "UnlockQuit"} \cup Blocked
ReadLabels == {"Enter", "UnparkWriter", "Leave"} \cup Seeking \cup Removing \cup Storing

Readers == {t \in At(ReadLabels \ {"Enter"}) : request[t].op \in Reads}

\* A reader that has taken an id for a blocked writer, and has yet to move the head.
HandingOver == {t \in At({"Signal", "UnlockFree"}) : sleeper[t] # None}

\* The id of the oldest item, and the item with id i.
Front == IF HandingOver = {} THEN head ELSE head + 1
ItemOf(i) == queue[i - Front + 1]

\* The threads that have an id whose write is not complete, and those that have yet to store.
Owners == At(Storing) \cup HandingOver
Carriers == Owners \ At({"Complete"})

\* A reader that has cleared the slot of an item that is still in the queue.
Cleared == At(Removing \ {"ClearSlot"}) \ HandingOver

\* What slot and flipped must be for the id i, which is less than a lap from the front.
SlotOf(i) ==
  IF i >= next \/ (\E t \in Carriers : id[t] = i) \/ (i = head /\ Cleared # {}) THEN None
  ELSE ItemOf(i)
IsWritten(i) == i < next /\ \A t \in Owners : id[t] # i

-----------------------------------------------------------------------------
(* Properties.                                                               *)

Abstract == INSTANCE Fifo WITH items <- queue
RefinesFifo == Abstract!Spec

NoOverwrite == \A t \in At({"StoreItem"}) : slot[Slot(id[t])] = None

\* A writer blocks only when the queue is full; the reader, only if its item is missing or unwritten.
BlocksOnlyWhenItMust ==
  [][\A t \in Threads : pc[t] # pc'[t] =>
       /\ pc[t] = "UnlockJoin" /\ pc'[t] = "ParkWriter" => Len(queue) = Capacity
       /\ pc'[t] = "ParkReader" => ~IsWritten(head)]_vars

\* A walk passes only over ids whose items the reader has taken.
WalkMissesNothing ==
  [][\A t \in At({"WalkHead"}) : pc'[t] # pc[t] =>
       LET from == IF item[t] # None /\ id[t] >= head THEN id[t] + 1 ELSE id[t]
           to == IF pc'[t] = "Call" THEN mark[t] ELSE id'[t]
       IN \A i \in from..to - 1 : i < head]_vars

\* The scripts read enough for every writer, and write enough for the reader. The second implies the first.
EveryWriterIsAdmitted == \A t \in Threads : t \in Range(line) ~> pc[t] = "Call"
EveryCallReturns == <>(\A t \in Threads : pc[t] = "Done")

\* As an action constraint, to keep a model small: the writers line up one by one, then thread 1 reads.
LineUpFirst ==
  \A t \in Threads : request[t] = NoCall /\ request'[t] # NoCall =>
    \A u \in Threads \ {1} : u < t \/ t = 1 => pc[u] \in Blocked \cup {"Done"}

\* The one assumption: no thread holds on to an id while half of all ids go by.
Holders == At({"LoadGate", "Allocate", "SizeNext", "SizeRecheck", "WalkSlot", "WalkHead"})
NoLongStall == \A t \in Holders : next - id[t] < Ids \div 2

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

LabelsOf(op) ==
  {"Call", "Done"} \cup
    CASE op \in Writes -> WriteLabels \cup
           (IF op \notin Waits THEN {} ELSE IF op \in MayFail THEN BlockLabels
            ELSE BlockLabels \ {"LockQuit", "UnlockQuit"})
      [] op = "peek" -> {"Enter", "Scan", "CheckEmpty", "Leave"}
      [] op \in Reads -> ReadLabels
      [] op = "size" -> {"SizeHead", "SizeNext", "SizeRecheck"}
      [] op = "walk" -> {"WalkEnd", "WalkSlot", "WalkHead"}
      [] OTHER -> {}

\* Whether the thread may have a thread to unpark.
Wakes(t) == \/ pc[t] \in {"UnparkReader", "Signal", "UnlockFree", "UnparkWriter"}
            \/ pc[t] \in Storing /\ request[t].op \in Reads

\* A thread is in the code of its call, and has a thread to wake just where it should.
LocalsFitLabel ==
  \A t \in Threads :
    /\ pc[t] \in LabelsOf(request[t].op)
    /\ request[t].op \in Writes => request[t].item # None
    /\ t \in Readers /\ request[t].op \notin Waits => over[t]
    /\ IF Wakes(t) THEN sleeper[t] \in Threads \/ (pc[t] = "UnlockFree" /\ sleeper[t] = None)
       ELSE sleeper[t] = None

\* At most one thread has the reader's role, and at most one the gate's lock.
OneReader == Readers = {reader} \ {None}
OneLockHolder == Cardinality(At(Locked)) = IF busy THEN 1 ELSE 0

\* The items have the ids from the front to next, and the room is really there.
QueueSpansIds ==
  /\ Len(queue) = next - Front /\ None \notin Range(queue)
  /\ room >= 0 /\ Len(queue) + room <= Capacity

\* While a writer is in line the queue is full, and the reader cannot free a slot unawares.
LineMeansFull ==
  /\ line # <<>> \/ HandingOver # {} => Len(queue) = Capacity
  /\ ~busy => waiting = (line # <<>>)
  /\ At({"Admit"}) # {} => line # <<>>
  /\ At({"UnlockFree"}) \ HandingOver # {} => line = <<>>

\* What a writer has loaded may be old, but it errs on the safe side.
SnapshotsAreSafe ==
  /\ \A t \in At({"LoadGate", "Allocate"}) : id[t] <= next
  /\ \A t \in At({"Allocate"}) : fits[t] >= 1 /\ id[t] + fits[t] <= head + Capacity

\* An id belongs to one thread, which carries its item.
OneOwnerPerId ==
  /\ \A t \in Owners : id[t] \in Front..next - 1 /\ \A u \in Owners \ {t} : id[u] # id[t]
  /\ \A t \in Carriers : item[t] = ItemOf(id[t])

\* Within a lap of the front, a slot holds the item of its id from its store to its clearing.
SlotsHoldQueue == \A i \in Front..Front + Ring - 1 : slot[Slot(i)] = SlotOf(i)

\* Within a lap of the front, an id's bit says complete just if its write is.
BitsTellCompletion == \A i \in Front..Front + Ring - 1 : IsComplete(i) = IsWritten(i)

\* The cache covers complete writes only, and the item that is being removed is the oldest.
CacheIsComplete ==
  /\ ready >= 0 /\ \A i \in Front..head + ready - 1 : IsWritten(i)
  /\ At(Seeking) # {} => ready = 0
  /\ At(Removing) # {} => ready > 0
  /\ \A t \in At(Removing) \ HandingOver : item[t] = Head(queue)

\* If a parked reader's item has come, a wake-up is on its way.
ReaderIsWoken ==
  /\ awaited = IF At({"ParkReader", "Retract"}) = {} THEN NoSlot ELSE Slot(head)
  /\ \A t \in At({"ParkReader"}) : IsComplete(head) =>
       permit[t] \/ At({"LoadReader"}) # {} \/ \E w \in At({"UnparkReader"}) : sleeper[w] = t

\* The writer that the reader has taken from the line and has yet to signal.
Signalled == {sleeper[t] : t \in At({"Signal"})}

\* A blocked writer is in line, or being admitted, or admitted: just one of the three.
LineHoldsTheBlocked ==
  /\ Distinct(line)
  /\ Range(line) \subseteq At(Blocked \cup {"UnlockJoin"})
  /\ Signalled \subseteq At(Blocked) \ Range(line)
  /\ \A t \in At(Blocked) : admitted[t] = (t \notin Range(line) \cup Signalled)
  /\ \A t \in Threads : admitted[t] => pc[t] \in Blocked \cup {"UnlockQuit", "Call"}

\* If a parked writer has been admitted, a wake-up is on its way.
WriterIsWoken ==
  \A t \in At({"ParkWriter"}) : admitted[t] => permit[t] \/ \E r \in Readers : sleeper[r] = t

\* If the head has not moved, size is about to return the count that it settled on.
SizeIsSettled ==
  /\ \A t \in At({"SizeNext", "SizeRecheck"}) : id[t] <= head
  /\ \A t \in At({"SizeRecheck"}) :
       id[t] = head => answer[t] = Count(Min(mark[t] - id[t], Capacity))

\* An item that a walk has loaded is the one with its id, unless the reader has taken that.
WalkSeesQueue ==
  /\ \A t \in At({"WalkSlot", "WalkHead"}) : id[t] < mark[t] /\ mark[t] <= next
  /\ \A t \in At({"WalkHead"}) : item[t] # None /\ id[t] >= Front => item[t] = ItemOf(id[t])

IndInv ==
  /\ LocalsFitLabel
  /\ OneReader
  /\ OneLockHolder
  /\ QueueSpansIds
  /\ LineMeansFull
  /\ SnapshotsAreSafe
  /\ OneOwnerPerId
  /\ SlotsHoldQueue
  /\ BitsTellCompletion
  /\ CacheIsComplete
  /\ ReaderIsWoken
  /\ LineHoldsTheBlocked
  /\ WriterIsWoken
  /\ SizeIsSettled
  /\ WalkSeesQueue
=============================================================================
