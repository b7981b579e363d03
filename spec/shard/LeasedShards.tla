----------------------------- MODULE LeasedShards -----------------------------
(* The shards under leases, as LeasedShards.java, Place.java and Router.java *)
(* have them. The proof is in LeasedShards.proof.md.                         *)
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
  Stoppable   \* the threads that may stop for ever, anywhere

Enter == Op("enter")
Exit == Op("exit")          \* ends the innermost action, if there is one
ExitAndLook == Op("look")   \* the same, as a 64th use of its place, which reads the clock

Nobody == 0
Vacant == {<<0, 0>>}
Tokens(contents) == IF contents = Vacant THEN {} ELSE contents
TimesOut == TRUE   \* named so that a variant can replace it
Admits(owner) == owner = Nobody

\* The places from this one on that a sweep would retire.
Victims(from, wanted, everything) == {p \in from..(Cap - 1) : everything \/ p \notin wanted}
Least(set) == CHOOSE p \in set : \A q \in set : p <= q

(* --algorithm LeasedShards {
  variables
    holder = [p \in Slots |-> Nobody],
    shard = [p \in Slots |-> IF p = 0 THEN {} ELSE Vacant],
    routes = [k \in Keys |-> 0],
    deadline = 1,
    \* The world around the shards. Time is in quiet periods, and the first has just gone by.
    now = 1,
    \* History: how many tokens each thread has put in.
    added = [t \in Threads |-> 0];

  define {
    Trying == {"TryHome", "TryNext", "TakeVictim", "TakeFirst", "Await"}
  }

  macro Finish() {
    request := NoCall; at := 0; turn := 0; wanted := {}; reading := NoReading;
    goto Call;
  }

  \* The two outcomes of a tryLock. LeaseLock may refuse a free lock that another thread is trying
  \* too. Here any other attempt is excuse enough.
  macro Win(p) { await Admits(holder[p]); holder[p] := self }
  macro Lose(p) { await holder[p] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying }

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
    else { either { goto Install } or { await Throws; result := -2; goto Leave } }
  }

  macro SweepFrom(from, named) {
    with (victims = Victims(from, named, request = Trim)) {
      if (victims = {}) { Finish() } else { at := Least(victims); wanted := named; goto Peek }
    }
  }

  process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,
      result = 0,            \* what shards() has counted; -1 if refused; -2 if the factory threw
      held = <<>>,           \* the places of the thread's running actions, innermost first
      at = 0,                \* the place or the route that it is at
      turn = 0,              \* the place to wait for next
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
      either { Win(at); Arrive() } or { Lose(at); at := 0; turn := self % Cap; goto TryNext };
    TryNext:
      either { Win(at); turn := 0; goto Reroute }
      or {
        Lose(at);
        if (at + 1 < Cap) { at := at + 1; goto TryNext }
        else if (held # <<>>) { result := -1; Finish() }
        else { at := 0; goto Await }
      };
    Await:
      either { Win(turn); at := turn; turn := 0; goto Reroute }
      or { await TimesOut /\ holder[turn] # Nobody; turn := (turn + 1) % Cap; goto TryNext };
    Reroute:
      routes[Key(self)] := at;
      Arrive();
    Install:
      Act({});
    Leave:
      holder[at] := Nobody;
      if (request = ExitAndLook) { request := NoCall; at := 0; goto ReadDeadline } else { Finish() };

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
      either { Win(at); if (shard[at] = Vacant) { goto LeaveVictim } else { goto TakeFirst } }
      or { Lose(at); SweepFrom(at + 1, wanted) };
    TakeFirst:
      either { Win(0); shard[0] := shard[0] \cup shard[at] || shard[at] := {}; goto Vacate }
      or { Win(0); await Throws; goto LeaveFirst }
      or { Lose(0); goto LeaveVictim };
    Vacate:
      shard[at] := Vacant;
    LeaveFirst:
      holder[0] := Nobody;
    LeaveVictim:
      holder[at] := Nobody;
      SweepFrom(at + 1, wanted);
  }
} *)
\* BEGIN TRANSLATION
VARIABLES holder, shard, routes, deadline, now, added, pc

(* define statement *)
Trying == {"TryHome", "TryNext", "TakeVictim", "TakeFirst", "Await"}

VARIABLES todo, request, result, held, at, turn, wanted, reading

vars == << holder, shard, routes, deadline, now, added, pc, todo, request, 
           result, held, at, turn, wanted, reading >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ holder = [p \in Slots |-> Nobody]
        /\ shard = [p \in Slots |-> IF p = 0 THEN {} ELSE Vacant]
        /\ routes = [k \in Keys |-> 0]
        /\ deadline = 1
        /\ now = 1
        /\ added = [t \in Threads |-> 0]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ result = [self \in Threads |-> 0]
        /\ held = [self \in Threads |-> <<>>]
        /\ at = [self \in Threads |-> 0]
        /\ turn = [self \in Threads |-> 0]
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
              /\ UNCHANGED << holder, shard, routes, deadline, added, turn, 
                              wanted, reading >>

Count(self) == /\ pc[self] = "Count"
               /\ result' = [result EXCEPT ![self] = result[self] + One(shard[at[self]] # Vacant)]
               /\ IF at[self] + 1 = Cap
                     THEN /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ at' = [at EXCEPT ![self] = 0]
                          /\ turn' = [turn EXCEPT ![self] = 0]
                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                          /\ pc' = [pc EXCEPT ![self] = "Count"]
                          /\ UNCHANGED << request, turn, wanted, reading >>
               /\ UNCHANGED << holder, shard, routes, deadline, now, added, 
                               todo, held >>

ReadRoute(self) == /\ pc[self] = "ReadRoute"
                   /\ at' = [at EXCEPT ![self] = routes[Key(self)]]
                   /\ pc' = [pc EXCEPT ![self] = "TryHome"]
                   /\ UNCHANGED << holder, shard, routes, deadline, now, added, 
                                   todo, request, result, held, turn, wanted, 
                                   reading >>

TryHome(self) == /\ pc[self] = "TryHome"
                 /\ \/ /\ Admits(holder[at[self]])
                       /\ holder' = [holder EXCEPT ![at[self]] = self]
                       /\ IF shard[at[self]] # Vacant
                             THEN /\ added' = [added EXCEPT ![self] = added[self] + 1]
                                  /\ shard' = [shard EXCEPT ![at[self]] = (shard[at[self]]) \cup {<<self, added'[self]>>}]
                                  /\ held' = [held EXCEPT ![self] = <<at[self]>> \o held[self]]
                                  /\ request' = [request EXCEPT ![self] = NoCall]
                                  /\ at' = [at EXCEPT ![self] = 0]
                                  /\ turn' = [turn EXCEPT ![self] = 0]
                                  /\ wanted' = [wanted EXCEPT ![self] = {}]
                                  /\ reading' = [reading EXCEPT ![self] = NoReading]
                                  /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  /\ UNCHANGED result
                             ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Install"]
                                        /\ UNCHANGED result
                                     \/ /\ Throws
                                        /\ result' = [result EXCEPT ![self] = -2]
                                        /\ pc' = [pc EXCEPT ![self] = "Leave"]
                                  /\ UNCHANGED << shard, added, request, held, 
                                                  at, turn, wanted, reading >>
                    \/ /\ holder[at[self]] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                       /\ at' = [at EXCEPT ![self] = 0]
                       /\ turn' = [turn EXCEPT ![self] = self % Cap]
                       /\ pc' = [pc EXCEPT ![self] = "TryNext"]
                       /\ UNCHANGED <<holder, shard, added, request, result, held, wanted, reading>>
                 /\ UNCHANGED << routes, deadline, now, todo >>

TryNext(self) == /\ pc[self] = "TryNext"
                 /\ \/ /\ Admits(holder[at[self]])
                       /\ holder' = [holder EXCEPT ![at[self]] = self]
                       /\ turn' = [turn EXCEPT ![self] = 0]
                       /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                       /\ UNCHANGED <<request, result, at, wanted, reading>>
                    \/ /\ holder[at[self]] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                       /\ IF at[self] + 1 < Cap
                             THEN /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                  /\ pc' = [pc EXCEPT ![self] = "TryNext"]
                                  /\ UNCHANGED << request, result, turn, 
                                                  wanted, reading >>
                             ELSE /\ IF held[self] # <<>>
                                        THEN /\ result' = [result EXCEPT ![self] = -1]
                                             /\ request' = [request EXCEPT ![self] = NoCall]
                                             /\ at' = [at EXCEPT ![self] = 0]
                                             /\ turn' = [turn EXCEPT ![self] = 0]
                                             /\ wanted' = [wanted EXCEPT ![self] = {}]
                                             /\ reading' = [reading EXCEPT ![self] = NoReading]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        ELSE /\ at' = [at EXCEPT ![self] = 0]
                                             /\ pc' = [pc EXCEPT ![self] = "Await"]
                                             /\ UNCHANGED << request, result, 
                                                             turn, wanted, 
                                                             reading >>
                       /\ UNCHANGED holder
                 /\ UNCHANGED << shard, routes, deadline, now, added, todo, 
                                 held >>

Await(self) == /\ pc[self] = "Await"
               /\ \/ /\ Admits(holder[turn[self]])
                     /\ holder' = [holder EXCEPT ![turn[self]] = self]
                     /\ at' = [at EXCEPT ![self] = turn[self]]
                     /\ turn' = [turn EXCEPT ![self] = 0]
                     /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                  \/ /\ TimesOut /\ holder[turn[self]] # Nobody
                     /\ turn' = [turn EXCEPT ![self] = (turn[self] + 1) % Cap]
                     /\ pc' = [pc EXCEPT ![self] = "TryNext"]
                     /\ UNCHANGED <<holder, at>>
               /\ UNCHANGED << shard, routes, deadline, now, added, todo, 
                               request, result, held, wanted, reading >>

Reroute(self) == /\ pc[self] = "Reroute"
                 /\ routes' = [routes EXCEPT ![Key(self)] = at[self]]
                 /\ IF shard[at[self]] # Vacant
                       THEN /\ added' = [added EXCEPT ![self] = added[self] + 1]
                            /\ shard' = [shard EXCEPT ![at[self]] = (shard[at[self]]) \cup {<<self, added'[self]>>}]
                            /\ held' = [held EXCEPT ![self] = <<at[self]>> \o held[self]]
                            /\ request' = [request EXCEPT ![self] = NoCall]
                            /\ at' = [at EXCEPT ![self] = 0]
                            /\ turn' = [turn EXCEPT ![self] = 0]
                            /\ wanted' = [wanted EXCEPT ![self] = {}]
                            /\ reading' = [reading EXCEPT ![self] = NoReading]
                            /\ pc' = [pc EXCEPT ![self] = "Call"]
                            /\ UNCHANGED result
                       ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Install"]
                                  /\ UNCHANGED result
                               \/ /\ Throws
                                  /\ result' = [result EXCEPT ![self] = -2]
                                  /\ pc' = [pc EXCEPT ![self] = "Leave"]
                            /\ UNCHANGED << shard, added, request, held, at, 
                                            turn, wanted, reading >>
                 /\ UNCHANGED << holder, deadline, now, todo >>

Install(self) == /\ pc[self] = "Install"
                 /\ added' = [added EXCEPT ![self] = added[self] + 1]
                 /\ shard' = [shard EXCEPT ![at[self]] = ({}) \cup {<<self, added'[self]>>}]
                 /\ held' = [held EXCEPT ![self] = <<at[self]>> \o held[self]]
                 /\ request' = [request EXCEPT ![self] = NoCall]
                 /\ at' = [at EXCEPT ![self] = 0]
                 /\ turn' = [turn EXCEPT ![self] = 0]
                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                 /\ UNCHANGED << holder, routes, deadline, now, todo, result >>

Leave(self) == /\ pc[self] = "Leave"
               /\ holder' = [holder EXCEPT ![at[self]] = Nobody]
               /\ IF request[self] = ExitAndLook
                     THEN /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ at' = [at EXCEPT ![self] = 0]
                          /\ pc' = [pc EXCEPT ![self] = "ReadDeadline"]
                          /\ UNCHANGED << turn, wanted, reading >>
                     ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ at' = [at EXCEPT ![self] = 0]
                          /\ turn' = [turn EXCEPT ![self] = 0]
                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
               /\ UNCHANGED << shard, routes, deadline, now, added, todo, 
                               result, held >>

ReadDeadline(self) == /\ pc[self] = "ReadDeadline"
                      /\ IF now < deadline
                            THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                 /\ at' = [at EXCEPT ![self] = 0]
                                 /\ turn' = [turn EXCEPT ![self] = 0]
                                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                            ELSE /\ reading' = [reading EXCEPT ![self] = [due |-> deadline, time |-> now]]
                                 /\ pc' = [pc EXCEPT ![self] = "ClaimSweep"]
                                 /\ UNCHANGED << request, at, turn, wanted >>
                      /\ UNCHANGED << holder, shard, routes, deadline, now, 
                                      added, todo, result, held >>

ClaimSweep(self) == /\ pc[self] = "ClaimSweep"
                    /\ IF deadline = reading[self].due
                          THEN /\ deadline' = reading[self].time + 1
                               /\ reading' = [reading EXCEPT ![self] = NoReading]
                               /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                               /\ UNCHANGED << request, at, turn, wanted >>
                          ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                               /\ at' = [at EXCEPT ![self] = 0]
                               /\ turn' = [turn EXCEPT ![self] = 0]
                               /\ wanted' = [wanted EXCEPT ![self] = {}]
                               /\ reading' = [reading EXCEPT ![self] = NoReading]
                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                               /\ UNCHANGED deadline
                    /\ UNCHANGED << holder, shard, routes, now, added, todo, 
                                    result, held >>

ResetRoute(self) == /\ pc[self] = "ResetRoute"
                    /\ LET named == wanted[self] \cup ({routes[at[self]]} \ {0}) IN
                         /\ routes' = [routes EXCEPT ![at[self]] = 0]
                         /\ IF at[self] + 1 = Routes
                               THEN /\ LET victims == Victims(1, named, request[self] = Trim) IN
                                         IF victims = {}
                                            THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ at' = [at EXCEPT ![self] = 0]
                                                 /\ turn' = [turn EXCEPT ![self] = 0]
                                                 /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                 /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                            ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                                 /\ wanted' = [wanted EXCEPT ![self] = named]
                                                 /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                 /\ UNCHANGED << request, turn, 
                                                                 reading >>
                               ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                    /\ wanted' = [wanted EXCEPT ![self] = named]
                                    /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                                    /\ UNCHANGED << request, turn, reading >>
                    /\ UNCHANGED << holder, shard, deadline, now, added, todo, 
                                    result, held >>

Peek(self) == /\ pc[self] = "Peek"
              /\ IF shard[at[self]] = Vacant
                    THEN /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                              IF victims = {}
                                 THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                      /\ at' = [at EXCEPT ![self] = 0]
                                      /\ turn' = [turn EXCEPT ![self] = 0]
                                      /\ wanted' = [wanted EXCEPT ![self] = {}]
                                      /\ reading' = [reading EXCEPT ![self] = NoReading]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                      /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                      /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                      /\ UNCHANGED << request, turn, reading >>
                    ELSE /\ pc' = [pc EXCEPT ![self] = "TakeVictim"]
                         /\ UNCHANGED << request, at, turn, wanted, reading >>
              /\ UNCHANGED << holder, shard, routes, deadline, now, added, 
                              todo, result, held >>

TakeVictim(self) == /\ pc[self] = "TakeVictim"
                    /\ \/ /\ Admits(holder[at[self]])
                          /\ holder' = [holder EXCEPT ![at[self]] = self]
                          /\ IF shard[at[self]] = Vacant
                                THEN /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "TakeFirst"]
                          /\ UNCHANGED <<request, at, turn, wanted, reading>>
                       \/ /\ holder[at[self]] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                          /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                               IF victims = {}
                                  THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                       /\ at' = [at EXCEPT ![self] = 0]
                                       /\ turn' = [turn EXCEPT ![self] = 0]
                                       /\ wanted' = [wanted EXCEPT ![self] = {}]
                                       /\ reading' = [reading EXCEPT ![self] = NoReading]
                                       /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                       /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                       /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                       /\ UNCHANGED << request, turn, reading >>
                          /\ UNCHANGED holder
                    /\ UNCHANGED << shard, routes, deadline, now, added, todo, 
                                    result, held >>

TakeFirst(self) == /\ pc[self] = "TakeFirst"
                   /\ \/ /\ Admits(holder[0])
                         /\ holder' = [holder EXCEPT ![0] = self]
                         /\ shard' = [shard EXCEPT ![0] = shard[0] \cup shard[at[self]],
                                                   ![at[self]] = {}]
                         /\ pc' = [pc EXCEPT ![self] = "Vacate"]
                      \/ /\ Admits(holder[0])
                         /\ holder' = [holder EXCEPT ![0] = self]
                         /\ Throws
                         /\ pc' = [pc EXCEPT ![self] = "LeaveFirst"]
                         /\ shard' = shard
                      \/ /\ holder[0] # Nobody \/ \E u \in Threads \ {self} : pc[u] \in Trying
                         /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                         /\ UNCHANGED <<holder, shard>>
                   /\ UNCHANGED << routes, deadline, now, added, todo, request, 
                                   result, held, at, turn, wanted, reading >>

Vacate(self) == /\ pc[self] = "Vacate"
                /\ shard' = [shard EXCEPT ![at[self]] = Vacant]
                /\ pc' = [pc EXCEPT ![self] = "LeaveFirst"]
                /\ UNCHANGED << holder, routes, deadline, now, added, todo, 
                                request, result, held, at, turn, wanted, 
                                reading >>

LeaveFirst(self) == /\ pc[self] = "LeaveFirst"
                    /\ holder' = [holder EXCEPT ![0] = Nobody]
                    /\ pc' = [pc EXCEPT ![self] = "LeaveVictim"]
                    /\ UNCHANGED << shard, routes, deadline, now, added, todo, 
                                    request, result, held, at, turn, wanted, 
                                    reading >>

LeaveVictim(self) == /\ pc[self] = "LeaveVictim"
                     /\ holder' = [holder EXCEPT ![at[self]] = Nobody]
                     /\ LET victims == Victims((at[self] + 1), wanted[self], request[self] = Trim) IN
                          IF victims = {}
                             THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                  /\ at' = [at EXCEPT ![self] = 0]
                                  /\ turn' = [turn EXCEPT ![self] = 0]
                                  /\ wanted' = [wanted EXCEPT ![self] = {}]
                                  /\ reading' = [reading EXCEPT ![self] = NoReading]
                                  /\ pc' = [pc EXCEPT ![self] = "Call"]
                             ELSE /\ at' = [at EXCEPT ![self] = Least(victims)]
                                  /\ wanted' = [wanted EXCEPT ![self] = wanted[self]]
                                  /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                  /\ UNCHANGED << request, turn, reading >>
                     /\ UNCHANGED << shard, routes, deadline, now, added, todo, 
                                     result, held >>

thread(self) == Call(self) \/ Count(self) \/ ReadRoute(self)
                   \/ TryHome(self) \/ TryNext(self) \/ Await(self)
                   \/ Reroute(self) \/ Install(self) \/ Leave(self)
                   \/ ReadDeadline(self) \/ ClaimSweep(self)
                   \/ ResetRoute(self) \/ Peek(self) \/ TakeVictim(self)
                   \/ TakeFirst(self) \/ Vacate(self) \/ LeaveFirst(self)
                   \/ LeaveVictim(self)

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

\* For a script that ends with one thread and two sweeps.
Settles == (\A t \in Threads : pc[t] = "Done") => \A p \in Slots \ {0} : shard[p] = Vacant

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

InBoth == {"Vacate", "LeaveFirst"}
InVictim == InBoth \cup {"TakeFirst", "LeaveVictim"}
InPlace == InVictim \cup {"Reroute", "Install", "Leave"}
Retiring == InVictim \cup {"Peek", "TakeVictim"}
AtNoPlace == {"Call", "ReadRoute", "Await", "ReadDeadline", "ClaimSweep", "Done"}
Labels ==
  InPlace \cup Retiring \cup AtNoPlace \cup {"Count", "TryHome", "TryNext", "ResetRoute"}

AtValues(label) ==
  IF label \in AtNoPlace THEN {0}
  ELSE IF label = "ResetRoute" THEN Keys
  ELSE IF label \in Retiring THEN Slots \ {0} ELSE Slots

\* Indices are in range, and the first place is never a victim.
LocalsFitLabel ==
  /\ Range(routes) \subseteq Slots
  /\ \A t \in Threads :
       /\ pc[t] \in Labels /\ at[t] \in AtValues(pc[t])
       /\ turn[t] \in Slots /\ Range(held[t]) \subseteq Slots

\* The places that thread t is in, with repeats.
Inside(t) ==
  held[t] \o (IF pc[t] \in InPlace THEN <<at[t]>> ELSE <<>>)
          \o (IF pc[t] \in InBoth THEN <<0>> ELSE <<>>)

\* A thread is in the places whose locks it holds, once in each. So a place has one user at most.
OneUserEach ==
  /\ \A t \in Threads :
       /\ Range(Inside(t)) = {p \in Slots : holder[p] = t}
       /\ Cardinality(Range(Inside(t))) = Len(Inside(t))
  /\ Range(holder) \subseteq Threads \cup {Nobody}

\* Hold-and-wait never happens, so there is no deadlock.
WaitersHoldNothing == \A t \in Threads : pc[t] = "Await" => held[t] = <<>>

\* What a thread has learnt about its place stays true while it is inside.
ShardsFitLabel ==
  /\ shard[0] # Vacant
  /\ \A t \in Threads :
       /\ \A p \in Range(held[t]) : shard[p] # Vacant
       /\ pc[t] = "Install" => shard[at[t]] = Vacant
       /\ pc[t] = "TakeFirst" => shard[at[t]] # Vacant
       /\ pc[t] = "Vacate" => shard[at[t]] = {}

\* Each token that was put in is in exactly one shard.
NothingLostOrDoubled ==
  /\ UNION {Tokens(shard[p]) : p \in Slots} = UNION {{t} \X (1..added[t]) : t \in Threads}
  /\ \A p, q \in Slots : p # q => Tokens(shard[p]) \cap Tokens(shard[q]) = {}

IndInv ==
  /\ LocalsFitLabel
  /\ OneUserEach
  /\ WaitersHoldNothing
  /\ ShardsFitLabel
  /\ NothingLostOrDoubled
=============================================================================
