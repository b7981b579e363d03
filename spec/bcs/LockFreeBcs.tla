----------------------------- MODULE LockFreeBcs -----------------------------
(* The batched critical section on a lock-free stack, as LockFreeBcs.java    *)
(* has it. The proof is in LockFreeBcs.proof.md.                             *)
(*                                                                           *)
(* Submitters push onto top. The consumer takes the whole stack, leaves Busy *)
(* in its place, and runs it oldest first. An idle top holds the state.      *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS AbstractBcs

\* How many values the state goes through before it repeats: 1 for a section with no state.
CONSTANT Versions
ASSUME Versions \in Nat \ {0}

Busy == "busy"
Version(i) == "v" \o ToString(i % Versions)
Values == {Version(i) : i \in 1..Versions}

\* Every task updates the state, except those of get.
Updated(value) == Version(1 + CHOOSE i \in 1..Versions : Version(i) = value)
Reads == {c.node : c \in {d \in Calls : d.op = "get"}}

\* The limit keeps this defined even if the links form a cycle.
RECURSIVE Follow(_, _, _)
Follow(links, n, limit) ==
  IF n \notin Nodes \/ limit = 0 THEN <<>> ELSE <<n>> \o Follow(links, links[n], limit - 1)

(* --algorithm LockFreeBcs {
  variables
    top = Version(0),
    state = Version(0),
    next = [n \in Nodes |-> Null],
    status = [n \in Nodes |-> "FREE"],
    waiter = [n \in Nodes |-> Nobody],
    runner = Nobody,
    offered = Null,          \* the next node to run, while the role is on offer ...
    turnFrom = Null,         \* ... or on its way to a waiting caller
    roster = <<>>,           \* with an executor: the awaited nodes not yet started, newest first
    \* The world around the section.
    permit = [t \in Threads |-> FALSE],
    jobs = 0,                \* how many jobs the executor has queued
    taskTodo = TaskScript,
    \* History, which no step depends on: the tasks submitted and not started, oldest first.
    pending = <<>>;

  define {
    \* What the relay's one word holds.
    RelayTop == IF offered # Null THEN OnOffer ELSE IF roster = <<>> THEN Null ELSE Head(roster)

    \* Where thread t goes, in call c, when it has no more to do as the consumer.
    Home(t, c) == IF c.op = "serve" THEN "Dispatch"
                  ELSE IF \E n \in Nodes : waiter[n] = t THEN "Poll" ELSE "Call"

    \* Where a consumer with no budget goes when n is the next node to run.
    PassRole(n) == IF waiter[n] # Nobody THEN "PassTurn"
                   ELSE IF HasExecutor THEN "Offer" ELSE "Unlink"

    \* The nodes from n on, by their links, and the links with such a list turned round.
    Chain(n) == Follow(next, n, Cardinality(Nodes))
    Reversed(list) ==
      [n \in Nodes |-> IF n \in Range(list) THEN Before(list, n) ELSE next[n]]
  }

  \* Starts call c.
  macro Begin(c) {
    if (c.op \in {"execute", "run"}) { goto TryLoad }
    else if (c.op = "get") { goto Peek }
    else if (c.op = "submitAndWait") { goto CheckRunner }
    else if (c.op = "submit") { goto Claim }
    else if (c.op = "isFree") { goto IsFree }
    else { goto Dispatch }
  }

  \* Runs a task, which may make one call.
  macro RunTask() {
    if ((IF node = Stub THEN request.node ELSE node) \notin Reads) { state := Updated(state) };
    either { goto Exit }
    or {
      await taskTodo # <<>>;
      with (c \in Head(taskTodo)) {
        outer := request; request := c; taskTodo := Rest(taskTodo); Begin(c);
      }
    };
  }

  \* Ends the current call.
  macro Finish() {
    request := outer;
    if (outer = NoCall) { goto Call } else { outer := NoCall; goto Exit }
  }

  \* Goes on with a call that found the section busy.
  macro SlowPath() {
    if (Waits(request)) { goto CheckRunner } else { goto Claim }
  }

  \* Goes on with a call that has left its node to another consumer.
  macro Enqueued() {
    if (Waits(request)) { goto Poll } else { Finish() }
  }

  \* Goes to a label that Home returned.
  macro GoHome(label) {
    if (label = "Poll") { goto Poll }
    else if (label = "Dispatch") { goto Dispatch }
    else { request := NoCall; goto Call }
  }

  \* Releases these nodes, one by one, and then goes to this label. "Unlink" is no label, as it
  \* has no shared access: it takes the node off the batch and goes on to Enter. The links are
  \* a parameter because TakeBatch changes them in the same step.
  macro ProceedWith(links, nodes, label) {
    with (unlink = (nodes = <<>> /\ label = "Unlink"),
          list = IF unlink THEN IfEarly(node) ELSE nodes,
          target = IF unlink THEN "Enter" ELSE label) {
      successor := IF unlink THEN links[node] ELSE IF target = "Enter" THEN successor ELSE Null;
      next := IF unlink THEN [links EXCEPT ![node] = Null] ELSE links;
      wakes := list;
      resume := IF list = <<>> THEN Null ELSE target;
      if (list # <<>>) {
        if (waiter[Head(list)] = Nobody) { goto Free } else { goto Signal }
      }
      else if (target = "Enter") { goto Enter }
      else if (target = "Close") { goto Close }
      else if (target = "PassTurn") { goto PassTurn }
      else if (target = "Offer") { goto Offer }
      else { GoHome(target) }
    }
  }

  macro Proceed(nodes, label) { ProceedWith(next, nodes, label) }

  \* Takes the role, from a node that has not run.
  macro Consume(first, budget) {
    node := first; left := budget; Proceed(<<>>, "Unlink");
  }

  \* Moves to n, the oldest node of the batch, releasing these nodes first.
  macro MoveTo(n, links, nodes, later) {
    node := n;
    if (left > 0) { deferred := later; ProceedWith(links, nodes, "Unlink") }
    else { deferred := <<>>; ProceedWith(links, nodes \o later, PassRole(n)) }
  }

  \* Fair: a thread that can step does, so each task ends. A job runs only when one of the
  \* executor's threads has finished its own calls.
  fair process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,      \* the current call
      outer = NoCall,        \* the thread's own call, while its task makes another
      result = Null,         \* what the call just returned, or "refused"
      seen = Null,           \* what the thread loaded from top
      node = Null,           \* the node that the consumer is at
      successor = Null,      \* what follows that node, once it is unlinked
      left = 0,              \* tasks left in the consumer's budget
      deferred = <<>>,       \* nodes to release later, newest first
      wakes = <<>>,          \* nodes to release now ...
      resume = Null,         \* ... and where to go after that
      newest = Null,         \* what the thread found in the relay's word
      sleeper = Nobody;      \* the thread to unpark
  {
    \* ---- Calling

    Call:
      result := Null;
      if (todo = <<>>) { goto Done }
      else { with (c \in Head(todo)) { request := c; todo := Rest(todo); Begin(c) } };
    IsFree:
      result := IF status[request.node] = "FREE" THEN "true" ELSE "false";
      Finish();
    CheckRunner:
      if (runner = self) { result := "refused"; Finish() } else { goto Claim };
    Claim:
      if (status[request.node] # "FREE") { result := "refused"; Finish() }
      else {
        status[request.node] := "QUEUED";
        if (Waits(request)) { waiter[request.node] := self };
        if (Enlists(request)) { goto Enlist } else { goto LoadTop }
      };
    Enlist:
      if (newest # RelayTop) { newest := RelayTop; goto Enlist }
      else {
        newest := Null;
        roster := <<request.node>> \o roster;
        if (offered = Null) { goto LoadTop } else { turnFrom := offered; offered := Null }
      };
    KeepTurn:
      status[request.node] := "TURN";
      goto LoadTop;

    \* ---- Enqueueing

    Peek:
      if (top \in Values) { result := top; Finish() } else { goto TryLoad };
    TryLoad:
      if (top \in Values) { seen := top; goto TryOpen } else { SlowPath() };
    TryOpen:
      with (idle = seen) {
        seen := Null;
        if (top = idle) {
          top := Busy; state := idle; pending := Append(pending, Stub);
          node := Stub; left := Budget; goto Enter;
        }
        else { SlowPath() }
      };
    LoadTop:
      seen := top;
      if (top \in Values) { goto Open }
      else { next[request.node] := IF top = Busy THEN Null ELSE top; goto Push };
    Push:
      with (expected = seen) {
        seen := Null;
        if (top = expected) {
          top := request.node; pending := Append(pending, request.node);
          Enqueued();
        }
        else { next[request.node] := Null; goto LoadTop }
      };
    Open:
      with (idle = seen) {
        seen := Null;
        if (top = idle) {
          top := Busy; state := idle; pending := Append(pending, request.node);
          Consume(request.node, Budget);
        }
        else { goto LoadTop }
      };

    \* ---- Consuming

    Enter:
      runner := self;
      pending := Tail(pending);
      if (HasExecutor /\ node # Stub /\ waiter[node] # Nobody) { goto Delist } else { RunTask() };
    Delist:
      roster := Without(roster, node);
      RunTask();
    Exit:
      runner := Nobody;
      result := Null;
      left := Spend(left);
      with (done = node, n = successor, later = IfDeferred(done) \o deferred) {
        if (n # Null) { MoveTo(n, next, IfImmediate(done), later) }
        else { node := Null; deferred := later; Proceed(IfImmediate(done), "Close") }
      };
    Close:
      if (top # Busy) { goto TakeBatch }
      else {
        with (all = deferred) {
          top := state; left := 0; deferred := <<>>;
          Proceed(all, Home(self, request));
        }
      };
    TakeBatch:
      with (newestFirst = Chain(top), later = deferred) {
        top := Busy;
        MoveTo(Last(newestFirst), Reversed(newestFirst), <<>>, later);
      };

    \* ---- Releasing nodes

    Free:
      status[Head(wakes)] := "FREE";
      Proceed(Tail(wakes), resume);
    Signal:
      with (n = Head(wakes), old = status[n]) {
        status[n] := "DONE";
        if (old = "PARKED") { sleeper := waiter[n]; wakes := Tail(wakes); goto Unpark }
        else { Proceed(Tail(wakes), resume) }
      };
    Unpark:
      permit[sleeper] := TRUE;
      sleeper := Nobody;
      Proceed(wakes, resume);

    \* ---- Waiting

    Poll:
      if (status[request.node] = "DONE") { goto Reclaim }
      else if (status[request.node] = "TURN") { goto TakeTurn }
      else if (status[request.node] = "PARKED") { goto Park }
      else { either { goto Poll } or { goto Announce } };
    Announce:
      if (status[request.node] = "QUEUED") { status[request.node] := "PARKED" };
      goto Poll;
    Park:
      await permit[self];
      permit[self] := FALSE;
      goto Poll;
    Reclaim:
      waiter[request.node] := Nobody;
      status[request.node] := "FREE";
      Finish();

    \* ---- Passing the role to a waiting caller

    PassTurn:
      with (n = IF newest = Null THEN node ELSE newest, old = status[n]) {
        status[n] := "TURN";
        turnFrom := node; node := Null; newest := Null;
        if (old = "PARKED") { sleeper := waiter[n]; resume := Home(self, request); goto Unpark }
        else { GoHome(Home(self, request)) }
      };
    TakeTurn:
      status[request.node] := "QUEUED";
      with (n = turnFrom) { turnFrom := Null; Consume(n, Budget) };

    \* ---- Passing the role to the executor

    Offer:
      if (roster = <<>>) { offered := node } else { newest := Head(roster); goto PassTurn };
    Execute:                 \* The executor accepts, refuses, or throws and still queues the job.
      either { jobs := jobs + 1; node := Null; GoHome(Home(self, request)) }
      or { goto Retract }
      or { jobs := jobs + 1; goto Retract };
    Retract:
      with (n = offered) {
        offered := Null;
        if (n = Null) { node := Null; GoHome(Home(self, request)) } else { Consume(n, 0) }
      };
    Dispatch:
      either { await jobs > 0; jobs := jobs - 1; goto Accept }
      or { await jobs = 0 /\ \A t \in Threads : pc[t] \in {"Dispatch", "Done"}; goto Done };
    Accept:
      with (n = offered) {
        offered := Null;
        if (n = Null) { goto Dispatch } else { Consume(n, Budget) }
      };
  }

  \* Not fair, so that no thread can count on it to make up for a lost wake-up.
  process (chance \in IF SpuriousWakeups THEN {Nobody} ELSE {}) {
    Spurious:
      either {
        with (t \in {u \in Threads : pc[u] = "Park" /\ ~permit[u]}) { permit[t] := TRUE };
        goto Spurious;
      }
      or { await \A t \in Threads : pc[t] = "Done" };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES top, state, next, status, waiter, runner, offered, turnFrom, roster, 
          permit, jobs, taskTodo, pending, pc

(* define statement *)
RelayTop == IF offered # Null THEN OnOffer ELSE IF roster = <<>> THEN Null ELSE Head(roster)


Home(t, c) == IF c.op = "serve" THEN "Dispatch"
              ELSE IF \E n \in Nodes : waiter[n] = t THEN "Poll" ELSE "Call"


PassRole(n) == IF waiter[n] # Nobody THEN "PassTurn"
               ELSE IF HasExecutor THEN "Offer" ELSE "Unlink"


Chain(n) == Follow(next, n, Cardinality(Nodes))
Reversed(list) ==
  [n \in Nodes |-> IF n \in Range(list) THEN Before(list, n) ELSE next[n]]

VARIABLES todo, request, outer, result, seen, node, successor, left, deferred, 
          wakes, resume, newest, sleeper

vars == << top, state, next, status, waiter, runner, offered, turnFrom, 
           roster, permit, jobs, taskTodo, pending, pc, todo, request, outer, 
           result, seen, node, successor, left, deferred, wakes, resume, 
           newest, sleeper >>

ProcSet == (Threads) \cup (IF SpuriousWakeups THEN {Nobody} ELSE {})

Init == (* Global variables *)
        /\ top = Version(0)
        /\ state = Version(0)
        /\ next = [n \in Nodes |-> Null]
        /\ status = [n \in Nodes |-> "FREE"]
        /\ waiter = [n \in Nodes |-> Nobody]
        /\ runner = Nobody
        /\ offered = Null
        /\ turnFrom = Null
        /\ roster = <<>>
        /\ permit = [t \in Threads |-> FALSE]
        /\ jobs = 0
        /\ taskTodo = TaskScript
        /\ pending = <<>>
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ outer = [self \in Threads |-> NoCall]
        /\ result = [self \in Threads |-> Null]
        /\ seen = [self \in Threads |-> Null]
        /\ node = [self \in Threads |-> Null]
        /\ successor = [self \in Threads |-> Null]
        /\ left = [self \in Threads |-> 0]
        /\ deferred = [self \in Threads |-> <<>>]
        /\ wakes = [self \in Threads |-> <<>>]
        /\ resume = [self \in Threads |-> Null]
        /\ newest = [self \in Threads |-> Null]
        /\ sleeper = [self \in Threads |-> Nobody]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF SpuriousWakeups THEN {Nobody} ELSE {} -> "Spurious"]

Call(self) == /\ pc[self] = "Call"
              /\ result' = [result EXCEPT ![self] = Null]
              /\ IF todo[self] = <<>>
                    THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ UNCHANGED << todo, request >>
                    ELSE /\ \E c \in Head(todo[self]):
                              /\ request' = [request EXCEPT ![self] = c]
                              /\ todo' = [todo EXCEPT ![self] = Rest(todo[self])]
                              /\ IF c.op \in {"execute", "run"}
                                    THEN /\ pc' = [pc EXCEPT ![self] = "TryLoad"]
                                    ELSE /\ IF c.op = "get"
                                               THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                               ELSE /\ IF c.op = "submitAndWait"
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                                          ELSE /\ IF c.op = "submit"
                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                                     ELSE /\ IF c.op = "isFree"
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "IsFree"]
                                                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
              /\ UNCHANGED << top, state, next, status, waiter, runner, 
                              offered, turnFrom, roster, permit, jobs, 
                              taskTodo, pending, outer, seen, node, successor, 
                              left, deferred, wakes, resume, newest, sleeper >>

IsFree(self) == /\ pc[self] = "IsFree"
                /\ result' = [result EXCEPT ![self] = IF status[request[self].node] = "FREE" THEN "true" ELSE "false"]
                /\ request' = [request EXCEPT ![self] = outer[self]]
                /\ IF outer[self] = NoCall
                      THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ outer' = outer
                      ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                           /\ pc' = [pc EXCEPT ![self] = "Exit"]
                /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                offered, turnFrom, roster, permit, jobs, 
                                taskTodo, pending, todo, seen, node, successor, 
                                left, deferred, wakes, resume, newest, sleeper >>

CheckRunner(self) == /\ pc[self] = "CheckRunner"
                     /\ IF runner = self
                           THEN /\ result' = [result EXCEPT ![self] = "refused"]
                                /\ request' = [request EXCEPT ![self] = outer[self]]
                                /\ IF outer[self] = NoCall
                                      THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                                           /\ outer' = outer
                                      ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                                           /\ pc' = [pc EXCEPT ![self] = "Exit"]
                           ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                /\ UNCHANGED << request, outer, result >>
                     /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                     offered, turnFrom, roster, permit, jobs, 
                                     taskTodo, pending, todo, seen, node, 
                                     successor, left, deferred, wakes, resume, 
                                     newest, sleeper >>

Claim(self) == /\ pc[self] = "Claim"
               /\ IF status[request[self].node] # "FREE"
                     THEN /\ result' = [result EXCEPT ![self] = "refused"]
                          /\ request' = [request EXCEPT ![self] = outer[self]]
                          /\ IF outer[self] = NoCall
                                THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     /\ outer' = outer
                                ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                                     /\ pc' = [pc EXCEPT ![self] = "Exit"]
                          /\ UNCHANGED << status, waiter >>
                     ELSE /\ status' = [status EXCEPT ![request[self].node] = "QUEUED"]
                          /\ IF Waits(request[self])
                                THEN /\ waiter' = [waiter EXCEPT ![request[self].node] = self]
                                ELSE /\ TRUE
                                     /\ UNCHANGED waiter
                          /\ IF Enlists(request[self])
                                THEN /\ pc' = [pc EXCEPT ![self] = "Enlist"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                          /\ UNCHANGED << request, outer, result >>
               /\ UNCHANGED << top, state, next, runner, offered, turnFrom, 
                               roster, permit, jobs, taskTodo, pending, todo, 
                               seen, node, successor, left, deferred, wakes, 
                               resume, newest, sleeper >>

Enlist(self) == /\ pc[self] = "Enlist"
                /\ IF newest[self] # RelayTop
                      THEN /\ newest' = [newest EXCEPT ![self] = RelayTop]
                           /\ pc' = [pc EXCEPT ![self] = "Enlist"]
                           /\ UNCHANGED << offered, turnFrom, roster >>
                      ELSE /\ newest' = [newest EXCEPT ![self] = Null]
                           /\ roster' = <<request[self].node>> \o roster
                           /\ IF offered = Null
                                 THEN /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                                      /\ UNCHANGED << offered, turnFrom >>
                                 ELSE /\ turnFrom' = offered
                                      /\ offered' = Null
                                      /\ pc' = [pc EXCEPT ![self] = "KeepTurn"]
                /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                permit, jobs, taskTodo, pending, todo, request, 
                                outer, result, seen, node, successor, left, 
                                deferred, wakes, resume, sleeper >>

KeepTurn(self) == /\ pc[self] = "KeepTurn"
                  /\ status' = [status EXCEPT ![request[self].node] = "TURN"]
                  /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                  /\ UNCHANGED << top, state, next, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  pending, todo, request, outer, result, seen, 
                                  node, successor, left, deferred, wakes, 
                                  resume, newest, sleeper >>

Peek(self) == /\ pc[self] = "Peek"
              /\ IF top \in Values
                    THEN /\ result' = [result EXCEPT ![self] = top]
                         /\ request' = [request EXCEPT ![self] = outer[self]]
                         /\ IF outer[self] = NoCall
                               THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ outer' = outer
                               ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                                    /\ pc' = [pc EXCEPT ![self] = "Exit"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "TryLoad"]
                         /\ UNCHANGED << request, outer, result >>
              /\ UNCHANGED << top, state, next, status, waiter, runner, 
                              offered, turnFrom, roster, permit, jobs, 
                              taskTodo, pending, todo, seen, node, successor, 
                              left, deferred, wakes, resume, newest, sleeper >>

TryLoad(self) == /\ pc[self] = "TryLoad"
                 /\ IF top \in Values
                       THEN /\ seen' = [seen EXCEPT ![self] = top]
                            /\ pc' = [pc EXCEPT ![self] = "TryOpen"]
                       ELSE /\ IF Waits(request[self])
                                  THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
                            /\ seen' = seen
                 /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                 offered, turnFrom, roster, permit, jobs, 
                                 taskTodo, pending, todo, request, outer, 
                                 result, node, successor, left, deferred, 
                                 wakes, resume, newest, sleeper >>

TryOpen(self) == /\ pc[self] = "TryOpen"
                 /\ LET idle == seen[self] IN
                      /\ seen' = [seen EXCEPT ![self] = Null]
                      /\ IF top = idle
                            THEN /\ top' = Busy
                                 /\ state' = idle
                                 /\ pending' = Append(pending, Stub)
                                 /\ node' = [node EXCEPT ![self] = Stub]
                                 /\ left' = [left EXCEPT ![self] = Budget]
                                 /\ pc' = [pc EXCEPT ![self] = "Enter"]
                            ELSE /\ IF Waits(request[self])
                                       THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                 /\ UNCHANGED << top, state, pending, node, 
                                                 left >>
                 /\ UNCHANGED << next, status, waiter, runner, offered, 
                                 turnFrom, roster, permit, jobs, taskTodo, 
                                 todo, request, outer, result, successor, 
                                 deferred, wakes, resume, newest, sleeper >>

LoadTop(self) == /\ pc[self] = "LoadTop"
                 /\ seen' = [seen EXCEPT ![self] = top]
                 /\ IF top \in Values
                       THEN /\ pc' = [pc EXCEPT ![self] = "Open"]
                            /\ next' = next
                       ELSE /\ next' = [next EXCEPT ![request[self].node] = IF top = Busy THEN Null ELSE top]
                            /\ pc' = [pc EXCEPT ![self] = "Push"]
                 /\ UNCHANGED << top, state, status, waiter, runner, offered, 
                                 turnFrom, roster, permit, jobs, taskTodo, 
                                 pending, todo, request, outer, result, node, 
                                 successor, left, deferred, wakes, resume, 
                                 newest, sleeper >>

Push(self) == /\ pc[self] = "Push"
              /\ LET expected == seen[self] IN
                   /\ seen' = [seen EXCEPT ![self] = Null]
                   /\ IF top = expected
                         THEN /\ top' = request[self].node
                              /\ pending' = Append(pending, request[self].node)
                              /\ IF Waits(request[self])
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                         /\ UNCHANGED << request, outer >>
                                    ELSE /\ request' = [request EXCEPT ![self] = outer[self]]
                                         /\ IF outer[self] = NoCall
                                               THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                    /\ outer' = outer
                                               ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                                                    /\ pc' = [pc EXCEPT ![self] = "Exit"]
                              /\ next' = next
                         ELSE /\ next' = [next EXCEPT ![request[self].node] = Null]
                              /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                              /\ UNCHANGED << top, pending, request, outer >>
              /\ UNCHANGED << state, status, waiter, runner, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, todo, result, 
                              node, successor, left, deferred, wakes, resume, 
                              newest, sleeper >>

Open(self) == /\ pc[self] = "Open"
              /\ LET idle == seen[self] IN
                   /\ seen' = [seen EXCEPT ![self] = Null]
                   /\ IF top = idle
                         THEN /\ top' = Busy
                              /\ state' = idle
                              /\ pending' = Append(pending, request[self].node)
                              /\ node' = [node EXCEPT ![self] = request[self].node]
                              /\ left' = [left EXCEPT ![self] = Budget]
                              /\ LET unlink == ((<<>>) = <<>> /\ "Unlink" = "Unlink") IN
                                   LET list == IF unlink THEN IfEarly(node'[self]) ELSE (<<>>) IN
                                     LET target == IF unlink THEN "Enter" ELSE "Unlink" IN
                                       /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                       /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                       /\ wakes' = [wakes EXCEPT ![self] = list]
                                       /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                       /\ IF list # <<>>
                                             THEN /\ IF waiter[Head(list)] = Nobody
                                                        THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                        ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                  /\ UNCHANGED request
                                             ELSE /\ IF target = "Enter"
                                                        THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                             /\ UNCHANGED request
                                                        ELSE /\ IF target = "Close"
                                                                   THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                        /\ UNCHANGED request
                                                                   ELSE /\ IF target = "PassTurn"
                                                                              THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                   /\ UNCHANGED request
                                                                              ELSE /\ IF target = "Offer"
                                                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                              /\ UNCHANGED request
                                                                                         ELSE /\ IF target = "Poll"
                                                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                         /\ UNCHANGED request
                                                                                                    ELSE /\ IF target = "Dispatch"
                                                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                    /\ UNCHANGED request
                                                                                                               ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                              /\ UNCHANGED << top, state, next, pending, 
                                              request, node, successor, left, 
                                              wakes, resume >>
              /\ UNCHANGED << status, waiter, runner, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, todo, outer, 
                              result, deferred, newest, sleeper >>

Enter(self) == /\ pc[self] = "Enter"
               /\ runner' = self
               /\ pending' = Tail(pending)
               /\ IF HasExecutor /\ node[self] # Stub /\ waiter[node[self]] # Nobody
                     THEN /\ pc' = [pc EXCEPT ![self] = "Delist"]
                          /\ UNCHANGED << state, taskTodo, request, outer >>
                     ELSE /\ IF (IF node[self] = Stub THEN request[self].node ELSE node[self]) \notin Reads
                                THEN /\ state' = Updated(state)
                                ELSE /\ TRUE
                                     /\ state' = state
                          /\ \/ /\ pc' = [pc EXCEPT ![self] = "Exit"]
                                /\ UNCHANGED <<taskTodo, request, outer>>
                             \/ /\ taskTodo # <<>>
                                /\ \E c \in Head(taskTodo):
                                     /\ outer' = [outer EXCEPT ![self] = request[self]]
                                     /\ request' = [request EXCEPT ![self] = c]
                                     /\ taskTodo' = Rest(taskTodo)
                                     /\ IF c.op \in {"execute", "run"}
                                           THEN /\ pc' = [pc EXCEPT ![self] = "TryLoad"]
                                           ELSE /\ IF c.op = "get"
                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                      ELSE /\ IF c.op = "submitAndWait"
                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                                                 ELSE /\ IF c.op = "submit"
                                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                                            ELSE /\ IF c.op = "isFree"
                                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "IsFree"]
                                                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
               /\ UNCHANGED << top, next, status, waiter, offered, turnFrom, 
                               roster, permit, jobs, todo, result, seen, node, 
                               successor, left, deferred, wakes, resume, 
                               newest, sleeper >>

Delist(self) == /\ pc[self] = "Delist"
                /\ roster' = Without(roster, node[self])
                /\ IF (IF node[self] = Stub THEN request[self].node ELSE node[self]) \notin Reads
                      THEN /\ state' = Updated(state)
                      ELSE /\ TRUE
                           /\ state' = state
                /\ \/ /\ pc' = [pc EXCEPT ![self] = "Exit"]
                      /\ UNCHANGED <<taskTodo, request, outer>>
                   \/ /\ taskTodo # <<>>
                      /\ \E c \in Head(taskTodo):
                           /\ outer' = [outer EXCEPT ![self] = request[self]]
                           /\ request' = [request EXCEPT ![self] = c]
                           /\ taskTodo' = Rest(taskTodo)
                           /\ IF c.op \in {"execute", "run"}
                                 THEN /\ pc' = [pc EXCEPT ![self] = "TryLoad"]
                                 ELSE /\ IF c.op = "get"
                                            THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                            ELSE /\ IF c.op = "submitAndWait"
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                                       ELSE /\ IF c.op = "submit"
                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                                  ELSE /\ IF c.op = "isFree"
                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "IsFree"]
                                                                             ELSE /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                /\ UNCHANGED << top, next, status, waiter, runner, offered, 
                                turnFrom, permit, jobs, pending, todo, result, 
                                seen, node, successor, left, deferred, wakes, 
                                resume, newest, sleeper >>

Exit(self) == /\ pc[self] = "Exit"
              /\ runner' = Nobody
              /\ result' = [result EXCEPT ![self] = Null]
              /\ left' = [left EXCEPT ![self] = Spend(left[self])]
              /\ LET done == node[self] IN
                   LET n == successor[self] IN
                     LET later == IfDeferred(done) \o deferred[self] IN
                       IF n # Null
                          THEN /\ node' = [node EXCEPT ![self] = n]
                               /\ IF left'[self] > 0
                                     THEN /\ deferred' = [deferred EXCEPT ![self] = later]
                                          /\ LET unlink == ((IfImmediate(done)) = <<>> /\ "Unlink" = "Unlink") IN
                                               LET list == IF unlink THEN IfEarly(node'[self]) ELSE (IfImmediate(done)) IN
                                                 LET target == IF unlink THEN "Enter" ELSE "Unlink" IN
                                                   /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                                   /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                                   /\ wakes' = [wakes EXCEPT ![self] = list]
                                                   /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                                   /\ IF list # <<>>
                                                         THEN /\ IF waiter[Head(list)] = Nobody
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                              /\ UNCHANGED request
                                                         ELSE /\ IF target = "Enter"
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                                         /\ UNCHANGED request
                                                                    ELSE /\ IF target = "Close"
                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                                    /\ UNCHANGED request
                                                                               ELSE /\ IF target = "PassTurn"
                                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                               /\ UNCHANGED request
                                                                                          ELSE /\ IF target = "Offer"
                                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                          /\ UNCHANGED request
                                                                                                     ELSE /\ IF target = "Poll"
                                                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                                     /\ UNCHANGED request
                                                                                                                ELSE /\ IF target = "Dispatch"
                                                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                                /\ UNCHANGED request
                                                                                                                           ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ deferred' = [deferred EXCEPT ![self] = <<>>]
                                          /\ LET unlink == (((IfImmediate(done)) \o later) = <<>> /\ (PassRole(n)) = "Unlink") IN
                                               LET list == IF unlink THEN IfEarly(node'[self]) ELSE ((IfImmediate(done)) \o later) IN
                                                 LET target == IF unlink THEN "Enter" ELSE (PassRole(n)) IN
                                                   /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                                   /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                                   /\ wakes' = [wakes EXCEPT ![self] = list]
                                                   /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                                   /\ IF list # <<>>
                                                         THEN /\ IF waiter[Head(list)] = Nobody
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                              /\ UNCHANGED request
                                                         ELSE /\ IF target = "Enter"
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                                         /\ UNCHANGED request
                                                                    ELSE /\ IF target = "Close"
                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                                    /\ UNCHANGED request
                                                                               ELSE /\ IF target = "PassTurn"
                                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                               /\ UNCHANGED request
                                                                                          ELSE /\ IF target = "Offer"
                                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                          /\ UNCHANGED request
                                                                                                     ELSE /\ IF target = "Poll"
                                                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                                     /\ UNCHANGED request
                                                                                                                ELSE /\ IF target = "Dispatch"
                                                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                                /\ UNCHANGED request
                                                                                                                           ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                          ELSE /\ node' = [node EXCEPT ![self] = Null]
                               /\ deferred' = [deferred EXCEPT ![self] = later]
                               /\ LET unlink == ((IfImmediate(done)) = <<>> /\ "Close" = "Unlink") IN
                                    LET list == IF unlink THEN IfEarly(node'[self]) ELSE (IfImmediate(done)) IN
                                      LET target == IF unlink THEN "Enter" ELSE "Close" IN
                                        /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                        /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                        /\ wakes' = [wakes EXCEPT ![self] = list]
                                        /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                        /\ IF list # <<>>
                                              THEN /\ IF waiter[Head(list)] = Nobody
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                   /\ UNCHANGED request
                                              ELSE /\ IF target = "Enter"
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                              /\ UNCHANGED request
                                                         ELSE /\ IF target = "Close"
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                         /\ UNCHANGED request
                                                                    ELSE /\ IF target = "PassTurn"
                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                    /\ UNCHANGED request
                                                                               ELSE /\ IF target = "Offer"
                                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                               /\ UNCHANGED request
                                                                                          ELSE /\ IF target = "Poll"
                                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                          /\ UNCHANGED request
                                                                                                     ELSE /\ IF target = "Dispatch"
                                                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                     /\ UNCHANGED request
                                                                                                                ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                     /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << top, state, status, waiter, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, pending, todo, 
                              outer, seen, newest, sleeper >>

Close(self) == /\ pc[self] = "Close"
               /\ IF top # Busy
                     THEN /\ pc' = [pc EXCEPT ![self] = "TakeBatch"]
                          /\ UNCHANGED << top, next, request, successor, left, 
                                          deferred, wakes, resume >>
                     ELSE /\ LET all == deferred[self] IN
                               /\ top' = state
                               /\ left' = [left EXCEPT ![self] = 0]
                               /\ deferred' = [deferred EXCEPT ![self] = <<>>]
                               /\ LET unlink == (all = <<>> /\ (Home(self, request[self])) = "Unlink") IN
                                    LET list == IF unlink THEN IfEarly(node[self]) ELSE all IN
                                      LET target == IF unlink THEN "Enter" ELSE (Home(self, request[self])) IN
                                        /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                        /\ next' = IF unlink THEN [next EXCEPT ![node[self]] = Null] ELSE next
                                        /\ wakes' = [wakes EXCEPT ![self] = list]
                                        /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                        /\ IF list # <<>>
                                              THEN /\ IF waiter[Head(list)] = Nobody
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                   /\ UNCHANGED request
                                              ELSE /\ IF target = "Enter"
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                              /\ UNCHANGED request
                                                         ELSE /\ IF target = "Close"
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                         /\ UNCHANGED request
                                                                    ELSE /\ IF target = "PassTurn"
                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                    /\ UNCHANGED request
                                                                               ELSE /\ IF target = "Offer"
                                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                               /\ UNCHANGED request
                                                                                          ELSE /\ IF target = "Poll"
                                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                          /\ UNCHANGED request
                                                                                                     ELSE /\ IF target = "Dispatch"
                                                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                     /\ UNCHANGED request
                                                                                                                ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                     /\ pc' = [pc EXCEPT ![self] = "Call"]
               /\ UNCHANGED << state, status, waiter, runner, offered, 
                               turnFrom, roster, permit, jobs, taskTodo, 
                               pending, todo, outer, result, seen, node, 
                               newest, sleeper >>

TakeBatch(self) == /\ pc[self] = "TakeBatch"
                   /\ LET newestFirst == Chain(top) IN
                        LET later == deferred[self] IN
                          /\ top' = Busy
                          /\ node' = [node EXCEPT ![self] = Last(newestFirst)]
                          /\ IF left[self] > 0
                                THEN /\ deferred' = [deferred EXCEPT ![self] = later]
                                     /\ LET unlink == ((<<>>) = <<>> /\ "Unlink" = "Unlink") IN
                                          LET list == IF unlink THEN IfEarly(node'[self]) ELSE (<<>>) IN
                                            LET target == IF unlink THEN "Enter" ELSE "Unlink" IN
                                              /\ successor' = [successor EXCEPT ![self] = IF unlink THEN (Reversed(newestFirst))[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                              /\ next' = IF unlink THEN [(Reversed(newestFirst)) EXCEPT ![node'[self]] = Null] ELSE (Reversed(newestFirst))
                                              /\ wakes' = [wakes EXCEPT ![self] = list]
                                              /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                              /\ IF list # <<>>
                                                    THEN /\ IF waiter[Head(list)] = Nobody
                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                               ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                         /\ UNCHANGED request
                                                    ELSE /\ IF target = "Enter"
                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                                    /\ UNCHANGED request
                                                               ELSE /\ IF target = "Close"
                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                               /\ UNCHANGED request
                                                                          ELSE /\ IF target = "PassTurn"
                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                          /\ UNCHANGED request
                                                                                     ELSE /\ IF target = "Offer"
                                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                     /\ UNCHANGED request
                                                                                                ELSE /\ IF target = "Poll"
                                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                                /\ UNCHANGED request
                                                                                                           ELSE /\ IF target = "Dispatch"
                                                                                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                           /\ UNCHANGED request
                                                                                                                      ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                                ELSE /\ deferred' = [deferred EXCEPT ![self] = <<>>]
                                     /\ LET unlink == (((<<>>) \o later) = <<>> /\ (PassRole((Last(newestFirst)))) = "Unlink") IN
                                          LET list == IF unlink THEN IfEarly(node'[self]) ELSE ((<<>>) \o later) IN
                                            LET target == IF unlink THEN "Enter" ELSE (PassRole((Last(newestFirst)))) IN
                                              /\ successor' = [successor EXCEPT ![self] = IF unlink THEN (Reversed(newestFirst))[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                              /\ next' = IF unlink THEN [(Reversed(newestFirst)) EXCEPT ![node'[self]] = Null] ELSE (Reversed(newestFirst))
                                              /\ wakes' = [wakes EXCEPT ![self] = list]
                                              /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                              /\ IF list # <<>>
                                                    THEN /\ IF waiter[Head(list)] = Nobody
                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                               ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                         /\ UNCHANGED request
                                                    ELSE /\ IF target = "Enter"
                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                                    /\ UNCHANGED request
                                                               ELSE /\ IF target = "Close"
                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                               /\ UNCHANGED request
                                                                          ELSE /\ IF target = "PassTurn"
                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                          /\ UNCHANGED request
                                                                                     ELSE /\ IF target = "Offer"
                                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                     /\ UNCHANGED request
                                                                                                ELSE /\ IF target = "Poll"
                                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                                /\ UNCHANGED request
                                                                                                           ELSE /\ IF target = "Dispatch"
                                                                                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                           /\ UNCHANGED request
                                                                                                                      ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                   /\ UNCHANGED << state, status, waiter, runner, offered, 
                                   turnFrom, roster, permit, jobs, taskTodo, 
                                   pending, todo, outer, result, seen, left, 
                                   newest, sleeper >>

Free(self) == /\ pc[self] = "Free"
              /\ status' = [status EXCEPT ![Head(wakes[self])] = "FREE"]
              /\ LET unlink == ((Tail(wakes[self])) = <<>> /\ resume[self] = "Unlink") IN
                   LET list == IF unlink THEN IfEarly(node[self]) ELSE (Tail(wakes[self])) IN
                     LET target == IF unlink THEN "Enter" ELSE resume[self] IN
                       /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                       /\ next' = IF unlink THEN [next EXCEPT ![node[self]] = Null] ELSE next
                       /\ wakes' = [wakes EXCEPT ![self] = list]
                       /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                       /\ IF list # <<>>
                             THEN /\ IF waiter[Head(list)] = Nobody
                                        THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                        ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                  /\ UNCHANGED request
                             ELSE /\ IF target = "Enter"
                                        THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                             /\ UNCHANGED request
                                        ELSE /\ IF target = "Close"
                                                   THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                        /\ UNCHANGED request
                                                   ELSE /\ IF target = "PassTurn"
                                                              THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                   /\ UNCHANGED request
                                                              ELSE /\ IF target = "Offer"
                                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                              /\ UNCHANGED request
                                                                         ELSE /\ IF target = "Poll"
                                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                         /\ UNCHANGED request
                                                                                    ELSE /\ IF target = "Dispatch"
                                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                    /\ UNCHANGED request
                                                                                               ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << top, state, waiter, runner, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, pending, todo, 
                              outer, result, seen, node, left, deferred, 
                              newest, sleeper >>

Signal(self) == /\ pc[self] = "Signal"
                /\ LET n == Head(wakes[self]) IN
                     LET old == status[n] IN
                       /\ status' = [status EXCEPT ![n] = "DONE"]
                       /\ IF old = "PARKED"
                             THEN /\ sleeper' = [sleeper EXCEPT ![self] = waiter[n]]
                                  /\ wakes' = [wakes EXCEPT ![self] = Tail(wakes[self])]
                                  /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                                  /\ UNCHANGED << next, request, successor, 
                                                  resume >>
                             ELSE /\ LET unlink == ((Tail(wakes[self])) = <<>> /\ resume[self] = "Unlink") IN
                                       LET list == IF unlink THEN IfEarly(node[self]) ELSE (Tail(wakes[self])) IN
                                         LET target == IF unlink THEN "Enter" ELSE resume[self] IN
                                           /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                           /\ next' = IF unlink THEN [next EXCEPT ![node[self]] = Null] ELSE next
                                           /\ wakes' = [wakes EXCEPT ![self] = list]
                                           /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                           /\ IF list # <<>>
                                                 THEN /\ IF waiter[Head(list)] = Nobody
                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                      /\ UNCHANGED request
                                                 ELSE /\ IF target = "Enter"
                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                                 /\ UNCHANGED request
                                                            ELSE /\ IF target = "Close"
                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                            /\ UNCHANGED request
                                                                       ELSE /\ IF target = "PassTurn"
                                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                       /\ UNCHANGED request
                                                                                  ELSE /\ IF target = "Offer"
                                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                  /\ UNCHANGED request
                                                                                             ELSE /\ IF target = "Poll"
                                                                                                        THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                             /\ UNCHANGED request
                                                                                                        ELSE /\ IF target = "Dispatch"
                                                                                                                   THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                        /\ UNCHANGED request
                                                                                                                   ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  /\ UNCHANGED sleeper
                /\ UNCHANGED << top, state, waiter, runner, offered, turnFrom, 
                                roster, permit, jobs, taskTodo, pending, todo, 
                                outer, result, seen, node, left, deferred, 
                                newest >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                /\ sleeper' = [sleeper EXCEPT ![self] = Nobody]
                /\ LET unlink == (wakes[self] = <<>> /\ resume[self] = "Unlink") IN
                     LET list == IF unlink THEN IfEarly(node[self]) ELSE wakes[self] IN
                       LET target == IF unlink THEN "Enter" ELSE resume[self] IN
                         /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                         /\ next' = IF unlink THEN [next EXCEPT ![node[self]] = Null] ELSE next
                         /\ wakes' = [wakes EXCEPT ![self] = list]
                         /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                         /\ IF list # <<>>
                               THEN /\ IF waiter[Head(list)] = Nobody
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                    /\ UNCHANGED request
                               ELSE /\ IF target = "Enter"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                               /\ UNCHANGED request
                                          ELSE /\ IF target = "Close"
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                          /\ UNCHANGED request
                                                     ELSE /\ IF target = "PassTurn"
                                                                THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                     /\ UNCHANGED request
                                                                ELSE /\ IF target = "Offer"
                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                /\ UNCHANGED request
                                                                           ELSE /\ IF target = "Poll"
                                                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                           /\ UNCHANGED request
                                                                                      ELSE /\ IF target = "Dispatch"
                                                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                      /\ UNCHANGED request
                                                                                                 ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                /\ UNCHANGED << top, state, status, waiter, runner, offered, 
                                turnFrom, roster, jobs, taskTodo, pending, 
                                todo, outer, result, seen, node, left, 
                                deferred, newest >>

Poll(self) == /\ pc[self] = "Poll"
              /\ IF status[request[self].node] = "DONE"
                    THEN /\ pc' = [pc EXCEPT ![self] = "Reclaim"]
                    ELSE /\ IF status[request[self].node] = "TURN"
                               THEN /\ pc' = [pc EXCEPT ![self] = "TakeTurn"]
                               ELSE /\ IF status[request[self].node] = "PARKED"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Park"]
                                          ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                  \/ /\ pc' = [pc EXCEPT ![self] = "Announce"]
              /\ UNCHANGED << top, state, next, status, waiter, runner, 
                              offered, turnFrom, roster, permit, jobs, 
                              taskTodo, pending, todo, request, outer, result, 
                              seen, node, successor, left, deferred, wakes, 
                              resume, newest, sleeper >>

Announce(self) == /\ pc[self] = "Announce"
                  /\ IF status[request[self].node] = "QUEUED"
                        THEN /\ status' = [status EXCEPT ![request[self].node] = "PARKED"]
                        ELSE /\ TRUE
                             /\ UNCHANGED status
                  /\ pc' = [pc EXCEPT ![self] = "Poll"]
                  /\ UNCHANGED << top, state, next, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  pending, todo, request, outer, result, seen, 
                                  node, successor, left, deferred, wakes, 
                                  resume, newest, sleeper >>

Park(self) == /\ pc[self] = "Park"
              /\ permit[self]
              /\ permit' = [permit EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "Poll"]
              /\ UNCHANGED << top, state, next, status, waiter, runner, 
                              offered, turnFrom, roster, jobs, taskTodo, 
                              pending, todo, request, outer, result, seen, 
                              node, successor, left, deferred, wakes, resume, 
                              newest, sleeper >>

Reclaim(self) == /\ pc[self] = "Reclaim"
                 /\ waiter' = [waiter EXCEPT ![request[self].node] = Nobody]
                 /\ status' = [status EXCEPT ![request[self].node] = "FREE"]
                 /\ request' = [request EXCEPT ![self] = outer[self]]
                 /\ IF outer[self] = NoCall
                       THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                            /\ outer' = outer
                       ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                            /\ pc' = [pc EXCEPT ![self] = "Exit"]
                 /\ UNCHANGED << top, state, next, runner, offered, turnFrom, 
                                 roster, permit, jobs, taskTodo, pending, todo, 
                                 result, seen, node, successor, left, deferred, 
                                 wakes, resume, newest, sleeper >>

PassTurn(self) == /\ pc[self] = "PassTurn"
                  /\ LET n == IF newest[self] = Null THEN node[self] ELSE newest[self] IN
                       LET old == status[n] IN
                         /\ status' = [status EXCEPT ![n] = "TURN"]
                         /\ turnFrom' = node[self]
                         /\ node' = [node EXCEPT ![self] = Null]
                         /\ newest' = [newest EXCEPT ![self] = Null]
                         /\ IF old = "PARKED"
                               THEN /\ sleeper' = [sleeper EXCEPT ![self] = waiter[n]]
                                    /\ resume' = [resume EXCEPT ![self] = Home(self, request[self])]
                                    /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                                    /\ UNCHANGED request
                               ELSE /\ IF (Home(self, request[self])) = "Poll"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                               /\ UNCHANGED request
                                          ELSE /\ IF (Home(self, request[self])) = "Dispatch"
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                          /\ UNCHANGED request
                                                     ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED << resume, sleeper >>
                  /\ UNCHANGED << top, state, next, waiter, runner, offered, 
                                  roster, permit, jobs, taskTodo, pending, 
                                  todo, outer, result, seen, successor, left, 
                                  deferred, wakes >>

TakeTurn(self) == /\ pc[self] = "TakeTurn"
                  /\ status' = [status EXCEPT ![request[self].node] = "QUEUED"]
                  /\ LET n == turnFrom IN
                       /\ turnFrom' = Null
                       /\ node' = [node EXCEPT ![self] = n]
                       /\ left' = [left EXCEPT ![self] = Budget]
                       /\ LET unlink == ((<<>>) = <<>> /\ "Unlink" = "Unlink") IN
                            LET list == IF unlink THEN IfEarly(node'[self]) ELSE (<<>>) IN
                              LET target == IF unlink THEN "Enter" ELSE "Unlink" IN
                                /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                /\ wakes' = [wakes EXCEPT ![self] = list]
                                /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                /\ IF list # <<>>
                                      THEN /\ IF waiter[Head(list)] = Nobody
                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                           /\ UNCHANGED request
                                      ELSE /\ IF target = "Enter"
                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                      /\ UNCHANGED request
                                                 ELSE /\ IF target = "Close"
                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                 /\ UNCHANGED request
                                                            ELSE /\ IF target = "PassTurn"
                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                            /\ UNCHANGED request
                                                                       ELSE /\ IF target = "Offer"
                                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                       /\ UNCHANGED request
                                                                                  ELSE /\ IF target = "Poll"
                                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                  /\ UNCHANGED request
                                                                                             ELSE /\ IF target = "Dispatch"
                                                                                                        THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                             /\ UNCHANGED request
                                                                                                        ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                  /\ UNCHANGED << top, state, waiter, runner, offered, roster, 
                                  permit, jobs, taskTodo, pending, todo, outer, 
                                  result, seen, deferred, newest, sleeper >>

Offer(self) == /\ pc[self] = "Offer"
               /\ IF roster = <<>>
                     THEN /\ offered' = node[self]
                          /\ pc' = [pc EXCEPT ![self] = "Execute"]
                          /\ UNCHANGED newest
                     ELSE /\ newest' = [newest EXCEPT ![self] = Head(roster)]
                          /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                          /\ UNCHANGED offered
               /\ UNCHANGED << top, state, next, status, waiter, runner, 
                               turnFrom, roster, permit, jobs, taskTodo, 
                               pending, todo, request, outer, result, seen, 
                               node, successor, left, deferred, wakes, resume, 
                               sleeper >>

Execute(self) == /\ pc[self] = "Execute"
                 /\ \/ /\ jobs' = jobs + 1
                       /\ node' = [node EXCEPT ![self] = Null]
                       /\ IF (Home(self, request[self])) = "Poll"
                             THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                  /\ UNCHANGED request
                             ELSE /\ IF (Home(self, request[self])) = "Dispatch"
                                        THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                             /\ UNCHANGED request
                                        ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                    \/ /\ pc' = [pc EXCEPT ![self] = "Retract"]
                       /\ UNCHANGED <<jobs, request, node>>
                    \/ /\ jobs' = jobs + 1
                       /\ pc' = [pc EXCEPT ![self] = "Retract"]
                       /\ UNCHANGED <<request, node>>
                 /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                 offered, turnFrom, roster, permit, taskTodo, 
                                 pending, todo, outer, result, seen, successor, 
                                 left, deferred, wakes, resume, newest, 
                                 sleeper >>

Retract(self) == /\ pc[self] = "Retract"
                 /\ LET n == offered IN
                      /\ offered' = Null
                      /\ IF n = Null
                            THEN /\ node' = [node EXCEPT ![self] = Null]
                                 /\ IF (Home(self, request[self])) = "Poll"
                                       THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                            /\ UNCHANGED request
                                       ELSE /\ IF (Home(self, request[self])) = "Dispatch"
                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                       /\ UNCHANGED request
                                                  ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                       /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 /\ UNCHANGED << next, successor, left, wakes, 
                                                 resume >>
                            ELSE /\ node' = [node EXCEPT ![self] = n]
                                 /\ left' = [left EXCEPT ![self] = 0]
                                 /\ LET unlink == ((<<>>) = <<>> /\ "Unlink" = "Unlink") IN
                                      LET list == IF unlink THEN IfEarly(node'[self]) ELSE (<<>>) IN
                                        LET target == IF unlink THEN "Enter" ELSE "Unlink" IN
                                          /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                          /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                          /\ wakes' = [wakes EXCEPT ![self] = list]
                                          /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                          /\ IF list # <<>>
                                                THEN /\ IF waiter[Head(list)] = Nobody
                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                           ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                     /\ UNCHANGED request
                                                ELSE /\ IF target = "Enter"
                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                                /\ UNCHANGED request
                                                           ELSE /\ IF target = "Close"
                                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                           /\ UNCHANGED request
                                                                      ELSE /\ IF target = "PassTurn"
                                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                      /\ UNCHANGED request
                                                                                 ELSE /\ IF target = "Offer"
                                                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                 /\ UNCHANGED request
                                                                                            ELSE /\ IF target = "Poll"
                                                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                            /\ UNCHANGED request
                                                                                                       ELSE /\ IF target = "Dispatch"
                                                                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                       /\ UNCHANGED request
                                                                                                                  ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                       /\ pc' = [pc EXCEPT ![self] = "Call"]
                 /\ UNCHANGED << top, state, status, waiter, runner, turnFrom, 
                                 roster, permit, jobs, taskTodo, pending, todo, 
                                 outer, result, seen, deferred, newest, 
                                 sleeper >>

Dispatch(self) == /\ pc[self] = "Dispatch"
                  /\ \/ /\ jobs > 0
                        /\ jobs' = jobs - 1
                        /\ pc' = [pc EXCEPT ![self] = "Accept"]
                     \/ /\ jobs = 0 /\ \A t \in Threads : pc[t] \in {"Dispatch", "Done"}
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ jobs' = jobs
                  /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                  offered, turnFrom, roster, permit, taskTodo, 
                                  pending, todo, request, outer, result, seen, 
                                  node, successor, left, deferred, wakes, 
                                  resume, newest, sleeper >>

Accept(self) == /\ pc[self] = "Accept"
                /\ LET n == offered IN
                     /\ offered' = Null
                     /\ IF n = Null
                           THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                /\ UNCHANGED << next, request, node, successor, 
                                                left, wakes, resume >>
                           ELSE /\ node' = [node EXCEPT ![self] = n]
                                /\ left' = [left EXCEPT ![self] = Budget]
                                /\ LET unlink == ((<<>>) = <<>> /\ "Unlink" = "Unlink") IN
                                     LET list == IF unlink THEN IfEarly(node'[self]) ELSE (<<>>) IN
                                       LET target == IF unlink THEN "Enter" ELSE "Unlink" IN
                                         /\ successor' = [successor EXCEPT ![self] = IF unlink THEN next[node'[self]] ELSE IF target = "Enter" THEN successor[self] ELSE Null]
                                         /\ next' = IF unlink THEN [next EXCEPT ![node'[self]] = Null] ELSE next
                                         /\ wakes' = [wakes EXCEPT ![self] = list]
                                         /\ resume' = [resume EXCEPT ![self] = IF list = <<>> THEN Null ELSE target]
                                         /\ IF list # <<>>
                                               THEN /\ IF waiter[Head(list)] = Nobody
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Signal"]
                                                    /\ UNCHANGED request
                                               ELSE /\ IF target = "Enter"
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Enter"]
                                                               /\ UNCHANGED request
                                                          ELSE /\ IF target = "Close"
                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                                                                          /\ UNCHANGED request
                                                                     ELSE /\ IF target = "PassTurn"
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                                                                                     /\ UNCHANGED request
                                                                                ELSE /\ IF target = "Offer"
                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Offer"]
                                                                                                /\ UNCHANGED request
                                                                                           ELSE /\ IF target = "Poll"
                                                                                                      THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                           /\ UNCHANGED request
                                                                                                      ELSE /\ IF target = "Dispatch"
                                                                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                                                                                                      /\ UNCHANGED request
                                                                                                                 ELSE /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                /\ UNCHANGED << top, state, status, waiter, runner, turnFrom, 
                                roster, permit, jobs, taskTodo, pending, todo, 
                                outer, result, seen, deferred, newest, sleeper >>

thread(self) == Call(self) \/ IsFree(self) \/ CheckRunner(self)
                   \/ Claim(self) \/ Enlist(self) \/ KeepTurn(self)
                   \/ Peek(self) \/ TryLoad(self) \/ TryOpen(self)
                   \/ LoadTop(self) \/ Push(self) \/ Open(self)
                   \/ Enter(self) \/ Delist(self) \/ Exit(self)
                   \/ Close(self) \/ TakeBatch(self) \/ Free(self)
                   \/ Signal(self) \/ Unpark(self) \/ Poll(self)
                   \/ Announce(self) \/ Park(self) \/ Reclaim(self)
                   \/ PassTurn(self) \/ TakeTurn(self) \/ Offer(self)
                   \/ Execute(self) \/ Retract(self) \/ Dispatch(self)
                   \/ Accept(self)

Spurious(self) == /\ pc[self] = "Spurious"
                  /\ \/ /\ \E t \in {u \in Threads : pc[u] = "Park" /\ ~permit[u]}:
                             permit' = [permit EXCEPT ![t] = TRUE]
                        /\ pc' = [pc EXCEPT ![self] = "Spurious"]
                     \/ /\ \A t \in Threads : pc[t] = "Done"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED permit
                  /\ UNCHANGED << top, state, next, status, waiter, runner, 
                                  offered, turnFrom, roster, jobs, taskTodo, 
                                  pending, todo, request, outer, result, seen, 
                                  node, successor, left, deferred, wakes, 
                                  resume, newest, sleeper >>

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
(* Properties. BcsProperties has those that the three algorithms share.      *)

Labels == SharedLabels \cup
  {"Peek", "TryLoad", "TryOpen", "LoadTop", "Push", "Open", "Close", "TakeBatch"}
Resumable == {"Enter", "Close", "Unlink"}
Positions == {Null}

INSTANCE BcsProperties

NoUseAfterFree == TouchesOnlyNodesInUse(Range(successor) \cup Range(Chain(top)))

\* What Peek finds in an idle top is the state after every task submitted so far.
IdleTopIsCurrent == top \in Values => top = state /\ pending = <<>> /\ runner = Nobody

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

\* Queued is the rest of the consumer's batch, k nodes long, and then the stack.
Batch(k) == SubSeq(Queued, 1, k)
Stack(k) == SubSeq(Queued, k + 1, Len(Queued))

\* Where the holder of the role thinks that the batch starts. It is empty if the batch is.
Front ==
  (Range(successor) \cup Range(NodeAt(Passing \cup {"Unlink"})) \cup {turnFrom, offered}) \ {Null}

\* The batch is linked oldest first and the stack newest first. A node at Push is linked too.
LinksOf(k) ==
  [n \in Nodes |->
     IF n \in Range(Batch(k)) THEN After(Batch(k), n)
     ELSE IF \E t \in Threads : pc[t] = "Push" /\ request[t].node = n /\ seen[t] # Busy
       THEN seen[CHOOSE t \in Threads : pc[t] = "Push" /\ request[t].node = n]
     ELSE Before(Stack(k), n)]

TopValues(k) == IF Stack(k) = <<>> THEN {Busy, state} ELSE {Last(Stack(k))}

SeenValues(t) ==
  IF pc[t] = "Push" THEN Nodes \cup {Busy}
  ELSE IF pc[t] \in {"TryOpen", "Open"} THEN Values ELSE {Null}

SuccessorValues(t) == IF At(t) \in InTask /\ ~Direct(t) THEN Nodes \cup {Null} ELSE {Null}

\* The queue has the role when the section is idle.
OneRole == RoleIsInOnePlace(Count(top \in Values))

\* top, the links and the front spell out the queued nodes.
BatchThenStack ==
  \E k \in 0..Len(Queued) :
    /\ top \in TopValues(k)
    /\ next = LinksOf(k)
    /\ Front = IF k = 0 THEN {} ELSE {Head(Queued)}

\* A thread expects the right kind of value in top, and TakeBatch will find a node there.
TopIsAsExpected ==
  /\ state \in Values
  /\ \A t \in Threads :
       /\ seen[t] \in SeenValues(t)
       /\ successor[t] \in SuccessorValues(t)
       /\ pc[t] = "TakeBatch" => top \in Nodes

\* A node in use is in exactly one place. None that has run is still linked.
OneHolder == NodeIsInOnePlace(<<>>)

IndInv ==
  /\ LocalsFitLabel
  /\ OneRole
  /\ RunnerIsInTask
  /\ OldestIsNext
  /\ BatchThenStack
  /\ TopIsAsExpected
  /\ OneHolder
  /\ WaiterIsKnown
  /\ StatusFitsWaiter
  /\ NoLostWakeup
  /\ RosterIsComplete
  /\ TurnHasOneTaker
  /\ OfferIsWatched
  /\ DeferredWakeIsBounded
=============================================================================
