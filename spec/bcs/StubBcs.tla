------------------------------- MODULE StubBcs -------------------------------
(* The stub-node form of the wait-free batched critical section, as          *)
(* StubBcs.java has it. The proof is in StubBcs.proof.md.                    *)
(*                                                                           *)
(* It enqueues and hands off as WaitFreeBcs does, but unlinks a node before  *)
(* its task runs, so the task may recycle it. To unlink the last node and    *)
(* keep the section busy, the consumer puts the stub in its place.           *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS AbstractBcs

(* --algorithm StubBcs {
  variables
    tail = Null,
    next = [n \in Nodes \cup {Stub} |-> Null],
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
                   ELSE IF HasExecutor THEN "Offer" ELSE "ReadNext"
  }

  \* Starts call c.
  macro Begin(c) {
    if (c.op \in {"execute", "run"}) { goto TryEnter }
    else if (c.op = "submitAndWait") { goto CheckRunner }
    else if (c.op = "submit") { goto Claim }
    else if (c.op = "isFree") { goto IsFree }
    else { goto Dispatch }
  }

  \* Runs a task, which may make one call.
  macro RunTask() {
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

  \* Releases these nodes, one by one, and then goes to this label.
  macro Proceed(nodes, label) {
    with (list = nodes, target = label) {
      wakes := list;
      resume := IF list = <<>> THEN Null ELSE target;
      if (list # <<>>) {
        if (waiter[Head(list)] = Nobody) { goto Free } else { goto Signal }
      }
      else if (target = "Enter") { goto Enter }
      else if (target = "ReadNext") { goto ReadNext }
      else if (target = "PassTurn") { goto PassTurn }
      else if (target = "Offer") { goto Offer }
      else { GoHome(target) }
    }
  }

  \* Gives up the role, and then releases these nodes and the deferred ones.
  macro Leave(nodes) {
    with (all = nodes \o deferred) {
      node := Null; left := 0; deferred := <<>>;
      Proceed(all, Home(self, request));
    }
  }

  \* Takes the role, from a node that has not run.
  macro Consume(first, budget) {
    node := first; left := budget; goto ReadNext;
  }

  \* Moves to n, releasing these nodes first. The stub is no task, so it needs no budget.
  macro MoveTo(n, nodes, later) {
    node := n;
    if (left > 0 \/ n = Stub) { deferred := later; Proceed(nodes, "ReadNext") }
    else { deferred := <<>>; Proceed(nodes \o later, PassRole(n)) }
  }

  \* Goes on to run the node, which is unlinked and has n behind it.
  macro Handle(n) {
    successor := n;
    Proceed(IfEarly(node), "Enter");
  }

  \* Unlinks a node that has a successor.
  macro Advance() {
    with (n = next[node], later = deferred) {
      next[node] := Null;
      if (node = Stub) { MoveTo(n, <<>>, later) } else { Handle(n) }
    }
  }

  \* Fair: a thread that can step does, so each task ends. A job runs only when one of the
  \* executor's threads has finished its own calls.
  fair process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,      \* the current call
      outer = NoCall,        \* the thread's own call, while its task makes another
      result = Null,         \* what the call just returned, or "refused"
      prev = Null,           \* the node to link behind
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
        if (Enlists(request)) { goto Enlist } else { goto SwapTail }
      };
    Enlist:
      if (newest # RelayTop) { newest := RelayTop; goto Enlist }
      else {
        newest := Null;
        roster := <<request.node>> \o roster;
        if (offered = Null) { goto SwapTail } else { turnFrom := offered; offered := Null }
      };
    KeepTurn:
      status[request.node] := "TURN";
      goto SwapTail;

    \* ---- Enqueueing

    TryEnter:
      if (tail = Null) {
        tail := Stub; pending := Append(pending, Stub);
        node := Stub; left := Budget; goto Enter;
      }
      else { SlowPath() };
    SwapTail:
      with (old = tail) {
        tail := request.node;
        pending := Append(pending, request.node);
        if (old = Null) { Consume(request.node, Budget) } else { prev := old; goto Link }
      };
    Link:
      with (p = prev, old = next[p]) {
        prev := Null;
        next[p] := request.node;
        if (old = Sentinel) { Consume(p, Budget) } else { Enqueued() }
      };

    \* ---- Consuming

    ReadNext:
      if (next[node] = Null) { goto Close } else { Advance() };
    Close:
      if (tail # node) { goto HandOff }
      else if (node = Stub) { tail := Null; Leave(<<>>) }
      else { tail := Stub; Handle(Stub) };
    HandOff:
      if (next[node] = Null) { next[node] := Sentinel; Leave(<<>>) } else { Advance() };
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
      if (node = Stub) { goto TryLeave }
      else {
        with (done = node, n = successor, later = IfDeferred(done) \o deferred) {
          successor := Null;
          MoveTo(n, IfImmediate(done), later);
        }
      };
    TryLeave:
      if (tail = Stub) { tail := Null; node := Null; left := 0; Finish() } else { goto ReadNext };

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
VARIABLES tail, next, status, waiter, runner, offered, turnFrom, roster, 
          permit, jobs, taskTodo, pending, pc

(* define statement *)
RelayTop == IF offered # Null THEN OnOffer ELSE IF roster = <<>> THEN Null ELSE Head(roster)


Home(t, c) == IF c.op = "serve" THEN "Dispatch"
              ELSE IF \E n \in Nodes : waiter[n] = t THEN "Poll" ELSE "Call"


PassRole(n) == IF waiter[n] # Nobody THEN "PassTurn"
               ELSE IF HasExecutor THEN "Offer" ELSE "ReadNext"

VARIABLES todo, request, outer, result, prev, node, successor, left, deferred, 
          wakes, resume, newest, sleeper

vars == << tail, next, status, waiter, runner, offered, turnFrom, roster, 
           permit, jobs, taskTodo, pending, pc, todo, request, outer, result, 
           prev, node, successor, left, deferred, wakes, resume, newest, 
           sleeper >>

ProcSet == (Threads) \cup (IF SpuriousWakeups THEN {Nobody} ELSE {})

Init == (* Global variables *)
        /\ tail = Null
        /\ next = [n \in Nodes \cup {Stub} |-> Null]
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
        /\ prev = [self \in Threads |-> Null]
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
                                    THEN /\ pc' = [pc EXCEPT ![self] = "TryEnter"]
                                    ELSE /\ IF c.op = "submitAndWait"
                                               THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                               ELSE /\ IF c.op = "submit"
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                          ELSE /\ IF c.op = "isFree"
                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "IsFree"]
                                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
              /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                              turnFrom, roster, permit, jobs, taskTodo, 
                              pending, outer, prev, node, successor, left, 
                              deferred, wakes, resume, newest, sleeper >>

IsFree(self) == /\ pc[self] = "IsFree"
                /\ result' = [result EXCEPT ![self] = IF status[request[self].node] = "FREE" THEN "true" ELSE "false"]
                /\ request' = [request EXCEPT ![self] = outer[self]]
                /\ IF outer[self] = NoCall
                      THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ outer' = outer
                      ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                           /\ pc' = [pc EXCEPT ![self] = "Exit"]
                /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                                turnFrom, roster, permit, jobs, taskTodo, 
                                pending, todo, prev, node, successor, left, 
                                deferred, wakes, resume, newest, sleeper >>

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
                     /\ UNCHANGED << tail, next, status, waiter, runner, 
                                     offered, turnFrom, roster, permit, jobs, 
                                     taskTodo, pending, todo, prev, node, 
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
                                ELSE /\ pc' = [pc EXCEPT ![self] = "SwapTail"]
                          /\ UNCHANGED << request, outer, result >>
               /\ UNCHANGED << tail, next, runner, offered, turnFrom, roster, 
                               permit, jobs, taskTodo, pending, todo, prev, 
                               node, successor, left, deferred, wakes, resume, 
                               newest, sleeper >>

Enlist(self) == /\ pc[self] = "Enlist"
                /\ IF newest[self] # RelayTop
                      THEN /\ newest' = [newest EXCEPT ![self] = RelayTop]
                           /\ pc' = [pc EXCEPT ![self] = "Enlist"]
                           /\ UNCHANGED << offered, turnFrom, roster >>
                      ELSE /\ newest' = [newest EXCEPT ![self] = Null]
                           /\ roster' = <<request[self].node>> \o roster
                           /\ IF offered = Null
                                 THEN /\ pc' = [pc EXCEPT ![self] = "SwapTail"]
                                      /\ UNCHANGED << offered, turnFrom >>
                                 ELSE /\ turnFrom' = offered
                                      /\ offered' = Null
                                      /\ pc' = [pc EXCEPT ![self] = "KeepTurn"]
                /\ UNCHANGED << tail, next, status, waiter, runner, permit, 
                                jobs, taskTodo, pending, todo, request, outer, 
                                result, prev, node, successor, left, deferred, 
                                wakes, resume, sleeper >>

KeepTurn(self) == /\ pc[self] = "KeepTurn"
                  /\ status' = [status EXCEPT ![request[self].node] = "TURN"]
                  /\ pc' = [pc EXCEPT ![self] = "SwapTail"]
                  /\ UNCHANGED << tail, next, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  pending, todo, request, outer, result, prev, 
                                  node, successor, left, deferred, wakes, 
                                  resume, newest, sleeper >>

TryEnter(self) == /\ pc[self] = "TryEnter"
                  /\ IF tail = Null
                        THEN /\ tail' = Stub
                             /\ pending' = Append(pending, Stub)
                             /\ node' = [node EXCEPT ![self] = Stub]
                             /\ left' = [left EXCEPT ![self] = Budget]
                             /\ pc' = [pc EXCEPT ![self] = "Enter"]
                        ELSE /\ IF Waits(request[self])
                                   THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                   ELSE /\ pc' = [pc EXCEPT ![self] = "Claim"]
                             /\ UNCHANGED << tail, pending, node, left >>
                  /\ UNCHANGED << next, status, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  todo, request, outer, result, prev, 
                                  successor, deferred, wakes, resume, newest, 
                                  sleeper >>

SwapTail(self) == /\ pc[self] = "SwapTail"
                  /\ LET old == tail IN
                       /\ tail' = request[self].node
                       /\ pending' = Append(pending, request[self].node)
                       /\ IF old = Null
                             THEN /\ node' = [node EXCEPT ![self] = request[self].node]
                                  /\ left' = [left EXCEPT ![self] = Budget]
                                  /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
                                  /\ prev' = prev
                             ELSE /\ prev' = [prev EXCEPT ![self] = old]
                                  /\ pc' = [pc EXCEPT ![self] = "Link"]
                                  /\ UNCHANGED << node, left >>
                  /\ UNCHANGED << next, status, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  todo, request, outer, result, successor, 
                                  deferred, wakes, resume, newest, sleeper >>

Link(self) == /\ pc[self] = "Link"
              /\ LET p == prev[self] IN
                   LET old == next[p] IN
                     /\ prev' = [prev EXCEPT ![self] = Null]
                     /\ next' = [next EXCEPT ![p] = request[self].node]
                     /\ IF old = Sentinel
                           THEN /\ node' = [node EXCEPT ![self] = p]
                                /\ left' = [left EXCEPT ![self] = Budget]
                                /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
                                /\ UNCHANGED << request, outer >>
                           ELSE /\ IF Waits(request[self])
                                      THEN /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                           /\ UNCHANGED << request, outer >>
                                      ELSE /\ request' = [request EXCEPT ![self] = outer[self]]
                                           /\ IF outer[self] = NoCall
                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                      /\ outer' = outer
                                                 ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                                                      /\ pc' = [pc EXCEPT ![self] = "Exit"]
                                /\ UNCHANGED << node, left >>
              /\ UNCHANGED << tail, status, waiter, runner, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, pending, todo, 
                              result, successor, deferred, wakes, resume, 
                              newest, sleeper >>

ReadNext(self) == /\ pc[self] = "ReadNext"
                  /\ IF next[node[self]] = Null
                        THEN /\ pc' = [pc EXCEPT ![self] = "Close"]
                             /\ UNCHANGED << next, request, node, successor, 
                                             deferred, wakes, resume >>
                        ELSE /\ LET n == next[node[self]] IN
                                  LET later == deferred[self] IN
                                    /\ next' = [next EXCEPT ![node[self]] = Null]
                                    /\ IF node[self] = Stub
                                          THEN /\ node' = [node EXCEPT ![self] = n]
                                               /\ IF left[self] > 0 \/ n = Stub
                                                     THEN /\ deferred' = [deferred EXCEPT ![self] = later]
                                                          /\ LET list == <<>> IN
                                                               LET target == "ReadNext" IN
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
                                                                                  ELSE /\ IF target = "ReadNext"
                                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                                          /\ LET list == (<<>>) \o later IN
                                                               LET target == PassRole(n) IN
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
                                                                                  ELSE /\ IF target = "ReadNext"
                                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                               /\ UNCHANGED successor
                                          ELSE /\ successor' = [successor EXCEPT ![self] = n]
                                               /\ LET list == IfEarly(node[self]) IN
                                                    LET target == "Enter" IN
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
                                                                       ELSE /\ IF target = "ReadNext"
                                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                               /\ UNCHANGED << node, deferred >>
                  /\ UNCHANGED << tail, status, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  pending, todo, outer, result, prev, left, 
                                  newest, sleeper >>

Close(self) == /\ pc[self] = "Close"
               /\ IF tail # node[self]
                     THEN /\ pc' = [pc EXCEPT ![self] = "HandOff"]
                          /\ UNCHANGED << tail, request, node, successor, left, 
                                          deferred, wakes, resume >>
                     ELSE /\ IF node[self] = Stub
                                THEN /\ tail' = Null
                                     /\ LET all == (<<>>) \o deferred[self] IN
                                          /\ node' = [node EXCEPT ![self] = Null]
                                          /\ left' = [left EXCEPT ![self] = 0]
                                          /\ deferred' = [deferred EXCEPT ![self] = <<>>]
                                          /\ LET list == all IN
                                               LET target == Home(self, request[self]) IN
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
                                                                  ELSE /\ IF target = "ReadNext"
                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                     /\ UNCHANGED successor
                                ELSE /\ tail' = Stub
                                     /\ successor' = [successor EXCEPT ![self] = Stub]
                                     /\ LET list == IfEarly(node[self]) IN
                                          LET target == "Enter" IN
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
                                                             ELSE /\ IF target = "ReadNext"
                                                                        THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                     /\ UNCHANGED << node, left, deferred >>
               /\ UNCHANGED << next, status, waiter, runner, offered, turnFrom, 
                               roster, permit, jobs, taskTodo, pending, todo, 
                               outer, result, prev, newest, sleeper >>

HandOff(self) == /\ pc[self] = "HandOff"
                 /\ IF next[node[self]] = Null
                       THEN /\ next' = [next EXCEPT ![node[self]] = Sentinel]
                            /\ LET all == (<<>>) \o deferred[self] IN
                                 /\ node' = [node EXCEPT ![self] = Null]
                                 /\ left' = [left EXCEPT ![self] = 0]
                                 /\ deferred' = [deferred EXCEPT ![self] = <<>>]
                                 /\ LET list == all IN
                                      LET target == Home(self, request[self]) IN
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
                                                         ELSE /\ IF target = "ReadNext"
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                            /\ UNCHANGED successor
                       ELSE /\ LET n == next[node[self]] IN
                                 LET later == deferred[self] IN
                                   /\ next' = [next EXCEPT ![node[self]] = Null]
                                   /\ IF node[self] = Stub
                                         THEN /\ node' = [node EXCEPT ![self] = n]
                                              /\ IF left[self] > 0 \/ n = Stub
                                                    THEN /\ deferred' = [deferred EXCEPT ![self] = later]
                                                         /\ LET list == <<>> IN
                                                              LET target == "ReadNext" IN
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
                                                                                 ELSE /\ IF target = "ReadNext"
                                                                                            THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                                         /\ LET list == (<<>>) \o later IN
                                                              LET target == PassRole(n) IN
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
                                                                                 ELSE /\ IF target = "ReadNext"
                                                                                            THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                              /\ UNCHANGED successor
                                         ELSE /\ successor' = [successor EXCEPT ![self] = n]
                                              /\ LET list == IfEarly(node[self]) IN
                                                   LET target == "Enter" IN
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
                                                                      ELSE /\ IF target = "ReadNext"
                                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                              /\ UNCHANGED << node, deferred >>
                            /\ left' = left
                 /\ UNCHANGED << tail, status, waiter, runner, offered, 
                                 turnFrom, roster, permit, jobs, taskTodo, 
                                 pending, todo, outer, result, prev, newest, 
                                 sleeper >>

Enter(self) == /\ pc[self] = "Enter"
               /\ runner' = self
               /\ pending' = Tail(pending)
               /\ IF HasExecutor /\ node[self] # Stub /\ waiter[node[self]] # Nobody
                     THEN /\ pc' = [pc EXCEPT ![self] = "Delist"]
                          /\ UNCHANGED << taskTodo, request, outer >>
                     ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Exit"]
                                /\ UNCHANGED <<taskTodo, request, outer>>
                             \/ /\ taskTodo # <<>>
                                /\ \E c \in Head(taskTodo):
                                     /\ outer' = [outer EXCEPT ![self] = request[self]]
                                     /\ request' = [request EXCEPT ![self] = c]
                                     /\ taskTodo' = Rest(taskTodo)
                                     /\ IF c.op \in {"execute", "run"}
                                           THEN /\ pc' = [pc EXCEPT ![self] = "TryEnter"]
                                           ELSE /\ IF c.op = "submitAndWait"
                                                      THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                                      ELSE /\ IF c.op = "submit"
                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                                 ELSE /\ IF c.op = "isFree"
                                                                            THEN /\ pc' = [pc EXCEPT ![self] = "IsFree"]
                                                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
               /\ UNCHANGED << tail, next, status, waiter, offered, turnFrom, 
                               roster, permit, jobs, todo, result, prev, node, 
                               successor, left, deferred, wakes, resume, 
                               newest, sleeper >>

Delist(self) == /\ pc[self] = "Delist"
                /\ roster' = Without(roster, node[self])
                /\ \/ /\ pc' = [pc EXCEPT ![self] = "Exit"]
                      /\ UNCHANGED <<taskTodo, request, outer>>
                   \/ /\ taskTodo # <<>>
                      /\ \E c \in Head(taskTodo):
                           /\ outer' = [outer EXCEPT ![self] = request[self]]
                           /\ request' = [request EXCEPT ![self] = c]
                           /\ taskTodo' = Rest(taskTodo)
                           /\ IF c.op \in {"execute", "run"}
                                 THEN /\ pc' = [pc EXCEPT ![self] = "TryEnter"]
                                 ELSE /\ IF c.op = "submitAndWait"
                                            THEN /\ pc' = [pc EXCEPT ![self] = "CheckRunner"]
                                            ELSE /\ IF c.op = "submit"
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                                       ELSE /\ IF c.op = "isFree"
                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "IsFree"]
                                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                                turnFrom, permit, jobs, pending, todo, result, 
                                prev, node, successor, left, deferred, wakes, 
                                resume, newest, sleeper >>

Exit(self) == /\ pc[self] = "Exit"
              /\ runner' = Nobody
              /\ result' = [result EXCEPT ![self] = Null]
              /\ left' = [left EXCEPT ![self] = Spend(left[self])]
              /\ IF node[self] = Stub
                    THEN /\ pc' = [pc EXCEPT ![self] = "TryLeave"]
                         /\ UNCHANGED << request, node, successor, deferred, 
                                         wakes, resume >>
                    ELSE /\ LET done == node[self] IN
                              LET n == successor[self] IN
                                LET later == IfDeferred(done) \o deferred[self] IN
                                  /\ successor' = [successor EXCEPT ![self] = Null]
                                  /\ node' = [node EXCEPT ![self] = n]
                                  /\ IF left'[self] > 0 \/ n = Stub
                                        THEN /\ deferred' = [deferred EXCEPT ![self] = later]
                                             /\ LET list == IfImmediate(done) IN
                                                  LET target == "ReadNext" IN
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
                                                                     ELSE /\ IF target = "ReadNext"
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                                             /\ LET list == (IfImmediate(done)) \o later IN
                                                  LET target == PassRole(n) IN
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
                                                                     ELSE /\ IF target = "ReadNext"
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
              /\ UNCHANGED << tail, next, status, waiter, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, pending, todo, 
                              outer, prev, newest, sleeper >>

TryLeave(self) == /\ pc[self] = "TryLeave"
                  /\ IF tail = Stub
                        THEN /\ tail' = Null
                             /\ node' = [node EXCEPT ![self] = Null]
                             /\ left' = [left EXCEPT ![self] = 0]
                             /\ request' = [request EXCEPT ![self] = outer[self]]
                             /\ IF outer[self] = NoCall
                                   THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        /\ outer' = outer
                                   ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                                        /\ pc' = [pc EXCEPT ![self] = "Exit"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
                             /\ UNCHANGED << tail, request, outer, node, left >>
                  /\ UNCHANGED << next, status, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  pending, todo, result, prev, successor, 
                                  deferred, wakes, resume, newest, sleeper >>

Free(self) == /\ pc[self] = "Free"
              /\ status' = [status EXCEPT ![Head(wakes[self])] = "FREE"]
              /\ LET list == Tail(wakes[self]) IN
                   LET target == resume[self] IN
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
                                      ELSE /\ IF target = "ReadNext"
                                                 THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
              /\ UNCHANGED << tail, next, waiter, runner, offered, turnFrom, 
                              roster, permit, jobs, taskTodo, pending, todo, 
                              outer, result, prev, node, successor, left, 
                              deferred, newest, sleeper >>

Signal(self) == /\ pc[self] = "Signal"
                /\ LET n == Head(wakes[self]) IN
                     LET old == status[n] IN
                       /\ status' = [status EXCEPT ![n] = "DONE"]
                       /\ IF old = "PARKED"
                             THEN /\ sleeper' = [sleeper EXCEPT ![self] = waiter[n]]
                                  /\ wakes' = [wakes EXCEPT ![self] = Tail(wakes[self])]
                                  /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                                  /\ UNCHANGED << request, resume >>
                             ELSE /\ LET list == Tail(wakes[self]) IN
                                       LET target == resume[self] IN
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
                                                          ELSE /\ IF target = "ReadNext"
                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                /\ UNCHANGED << tail, next, waiter, runner, offered, turnFrom, 
                                roster, permit, jobs, taskTodo, pending, todo, 
                                outer, result, prev, node, successor, left, 
                                deferred, newest >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                /\ sleeper' = [sleeper EXCEPT ![self] = Nobody]
                /\ LET list == wakes[self] IN
                     LET target == resume[self] IN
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
                                        ELSE /\ IF target = "ReadNext"
                                                   THEN /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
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
                /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                                turnFrom, roster, jobs, taskTodo, pending, 
                                todo, outer, result, prev, node, successor, 
                                left, deferred, newest >>

Poll(self) == /\ pc[self] = "Poll"
              /\ IF status[request[self].node] = "DONE"
                    THEN /\ pc' = [pc EXCEPT ![self] = "Reclaim"]
                    ELSE /\ IF status[request[self].node] = "TURN"
                               THEN /\ pc' = [pc EXCEPT ![self] = "TakeTurn"]
                               ELSE /\ IF status[request[self].node] = "PARKED"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Park"]
                                          ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                  \/ /\ pc' = [pc EXCEPT ![self] = "Announce"]
              /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                              turnFrom, roster, permit, jobs, taskTodo, 
                              pending, todo, request, outer, result, prev, 
                              node, successor, left, deferred, wakes, resume, 
                              newest, sleeper >>

Announce(self) == /\ pc[self] = "Announce"
                  /\ IF status[request[self].node] = "QUEUED"
                        THEN /\ status' = [status EXCEPT ![request[self].node] = "PARKED"]
                        ELSE /\ TRUE
                             /\ UNCHANGED status
                  /\ pc' = [pc EXCEPT ![self] = "Poll"]
                  /\ UNCHANGED << tail, next, waiter, runner, offered, 
                                  turnFrom, roster, permit, jobs, taskTodo, 
                                  pending, todo, request, outer, result, prev, 
                                  node, successor, left, deferred, wakes, 
                                  resume, newest, sleeper >>

Park(self) == /\ pc[self] = "Park"
              /\ permit[self]
              /\ permit' = [permit EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "Poll"]
              /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                              turnFrom, roster, jobs, taskTodo, pending, todo, 
                              request, outer, result, prev, node, successor, 
                              left, deferred, wakes, resume, newest, sleeper >>

Reclaim(self) == /\ pc[self] = "Reclaim"
                 /\ waiter' = [waiter EXCEPT ![request[self].node] = Nobody]
                 /\ status' = [status EXCEPT ![request[self].node] = "FREE"]
                 /\ request' = [request EXCEPT ![self] = outer[self]]
                 /\ IF outer[self] = NoCall
                       THEN /\ pc' = [pc EXCEPT ![self] = "Call"]
                            /\ outer' = outer
                       ELSE /\ outer' = [outer EXCEPT ![self] = NoCall]
                            /\ pc' = [pc EXCEPT ![self] = "Exit"]
                 /\ UNCHANGED << tail, next, runner, offered, turnFrom, roster, 
                                 permit, jobs, taskTodo, pending, todo, result, 
                                 prev, node, successor, left, deferred, wakes, 
                                 resume, newest, sleeper >>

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
                  /\ UNCHANGED << tail, next, waiter, runner, offered, roster, 
                                  permit, jobs, taskTodo, pending, todo, outer, 
                                  result, prev, successor, left, deferred, 
                                  wakes >>

TakeTurn(self) == /\ pc[self] = "TakeTurn"
                  /\ status' = [status EXCEPT ![request[self].node] = "QUEUED"]
                  /\ LET n == turnFrom IN
                       /\ turnFrom' = Null
                       /\ node' = [node EXCEPT ![self] = n]
                       /\ left' = [left EXCEPT ![self] = Budget]
                       /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
                  /\ UNCHANGED << tail, next, waiter, runner, offered, roster, 
                                  permit, jobs, taskTodo, pending, todo, 
                                  request, outer, result, prev, successor, 
                                  deferred, wakes, resume, newest, sleeper >>

Offer(self) == /\ pc[self] = "Offer"
               /\ IF roster = <<>>
                     THEN /\ offered' = node[self]
                          /\ pc' = [pc EXCEPT ![self] = "Execute"]
                          /\ UNCHANGED newest
                     ELSE /\ newest' = [newest EXCEPT ![self] = Head(roster)]
                          /\ pc' = [pc EXCEPT ![self] = "PassTurn"]
                          /\ UNCHANGED offered
               /\ UNCHANGED << tail, next, status, waiter, runner, turnFrom, 
                               roster, permit, jobs, taskTodo, pending, todo, 
                               request, outer, result, prev, node, successor, 
                               left, deferred, wakes, resume, sleeper >>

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
                 /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                                 turnFrom, roster, permit, taskTodo, pending, 
                                 todo, outer, result, prev, successor, left, 
                                 deferred, wakes, resume, newest, sleeper >>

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
                                 /\ left' = left
                            ELSE /\ node' = [node EXCEPT ![self] = n]
                                 /\ left' = [left EXCEPT ![self] = 0]
                                 /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
                                 /\ UNCHANGED request
                 /\ UNCHANGED << tail, next, status, waiter, runner, turnFrom, 
                                 roster, permit, jobs, taskTodo, pending, todo, 
                                 outer, result, prev, successor, deferred, 
                                 wakes, resume, newest, sleeper >>

Dispatch(self) == /\ pc[self] = "Dispatch"
                  /\ \/ /\ jobs > 0
                        /\ jobs' = jobs - 1
                        /\ pc' = [pc EXCEPT ![self] = "Accept"]
                     \/ /\ jobs = 0 /\ \A t \in Threads : pc[t] \in {"Dispatch", "Done"}
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ jobs' = jobs
                  /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                                  turnFrom, roster, permit, taskTodo, pending, 
                                  todo, request, outer, result, prev, node, 
                                  successor, left, deferred, wakes, resume, 
                                  newest, sleeper >>

Accept(self) == /\ pc[self] = "Accept"
                /\ LET n == offered IN
                     /\ offered' = Null
                     /\ IF n = Null
                           THEN /\ pc' = [pc EXCEPT ![self] = "Dispatch"]
                                /\ UNCHANGED << node, left >>
                           ELSE /\ node' = [node EXCEPT ![self] = n]
                                /\ left' = [left EXCEPT ![self] = Budget]
                                /\ pc' = [pc EXCEPT ![self] = "ReadNext"]
                /\ UNCHANGED << tail, next, status, waiter, runner, turnFrom, 
                                roster, permit, jobs, taskTodo, pending, todo, 
                                request, outer, result, prev, successor, 
                                deferred, wakes, resume, newest, sleeper >>

thread(self) == Call(self) \/ IsFree(self) \/ CheckRunner(self)
                   \/ Claim(self) \/ Enlist(self) \/ KeepTurn(self)
                   \/ TryEnter(self) \/ SwapTail(self) \/ Link(self)
                   \/ ReadNext(self) \/ Close(self) \/ HandOff(self)
                   \/ Enter(self) \/ Delist(self) \/ Exit(self)
                   \/ TryLeave(self) \/ Free(self) \/ Signal(self)
                   \/ Unpark(self) \/ Poll(self) \/ Announce(self)
                   \/ Park(self) \/ Reclaim(self) \/ PassTurn(self)
                   \/ TakeTurn(self) \/ Offer(self) \/ Execute(self)
                   \/ Retract(self) \/ Dispatch(self) \/ Accept(self)

Spurious(self) == /\ pc[self] = "Spurious"
                  /\ \/ /\ \E t \in {u \in Threads : pc[u] = "Park" /\ ~permit[u]}:
                             permit' = [permit EXCEPT ![t] = TRUE]
                        /\ pc' = [pc EXCEPT ![self] = "Spurious"]
                     \/ /\ \A t \in Threads : pc[t] = "Done"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED permit
                  /\ UNCHANGED << tail, next, status, waiter, runner, offered, 
                                  turnFrom, roster, jobs, taskTodo, pending, 
                                  todo, request, outer, result, prev, node, 
                                  successor, left, deferred, wakes, resume, 
                                  newest, sleeper >>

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
  {"TryEnter", "SwapTail", "Link", "TryLeave", "ReadNext", "Close", "HandOff"}
Resumable == {"Enter", "ReadNext"}
Positions == Nodes \cup {Stub}

INSTANCE BcsProperties
INSTANCE BcsLinks

SentinelHandsOverOnce == HandsOverToOne(Consumers)

NoUseAfterFree == TouchesOnlyNodesInUse(Range(prev) \cup Range(successor))

\* A thread that is enqueueing can always take a step, and each step brings it nearer the end.
EnqueueIsWaitFree ==
  \A t \in Threads : StepsToGo(pc[t]) > 0 =>
    /\ ENABLED thread(t)
    /\ ~ENABLED (thread(t) /\ StepsToGo(pc'[t]) >= StepsToGo(pc[t]))

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

\* The nodes in the queue, oldest first. The stub leads them while somebody refers to it.
Chain(marked) ==
  IF Stub \in marked \cup Range(node) \cup Range(successor) THEN <<Stub>> \o Queued ELSE Queued

SuccessorValues(t) == IF At(t) \in InTask /\ ~Direct(t) THEN Nodes \cup {Stub} ELSE {Null}

\* The queue has the role when the section is idle, and during a handoff.
OneRole == RoleIsInOnePlace(Count(tail = Null) + Cardinality(Marked))

\* tail and the links spell out the chain.
ChainIsLinked == Linked(Chain(Marked))

\* The consumer knows the first node of the chain, and at HandOff there is a second.
ConsumerIsAtFront ==
  \A t \in Threads :
    LET chain == Chain(Marked)
        front == IF successor[t] # Null THEN successor[t] ELSE node[t]
    IN /\ successor[t] \in SuccessorValues(t)
       /\ At(t) \in Consuming => chain # <<>> /\ Head(chain) = front
       /\ At(t) = "HandOff" => Len(chain) > 1

\* A node in use is in exactly one place. None that has run is still linked.
OneHolder == NodeIsInOnePlace(<<>>)

IndInv ==
  /\ LocalsFitLabel
  /\ OneRole
  /\ RunnerIsInTask
  /\ OldestIsNext
  /\ ChainIsLinked
  /\ ConsumerIsAtFront
  /\ OneHolder
  /\ WaiterIsKnown
  /\ StatusFitsWaiter
  /\ NoLostWakeup
  /\ RosterIsComplete
  /\ TurnHasOneTaker
  /\ OfferIsWatched
  /\ DeferredWakeIsBounded
=============================================================================
