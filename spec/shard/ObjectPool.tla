------------------------------ MODULE ObjectPool ------------------------------
(* The pool of lock-free shards, as ObjectPool.java and its parts have it.   *)
(* The proof is in ObjectPool.proof.md.                                      *)
(*                                                                           *)
(* A node is immutable, so a reference to one is written here as the whole   *)
(* list from that node down. A compare-and-set still compares only the first *)
(* nodes. A node is <<its object, its number among that object's nodes, the  *)
(* period in which it was made>>.                                            *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one. No     *)
(* thread is fair: any of them may stop for ever, anywhere.                  *)
EXTENDS Routing

Borrow(name) == [op |-> "borrow", name |-> name]
Close(name) == [op |-> "close", name |-> name]
CloseAndLook(name) == [op |-> "look", name |-> name]   \* a 64th return, which reads the clock
CloseOnFullHeap(name) == [op |-> "full", name |-> name]   \* a return that can make no node
Detour == Op("detour")   \* stands for an earlier collision, to keep a model small

Closed == << <<0, 0, 0>> >>
Chain(list) == IF list = Closed THEN <<>> ELSE list
Objects(list) == {node[1] : node \in Range(Chain(list))}
Below(list, count) == SubSeq(list, count + 1, Len(list))
Same(a, b) == IF a = <<>> \/ b = <<>> THEN a = b ELSE Head(a) = Head(b)
StillThere(a, b) == Same(a, b)   \* the comparison of Evict, named so that a variant can replace it
NodeOf(object, number, period) == <<object, number, period>>
ObjectOf(list) == Head(list)[1]

\* What a loan keeps of its node. The object's first node, which is never pushed, stands for none.
Detached(list) == IF Len(list) = 1 THEN list ELSE <<NodeOf(ObjectOf(list), 0, 0)>>
Fits(node, list, period) == Same(Tail(node), list) /\ Head(node)[3] = period

\* What a sweep leaves of shard s, whose top is list, after the period that has ended.
Kept(s, list, ended, wanted, everything) ==
  IF s > 0 /\ (everything \/ s \notin wanted) THEN Closed
  ELSE IF everything THEN <<>>
  ELSE Below(list, Cardinality({i \in DOMAIN list : list[i][3] < ended}))

Borrowing == {"ReadRoute", "ReadTop", "Open", "Pop", "Reroute", "Probe", "Steal", "Create"}
Returning == {"ReadDeadline", "ReadHome", "Push"}

(* --algorithm ObjectPool {
  variables
    tops = [s \in Slots |-> IF s = 0 THEN <<>> ELSE Closed],
    routes = [k \in Keys |-> 0],
    deadline = 1,
    \* The world around the pool. Time is in quiet periods, and the first has just gone by.
    now = 1,
    loans = {},              \* the open loans
    issued = {},             \* the names of all loans, open or closed
    \* History.
    nodes = <<>>,            \* for each object made, the number of its newest node
    gone = {},               \* the discarded objects
    peak = 0;                \* the most loans at once, with those being opened or closed

  define {
    Demand == Cardinality(loans) + Cardinality({t \in Threads : pc[t] \in Borrowing \cup Returning})
  }

  macro Finish() {
    request := NoCall; home := 0; at := 0; top := <<>>; lent := <<>>;
    wanted := {}; reading := NoReading;
    goto Call;
  }

  macro Lend(list) {
    loans := loans \cup {[name |-> request.name, node |-> Detached(list), home |-> home]};
    issued := issued \cup {request.name};
    Finish();
  }

  \* Goes on to the shard after s, or makes an object if that is home again.
  macro ProbeAfter(s) {
    top := <<>>;
    if ((s + 1) % Cap = home) { at := 0; goto Create } else { at := (s + 1) % Cap; goto Probe }
  }

  \* Goes on with a thief that has seen this top.
  macro StealFrom(list) {
    if (Chain(list) = <<>>) { ProbeAfter(at) } else { top := list; goto Steal }
  }

  \* Goes on with a closer that has seen this top.
  macro PushOn(list) {
    if (list = Closed \/ (request.op = "full" /\ ~Fits(lent, list, reading.due))) {
      gone := gone \cup {ObjectOf(lent)}; Finish();
    }
    else { top := list; goto Push }
  }

  macro SweepNext() {
    if (at + 1 = Cap) { Finish() } else { at := at + 1; top := <<>>; goto Survey }
  }

  \* Goes on with a sweeper that has seen this top.
  macro Judge(list) {
    if (list = Closed \/ Kept(at, list, reading.due, wanted, request = Trim) = list) { SweepNext() }
    else { top := list; goto Evict }
  }

  process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,
      result = 0,            \* what shards() has counted, or -1 after a refused close
      home = 0,
      at = 0,                \* the shard or the route that a loop is at
      top = <<>>,            \* the top that was last read
      lent = <<>>,           \* the node of the loan that is being closed
      wanted = {},           \* the shards that the routes named
      reading = NoReading;
  {
    Call:
      if (todo = <<>>) { result := 0; goto Done }
      else {
        with (c = Head(todo)) {
          todo := Tail(todo);
          result := One(c = CountShards);
          if (c.op = "borrow") { request := c; peak := Max(peak, Demand + 1); goto ReadRoute }
          else if (c.op \in {"close", "look", "full"}) { await c.name \in issued; request := c; goto Surrender }
          else if (c = Trim) { request := c; goto ResetRoute }
          else if (c = CountShards /\ Cap > 1) { at := 1; goto Count }
          else {
            await c = Join => \A t \in Threads \ {self} : pc[t] = "Done";
            now := now + One(c = Elapse);
            if (c = Detour) { routes[Key(self)] := Cap - 1 };
            goto Call;
          }
        }
      };
    Count:
      result := result + One(tops[at] # Closed);
      if (at + 1 = Cap) { Finish() } else { at := at + 1; goto Count };

    \* ---- Borrowing

    ReadRoute:
      home := routes[Key(self)];
    ReadTop:
      if (tops[home] = <<>>) { ProbeAfter(home) }
      else if (tops[home] = Closed) { goto Open }
      else { top := tops[home]; goto Pop };
    Open:
      if (tops[home] = Closed) { tops[home] := <<>> };
      goto ReadTop;
    Pop:
      if (Same(tops[home], top)) { tops[home] := Tail(top); Lend(top) }
      else { home := (home + 1) % Cap; top := <<>>; goto Reroute };
    Reroute:
      routes[Key(self)] := home;
      goto ReadTop;
    Probe:
      StealFrom(tops[at]);
    Steal:
      if (Same(tops[at], top)) { tops[at] := Tail(top); Lend(top) }
      else { StealFrom(tops[at]) };
    Create:
      nodes := Append(nodes, 0);
      Lend(<<NodeOf(Len(nodes), 0, 0)>>);

    \* ---- Returning

    Surrender:
      if (\A l \in loans : l.name # request.name) { result := -1; Finish() }
      else {
        with (l \in {m \in loans : m.name = request.name}) {
          loans := loans \ {l}; lent := l.node; home := l.home;
          goto ReadDeadline;
        }
      };
    ReadDeadline:
      reading.due := deadline;
    ReadHome:
      PushOn(tops[home]);
    Push:
      if (Same(tops[home], top)) {
        if (Fits(lent, top, reading.due)) { tops[home] := lent }
        else {
          with (o = ObjectOf(lent)) {
            nodes[o] := nodes[o] + 1;
            tops[home] := <<NodeOf(o, nodes[o], reading.due)>> \o top;
          }
        };
        if (request.op = "look" /\ now >= reading.due) {
          request := NoCall; home := 0; top := <<>>; lent := <<>>; reading.time := now;
          goto ClaimSweep;
        }
        else { Finish() }
      }
      else { PushOn(tops[home]) };

    \* ---- Sweeping

    ClaimSweep:
      if (deadline = reading.due) { deadline := reading.time + 1; reading.time := 0; goto ResetRoute }
      else { Finish() };
    ResetRoute:
      wanted := wanted \cup ({routes[at]} \ {0});
      routes[at] := 0;
      if (at + 1 = Routes) { at := 0; goto Survey } else { at := at + 1; goto ResetRoute };
    Survey:
      Judge(tops[at]);
    Evict:
      if (StillThere(tops[at], top)) {
        with (rest = Kept(at, top, reading.due, wanted, request = Trim)) {
          tops[at] := rest;
          gone := gone \cup (Objects(top) \ Objects(rest));
          SweepNext();
        }
      }
      else { Judge(tops[at]) };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES tops, routes, deadline, now, loans, issued, nodes, gone, peak, pc

(* define statement *)
Demand == Cardinality(loans) + Cardinality({t \in Threads : pc[t] \in Borrowing \cup Returning})

VARIABLES todo, request, result, home, at, top, lent, wanted, reading

vars == << tops, routes, deadline, now, loans, issued, nodes, gone, peak, pc, 
           todo, request, result, home, at, top, lent, wanted, reading >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ tops = [s \in Slots |-> IF s = 0 THEN <<>> ELSE Closed]
        /\ routes = [k \in Keys |-> 0]
        /\ deadline = 1
        /\ now = 1
        /\ loans = {}
        /\ issued = {}
        /\ nodes = <<>>
        /\ gone = {}
        /\ peak = 0
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ result = [self \in Threads |-> 0]
        /\ home = [self \in Threads |-> 0]
        /\ at = [self \in Threads |-> 0]
        /\ top = [self \in Threads |-> <<>>]
        /\ lent = [self \in Threads |-> <<>>]
        /\ wanted = [self \in Threads |-> {}]
        /\ reading = [self \in Threads |-> NoReading]
        /\ pc = [self \in ProcSet |-> "Call"]

Call(self) == /\ pc[self] = "Call"
              /\ IF todo[self] = <<>>
                    THEN /\ result' = [result EXCEPT ![self] = 0]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ UNCHANGED << routes, now, peak, todo, request, at >>
                    ELSE /\ LET c == Head(todo[self]) IN
                              /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                              /\ result' = [result EXCEPT ![self] = One(c = CountShards)]
                              /\ IF c.op = "borrow"
                                    THEN /\ request' = [request EXCEPT ![self] = c]
                                         /\ peak' = Max(peak, Demand + 1)
                                         /\ pc' = [pc EXCEPT ![self] = "ReadRoute"]
                                         /\ UNCHANGED << routes, now, at >>
                                    ELSE /\ IF c.op \in {"close", "look", "full"}
                                               THEN /\ c.name \in issued
                                                    /\ request' = [request EXCEPT ![self] = c]
                                                    /\ pc' = [pc EXCEPT ![self] = "Surrender"]
                                                    /\ UNCHANGED << routes, 
                                                                    now, at >>
                                               ELSE /\ IF c = Trim
                                                          THEN /\ request' = [request EXCEPT ![self] = c]
                                                               /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                                                               /\ UNCHANGED << routes, 
                                                                               now, 
                                                                               at >>
                                                          ELSE /\ IF c = CountShards /\ Cap > 1
                                                                     THEN /\ at' = [at EXCEPT ![self] = 1]
                                                                          /\ pc' = [pc EXCEPT ![self] = "Count"]
                                                                          /\ UNCHANGED << routes, 
                                                                                          now >>
                                                                     ELSE /\ c = Join => \A t \in Threads \ {self} : pc[t] = "Done"
                                                                          /\ now' = now + One(c = Elapse)
                                                                          /\ IF c = Detour
                                                                                THEN /\ routes' = [routes EXCEPT ![Key(self)] = Cap - 1]
                                                                                ELSE /\ TRUE
                                                                                     /\ UNCHANGED routes
                                                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                          /\ at' = at
                                                               /\ UNCHANGED request
                                         /\ peak' = peak
              /\ UNCHANGED << tops, deadline, loans, issued, nodes, gone, home, 
                              top, lent, wanted, reading >>

Count(self) == /\ pc[self] = "Count"
               /\ result' = [result EXCEPT ![self] = result[self] + One(tops[at[self]] # Closed)]
               /\ IF at[self] + 1 = Cap
                     THEN /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ home' = [home EXCEPT ![self] = 0]
                          /\ at' = [at EXCEPT ![self] = 0]
                          /\ top' = [top EXCEPT ![self] = <<>>]
                          /\ lent' = [lent EXCEPT ![self] = <<>>]
                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                          /\ pc' = [pc EXCEPT ![self] = "Count"]
                          /\ UNCHANGED << request, home, top, lent, wanted, 
                                          reading >>
               /\ UNCHANGED << tops, routes, deadline, now, loans, issued, 
                               nodes, gone, peak, todo >>

ReadRoute(self) == /\ pc[self] = "ReadRoute"
                   /\ home' = [home EXCEPT ![self] = routes[Key(self)]]
                   /\ pc' = [pc EXCEPT ![self] = "ReadTop"]
                   /\ UNCHANGED << tops, routes, deadline, now, loans, issued, 
                                   nodes, gone, peak, todo, request, result, 
                                   at, top, lent, wanted, reading >>

ReadTop(self) == /\ pc[self] = "ReadTop"
                 /\ IF tops[home[self]] = <<>>
                       THEN /\ top' = [top EXCEPT ![self] = <<>>]
                            /\ IF (home[self] + 1) % Cap = home[self]
                                  THEN /\ at' = [at EXCEPT ![self] = 0]
                                       /\ pc' = [pc EXCEPT ![self] = "Create"]
                                  ELSE /\ at' = [at EXCEPT ![self] = (home[self] + 1) % Cap]
                                       /\ pc' = [pc EXCEPT ![self] = "Probe"]
                       ELSE /\ IF tops[home[self]] = Closed
                                  THEN /\ pc' = [pc EXCEPT ![self] = "Open"]
                                       /\ top' = top
                                  ELSE /\ top' = [top EXCEPT ![self] = tops[home[self]]]
                                       /\ pc' = [pc EXCEPT ![self] = "Pop"]
                            /\ at' = at
                 /\ UNCHANGED << tops, routes, deadline, now, loans, issued, 
                                 nodes, gone, peak, todo, request, result, 
                                 home, lent, wanted, reading >>

Open(self) == /\ pc[self] = "Open"
              /\ IF tops[home[self]] = Closed
                    THEN /\ tops' = [tops EXCEPT ![home[self]] = <<>>]
                    ELSE /\ TRUE
                         /\ tops' = tops
              /\ pc' = [pc EXCEPT ![self] = "ReadTop"]
              /\ UNCHANGED << routes, deadline, now, loans, issued, nodes, 
                              gone, peak, todo, request, result, home, at, top, 
                              lent, wanted, reading >>

Pop(self) == /\ pc[self] = "Pop"
             /\ IF Same(tops[home[self]], top[self])
                   THEN /\ tops' = [tops EXCEPT ![home[self]] = Tail(top[self])]
                        /\ loans' = (loans \cup {[name |-> request[self].name, node |-> Detached(top[self]), home |-> home[self]]})
                        /\ issued' = (issued \cup {request[self].name})
                        /\ request' = [request EXCEPT ![self] = NoCall]
                        /\ home' = [home EXCEPT ![self] = 0]
                        /\ at' = [at EXCEPT ![self] = 0]
                        /\ top' = [top EXCEPT ![self] = <<>>]
                        /\ lent' = [lent EXCEPT ![self] = <<>>]
                        /\ wanted' = [wanted EXCEPT ![self] = {}]
                        /\ reading' = [reading EXCEPT ![self] = NoReading]
                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                   ELSE /\ home' = [home EXCEPT ![self] = (home[self] + 1) % Cap]
                        /\ top' = [top EXCEPT ![self] = <<>>]
                        /\ pc' = [pc EXCEPT ![self] = "Reroute"]
                        /\ UNCHANGED << tops, loans, issued, request, at, lent, 
                                        wanted, reading >>
             /\ UNCHANGED << routes, deadline, now, nodes, gone, peak, todo, 
                             result >>

Reroute(self) == /\ pc[self] = "Reroute"
                 /\ routes' = [routes EXCEPT ![Key(self)] = home[self]]
                 /\ pc' = [pc EXCEPT ![self] = "ReadTop"]
                 /\ UNCHANGED << tops, deadline, now, loans, issued, nodes, 
                                 gone, peak, todo, request, result, home, at, 
                                 top, lent, wanted, reading >>

Probe(self) == /\ pc[self] = "Probe"
               /\ IF Chain((tops[at[self]])) = <<>>
                     THEN /\ top' = [top EXCEPT ![self] = <<>>]
                          /\ IF (at[self] + 1) % Cap = home[self]
                                THEN /\ at' = [at EXCEPT ![self] = 0]
                                     /\ pc' = [pc EXCEPT ![self] = "Create"]
                                ELSE /\ at' = [at EXCEPT ![self] = (at[self] + 1) % Cap]
                                     /\ pc' = [pc EXCEPT ![self] = "Probe"]
                     ELSE /\ top' = [top EXCEPT ![self] = tops[at[self]]]
                          /\ pc' = [pc EXCEPT ![self] = "Steal"]
                          /\ at' = at
               /\ UNCHANGED << tops, routes, deadline, now, loans, issued, 
                               nodes, gone, peak, todo, request, result, home, 
                               lent, wanted, reading >>

Steal(self) == /\ pc[self] = "Steal"
               /\ IF Same(tops[at[self]], top[self])
                     THEN /\ tops' = [tops EXCEPT ![at[self]] = Tail(top[self])]
                          /\ loans' = (loans \cup {[name |-> request[self].name, node |-> Detached(top[self]), home |-> home[self]]})
                          /\ issued' = (issued \cup {request[self].name})
                          /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ home' = [home EXCEPT ![self] = 0]
                          /\ at' = [at EXCEPT ![self] = 0]
                          /\ top' = [top EXCEPT ![self] = <<>>]
                          /\ lent' = [lent EXCEPT ![self] = <<>>]
                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ IF Chain((tops[at[self]])) = <<>>
                                THEN /\ top' = [top EXCEPT ![self] = <<>>]
                                     /\ IF (at[self] + 1) % Cap = home[self]
                                           THEN /\ at' = [at EXCEPT ![self] = 0]
                                                /\ pc' = [pc EXCEPT ![self] = "Create"]
                                           ELSE /\ at' = [at EXCEPT ![self] = (at[self] + 1) % Cap]
                                                /\ pc' = [pc EXCEPT ![self] = "Probe"]
                                ELSE /\ top' = [top EXCEPT ![self] = tops[at[self]]]
                                     /\ pc' = [pc EXCEPT ![self] = "Steal"]
                                     /\ at' = at
                          /\ UNCHANGED << tops, loans, issued, request, home, 
                                          lent, wanted, reading >>
               /\ UNCHANGED << routes, deadline, now, nodes, gone, peak, todo, 
                               result >>

Create(self) == /\ pc[self] = "Create"
                /\ nodes' = Append(nodes, 0)
                /\ loans' = (loans \cup {[name |-> request[self].name, node |-> Detached((<<NodeOf(Len(nodes'), 0, 0)>>)), home |-> home[self]]})
                /\ issued' = (issued \cup {request[self].name})
                /\ request' = [request EXCEPT ![self] = NoCall]
                /\ home' = [home EXCEPT ![self] = 0]
                /\ at' = [at EXCEPT ![self] = 0]
                /\ top' = [top EXCEPT ![self] = <<>>]
                /\ lent' = [lent EXCEPT ![self] = <<>>]
                /\ wanted' = [wanted EXCEPT ![self] = {}]
                /\ reading' = [reading EXCEPT ![self] = NoReading]
                /\ pc' = [pc EXCEPT ![self] = "Call"]
                /\ UNCHANGED << tops, routes, deadline, now, gone, peak, todo, 
                                result >>

Surrender(self) == /\ pc[self] = "Surrender"
                   /\ IF \A l \in loans : l.name # request[self].name
                         THEN /\ result' = [result EXCEPT ![self] = -1]
                              /\ request' = [request EXCEPT ![self] = NoCall]
                              /\ home' = [home EXCEPT ![self] = 0]
                              /\ at' = [at EXCEPT ![self] = 0]
                              /\ top' = [top EXCEPT ![self] = <<>>]
                              /\ lent' = [lent EXCEPT ![self] = <<>>]
                              /\ wanted' = [wanted EXCEPT ![self] = {}]
                              /\ reading' = [reading EXCEPT ![self] = NoReading]
                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                              /\ loans' = loans
                         ELSE /\ \E l \in {m \in loans : m.name = request[self].name}:
                                   /\ loans' = loans \ {l}
                                   /\ lent' = [lent EXCEPT ![self] = l.node]
                                   /\ home' = [home EXCEPT ![self] = l.home]
                                   /\ pc' = [pc EXCEPT ![self] = "ReadDeadline"]
                              /\ UNCHANGED << request, result, at, top, wanted, 
                                              reading >>
                   /\ UNCHANGED << tops, routes, deadline, now, issued, nodes, 
                                   gone, peak, todo >>

ReadDeadline(self) == /\ pc[self] = "ReadDeadline"
                      /\ reading' = [reading EXCEPT ![self].due = deadline]
                      /\ pc' = [pc EXCEPT ![self] = "ReadHome"]
                      /\ UNCHANGED << tops, routes, deadline, now, loans, 
                                      issued, nodes, gone, peak, todo, request, 
                                      result, home, at, top, lent, wanted >>

ReadHome(self) == /\ pc[self] = "ReadHome"
                  /\ IF (tops[home[self]]) = Closed \/ (request[self].op = "full" /\ ~Fits(lent[self], (tops[home[self]]), reading[self].due))
                        THEN /\ gone' = (gone \cup {ObjectOf(lent[self])})
                             /\ request' = [request EXCEPT ![self] = NoCall]
                             /\ home' = [home EXCEPT ![self] = 0]
                             /\ at' = [at EXCEPT ![self] = 0]
                             /\ top' = [top EXCEPT ![self] = <<>>]
                             /\ lent' = [lent EXCEPT ![self] = <<>>]
                             /\ wanted' = [wanted EXCEPT ![self] = {}]
                             /\ reading' = [reading EXCEPT ![self] = NoReading]
                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                        ELSE /\ top' = [top EXCEPT ![self] = tops[home[self]]]
                             /\ pc' = [pc EXCEPT ![self] = "Push"]
                             /\ UNCHANGED << gone, request, home, at, lent, 
                                             wanted, reading >>
                  /\ UNCHANGED << tops, routes, deadline, now, loans, issued, 
                                  nodes, peak, todo, result >>

Push(self) == /\ pc[self] = "Push"
              /\ IF Same(tops[home[self]], top[self])
                    THEN /\ IF Fits(lent[self], top[self], reading[self].due)
                               THEN /\ tops' = [tops EXCEPT ![home[self]] = lent[self]]
                                    /\ nodes' = nodes
                               ELSE /\ LET o == ObjectOf(lent[self]) IN
                                         /\ nodes' = [nodes EXCEPT ![o] = nodes[o] + 1]
                                         /\ tops' = [tops EXCEPT ![home[self]] = <<NodeOf(o, nodes'[o], reading[self].due)>> \o top[self]]
                         /\ IF request[self].op = "look" /\ now >= reading[self].due
                               THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ home' = [home EXCEPT ![self] = 0]
                                    /\ top' = [top EXCEPT ![self] = <<>>]
                                    /\ lent' = [lent EXCEPT ![self] = <<>>]
                                    /\ reading' = [reading EXCEPT ![self].time = now]
                                    /\ pc' = [pc EXCEPT ![self] = "ClaimSweep"]
                                    /\ UNCHANGED << at, wanted >>
                               ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ home' = [home EXCEPT ![self] = 0]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ top' = [top EXCEPT ![self] = <<>>]
                                    /\ lent' = [lent EXCEPT ![self] = <<>>]
                                    /\ wanted' = [wanted EXCEPT ![self] = {}]
                                    /\ reading' = [reading EXCEPT ![self] = NoReading]
                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                         /\ gone' = gone
                    ELSE /\ IF (tops[home[self]]) = Closed \/ (request[self].op = "full" /\ ~Fits(lent[self], (tops[home[self]]), reading[self].due))
                               THEN /\ gone' = (gone \cup {ObjectOf(lent[self])})
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ home' = [home EXCEPT ![self] = 0]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ top' = [top EXCEPT ![self] = <<>>]
                                    /\ lent' = [lent EXCEPT ![self] = <<>>]
                                    /\ wanted' = [wanted EXCEPT ![self] = {}]
                                    /\ reading' = [reading EXCEPT ![self] = NoReading]
                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                               ELSE /\ top' = [top EXCEPT ![self] = tops[home[self]]]
                                    /\ pc' = [pc EXCEPT ![self] = "Push"]
                                    /\ UNCHANGED << gone, request, home, at, 
                                                    lent, wanted, reading >>
                         /\ UNCHANGED << tops, nodes >>
              /\ UNCHANGED << routes, deadline, now, loans, issued, peak, todo, 
                              result >>

ClaimSweep(self) == /\ pc[self] = "ClaimSweep"
                    /\ IF deadline = reading[self].due
                          THEN /\ deadline' = reading[self].time + 1
                               /\ reading' = [reading EXCEPT ![self].time = 0]
                               /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                               /\ UNCHANGED << request, home, at, top, lent, 
                                               wanted >>
                          ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                               /\ home' = [home EXCEPT ![self] = 0]
                               /\ at' = [at EXCEPT ![self] = 0]
                               /\ top' = [top EXCEPT ![self] = <<>>]
                               /\ lent' = [lent EXCEPT ![self] = <<>>]
                               /\ wanted' = [wanted EXCEPT ![self] = {}]
                               /\ reading' = [reading EXCEPT ![self] = NoReading]
                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                               /\ UNCHANGED deadline
                    /\ UNCHANGED << tops, routes, now, loans, issued, nodes, 
                                    gone, peak, todo, result >>

ResetRoute(self) == /\ pc[self] = "ResetRoute"
                    /\ wanted' = [wanted EXCEPT ![self] = wanted[self] \cup ({routes[at[self]]} \ {0})]
                    /\ routes' = [routes EXCEPT ![at[self]] = 0]
                    /\ IF at[self] + 1 = Routes
                          THEN /\ at' = [at EXCEPT ![self] = 0]
                               /\ pc' = [pc EXCEPT ![self] = "Survey"]
                          ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                               /\ pc' = [pc EXCEPT ![self] = "ResetRoute"]
                    /\ UNCHANGED << tops, deadline, now, loans, issued, nodes, 
                                    gone, peak, todo, request, result, home, 
                                    top, lent, reading >>

Survey(self) == /\ pc[self] = "Survey"
                /\ IF (tops[at[self]]) = Closed \/ Kept(at[self], (tops[at[self]]), reading[self].due, wanted[self], request[self] = Trim) = (tops[at[self]])
                      THEN /\ IF at[self] + 1 = Cap
                                 THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                      /\ home' = [home EXCEPT ![self] = 0]
                                      /\ at' = [at EXCEPT ![self] = 0]
                                      /\ top' = [top EXCEPT ![self] = <<>>]
                                      /\ lent' = [lent EXCEPT ![self] = <<>>]
                                      /\ wanted' = [wanted EXCEPT ![self] = {}]
                                      /\ reading' = [reading EXCEPT ![self] = NoReading]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                      /\ top' = [top EXCEPT ![self] = <<>>]
                                      /\ pc' = [pc EXCEPT ![self] = "Survey"]
                                      /\ UNCHANGED << request, home, lent, 
                                                      wanted, reading >>
                      ELSE /\ top' = [top EXCEPT ![self] = tops[at[self]]]
                           /\ pc' = [pc EXCEPT ![self] = "Evict"]
                           /\ UNCHANGED << request, home, at, lent, wanted, 
                                           reading >>
                /\ UNCHANGED << tops, routes, deadline, now, loans, issued, 
                                nodes, gone, peak, todo, result >>

Evict(self) == /\ pc[self] = "Evict"
               /\ IF StillThere(tops[at[self]], top[self])
                     THEN /\ LET rest == Kept(at[self], top[self], reading[self].due, wanted[self], request[self] = Trim) IN
                               /\ tops' = [tops EXCEPT ![at[self]] = rest]
                               /\ gone' = (gone \cup (Objects(top[self]) \ Objects(rest)))
                               /\ IF at[self] + 1 = Cap
                                     THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                          /\ home' = [home EXCEPT ![self] = 0]
                                          /\ at' = [at EXCEPT ![self] = 0]
                                          /\ top' = [top EXCEPT ![self] = <<>>]
                                          /\ lent' = [lent EXCEPT ![self] = <<>>]
                                          /\ wanted' = [wanted EXCEPT ![self] = {}]
                                          /\ reading' = [reading EXCEPT ![self] = NoReading]
                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                          /\ top' = [top EXCEPT ![self] = <<>>]
                                          /\ pc' = [pc EXCEPT ![self] = "Survey"]
                                          /\ UNCHANGED << request, home, lent, 
                                                          wanted, reading >>
                     ELSE /\ IF (tops[at[self]]) = Closed \/ Kept(at[self], (tops[at[self]]), reading[self].due, wanted[self], request[self] = Trim) = (tops[at[self]])
                                THEN /\ IF at[self] + 1 = Cap
                                           THEN /\ request' = [request EXCEPT ![self] = NoCall]
                                                /\ home' = [home EXCEPT ![self] = 0]
                                                /\ at' = [at EXCEPT ![self] = 0]
                                                /\ top' = [top EXCEPT ![self] = <<>>]
                                                /\ lent' = [lent EXCEPT ![self] = <<>>]
                                                /\ wanted' = [wanted EXCEPT ![self] = {}]
                                                /\ reading' = [reading EXCEPT ![self] = NoReading]
                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                                           ELSE /\ at' = [at EXCEPT ![self] = at[self] + 1]
                                                /\ top' = [top EXCEPT ![self] = <<>>]
                                                /\ pc' = [pc EXCEPT ![self] = "Survey"]
                                                /\ UNCHANGED << request, home, 
                                                                lent, wanted, 
                                                                reading >>
                                ELSE /\ top' = [top EXCEPT ![self] = tops[at[self]]]
                                     /\ pc' = [pc EXCEPT ![self] = "Evict"]
                                     /\ UNCHANGED << request, home, at, lent, 
                                                     wanted, reading >>
                          /\ UNCHANGED << tops, gone >>
               /\ UNCHANGED << routes, deadline, now, loans, issued, nodes, 
                               peak, todo, result >>

thread(self) == Call(self) \/ Count(self) \/ ReadRoute(self)
                   \/ ReadTop(self) \/ Open(self) \/ Pop(self)
                   \/ Reroute(self) \/ Probe(self) \/ Steal(self)
                   \/ Create(self) \/ Surrender(self) \/ ReadDeadline(self)
                   \/ ReadHome(self) \/ Push(self) \/ ClaimSweep(self)
                   \/ ResetRoute(self) \/ Survey(self) \/ Evict(self)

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

Use(name) == <<Borrow(name), Close(name)>>
UseAndLook(name) == <<Borrow(name), CloseAndLook(name)>>

Colliders == << Use("a") \o <<Borrow("b")>>, <<Close("a"), Borrow("c")>>, <<Borrow("d")>> >>
TwoSweepers == << UseAndLook("a") \o <<Trim>>, UseAndLook("c") >>
Trimmer == << Use("a") \o <<Detour>> \o Use("b"), <<Borrow("c"), Trim, Close("c")>> >>
Surplus ==
  << <<Borrow("a"), Borrow("b"), Close("a"), CloseAndLook("b"), Elapse, Borrow("c")>> \o Use("d"),
     <<CloseAndLook("c")>> >>
LoadThenQuiet ==
  << Use("a") \o Use("b") \o <<Join, CountShards>> \o UseAndLook("e") \o UseAndLook("f")
       \o <<Elapse>> \o UseAndLook("g") \o <<Elapse>> \o UseAndLook("h") \o <<CountShards>>,
     Use("c") >>
Starved == << Use("a") \o <<Borrow("b"), CloseOnFullHeap("b")>>, Use("c") >>
ThreeAndATrim == << UseAndLook("a") \o <<Borrow("b")>>, Use("c"), <<Borrow("d"), Trim>> >>

-----------------------------------------------------------------------------
(* Properties.                                                               *)

Made == DOMAIN nodes
Idle == UNION {Objects(tops[s]) : s \in Slots}
Closers == {t \in Threads : lent[t] # <<>>}
InHand == {ObjectOf(lent[t]) : t \in Closers}
OnLoan == {ObjectOf(l.node) : l \in loans}

Abstract == INSTANCE Pool WITH
  made <- Len(nodes), spare <- Idle \cup InHand, lent <- OnLoan
RefinesPool == Abstract!Spec

\* A thread that keeps taking steps ends each call, whichever others have stopped, and wherever.
EveryCallReturns == \A t \in Threads : WF_vars(thread(t)) => []<>(pc[t] \in {"Call", "Done"})

\* For a script that ends with one thread, one loan at a time, and three sweeps.
Settles ==
  (\A t \in Threads : pc[t] = "Done") =>
    Len(tops[0]) = 1 /\ \A s \in Slots \ {0} : tops[s] = Closed

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

Sweeping == {"ResetRoute", "Survey", "Evict"}
Labels ==
  Borrowing \cup Returning \cup Sweeping
    \cup {"Call", "Count", "Surrender", "ClaimSweep", "Done"}

\* Indices are in range, and a thread has the object or the node that its next step needs.
LocalsFitLabel ==
  /\ Range(routes) \subseteq Slots
  /\ \A l \in loans : l.home \in Slots /\ Chain(l.node) # <<>>
  /\ \A t \in Threads :
       /\ pc[t] \in Labels
       /\ home[t] \in Slots
       /\ at[t] \in (IF pc[t] = "ResetRoute" THEN Keys
                     ELSE IF pc[t] \in Sweeping \cup {"Probe", "Steal", "Count"} THEN Slots ELSE {0})
       /\ IF pc[t] \in Returning THEN Chain(lent[t]) # <<>> ELSE lent[t] = <<>>
       /\ pc[t] \in {"Pop", "Steal"} => Chain(top[t]) # <<>>
       /\ pc[t] \in {"Push", "Evict"} => top[t] # Closed

\* No sweep closes shard 0.
FirstShardIsOpen == tops[0] # Closed

\* Every list that somebody has a reference to.
Lists ==
  {Chain(list) : list \in Range(tops) \cup Range(top) \cup Range(lent) \cup {l.node : l \in loans}}

\* No node has a number that is yet to come, so a new node is one that nobody has seen.
NodesAreOld ==
  \A list \in Lists : \A node \in Range(list) : node[1] \in Made /\ node[2] \in 0..nodes[node[1]]

\* A node has the same nodes below it in every list. So equal tops mean equal stacks.
LinksAreFinal ==
  \A a, b \in Lists : \A i \in DOMAIN a, j \in DOMAIN b : a[i] = b[j] => Below(a, i) = Below(b, j)

\* A loan keeps no other object's node alive, and a first node has nothing below it.
LoansPinNothing ==
  /\ \A l \in loans : Len(l.node) = 1
  /\ \A list \in Lists : \A i \in DOMAIN list : list[i][2] = 0 => i = Len(list)

Whereabouts(o) ==
  Cardinality(UNION {{<<s, i>> : i \in {j \in DOMAIN tops[s] : tops[s][j][1] = o}} : s \in Slots})
    + Cardinality({l \in loans : ObjectOf(l.node) = o})
    + Cardinality({t \in Closers : ObjectOf(lent[t]) = o})
    + One(o \in gone)

\* Each object is in one place: a stack, an open loan, the hands of a closer, or discarded.
NothingLostOrDoubled ==
  /\ OnLoan \cup InHand \cup gone \subseteq Made
  /\ \A o \in Made : Whereabouts(o) = 1

\* The open loans, borrowers and closers number at most peak.
DemandIsWithinPeak == Demand <= peak

\* The objects in shard s or due back to it, and one for each borrower that has found it empty.
Owned(s) ==
  Len(Chain(tops[s]))
    + Cardinality({l \in loans : l.home = s})
    + Cardinality({t \in Threads :
                     home[t] = s /\ pc[t] \in Returning \cup {"Probe", "Steal", "Create"}})

\* So no more than Cap * peak objects are ever alive.
ShardIsWithinPeak == \A s \in Slots : Owned(s) <= peak

IndInv ==
  /\ LocalsFitLabel
  /\ FirstShardIsOpen
  /\ NodesAreOld
  /\ LinksAreFinal
  /\ LoansPinNothing
  /\ NothingLostOrDoubled
  /\ DemandIsWithinPeak
  /\ ShardIsWithinPeak
=============================================================================
