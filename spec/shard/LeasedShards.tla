----------------------------- MODULE LeasedShards -----------------------------
(* The shards under leases, as LeasedShards.java and its parts have them.     *)
(* The proof is in LeasedShards.proof.md.                                    *)
(*                                                                           *)
(* A LeaseLock is an abstract lock here: it has a spec of its own. Each      *)
(* action puts one new token in its shard, and the merge function moves all  *)
(* tokens. A thread is at Call both outside any action and inside one, so    *)
(* its calls can nest.                                                       *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS Routing

CONSTANTS
  Throws,     \* whether the factory and the merge function may throw
  Flukes,     \* how often a waiter's tryLock may fail on a free lock
  Stoppable   \* the threads that may stop for ever, anywhere

Enter == Op("enter")
Exit == Op("exit")          \* ends the innermost action, if there is one
ExitAndLook == Op("look")   \* the same, as a 64th use of its place, which reads the clock

Nobody == 0
Vacant == {<<0, 0>>}
Tokens(contents) == IF contents = Vacant THEN {} ELSE contents
\* A node of the lobby's queue is <<its thread, its number among that thread's nodes>>.
NoNode == <<Nobody, 0>>
NoPlace == -1

\* Named so that a variant can replace them.
Wakes(p) == TRUE
TrustsTryLock == FALSE
FallsBack == TRUE
Admits(owner) == owner = Nobody

\* The places from this one on that a sweep would retire.
Victims(from, wanted, everything) == {p \in from..(Cap - 1) : everything \/ p \notin wanted}
Least(set) == CHOOSE p \in set : \A q \in set : p <= q

(* --algorithm LeasedShards {
  variables
    holder = [p \in Slots |-> Nobody],
    shard = [p \in Slots |-> IF p = 0 THEN {} ELSE Vacant],
    marked = [p \in Slots |-> FALSE],
    queue = <<>>,
    \* The number and the status of each thread's latest node. Its earlier ones are gone.
    serial = [t \in Threads |-> 0],
    status = [t \in Threads |-> "gone"],
    \* The place that a woken node is for, once its unpark is confirmed.
    calledFor = [t \in Threads |-> NoPlace],
    routes = [k \in Keys |-> 0],
    deadline = 1,
    \* The world around the shards. Time is in quiet periods, and the first has just gone by.
    now = 1,
    permit = [t \in Threads |-> FALSE],
    flukes = Flukes,
    \* History: how many tokens each thread has put in.
    added = [t \in Threads |-> 0];

  define {
    Trying == {"TryHome", "TryNext", "TakeVictim", "TakeFirst", "TryFree", "TryExisting"}
    StatusOf(node) == IF node[2] = serial[node[1]] THEN status[node[1]] ELSE "gone"
  }

  macro Finish() {
    request := NoCall; at := 0; wanted := {}; reading := NoReading;
    goto Call;
  }

  \* The two outcomes of a tryLock. LeaseLock may refuse a free lock that another thread is trying
  \* too. Here any other attempt is excuse enough.
  macro Win(p, why) { await Admits(holder[p]); holder[p] := self; via := why; goto Mark }
  macro Lose(p) { await holder[p] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying }

  \* For a tryLock that is repeated. It needs no excuse, but a free lock is not refused for ever.
  macro LoseAgain(p) { if (holder[p] = Nobody) { await flukes > 0; flukes := flukes - 1 } }

  \* Starts the action, on the shard that has these tokens.
  macro Act(tokens) {
    added[self] := added[self] + 1;
    shard[at] := tokens \cup {<<self, added[self]>>};
    held := <<at>> \o held;
    Finish();
  }

  \* Goes on with a caller that has entered its place.
  macro Arrive() {
    if (shard[at] # Vacant) { Act(shard[at]) }
    else { either { goto Install } or { await Throws; goto Retreat } }
  }

  macro SweepFrom(from, named) {
    with (victims = Victims(from, named, request = Trim)) {
      if (victims = {}) { Finish() } else { at := Least(victims); wanted := named; goto Peek }
    }
  }

  \* Goes on to the place after this one, with a waiter that has not got in.
  macro GlanceNext(soFar) {
    with (all = soFar) {
      if (at + 1 < Cap) { at := at + 1; allMarked := all; goto Glance }
      else {
        at := 0; allMarked := TRUE;
        if (~all) { goto Glance }
        else if (status[self] # "gone") { goto CheckNode }
        else { goto Enqueue }
      }
    }
  }

  \* The same, for a caller whose factory has failed.
  macro TryExistingNext() {
    if (at + 1 < Cap) { at := at + 1; goto TryExisting }
    else if (held # <<>>) { result := -2; Finish() }
    else { at := 0; goto Watch }
  }

  macro Release(p, why) {
    marked[p] := FALSE; holder[p] := Nobody; via := why;
    goto PeekQueue;
  }

  \* Goes on after a wake-up.
  macro Resume() {
    with (why = via) {
      via := ""; turn := 0;
      if (why = "PassOn") { goto Reroute }
      else if (why = "LeaveFirst") { goto LeaveVictim }
      else if (why = "LeaveVictim") { SweepFrom(at + 1, wanted) }
      else if (why = "Retreat" /\ FallsBack) { at := 0; goto TryExisting }
      else if (why = "Retreat") { result := -2; Finish() }
      else if (why = "Skip") { TryExistingNext() }
      else if (request = ExitAndLook) { request := NoCall; at := 0; goto ReadDeadline }
      else { Finish() }
    }
  }

  process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,
      result = 0,            \* what shards() has counted; -1 if refused; -2 or -3 if it
                             \* throws what the factory did, for being nested or out of time
      held = <<>>,           \* the places of the thread's running actions, innermost first
      at = 0,                \* the place or the route that it is at
      via = "",              \* the label that led to Mark or to a wake-up
      allMarked = TRUE,      \* whether every place so far in this round was marked
      turn = 0,              \* the place that PassOn is at
      head = NoNode,         \* the node that a waker has peeked at
      first = FALSE,         \* whether its signal was that node's first
      wanted = {},           \* the places that the routes named
      reading = NoReading;
  {
    Call:
      if (todo = <<>>) { result := 0; goto Done }
      else {
        with (c = Head(todo)) {
          todo := Tail(todo);
          result := One(c = CountShards);
          if (c = Enter) { goto ReadRoute }
          else if (c \in {Exit, ExitAndLook} /\ held # <<>>) {
            request := c; at := Head(held); held := Tail(held); goto Leave;
          }
          else if (c = Trim) { request := c; goto ResetRoute }
          else if (c = CountShards /\ Cap > 1) { at := 1; goto Count }
          else {
            await c = Join => \A t \in Threads \ {self} : pc[t] = "Done";
            now := now + One(c = Elapse);
            goto Call;
          }
        }
      };
    Count:
      result := result + One(shard[at] # Vacant);
      if (at + 1 = Cap) { Finish() } else { at := at + 1; goto Count };

    \* ---- Running an action

    ReadRoute:
      at := routes[Key(self)];
    TryHome:
      either { Win(at, "TryHome") } or { Lose(at); at := 0; goto TryNext };
    TryNext:
      either { Win(at, "TryNext") }
      or {
        Lose(at);
        if (at + 1 < Cap) { at := at + 1; goto TryNext }
        else if (held # <<>>) { result := -1; Finish() }
        else { at := 0; goto Glance }
      };
    Mark:
      with (why = via) {
        marked[IF why = "TakeFirst" THEN 0 ELSE at] := TRUE; via := "";
        if (why = "TryHome") { Arrive() }
        else if (why = "TryNext") { goto Reroute }
        else if (why = "TryFree") { if (status[self] = "gone") { goto PassOn } else { goto Resign } }
        else if (why = "TryExisting") { if (shard[at] = Vacant) { goto Skip } else { goto Reroute } }
        else if (why = "TakeVictim") {
          if (shard[at] = Vacant) { goto LeaveVictim } else { goto TakeFirst }
        }
        else {
          either { shard[0] := shard[0] \cup shard[at] || shard[at] := {}; goto Vacate }
          or { await Throws; goto LeaveFirst }
        }
      };
    Reroute:
      routes[Key(self)] := at;
      Arrive();
    Install:
      Act({});
    Leave:
      Release(at, "Leave");

    \* ---- After the factory has failed

    Retreat:
      Release(at, "Retreat");
    TryExisting:
      either { Win(at, "TryExisting") } or { LoseAgain(at); TryExistingNext() };
    Skip:
      Release(at, "Skip");
    Watch:
      either { goto TryExisting } or { result := -3; Finish() };

    \* ---- Waiting at the cap

    Glance:
      if (marked[at]) { GlanceNext(allMarked) } else { goto TryFree };
    TryFree:
      either { allMarked := TRUE; Win(at, "TryFree") }
      or { LoseAgain(at); GlanceNext(allMarked /\ TrustsTryLock) };
    Enqueue:
      serial[self] := serial[self] + 1; status[self] := "waiting";
      queue := Append(queue, <<self, serial[self]>>);
      goto Glance;
    CheckNode:
      if (status[self] = "woken") { goto Rise };
    Park:
      await permit[self];
      permit[self] := FALSE;
      goto CheckNode;
    Rise:
      status[self] := "gone"; calledFor[self] := NoPlace;
      goto Glance;
    Resign:
      status[self] := "gone"; calledFor[self] := NoPlace;
    PassOn:
      if (~marked[turn]) { via := "PassOn"; goto PeekQueue }
      else if (turn + 1 < Cap) { turn := turn + 1; goto PassOn }
      else { turn := 0; goto Reroute };

    \* ---- Waking

    PeekQueue:
      if (queue = <<>> \/ ~Wakes(at)) { Resume() } else { head := Head(queue); goto Signal };
    Signal:
      if (StatusOf(head) = "gone") { goto Remove }
      else if (calledFor[head[1]] = (IF via = "PassOn" THEN turn ELSE IF via = "LeaveFirst" THEN 0 ELSE at)) {
        head := NoNode; Resume();
      }
      else if (calledFor[head[1]] # NoPlace) { goto Remove }
      else { first := status[head[1]] = "waiting"; status[head[1]] := "woken" };
    Unpark:
      permit[head[1]] := TRUE;
      if (~first) { goto Remove };
    Confirm:
      if (StatusOf(head) = "woken" /\ calledFor[head[1]] = NoPlace) {
        calledFor[head[1]] := IF via = "PassOn" THEN turn ELSE IF via = "LeaveFirst" THEN 0 ELSE at;
      };
      first := FALSE; head := NoNode;
      Resume();
    Remove:
      if (queue # <<>> /\ Head(queue) = head) { queue := Tail(queue) };
      head := NoNode;
      goto PeekQueue;

    \* ---- Sweeping

    ReadDeadline:
      if (now < deadline) { Finish() }
      else { reading := [due |-> deadline, time |-> now]; goto ClaimSweep };
    ClaimSweep:
      if (deadline = reading.due) { deadline := reading.time + 1; reading := NoReading; goto ResetRoute }
      else { Finish() };
    ResetRoute:
      with (named = wanted \cup ({routes[at]} \ {0})) {
        routes[at] := 0;
        if (at + 1 = Routes) { SweepFrom(1, named) }
        else { at := at + 1; wanted := named; goto ResetRoute }
      };
    Peek:
      if (shard[at] = Vacant) { SweepFrom(at + 1, wanted) } else { goto TakeVictim };
    TakeVictim:
      either { Win(at, "TakeVictim") } or { Lose(at); SweepFrom(at + 1, wanted) };
    TakeFirst:
      either { Win(0, "TakeFirst") } or { Lose(0); goto LeaveVictim };
    Vacate:
      shard[at] := Vacant;
    LeaveFirst:
      Release(0, "LeaveFirst");
    LeaveVictim:
      Release(at, "LeaveVictim");
  }
} *)
\* BEGIN TRANSLATION
VARIABLES holder, shard, marked, queue, serial, status, calledFor, routes, 
          deadline, now, permit, flukes, added, pc

(* define statement *)
Trying == {"TryHome", "TryNext", "TakeVictim", "TakeFirst", "TryFree", "TryExisting"}
StatusOf(node) == IF node[2] = serial[node[1]] THEN status[node[1]] ELSE "gone"

VARIABLES todo, request, result, held, at, via, allMarked, turn, head, first, 
          wanted, reading

vars == << holder, shard, marked, queue, serial, status, calledFor, routes, 
           deadline, now, permit, flukes, added, pc, todo, request, result, 
           held, at, via, allMarked, turn, head, first, wanted, reading >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ holder = [p \in Slots |-> Nobody]
        /\ shard = [p \in Slots |-> IF p = 0 THEN {} ELSE Vacant]
        /\ marked = [p \in Slots |-> FALSE]
        /\ queue = <<>>
        /\ serial = [t \in Threads |-> 0]
        /\ status = [t \in Threads |-> "gone"]
        /\ calledFor = [t \in Threads |-> NoPlace]
        /\ routes = [k \in Keys |-> 0]
        /\ deadline = 1
        /\ now = 1
        /\ permit = [t \in Threads |-> FALSE]
        /\ flukes = Flukes
        /\ added = [t \in Threads |-> 0]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ result = [self \in Threads |-> 0]
        /\ held = [self \in Threads |-> <<>>]
        /\ at = [self \in Threads |-> 0]
        /\ via = [self \in Threads |-> ""]
        /\ allMarked = [self \in Threads |-> TRUE]
        /\ turn = [self \in Threads |-> 0]
        /\ head = [self \in Threads |-> NoNode]
        /\ first = [self \in Threads |-> FALSE]
        /\ wanted = [self \in Threads |-> {}]
        /\ reading = [self \in Threads |-> NoReading]
        /\ pc = [self \in ProcSet |-> "Call"]

Call(self) == /\ pc[self] = "Call"
              /\ IF todo[self] = <<>>
                    THEN /\ result' = [result EXCEPT ![self] = 0]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ UNCHANGED << now, todo, request, held, at >>
                    ELSE /\ LET c == Head(todo[self]) IN
                              /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                              /\ result' = [result EXCEPT ![self] = One(c = CountShards)]
                              /\ IF c = Enter
                                    THEN /\ pc' = [pc EXCEPT ![self] = "ReadRoute"]
                                         /\ UNCHANGED << now, request, held, 
                                                         at >>
                                    ELSE /\ IF c \in {Exit, ExitAndLook} /\ held[self] # <<>>
                                               THEN /\ request' = [request EXCEPT ![self] = c]
                                                    /\ at' = [at EXCEPT ![self] = Head(held[self])]
                                                    /\ held' = [held EXCEPT ![self] = Tail(held[self])]
                                                    /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                                    /\ now' = now
                                               ELSE /\ IF c = Trim
                                                          THEN /\ request' = [request EXCEPT ![self] = c]
                                                               /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                                                               /\ UNCHANGED << now, 
                                                                               at >>
                                                          ELSE /\ IF c = CountShards /\ Cap > 1
                                                                     THEN /\ at' = [at EXCEPT ![self] = 1]
                                                                          /\ pc' = [pc EXCEPT ![self] = "Count"]
                                                                          /\ now' = now
                                                                     ELSE /\ c = Join => \A t \in Threads \ {self} : pc[t] = "Done"
                                                                          /\ now' = now + One(c = Elapse)
                                                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                          /\ at' = at
                                                               /\ UNCHANGED request
                                                    /\ held' = held
              /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                              calledFor, routes, deadline, permit, flukes, 
                              added, via, allMarked, turn, head, first, wanted, 
                              reading >>

Count(self) == /\ pc[self] = "Count"
               /\ result' = [result EXCEPT ![self] = result[self] + One(shard[at[self]] # Vacant)]
               /\ IF at[self] + 1 = Cap
                     THEN /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ at' = [at EXCEPT ![self] = 0]
                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                          /\ pc' = [pc EXCEPT ![self] = "Count"]
                          /\ UNCHANGED << request, wanted, reading >>
               /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                               calledFor, routes, deadline, now, permit, 
                               flukes, added, todo, held, via, allMarked, turn, 
                               head, first >>

ReadRoute(self) == /\ pc[self] = "ReadRoute"
                   /\ at' = [at EXCEPT ![self] = routes[Key(self)]]
                   /\ pc' = [pc EXCEPT ![self] = "TryHome"]
                   /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                   status, calledFor, routes, deadline, now, 
                                   permit, flukes, added, todo, request, 
                                   result, held, via, allMarked, turn, head, 
                                   first, wanted, reading >>

TryHome(self) == /\ pc[self] = "TryHome"
                 /\ \/ /\ Admits(holder[at[self]])
                       /\ holder' = [holder EXCEPT ![at[self]] = self]
                       /\ via' = [via EXCEPT ![self] = "TryHome"]
                       /\ pc' = [pc EXCEPT ![self] = "Mark"]
                       /\ at' = at
                    \/ /\ holder[at[self]] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                       /\ at' = [at EXCEPT ![self] = 0]
                       /\ pc' = [pc EXCEPT ![self] = "TryNext"]
                       /\ UNCHANGED <<holder, via>>
                 /\ UNCHANGED << shard, marked, queue, serial, status, 
                                 calledFor, routes, deadline, now, permit, 
                                 flukes, added, todo, request, result, held, 
                                 allMarked, turn, head, first, wanted, reading >>

TryNext(self) == /\ pc[self] = "TryNext"
                 /\ \/ /\ Admits(holder[at[self]])
                       /\ holder' = [holder EXCEPT ![at[self]] = self]
                       /\ via' = [via EXCEPT ![self] = "TryNext"]
                       /\ pc' = [pc EXCEPT ![self] = "Mark"]
                       /\ UNCHANGED <<request, result, at, wanted, reading>>
                    \/ /\ holder[at[self]] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                       /\ IF at[self] + 1 < Cap
                             THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                  /\ pc' = [pc EXCEPT ![self] = "TryNext"]
                                  /\ UNCHANGED << request, result, wanted, 
                                                  reading >>
                             ELSE /\ IF held[self] # <<>>
                                        THEN /\ result' = [result EXCEPT ![self] = -1]
                                             /\ request' = [request EXCEPT ![self] = NoCall]
                                             /\ at' = [at EXCEPT ![self] = 0]
                                             /\ wanted' = [wanted EXCEPT ![self] = {}]
                                             /\ reading' = [reading EXCEPT ![self] = NoReading]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        ELSE /\ at' = [at EXCEPT ![self] = 0]
                                             /\ pc' = [pc EXCEPT ![self] = "Glance"]
                                             /\ UNCHANGED << request, result, 
                                                             wanted, reading >>
                       /\ UNCHANGED <<holder, via>>
                 /\ UNCHANGED << shard, marked, queue, serial, status, 
                                 calledFor, routes, deadline, now, permit, 
                                 flukes, added, todo, held, allMarked, turn, 
                                 head, first >>

Mark(self) == /\ pc[self] = "Mark"
              /\ LET why == via[self] IN
                   /\ marked' = [marked EXCEPT ![IF why = "TakeFirst" THEN 0 ELSE at[self]] = TRUE]
                   /\ via' = [via EXCEPT ![self] = ""]
                   /\ IF why = "TryHome"
                         THEN /\ IF shard[at[self]] # Vacant
                                    THEN /\ added' = [added EXCEPT ![self] = added[self] + 1]
                                         /\ shard' = [shard EXCEPT ![at[self]] = (shard[at[self]]) \cup {<<self, added'[self]>>}]
                                         /\ held' = [held EXCEPT ![self] = <<at[self]>> \o held[self]]
                                         /\ request' = [request EXCEPT ![self] = NoCall]
                                         /\ at' = [at EXCEPT ![self] = 0]
                                         /\ wanted' = [wanted EXCEPT ![self] = {}]
                                         /\ reading' = [reading EXCEPT ![self] = NoReading]
                                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Install"]
                                            \/ /\ Throws
                                               /\ pc' = [pc EXCEPT ![self] = "Retreat"]
                                         /\ UNCHANGED << shard, added, request, 
                                                         held, at, wanted, 
                                                         reading >>
                         ELSE /\ IF why = "TryNext"
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                                         /\ shard' = shard
                                    ELSE /\ IF why = "TryFree"
                                               THEN /\ IF status[self] = "gone"
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "PassOn"]
                                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Resign"]
                                                    /\ shard' = shard
                                               ELSE /\ IF why = "TryExisting"
                                                          THEN /\ IF shard[at[self]] = Vacant
                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Skip"]
                                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                                                               /\ shard' = shard
                                                          ELSE /\ IF why = "TakeVictim"
                                                                     THEN /\ IF shard[at[self]] = Vacant
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                                                                                ELSE /\ pc' = [pc EXCEPT ![self] = "TakeFirst"]
                                                                          /\ shard' = shard
                                                                     ELSE /\ \/ /\ shard' = [shard EXCEPT ![0] = shard[0] \cup shard[at[self]],
                                                                                                          ![at[self]] = {}]
                                                                                /\ pc' = [pc EXCEPT ![self] = "Vacate"]
                                                                             \/ /\ Throws
                                                                                /\ pc' = [pc EXCEPT ![self] = "LeaveFirst"]
                                                                                /\ shard' = shard
                              /\ UNCHANGED << added, request, held, at, wanted, 
                                              reading >>
              /\ UNCHANGED << holder, queue, serial, status, calledFor, routes, 
                              deadline, now, permit, flukes, todo, result, 
                              allMarked, turn, head, first >>

Reroute(self) == /\ pc[self] = "Reroute"
                 /\ routes' = [routes EXCEPT ![Key(self)] = at[self]]
                 /\ IF shard[at[self]] # Vacant
                       THEN /\ added' = [added EXCEPT ![self] = added[self] + 1]
                            /\ shard' = [shard EXCEPT ![at[self]] = (shard[at[self]]) \cup {<<self, added'[self]>>}]
                            /\ held' = [held EXCEPT ![self] = <<at[self]>> \o held[self]]
                            /\ request' = [request EXCEPT ![self] = NoCall]
                            /\ at' = [at EXCEPT ![self] = 0]
                            /\ wanted' = [wanted EXCEPT ![self] = {}]
                            /\ reading' = [reading EXCEPT ![self] = NoReading]
                            /\ pc' = [pc EXCEPT ![self] = "Call"]
                       ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Install"]
                               \/ /\ Throws
                                  /\ pc' = [pc EXCEPT ![self] = "Retreat"]
                            /\ UNCHANGED << shard, added, request, held, at, 
                                            wanted, reading >>
                 /\ UNCHANGED << holder, marked, queue, serial, status, 
                                 calledFor, deadline, now, permit, flukes, 
                                 todo, result, via, allMarked, turn, head, 
                                 first >>

Install(self) == /\ pc[self] = "Install"
                 /\ added' = [added EXCEPT ![self] = added[self] + 1]
                 /\ shard' = [shard EXCEPT ![at[self]] = ({}) \cup {<<self, added'[self]>>}]
                 /\ held' = [held EXCEPT ![self] = <<at[self]>> \o held[self]]
                 /\ request' = [request EXCEPT ![self] = NoCall]
                 /\ at' = [at EXCEPT ![self] = 0]
                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                 /\ UNCHANGED << holder, marked, queue, serial, status, 
                                 calledFor, routes, deadline, now, permit, 
                                 flukes, todo, result, via, allMarked, turn, 
                                 head, first >>

Leave(self) == /\ pc[self] = "Leave"
               /\ marked' = [marked EXCEPT ![at[self]] = FALSE]
               /\ holder' = [holder EXCEPT ![at[self]] = Nobody]
               /\ via' = [via EXCEPT ![self] = "Leave"]
               /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
               /\ UNCHANGED << shard, queue, serial, status, calledFor, routes, 
                               deadline, now, permit, flukes, added, todo, 
                               request, result, held, at, allMarked, turn, 
                               head, first, wanted, reading >>

Retreat(self) == /\ pc[self] = "Retreat"
                 /\ marked' = [marked EXCEPT ![at[self]] = FALSE]
                 /\ holder' = [holder EXCEPT ![at[self]] = Nobody]
                 /\ via' = [via EXCEPT ![self] = "Retreat"]
                 /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
                 /\ UNCHANGED << shard, queue, serial, status, calledFor, 
                                 routes, deadline, now, permit, flukes, added, 
                                 todo, request, result, held, at, allMarked, 
                                 turn, head, first, wanted, reading >>

TryExisting(self) == /\ pc[self] = "TryExisting"
                     /\ \/ /\ Admits(holder[at[self]])
                           /\ holder' = [holder EXCEPT ![at[self]] = self]
                           /\ via' = [via EXCEPT ![self] = "TryExisting"]
                           /\ pc' = [pc EXCEPT ![self] = "Mark"]
                           /\ UNCHANGED <<flukes, request, result, at, wanted, reading>>
                        \/ /\ IF holder[at[self]] = Nobody
                                 THEN /\ flukes > 0
                                      /\ flukes' = flukes - 1
                                 ELSE /\ TRUE
                                      /\ UNCHANGED flukes
                           /\ IF at[self] + 1 < Cap
                                 THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                      /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                      /\ UNCHANGED << request, result, wanted, 
                                                      reading >>
                                 ELSE /\ IF held[self] # <<>>
                                            THEN /\ result' = [result EXCEPT ![self] = -2]
                                                 /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ at' = [at EXCEPT ![self] = 0]
                                                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                            ELSE /\ at' = [at EXCEPT ![self] = 0]
                                                 /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                                 /\ UNCHANGED << request, 
                                                                 result, 
                                                                 wanted, 
                                                                 reading >>
                           /\ UNCHANGED <<holder, via>>
                     /\ UNCHANGED << shard, marked, queue, serial, status, 
                                     calledFor, routes, deadline, now, permit, 
                                     added, todo, held, allMarked, turn, head, 
                                     first >>

Skip(self) == /\ pc[self] = "Skip"
              /\ marked' = [marked EXCEPT ![at[self]] = FALSE]
              /\ holder' = [holder EXCEPT ![at[self]] = Nobody]
              /\ via' = [via EXCEPT ![self] = "Skip"]
              /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
              /\ UNCHANGED << shard, queue, serial, status, calledFor, routes, 
                              deadline, now, permit, flukes, added, todo, 
                              request, result, held, at, allMarked, turn, head, 
                              first, wanted, reading >>

Watch(self) == /\ pc[self] = "Watch"
               /\ \/ /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                     /\ UNCHANGED <<request, result, at, wanted, reading>>
                  \/ /\ result' = [result EXCEPT ![self] = -3]
                     /\ request' = [request EXCEPT ![self] = NoCall]
                     /\ at' = [at EXCEPT ![self] = 0]
                     /\ wanted' = [wanted EXCEPT ![self] = {}]
                     /\ reading' = [reading EXCEPT ![self] = NoReading]
                     /\ pc' = [pc EXCEPT ![self] = "Call"]
               /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                               calledFor, routes, deadline, now, permit, 
                               flukes, added, todo, held, via, allMarked, turn, 
                               head, first >>

Glance(self) == /\ pc[self] = "Glance"
                /\ IF marked[at[self]]
                      THEN /\ LET all == allMarked[self] IN
                                IF at[self] + 1 < Cap
                                   THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                        /\ allMarked' = [allMarked EXCEPT ![self] = all]
                                        /\ pc' = [pc EXCEPT ![self] = "Glance"]
                                   ELSE /\ at' = [at EXCEPT ![self] = 0]
                                        /\ allMarked' = [allMarked EXCEPT ![self] = TRUE]
                                        /\ IF ~all
                                              THEN /\ pc' = [pc EXCEPT ![self] = "Glance"]
                                              ELSE /\ IF status[self] # "gone"
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "CheckNode"]
                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Enqueue"]
                      ELSE /\ pc' = [pc EXCEPT ![self] = "TryFree"]
                           /\ UNCHANGED << at, allMarked >>
                /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                                calledFor, routes, deadline, now, permit, 
                                flukes, added, todo, request, result, held, 
                                via, turn, head, first, wanted, reading >>

TryFree(self) == /\ pc[self] = "TryFree"
                 /\ \/ /\ allMarked' = [allMarked EXCEPT ![self] = TRUE]
                       /\ Admits(holder[at[self]])
                       /\ holder' = [holder EXCEPT ![at[self]] = self]
                       /\ via' = [via EXCEPT ![self] = "TryFree"]
                       /\ pc' = [pc EXCEPT ![self] = "Mark"]
                       /\ UNCHANGED <<flukes, at>>
                    \/ /\ IF holder[at[self]] = Nobody
                             THEN /\ flukes > 0
                                  /\ flukes' = flukes - 1
                             ELSE /\ TRUE
                                  /\ UNCHANGED flukes
                       /\ LET all == allMarked[self] /\ TrustsTryLock IN
                            IF at[self] + 1 < Cap
                               THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                    /\ allMarked' = [allMarked EXCEPT ![self] = all]
                                    /\ pc' = [pc EXCEPT ![self] = "Glance"]
                               ELSE /\ at' = [at EXCEPT ![self] = 0]
                                    /\ allMarked' = [allMarked EXCEPT ![self] = TRUE]
                                    /\ IF ~all
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Glance"]
                                          ELSE /\ IF status[self] # "gone"
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "CheckNode"]
                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Enqueue"]
                       /\ UNCHANGED <<holder, via>>
                 /\ UNCHANGED << shard, marked, queue, serial, status, 
                                 calledFor, routes, deadline, now, permit, 
                                 added, todo, request, result, held, turn, 
                                 head, first, wanted, reading >>

Enqueue(self) == /\ pc[self] = "Enqueue"
                 /\ serial' = [serial EXCEPT ![self] = serial[self] + 1]
                 /\ status' = [status EXCEPT ![self] = "waiting"]
                 /\ queue' = Append(queue, <<self, serial'[self]>>)
                 /\ pc' = [pc EXCEPT ![self] = "Glance"]
                 /\ UNCHANGED << holder, shard, marked, calledFor, routes, 
                                 deadline, now, permit, flukes, added, todo, 
                                 request, result, held, at, via, allMarked, 
                                 turn, head, first, wanted, reading >>

CheckNode(self) == /\ pc[self] = "CheckNode"
                   /\ IF status[self] = "woken"
                         THEN /\ pc' = [pc EXCEPT ![self] = "Rise"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "Park"]
                   /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                   status, calledFor, routes, deadline, now, 
                                   permit, flukes, added, todo, request, 
                                   result, held, at, via, allMarked, turn, 
                                   head, first, wanted, reading >>

Park(self) == /\ pc[self] = "Park"
              /\ permit[self]
              /\ permit' = [permit EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "CheckNode"]
              /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                              calledFor, routes, deadline, now, flukes, added, 
                              todo, request, result, held, at, via, allMarked, 
                              turn, head, first, wanted, reading >>

Rise(self) == /\ pc[self] = "Rise"
              /\ status' = [status EXCEPT ![self] = "gone"]
              /\ calledFor' = [calledFor EXCEPT ![self] = NoPlace]
              /\ pc' = [pc EXCEPT ![self] = "Glance"]
              /\ UNCHANGED << holder, shard, marked, queue, serial, routes, 
                              deadline, now, permit, flukes, added, todo, 
                              request, result, held, at, via, allMarked, turn, 
                              head, first, wanted, reading >>

Resign(self) == /\ pc[self] = "Resign"
                /\ status' = [status EXCEPT ![self] = "gone"]
                /\ calledFor' = [calledFor EXCEPT ![self] = NoPlace]
                /\ pc' = [pc EXCEPT ![self] = "PassOn"]
                /\ UNCHANGED << holder, shard, marked, queue, serial, routes, 
                                deadline, now, permit, flukes, added, todo, 
                                request, result, held, at, via, allMarked, 
                                turn, head, first, wanted, reading >>

PassOn(self) == /\ pc[self] = "PassOn"
                /\ IF ~marked[turn[self]]
                      THEN /\ via' = [via EXCEPT ![self] = "PassOn"]
                           /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
                           /\ turn' = turn
                      ELSE /\ IF turn[self] + 1 < Cap
                                 THEN /\ turn' = [turn EXCEPT ![self] = turn[self] + 1]
                                      /\ pc' = [pc EXCEPT ![self] = "PassOn"]
                                 ELSE /\ turn' = [turn EXCEPT ![self] = 0]
                                      /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                           /\ via' = via
                /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                                calledFor, routes, deadline, now, permit, 
                                flukes, added, todo, request, result, held, at, 
                                allMarked, head, first, wanted, reading >>

PeekQueue(self) == /\ pc[self] = "PeekQueue"
                   /\ IF queue = <<>> \/ ~Wakes(at[self])
                         THEN /\ LET why == via[self] IN
                                   /\ via' = [via EXCEPT ![self] = ""]
                                   /\ turn' = [turn EXCEPT ![self] = 0]
                                   /\ IF why = "PassOn"
                                         THEN /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                                              /\ UNCHANGED << request, result, 
                                                              at, wanted, 
                                                              reading >>
                                         ELSE /\ IF why = "LeaveFirst"
                                                    THEN /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                                                         /\ UNCHANGED << request, 
                                                                         result, 
                                                                         at, 
                                                                         wanted, 
                                                                         reading >>
                                                    ELSE /\ IF why = "LeaveVictim"
                                                               THEN /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                                                                         IF victims = {}
                                                                            THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                 /\ at' = [at EXCEPT ![self] = 0]
                                                                                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                            ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                                                                 /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                                                                 /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                                 /\ UNCHANGED << request, 
                                                                                                 reading >>
                                                                    /\ UNCHANGED result
                                                               ELSE /\ IF why = "Retreat" /\ FallsBack
                                                                          THEN /\ at' = [at EXCEPT ![self] = 0]
                                                                               /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                                                               /\ UNCHANGED << request, 
                                                                                               result, 
                                                                                               wanted, 
                                                                                               reading >>
                                                                          ELSE /\ IF why = "Retreat"
                                                                                     THEN /\ result' = [result EXCEPT ![self] = -2]
                                                                                          /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                          /\ at' = [at EXCEPT ![self] = 0]
                                                                                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                     ELSE /\ IF why = "Skip"
                                                                                                THEN /\ IF at[self] + 1 < Cap
                                                                                                           THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                                                                                                /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                                                                                                /\ UNCHANGED << request, 
                                                                                                                                result, 
                                                                                                                                wanted, 
                                                                                                                                reading >>
                                                                                                           ELSE /\ IF held[self] # <<>>
                                                                                                                      THEN /\ result' = [result EXCEPT ![self] = -2]
                                                                                                                           /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                           /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                           /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                                           /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                                      ELSE /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                                                                                                           /\ UNCHANGED << request, 
                                                                                                                                           result, 
                                                                                                                                           wanted, 
                                                                                                                                           reading >>
                                                                                                ELSE /\ IF request[self] = ExitAndLook
                                                                                                           THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                /\ pc' = [pc EXCEPT ![self] = "ReadDeadline"]
                                                                                                                /\ UNCHANGED << wanted, 
                                                                                                                                reading >>
                                                                                                           ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                                /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                     /\ UNCHANGED result
                              /\ head' = head
                         ELSE /\ head' = [head EXCEPT ![self] = Head(queue)]
                              /\ pc' = [pc EXCEPT ![self] = "Signal"]
                              /\ UNCHANGED << request, result, at, via, turn, 
                                              wanted, reading >>
                   /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                   status, calledFor, routes, deadline, now, 
                                   permit, flukes, added, todo, held, 
                                   allMarked, first >>

Signal(self) == /\ pc[self] = "Signal"
                /\ IF StatusOf(head[self]) = "gone"
                      THEN /\ pc' = [pc EXCEPT ![self] = "Remove"]
                           /\ UNCHANGED << status, request, result, at, via, 
                                           turn, head, first, wanted, reading >>
                      ELSE /\ IF calledFor[head[self][1]] = (IF via[self] = "PassOn" THEN turn[self] ELSE IF via[self] = "LeaveFirst" THEN 0 ELSE at[self])
                                 THEN /\ head' = [head EXCEPT ![self] = NoNode]
                                      /\ LET why == via[self] IN
                                           /\ via' = [via EXCEPT ![self] = ""]
                                           /\ turn' = [turn EXCEPT ![self] = 0]
                                           /\ IF why = "PassOn"
                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                                                      /\ UNCHANGED << request, 
                                                                      result, 
                                                                      at, 
                                                                      wanted, 
                                                                      reading >>
                                                 ELSE /\ IF why = "LeaveFirst"
                                                            THEN /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                                                                 /\ UNCHANGED << request, 
                                                                                 result, 
                                                                                 at, 
                                                                                 wanted, 
                                                                                 reading >>
                                                            ELSE /\ IF why = "LeaveVictim"
                                                                       THEN /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                                                                                 IF victims = {}
                                                                                    THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                         /\ at' = [at EXCEPT ![self] = 0]
                                                                                         /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                         /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                    ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                                                                         /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                                                                         /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                                         /\ UNCHANGED << request, 
                                                                                                         reading >>
                                                                            /\ UNCHANGED result
                                                                       ELSE /\ IF why = "Retreat" /\ FallsBack
                                                                                  THEN /\ at' = [at EXCEPT ![self] = 0]
                                                                                       /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                                                                       /\ UNCHANGED << request, 
                                                                                                       result, 
                                                                                                       wanted, 
                                                                                                       reading >>
                                                                                  ELSE /\ IF why = "Retreat"
                                                                                             THEN /\ result' = [result EXCEPT ![self] = -2]
                                                                                                  /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                  /\ at' = [at EXCEPT ![self] = 0]
                                                                                                  /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                  /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                  /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                             ELSE /\ IF why = "Skip"
                                                                                                        THEN /\ IF at[self] + 1 < Cap
                                                                                                                   THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                                                                                                        /\ UNCHANGED << request, 
                                                                                                                                        result, 
                                                                                                                                        wanted, 
                                                                                                                                        reading >>
                                                                                                                   ELSE /\ IF held[self] # <<>>
                                                                                                                              THEN /\ result' = [result EXCEPT ![self] = -2]
                                                                                                                                   /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                                   /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                                   /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                                                   /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                                              ELSE /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                                   /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                                                                                                                   /\ UNCHANGED << request, 
                                                                                                                                                   result, 
                                                                                                                                                   wanted, 
                                                                                                                                                   reading >>
                                                                                                        ELSE /\ IF request[self] = ExitAndLook
                                                                                                                   THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                        /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "ReadDeadline"]
                                                                                                                        /\ UNCHANGED << wanted, 
                                                                                                                                        reading >>
                                                                                                                   ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                        /\ at' = [at EXCEPT ![self] = 0]
                                                                                                                        /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                                        /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                             /\ UNCHANGED result
                                      /\ UNCHANGED << status, first >>
                                 ELSE /\ IF calledFor[head[self][1]] # NoPlace
                                            THEN /\ pc' = [pc EXCEPT ![self] = "Remove"]
                                                 /\ UNCHANGED << status, first >>
                                            ELSE /\ first' = [first EXCEPT ![self] = status[head[self][1]] = "waiting"]
                                                 /\ status' = [status EXCEPT ![head[self][1]] = "woken"]
                                                 /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                                      /\ UNCHANGED << request, result, at, via, 
                                                      turn, head, wanted, 
                                                      reading >>
                /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                calledFor, routes, deadline, now, permit, 
                                flukes, added, todo, held, allMarked >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![head[self][1]] = TRUE]
                /\ IF ~first[self]
                      THEN /\ pc' = [pc EXCEPT ![self] = "Remove"]
                      ELSE /\ pc' = [pc EXCEPT ![self] = "Confirm"]
                /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                                calledFor, routes, deadline, now, flukes, 
                                added, todo, request, result, held, at, via, 
                                allMarked, turn, head, first, wanted, reading >>

Confirm(self) == /\ pc[self] = "Confirm"
                 /\ IF StatusOf(head[self]) = "woken" /\ calledFor[head[self][1]] = NoPlace
                       THEN /\ calledFor' = [calledFor EXCEPT ![head[self][1]] = IF via[self] = "PassOn" THEN turn[self] ELSE IF via[self] = "LeaveFirst" THEN 0 ELSE at[self]]
                       ELSE /\ TRUE
                            /\ UNCHANGED calledFor
                 /\ first' = [first EXCEPT ![self] = FALSE]
                 /\ head' = [head EXCEPT ![self] = NoNode]
                 /\ LET why == via[self] IN
                      /\ via' = [via EXCEPT ![self] = ""]
                      /\ turn' = [turn EXCEPT ![self] = 0]
                      /\ IF why = "PassOn"
                            THEN /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                                 /\ UNCHANGED << request, result, at, wanted, 
                                                 reading >>
                            ELSE /\ IF why = "LeaveFirst"
                                       THEN /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                                            /\ UNCHANGED << request, result, 
                                                            at, wanted, 
                                                            reading >>
                                       ELSE /\ IF why = "LeaveVictim"
                                                  THEN /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                                                            IF victims = {}
                                                               THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                                    /\ at' = [at EXCEPT ![self] = 0]
                                                                    /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                    /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                               ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                                                    /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                                                    /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                    /\ UNCHANGED << request, 
                                                                                    reading >>
                                                       /\ UNCHANGED result
                                                  ELSE /\ IF why = "Retreat" /\ FallsBack
                                                             THEN /\ at' = [at EXCEPT ![self] = 0]
                                                                  /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                                                  /\ UNCHANGED << request, 
                                                                                  result, 
                                                                                  wanted, 
                                                                                  reading >>
                                                             ELSE /\ IF why = "Retreat"
                                                                        THEN /\ result' = [result EXCEPT ![self] = -2]
                                                                             /\ request' = [request EXCEPT ![self] = NoCall]
                                                                             /\ at' = [at EXCEPT ![self] = 0]
                                                                             /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                             /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                        ELSE /\ IF why = "Skip"
                                                                                   THEN /\ IF at[self] + 1 < Cap
                                                                                              THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                                                                                   /\ pc' = [pc EXCEPT ![self] = "TryExisting"]
                                                                                                   /\ UNCHANGED << request, 
                                                                                                                   result, 
                                                                                                                   wanted, 
                                                                                                                   reading >>
                                                                                              ELSE /\ IF held[self] # <<>>
                                                                                                         THEN /\ result' = [result EXCEPT ![self] = -2]
                                                                                                              /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                              /\ at' = [at EXCEPT ![self] = 0]
                                                                                                              /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                              /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                         ELSE /\ at' = [at EXCEPT ![self] = 0]
                                                                                                              /\ pc' = [pc EXCEPT ![self] = "Watch"]
                                                                                                              /\ UNCHANGED << request, 
                                                                                                                              result, 
                                                                                                                              wanted, 
                                                                                                                              reading >>
                                                                                   ELSE /\ IF request[self] = ExitAndLook
                                                                                              THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                   /\ at' = [at EXCEPT ![self] = 0]
                                                                                                   /\ pc' = [pc EXCEPT ![self] = "ReadDeadline"]
                                                                                                   /\ UNCHANGED << wanted, 
                                                                                                                   reading >>
                                                                                              ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                   /\ at' = [at EXCEPT ![self] = 0]
                                                                                                   /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                                                                   /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                                                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                        /\ UNCHANGED result
                 /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                                 routes, deadline, now, permit, flukes, added, 
                                 todo, held, allMarked >>

Remove(self) == /\ pc[self] = "Remove"
                /\ IF queue # <<>> /\ Head(queue) = head[self]
                      THEN /\ queue' = Tail(queue)
                      ELSE /\ TRUE
                           /\ queue' = queue
                /\ head' = [head EXCEPT ![self] = NoNode]
                /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
                /\ UNCHANGED << holder, shard, marked, serial, status, 
                                calledFor, routes, deadline, now, permit, 
                                flukes, added, todo, request, result, held, at, 
                                via, allMarked, turn, first, wanted, reading >>

ReadDeadline(self) == /\ pc[self] = "ReadDeadline"
                      /\ IF now < deadline
                            THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                 /\ at' = [at EXCEPT ![self] = 0]
                                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                            ELSE /\ reading' = [reading EXCEPT ![self] = [due |-> deadline, time |-> now]]
                                 /\ pc' = [pc EXCEPT ![self] = "ClaimSweep"]
                                 /\ UNCHANGED << request, at, wanted >>
                      /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                      status, calledFor, routes, deadline, now, 
                                      permit, flukes, added, todo, result, 
                                      held, via, allMarked, turn, head, first >>

ClaimSweep(self) == /\ pc[self] = "ClaimSweep"
                    /\ IF deadline = reading[self].due
                          THEN /\ deadline' = reading[self].time + 1
                               /\ reading' = [reading EXCEPT ![self] = NoReading]
                               /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                               /\ UNCHANGED << request, at, wanted >>
                          ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                               /\ at' = [at EXCEPT ![self] = 0]
                               /\ wanted' = [wanted EXCEPT ![self] = {}]
                               /\ reading' = [reading EXCEPT ![self] = NoReading]
                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                               /\ UNCHANGED deadline
                    /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                    status, calledFor, routes, now, permit, 
                                    flukes, added, todo, result, held, via, 
                                    allMarked, turn, head, first >>

ResetRoute(self) == /\ pc[self] = "ResetRoute"
                    /\ LET named == wanted[self] \cup ({routes[at[self]]} \ {0}) IN
                         /\ routes' = [routes EXCEPT ![at[self]] = 0]
                         /\ IF at[self] + 1 = Routes
                               THEN /\ LET victims == Victims(1, named, request[self] = Trim) IN
                                         IF victims = {}
                                            THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ at' = [at EXCEPT ![self] = 0]
                                                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                            ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                                 /\ wanted' = [wanted EXCEPT ![self] = named]
                                                 /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                 /\ UNCHANGED << request, 
                                                                 reading >>
                               ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                    /\ wanted' = [wanted EXCEPT ![self] = named]
                                    /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                                    /\ UNCHANGED << request, reading >>
                    /\ UNCHANGED << holder, shard, marked, queue, serial, 
                                    status, calledFor, deadline, now, permit, 
                                    flukes, added, todo, result, held, via, 
                                    allMarked, turn, head, first >>

Peek(self) == /\ pc[self] = "Peek"
              /\ IF shard[at[self]] = Vacant
                    THEN /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                              IF victims = {}
                                 THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                      /\ at' = [at EXCEPT ![self] = 0]
                                      /\ wanted' = [wanted EXCEPT ![self] = {}]
                                      /\ reading' = [reading EXCEPT ![self] = NoReading]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                      /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                      /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                      /\ UNCHANGED << request, reading >>
                    ELSE /\ pc' = [pc EXCEPT ![self] = "TakeVictim"]
                         /\ UNCHANGED << request, at, wanted, reading >>
              /\ UNCHANGED << holder, shard, marked, queue, serial, status, 
                              calledFor, routes, deadline, now, permit, flukes, 
                              added, todo, result, held, via, allMarked, turn, 
                              head, first >>

TakeVictim(self) == /\ pc[self] = "TakeVictim"
                    /\ \/ /\ Admits(holder[at[self]])
                          /\ holder' = [holder EXCEPT ![at[self]] = self]
                          /\ via' = [via EXCEPT ![self] = "TakeVictim"]
                          /\ pc' = [pc EXCEPT ![self] = "Mark"]
                          /\ UNCHANGED <<request, at, wanted, reading>>
                       \/ /\ holder[at[self]] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                          /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                               IF victims = {}
                                  THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                       /\ at' = [at EXCEPT ![self] = 0]
                                       /\ wanted' = [wanted EXCEPT ![self] = {}]
                                       /\ reading' = [reading EXCEPT ![self] = NoReading]
                                       /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                       /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                       /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                       /\ UNCHANGED << request, reading >>
                          /\ UNCHANGED <<holder, via>>
                    /\ UNCHANGED << shard, marked, queue, serial, status, 
                                    calledFor, routes, deadline, now, permit, 
                                    flukes, added, todo, result, held, 
                                    allMarked, turn, head, first >>

TakeFirst(self) == /\ pc[self] = "TakeFirst"
                   /\ \/ /\ Admits(holder[0])
                         /\ holder' = [holder EXCEPT ![0] = self]
                         /\ via' = [via EXCEPT ![self] = "TakeFirst"]
                         /\ pc' = [pc EXCEPT ![self] = "Mark"]
                      \/ /\ holder[0] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                         /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                         /\ UNCHANGED <<holder, via>>
                   /\ UNCHANGED << shard, marked, queue, serial, status, 
                                   calledFor, routes, deadline, now, permit, 
                                   flukes, added, todo, request, result, held, 
                                   at, allMarked, turn, head, first, wanted, 
                                   reading >>

Vacate(self) == /\ pc[self] = "Vacate"
                /\ shard' = [shard EXCEPT ![at[self]] = Vacant]
                /\ pc' = [pc EXCEPT ![self] = "LeaveFirst"]
                /\ UNCHANGED << holder, marked, queue, serial, status, 
                                calledFor, routes, deadline, now, permit, 
                                flukes, added, todo, request, result, held, at, 
                                via, allMarked, turn, head, first, wanted, 
                                reading >>

LeaveFirst(self) == /\ pc[self] = "LeaveFirst"
                    /\ marked' = [marked EXCEPT ![0] = FALSE]
                    /\ holder' = [holder EXCEPT ![0] = Nobody]
                    /\ via' = [via EXCEPT ![self] = "LeaveFirst"]
                    /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
                    /\ UNCHANGED << shard, queue, serial, status, calledFor, 
                                    routes, deadline, now, permit, flukes, 
                                    added, todo, request, result, held, at, 
                                    allMarked, turn, head, first, wanted, 
                                    reading >>

LeaveVictim(self) == /\ pc[self] = "LeaveVictim"
                     /\ marked' = [marked EXCEPT ![at[self]] = FALSE]
                     /\ holder' = [holder EXCEPT ![at[self]] = Nobody]
                     /\ via' = [via EXCEPT ![self] = "LeaveVictim"]
                     /\ pc' = [pc EXCEPT ![self] = "PeekQueue"]
                     /\ UNCHANGED << shard, queue, serial, status, calledFor, 
                                     routes, deadline, now, permit, flukes, 
                                     added, todo, request, result, held, at, 
                                     allMarked, turn, head, first, wanted, 
                                     reading >>

thread(self) == Call(self) \/ Count(self) \/ ReadRoute(self)
                   \/ TryHome(self) \/ TryNext(self) \/ Mark(self)
                   \/ Reroute(self) \/ Install(self) \/ Leave(self)
                   \/ Retreat(self) \/ TryExisting(self) \/ Skip(self)
                   \/ Watch(self) \/ Glance(self) \/ TryFree(self)
                   \/ Enqueue(self) \/ CheckNode(self) \/ Park(self)
                   \/ Rise(self) \/ Resign(self) \/ PassOn(self)
                   \/ PeekQueue(self) \/ Signal(self) \/ Unpark(self)
                   \/ Confirm(self) \/ Remove(self) \/ ReadDeadline(self)
                   \/ ClaimSweep(self) \/ ResetRoute(self) \/ Peek(self)
                   \/ TakeVictim(self) \/ TakeFirst(self) \/ Vacate(self)
                   \/ LeaveFirst(self) \/ LeaveVictim(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ Terminating

Spec == Init /\ [][Next]_vars

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
(* The scripts of the models.                                               *)

Use == <<Enter, Exit>>
UseAndLook == <<Enter, ExitAndLook>>
Nest == <<Enter, Enter, Exit, Exit>>

ThreeCallers == <<Use, Use, Use>>
NesterAndTrimmer == << Nest \o <<Trim>>, <<Trim>> \o Use >>
LoadThenQuiet ==
  << UseAndLook \o <<Join, CountShards, Elapse>> \o UseAndLook \o UseAndLook
       \o <<Elapse>> \o UseAndLook \o <<CountShards>>,
     UseAndLook >>
TwoCallers == <<Use, Use>>
TwiceAndOnce == <<Use \o Use, Use>>
NesterAndCaller == << Nest \o <<Trim>>, Use >>
TwoTrimmers == << Nest \o <<Trim>>, <<Trim>> >>
ThreeAndATrim == << Nest \o <<Trim>>, Use, Use >>

-----------------------------------------------------------------------------
(* Properties.                                                               *)

Abstract == INSTANCE Shards WITH
  contents <- [p \in Slots |-> Tokens(shard[p])],
  user <- [p \in Slots |-> {t \in Threads : p \in Range(held[t])}]
RefinesShards == Abstract!Spec

\* Only that the threads which are not stopped are scheduled. The locks need not be fair.
FairSpec == Spec /\ \A t \in Threads \ Stoppable : WF_vars(thread(t))

OthersFinish == <>(\A t \in Threads \ Stoppable : pc[t] = "Done")

\* Only a nested call fails for the factory's sake without having waited.
FailsOnlyIfNested == \A t \in Threads : result[t] = -2 => held[t] # <<>>

\* For a script that ends with one thread and two sweeps.
Settles == (\A t \in Threads : pc[t] = "Done") => \A p \in Slots \ {0} : shard[p] = Vacant

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

Waking == {"PeekQueue", "Signal", "Unpark", "Confirm", "Remove"}
Scanning == {"Glance", "TryFree"}
Sleeping == {"Enqueue", "CheckNode", "Park", "Rise"}
InBoth == {"Vacate", "LeaveFirst"}
InVictim == InBoth \cup {"TakeFirst", "LeaveVictim"}
InPlace == InVictim \cup {"Reroute", "Install", "Leave", "Retreat", "Skip", "Resign", "PassOn"}
Retiring == InVictim \cup {"Peek", "TakeVictim"}
AtNoPlace == Sleeping \cup {"Call", "ReadRoute", "Watch", "ReadDeadline", "ClaimSweep", "Done"}
Labels ==
  InPlace \cup Retiring \cup AtNoPlace \cup Waking \cup Scanning
    \cup {"Count", "TryHome", "TryNext", "TryExisting", "Mark", "ResetRoute"}

Vias(label) ==
  IF label = "Mark" THEN Trying
  ELSE IF label \in Waking THEN {"Leave", "Retreat", "Skip", "PassOn", "LeaveFirst", "LeaveVictim"}
  ELSE {""}

AtValues(t) ==
  IF pc[t] \in AtNoPlace THEN {0}
  ELSE IF pc[t] = "ResetRoute" THEN Keys
  ELSE IF pc[t] \in Retiring \/ via[t] \in Retiring THEN Slots \ {0} ELSE Slots

\* From its first glance until it has a place and no node.
InLobby(t) == pc[t] \in Scanning \cup Sleeping \cup {"Resign"} \/ via[t] = "TryFree"

Statuses(t) ==
  IF ~InLobby(t) \/ pc[t] = "Enqueue" THEN {"gone"}
  ELSE IF pc[t] = "Rise" THEN {"woken"}
  ELSE IF pc[t] \in {"CheckNode", "Park", "Resign"} THEN {"waiting", "woken"}
  ELSE {"waiting", "woken", "gone"}

IsNode(node) == node[1] \in Threads /\ node[2] \in 1..serial[node[1]]

\* Indices are in range, and the first place is never a victim.
LocalsFitLabel ==
  /\ Range(routes) \subseteq Slots
  /\ \A node \in Range(queue) : IsNode(node)
  /\ \A t \in Threads :
       /\ pc[t] \in Labels /\ via[t] \in Vias(pc[t]) /\ at[t] \in AtValues(t)
       /\ status[t] \in Statuses(t) /\ Range(held[t]) \subseteq Slots
       /\ turn[t] \in (IF "PassOn" \in {pc[t], via[t]} THEN Slots ELSE {0})
       /\ calledFor[t] \in {NoPlace} \cup (IF status[t] = "woken" THEN Slots ELSE {})
       /\ ~allMarked[t] => pc[t] \in Scanning
       /\ pc[t] # "Unpark" => first[t] = (pc[t] = "Confirm")
       /\ IF pc[t] \in Waking \ {"PeekQueue"} THEN IsNode(head[t]) ELSE head[t] = NoNode

\* The places that thread t has marked, and those that it is in, with repeats.
MarkedBy(t) ==
  held[t] \o (IF pc[t] \in InPlace \/ via[t] \in {"PassOn", "LeaveFirst", "TakeFirst"}
                THEN <<at[t]>> ELSE <<>>)
          \o (IF pc[t] \in InBoth THEN <<0>> ELSE <<>>)
Inside(t) ==
  MarkedBy(t) \o (IF pc[t] # "Mark" THEN <<>> ELSE IF via[t] = "TakeFirst" THEN <<0>> ELSE <<at[t]>>)

\* A thread is in the places whose locks it holds, once in each. So a place has one user at most.
OneUserEach ==
  /\ \A t \in Threads :
       /\ Range(Inside(t)) = {p \in Slots : holder[p] = t}
       /\ Cardinality(Range(Inside(t))) = Len(Inside(t))
  /\ Range(holder) \subseteq Threads \cup {Nobody}
  /\ \A p \in Slots : marked[p] = \E t \in Threads : p \in Range(MarkedBy(t))

\* Hold-and-wait never happens, so there is no deadlock.
WaitersHoldNothing == \A t \in Threads : InLobby(t) \/ pc[t] = "Watch" => held[t] = <<>>

\* A node leaves the queue only after its signal, and the unpark follows the first signal.
UnparkIsOwed ==
  \A t \in Threads :
    /\ status[t] = "waiting" => <<t, serial[t]>> \in Range(queue)
    /\ pc[t] \in {"Unpark", "Confirm", "Remove"} => StatusOf(head[t]) # "waiting"
    /\ pc[t] = "Park" /\ status[t] = "woken" =>
         permit[t] \/ \E u \in Threads : pc[u] = "Unpark" /\ head[u][1] = t

\* Thread t has found p marked, and may sleep without another look at it.
HasPassed(t, p) == pc[t] \in {"CheckNode", "Park"} \/ (pc[t] \in Scanning /\ allMarked[t] /\ p < at[t])

\* Thread u will look at p, or signal a waiter.
IsComing(u, p) ==
  \/ pc[u] \in Waking /\ ~first[u]
  \/ InLobby(u) /\ (status[u] = "woken" \/ ~HasPassed(u, p))
  \/ pc[u] = "PassOn" /\ turn[u] <= p

NoWakeUpIsLost ==
  \A t \in Threads, p \in Slots :
    status[t] = "waiting" /\ HasPassed(t, p) => marked[p] \/ \E u \in Threads : IsComing(u, p)

\* What a thread has learnt about its place stays true while it is inside.
ShardsFitLabel ==
  /\ shard[0] # Vacant
  /\ \A t \in Threads :
       /\ \A p \in Range(held[t]) : shard[p] # Vacant
       /\ pc[t] = "Install" => shard[at[t]] = Vacant
       /\ "TakeFirst" \in {pc[t], via[t]} => shard[at[t]] # Vacant
       /\ pc[t] = "Vacate" => shard[at[t]] = {}

\* Each token that was put in is in exactly one shard.
NothingLostOrDoubled ==
  /\ UNION {Tokens(shard[p]) : p \in Slots} = UNION {{t} \X (1..added[t]) : t \in Threads}
  /\ \A p, q \in Slots : p # q => Tokens(shard[p]) \cap Tokens(shard[q]) = {}

IndInv ==
  /\ LocalsFitLabel
  /\ OneUserEach
  /\ WaitersHoldNothing
  /\ UnparkIsOwed
  /\ NoWakeUpIsLost
  /\ ShardsFitLabel
  /\ NothingLostOrDoubled
=============================================================================
