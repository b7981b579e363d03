----------------------------- MODULE HandoffMutex -----------------------------
(* The direct-handoff mutex, its conditions and allOf, as HandoffMutex.java  *)
(* and its neighbours have them. The proof is in HandoffMutex.proof.md.      *)
(*                                                                           *)
(* While nobody waits, one compare-and-set on state locks or unlocks. Every  *)
(* other job opens the mutex (Guard, Freeze), does its work on ordinary      *)
(* fields, and closes it (Thaw, Unguard).                                    *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one. A      *)
(* guard is the line of threads that TicketGuard.tla shows it to be.         *)
EXTENDS MutexCalls, TLC

CONSTANTS
  Script,           \* for each thread, its calls
  Looping,          \* the threads that repeat their calls for ever
  Mutexes,          \* numbered by rank
  SpuriousWakeups

Threads == DOMAIN Script
Nobody == 0
Guarded == -1
Null == "null"

Range(s) == {s[i] : i \in DOMAIN s}
Without(s, t) == SelectSeq(s, LAMBDA u : u # t)
Least(set) == CHOOSE m \in set : \A n \in set : m <= n
Above(set, m) == {n \in set : n > m}

\* The mutexes that a job opens together.
Span(j, c, m) == IF j \in {"join", "try"} THEN c.on ELSE {m}

FirstJob(c) ==
  LET several == Cardinality(c.on) > 1 IN
  CASE c.op \in Locking -> IF ~several THEN "grab" ELSE IF c.op = "tryLock" THEN "try" ELSE "join"
    [] c.op = "unlock" -> IF several THEN "check" ELSE "release"
    [] c.op \in Awaiting -> "suspend"
    [] c.op \in Signalling -> "signal"
    [] c.op = "getQueueLength" -> "length"
    [] OTHER -> "check"

(* --algorithm HandoffMutex {
  variables
    state = [m \in Mutexes |-> Nobody],
    guard = [m \in Mutexes |-> <<>>],
    owner = [m \in Mutexes |-> Nobody],
    reentries = [m \in Mutexes |-> 0],
    queue = [m \in Mutexes |-> <<>>],
    asleep = [m \in Mutexes |-> <<>>],
    pending = [t \in Threads |-> 0],
    parked = [t \in Threads |-> FALSE],
    permit = [t \in Threads |-> FALSE],
    \* History: the holds that t's calls have reported, less those that it has given up.
    \* It also stands for the count that an await saves in a local.
    holds = [t \in Threads |-> [m \in Mutexes |-> 0]];

  define {
    \* What t's call c returns on finding that u owns m; Null if it goes on.
    Verdict(c, t, u, m) ==
      IF c.op = "getOwner" THEN ToString(u)
      ELSE IF c.op = "getHoldCount" THEN ToString(IF u = t THEN reentries[m] + 1 ELSE 0)
      ELSE IF u = t THEN Null ELSE "refused"
  }

  \* ---- Moving between calls and jobs

  macro Finish(answer) {
    result := answer; request := NoCall; job := Null; at := 0;
    if (todo = <<>>) { goto Done } else { goto Call }
  }

  macro ForgetWaiter() { pending[self] := 0; parked[self] := FALSE }

  macro CountHolds() {
    holds[self] := [m \in Mutexes |-> holds[self][m] + IF m \in request.on THEN 1 ELSE 0]
  }

  \* Ends a call that has got its mutexes.
  macro Acquired() {
    ForgetWaiter();
    if (request.op \in Awaiting) {
      reentries[at] := holds[self][at] - 1;
      Finish(IF result = Null THEN "true" ELSE result);
    }
    else { CountHolds(); Finish("true") }
  }

  \* Goes on once the owner of mutex at is known.
  macro Checked(verdict) {
    if (verdict # Null) { Finish(verdict) }
    else if (Above(request.on, at) # {}) { at := Least(Above(request.on, at)); goto Peek }
    else { job := "release"; at := Least(request.on); goto Peek }
  }

  macro Released() {
    if (Above(request.on, at) = {}) { Finish("true") }
    else { at := Least(Above(request.on, at)); goto Peek }
  }

  \* Goes on after a guarded section.
  macro Closed() {
    if (result = "refused" \/ job \in {"signal", "length"}) { Finish(result) }
    else if (job = "check") { Checked(result) }
    else if (job = "release") { Released() }
    else if (job = "try") { if (result = "true") { CountHolds() }; Finish(result) }
    else if (job = "abandon") {
      if (Above(request.on, at) = {}) { ForgetWaiter(); Finish("false") }
      else { at := Least(Above(request.on, at)); goto Guard }
    }
    else if (job = "recall" /\ result = "false") { ForgetWaiter(); job := "grab"; goto Grab }
    else { job := "wait"; at := Least(request.on); goto Poll }
  }

  \* ---- The work of a guarded section. boss is owner, with what Freeze has just read.

  \* Starts to close mutex m, whose queue is now q.
  macro Close(m, q) {
    at := m;
    if (q = <<>>) { goto Thaw } else { goto Unguard }
  }

  macro Idle(boss) { owner := boss; Close(at, queue[at]) }

  macro PassOn(boss) {
    if (queue[at] = <<>>) { owner := [boss EXCEPT ![at] = Nobody]; goto Thaw }
    else {
      successor := Head(queue[at]);
      owner := [boss EXCEPT ![at] = successor];
      queue[at] := Tail(queue[at]);
      goto Resume;
    }
  }

  macro DropHold(boss) {
    if (reentries[at] > 0) { reentries[at] := reentries[at] - 1; Idle(boss) } else { PassOn(boss) }
  }

  macro Join(boss) {
    with (busy = {m \in request.on : boss[m] \notin {Nobody, self}}, first = Least(request.on)) {
      if (job = "try" /\ busy # {}) { result := "false"; owner := boss }
      else {
        if (job = "try") { result := "true" };
        owner := [m \in Mutexes |-> IF m \in request.on \ busy THEN self ELSE boss[m]];
        reentries := [m \in Mutexes |->
                        reentries[m] + IF m \in request.on /\ boss[m] = self THEN 1 ELSE 0];
        queue := [m \in Mutexes |-> IF m \in busy THEN Append(queue[m], self) ELSE queue[m]];
        pending[self] := Cardinality(busy);
      };
      Close(first, queue[first]);
    }
  }

  macro Work(boss) {
    if (job \in {"join", "try"}) {
      if (Above(request.on, at) = {}) { Join(boss) }
      else { owner := boss; at := Least(Above(request.on, at)); goto Guard }
    }
    else if (job = "abandon") {
      if (self \in Range(queue[at])) { queue[at] := Without(queue[at], self); Idle(boss) }
      else { DropHold(boss) }
    }
    else if (job = "recall") {
      result := IF self \in Range(asleep[at]) THEN "false" ELSE "true";
      asleep[at] := Without(asleep[at], self);
      Idle(boss);
    }
    else if (job = "length") { result := ToString(Len(queue[at])); Idle(boss) }
    else if (job = "check") { result := Verdict(request, self, boss[at], at); Idle(boss) }
    else if (boss[at] # self) { result := "refused"; Idle(boss) }
    else if (job = "release") { holds[self][at] := holds[self][at] - 1; DropHold(boss) }
    else if (job = "suspend") {
      asleep[at] := Append(asleep[at], self);
      pending[self] := 1;
      reentries[at] := 0;
      PassOn(boss);
    }
    else {
      with (s = asleep[at], count = IF request.op = "signal" /\ s # <<>> THEN 1 ELSE Len(s)) {
        queue[at] := queue[at] \o SubSeq(s, 1, count);
        asleep[at] := SubSeq(s, count + 1, Len(s));
        result := "true";
        Idle(boss);
      }
    }
  }

  \* A time-out or an interrupt. An await can give up only once.
  macro GiveUp() {
    await request.op \in Cancellable /\ result = Null;
    job := IF request.op \in Awaiting THEN "recall" ELSE "abandon";
    goto Guard;
  }

  \* Fair: the others in a line wait for its first thread, so that thread must go on.
  fair process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      todo = Script[self],
      request = NoCall,      \* the current call
      job = Null,            \* the part of the call that is under way
      at = 0,                \* the mutex that it has come to
      result = Null,         \* what the call has decided or returned; "refused" is an exception
      successor = Nobody;    \* the thread to resume and unpark
  {
    Call:
      request := Head(todo);
      todo := IF self \in Looping THEN Append(Tail(todo), request) ELSE Tail(todo);
      result := Null;
      at := Least(request.on);
      job := FirstJob(request);
      if (job = "grab") { goto Grab }
      else if (job \in {"check", "release"}) { goto Peek }
      else { goto Guard };

    \* ---- The fast paths

    Grab:
      if (state[at] = Nobody) { state[at] := self; Acquired() }
      else if (state[at] = self) {
        reentries[at] := reentries[at] + 1; CountHolds(); Finish("true");
      }
      else if (request.op # "tryLock") { job := "join"; goto Guard }
      else if (state[at] = Guarded) { job := "try"; goto Guard }
      else { Finish("false") };
    Peek:
      if (state[at] = Guarded) { goto Guard }
      else if (job = "check") {
        with (found = Verdict(request, self, state[at], at)) { Checked(found) }
      }
      else if (state[at] # self) { Finish("refused") }
      else if (reentries[at] = 0) { goto Free }
      else {
        reentries[at] := reentries[at] - 1; holds[self][at] := holds[self][at] - 1; Released();
      };
    Free:
      if (state[at] # self) { goto Guard }
      else { state[at] := Nobody; holds[self][at] := 0; Released() };

    \* ---- A guarded section

    Guard:                   \* One step to take a ticket, and another if it has to wait its turn.
      if (self \in Range(guard[at])) { await Head(guard[at]) = self }
      else { guard[at] := Append(guard[at], self) };
      if (Head(guard[at]) # self) { goto Guard }
      else if (queue[at] = <<>>) { goto Freeze }
      else { with (known = owner) { Work(known) } };
    Freeze:
      with (known = [owner EXCEPT ![at] = state[at]]) { state[at] := Guarded; Work(known) };
    Resume:
      with (t = successor) {
        if (~(pending[t] = 1 /\ parked[t])) { successor := Nobody };
        pending[t] := pending[t] - 1;
      };
      if (queue[at] = <<>>) { goto Thaw } else { goto Unguard };
    Thaw:
      state[at] := owner[at];
      owner[at] := Nobody;
    Unguard:
      guard[at] := Tail(guard[at]);
      with (rest = Above(Span(job, request, at), at)) {
        if (rest # {}) { Close(Least(rest), queue[Least(rest)]) }
        else if (successor # Nobody) { goto Unpark }
        else { Closed() }
      };
    Unpark:
      permit[successor] := TRUE;
      successor := Nobody;
      Closed();

    \* ---- Waiting

    Poll:
      if (pending[self] = 0) { Acquired() }
      else {
        either { GiveUp() }
        or { await parked[self]; goto Park }
        or { await ~parked[self]; either { goto Poll } or { goto Announce } }
      };
    Announce:
      if (pending[self] = 0) { Acquired() }
      else { parked[self] := TRUE; either { GiveUp() } or { goto Park } };
    Park:
      await permit[self];
      permit[self] := FALSE;
      goto Poll;
  }

  \* Ends a park for any reason but an unpark. It is not fair, so it makes up for no lost wake-up.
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
VARIABLES state, guard, owner, reentries, queue, asleep, pending, parked, 
          permit, holds, pc

(* define statement *)
Verdict(c, t, u, m) ==
  IF c.op = "getOwner" THEN ToString(u)
  ELSE IF c.op = "getHoldCount" THEN ToString(IF u = t THEN reentries[m] + 1 ELSE 0)
  ELSE IF u = t THEN Null ELSE "refused"

VARIABLES todo, request, job, at, result, successor

vars == << state, guard, owner, reentries, queue, asleep, pending, parked, 
           permit, holds, pc, todo, request, job, at, result, successor >>

ProcSet == (Threads) \cup (IF SpuriousWakeups THEN {Nobody} ELSE {})

Init == (* Global variables *)
        /\ state = [m \in Mutexes |-> Nobody]
        /\ guard = [m \in Mutexes |-> <<>>]
        /\ owner = [m \in Mutexes |-> Nobody]
        /\ reentries = [m \in Mutexes |-> 0]
        /\ queue = [m \in Mutexes |-> <<>>]
        /\ asleep = [m \in Mutexes |-> <<>>]
        /\ pending = [t \in Threads |-> 0]
        /\ parked = [t \in Threads |-> FALSE]
        /\ permit = [t \in Threads |-> FALSE]
        /\ holds = [t \in Threads |-> [m \in Mutexes |-> 0]]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ job = [self \in Threads |-> Null]
        /\ at = [self \in Threads |-> 0]
        /\ result = [self \in Threads |-> Null]
        /\ successor = [self \in Threads |-> Nobody]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF SpuriousWakeups THEN {Nobody} ELSE {} -> "Spurious"]

Call(self) == /\ pc[self] = "Call"
              /\ request' = [request EXCEPT ![self] = Head(todo[self])]
              /\ todo' = [todo EXCEPT ![self] = IF self \in Looping THEN Append(Tail(todo[self]), request'[self]) ELSE Tail(todo[self])]
              /\ result' = [result EXCEPT ![self] = Null]
              /\ at' = [at EXCEPT ![self] = Least(request'[self].on)]
              /\ job' = [job EXCEPT ![self] = FirstJob(request'[self])]
              /\ IF job'[self] = "grab"
                    THEN /\ pc' = [pc EXCEPT ![self] = "Grab"]
                    ELSE /\ IF job'[self] \in {"check", "release"}
                               THEN /\ pc' = [pc EXCEPT ![self] = "Peek"]
                               ELSE /\ pc' = [pc EXCEPT ![self] = "Guard"]
              /\ UNCHANGED << state, guard, owner, reentries, queue, asleep, 
                              pending, parked, permit, holds, successor >>

Grab(self) == /\ pc[self] = "Grab"
              /\ IF state[at[self]] = Nobody
                    THEN /\ state' = [state EXCEPT ![at[self]] = self]
                         /\ pending' = [pending EXCEPT ![self] = 0]
                         /\ parked' = [parked EXCEPT ![self] = FALSE]
                         /\ IF request[self].op \in Awaiting
                               THEN /\ reentries' = [reentries EXCEPT ![at[self]] = holds[self][at[self]] - 1]
                                    /\ result' = [result EXCEPT ![self] = IF result[self] = Null THEN "true" ELSE result[self]]
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ job' = [job EXCEPT ![self] = Null]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ holds' = holds
                               ELSE /\ holds' = [holds EXCEPT ![self] = [m \in Mutexes |-> holds[self][m] + IF m \in request[self].on THEN 1 ELSE 0]]
                                    /\ result' = [result EXCEPT ![self] = "true"]
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ job' = [job EXCEPT ![self] = Null]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED reentries
                    ELSE /\ IF state[at[self]] = self
                               THEN /\ reentries' = [reentries EXCEPT ![at[self]] = reentries[at[self]] + 1]
                                    /\ holds' = [holds EXCEPT ![self] = [m \in Mutexes |-> holds[self][m] + IF m \in request[self].on THEN 1 ELSE 0]]
                                    /\ result' = [result EXCEPT ![self] = "true"]
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ job' = [job EXCEPT ![self] = Null]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                               ELSE /\ IF request[self].op # "tryLock"
                                          THEN /\ job' = [job EXCEPT ![self] = "join"]
                                               /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                               /\ UNCHANGED << request, at, 
                                                               result >>
                                          ELSE /\ IF state[at[self]] = Guarded
                                                     THEN /\ job' = [job EXCEPT ![self] = "try"]
                                                          /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                                          /\ UNCHANGED << request, 
                                                                          at, 
                                                                          result >>
                                                     ELSE /\ result' = [result EXCEPT ![self] = "false"]
                                                          /\ request' = [request EXCEPT ![self] = NoCall]
                                                          /\ job' = [job EXCEPT ![self] = Null]
                                                          /\ at' = [at EXCEPT ![self] = 0]
                                                          /\ IF todo[self] = <<>>
                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED << reentries, holds >>
                         /\ UNCHANGED << state, pending, parked >>
              /\ UNCHANGED << guard, owner, queue, asleep, permit, todo, 
                              successor >>

Peek(self) == /\ pc[self] = "Peek"
              /\ IF state[at[self]] = Guarded
                    THEN /\ pc' = [pc EXCEPT ![self] = "Guard"]
                         /\ UNCHANGED << reentries, holds, request, job, at, 
                                         result >>
                    ELSE /\ IF job[self] = "check"
                               THEN /\ LET found == Verdict(request[self], self, state[at[self]], at[self]) IN
                                         IF found # Null
                                            THEN /\ result' = [result EXCEPT ![self] = found]
                                                 /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ job' = [job EXCEPT ![self] = Null]
                                                 /\ at' = [at EXCEPT ![self] = 0]
                                                 /\ IF todo[self] = <<>>
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                            ELSE /\ IF Above(request[self].on, at[self]) # {}
                                                       THEN /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                            /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                            /\ job' = job
                                                       ELSE /\ job' = [job EXCEPT ![self] = "release"]
                                                            /\ at' = [at EXCEPT ![self] = Least(request[self].on)]
                                                            /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                 /\ UNCHANGED << request, 
                                                                 result >>
                                    /\ UNCHANGED << reentries, holds >>
                               ELSE /\ IF state[at[self]] # self
                                          THEN /\ result' = [result EXCEPT ![self] = "refused"]
                                               /\ request' = [request EXCEPT ![self] = NoCall]
                                               /\ job' = [job EXCEPT ![self] = Null]
                                               /\ at' = [at EXCEPT ![self] = 0]
                                               /\ IF todo[self] = <<>>
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                               /\ UNCHANGED << reentries, 
                                                               holds >>
                                          ELSE /\ IF reentries[at[self]] = 0
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Free"]
                                                          /\ UNCHANGED << reentries, 
                                                                          holds, 
                                                                          request, 
                                                                          job, 
                                                                          at, 
                                                                          result >>
                                                     ELSE /\ reentries' = [reentries EXCEPT ![at[self]] = reentries[at[self]] - 1]
                                                          /\ holds' = [holds EXCEPT ![self][at[self]] = holds[self][at[self]] - 1]
                                                          /\ IF Above(request[self].on, at[self]) = {}
                                                                THEN /\ result' = [result EXCEPT ![self] = "true"]
                                                                     /\ request' = [request EXCEPT ![self] = NoCall]
                                                                     /\ job' = [job EXCEPT ![self] = Null]
                                                                     /\ at' = [at EXCEPT ![self] = 0]
                                                                     /\ IF todo[self] = <<>>
                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                           ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                ELSE /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                                     /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                     /\ UNCHANGED << request, 
                                                                                     job, 
                                                                                     result >>
              /\ UNCHANGED << state, guard, owner, queue, asleep, pending, 
                              parked, permit, todo, successor >>

Free(self) == /\ pc[self] = "Free"
              /\ IF state[at[self]] # self
                    THEN /\ pc' = [pc EXCEPT ![self] = "Guard"]
                         /\ UNCHANGED << state, holds, request, job, at, 
                                         result >>
                    ELSE /\ state' = [state EXCEPT ![at[self]] = Nobody]
                         /\ holds' = [holds EXCEPT ![self][at[self]] = 0]
                         /\ IF Above(request[self].on, at[self]) = {}
                               THEN /\ result' = [result EXCEPT ![self] = "true"]
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ job' = [job EXCEPT ![self] = Null]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                               ELSE /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                    /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                    /\ UNCHANGED << request, job, result >>
              /\ UNCHANGED << guard, owner, reentries, queue, asleep, pending, 
                              parked, permit, todo, successor >>

Guard(self) == /\ pc[self] = "Guard"
               /\ IF self \in Range(guard[at[self]])
                     THEN /\ Head(guard[at[self]]) = self
                          /\ guard' = guard
                     ELSE /\ guard' = [guard EXCEPT ![at[self]] = Append(guard[at[self]], self)]
               /\ IF Head(guard'[at[self]]) # self
                     THEN /\ pc' = [pc EXCEPT ![self] = "Guard"]
                          /\ UNCHANGED << owner, reentries, queue, asleep, 
                                          pending, holds, at, result, 
                                          successor >>
                     ELSE /\ IF queue[at[self]] = <<>>
                                THEN /\ pc' = [pc EXCEPT ![self] = "Freeze"]
                                     /\ UNCHANGED << owner, reentries, queue, 
                                                     asleep, pending, holds, 
                                                     at, result, successor >>
                                ELSE /\ LET known == owner IN
                                          IF job[self] \in {"join", "try"}
                                             THEN /\ IF Above(request[self].on, at[self]) = {}
                                                        THEN /\ LET busy == {m \in request[self].on : known[m] \notin {Nobody, self}} IN
                                                                  LET first == Least(request[self].on) IN
                                                                    /\ IF job[self] = "try" /\ busy # {}
                                                                          THEN /\ result' = [result EXCEPT ![self] = "false"]
                                                                               /\ owner' = known
                                                                               /\ UNCHANGED << reentries, 
                                                                                               queue, 
                                                                                               pending >>
                                                                          ELSE /\ IF job[self] = "try"
                                                                                     THEN /\ result' = [result EXCEPT ![self] = "true"]
                                                                                     ELSE /\ TRUE
                                                                                          /\ UNCHANGED result
                                                                               /\ owner' = [m \in Mutexes |-> IF m \in request[self].on \ busy THEN self ELSE known[m]]
                                                                               /\ reentries' = [m \in Mutexes |->
                                                                                                  reentries[m] + IF m \in request[self].on /\ known[m] = self THEN 1 ELSE 0]
                                                                               /\ queue' = [m \in Mutexes |-> IF m \in busy THEN Append(queue[m], self) ELSE queue[m]]
                                                                               /\ pending' = [pending EXCEPT ![self] = Cardinality(busy)]
                                                                    /\ at' = [at EXCEPT ![self] = first]
                                                                    /\ IF (queue'[first]) = <<>>
                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                        ELSE /\ owner' = known
                                                             /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                             /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                                             /\ UNCHANGED << reentries, 
                                                                             queue, 
                                                                             pending, 
                                                                             result >>
                                                  /\ UNCHANGED << asleep, 
                                                                  holds, 
                                                                  successor >>
                                             ELSE /\ IF job[self] = "abandon"
                                                        THEN /\ IF self \in Range(queue[at[self]])
                                                                   THEN /\ queue' = [queue EXCEPT ![at[self]] = Without(queue[at[self]], self)]
                                                                        /\ owner' = known
                                                                        /\ at' = [at EXCEPT ![self] = at[self]]
                                                                        /\ IF (queue'[at'[self]]) = <<>>
                                                                              THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                              ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                        /\ UNCHANGED << reentries, 
                                                                                        successor >>
                                                                   ELSE /\ IF reentries[at[self]] > 0
                                                                              THEN /\ reentries' = [reentries EXCEPT ![at[self]] = reentries[at[self]] - 1]
                                                                                   /\ owner' = known
                                                                                   /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                   /\ IF (queue[at'[self]]) = <<>>
                                                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                   /\ UNCHANGED << queue, 
                                                                                                   successor >>
                                                                              ELSE /\ IF queue[at[self]] = <<>>
                                                                                         THEN /\ owner' = [known EXCEPT ![at[self]] = Nobody]
                                                                                              /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                              /\ UNCHANGED << queue, 
                                                                                                              successor >>
                                                                                         ELSE /\ successor' = [successor EXCEPT ![self] = Head(queue[at[self]])]
                                                                                              /\ owner' = [known EXCEPT ![at[self]] = successor'[self]]
                                                                                              /\ queue' = [queue EXCEPT ![at[self]] = Tail(queue[at[self]])]
                                                                                              /\ pc' = [pc EXCEPT ![self] = "Resume"]
                                                                                   /\ UNCHANGED << reentries, 
                                                                                                   at >>
                                                             /\ UNCHANGED << asleep, 
                                                                             pending, 
                                                                             holds, 
                                                                             result >>
                                                        ELSE /\ IF job[self] = "recall"
                                                                   THEN /\ result' = [result EXCEPT ![self] = IF self \in Range(asleep[at[self]]) THEN "false" ELSE "true"]
                                                                        /\ asleep' = [asleep EXCEPT ![at[self]] = Without(asleep[at[self]], self)]
                                                                        /\ owner' = known
                                                                        /\ at' = [at EXCEPT ![self] = at[self]]
                                                                        /\ IF (queue[at'[self]]) = <<>>
                                                                              THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                              ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                        /\ UNCHANGED << reentries, 
                                                                                        queue, 
                                                                                        pending, 
                                                                                        holds, 
                                                                                        successor >>
                                                                   ELSE /\ IF job[self] = "length"
                                                                              THEN /\ result' = [result EXCEPT ![self] = ToString(Len(queue[at[self]]))]
                                                                                   /\ owner' = known
                                                                                   /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                   /\ IF (queue[at'[self]]) = <<>>
                                                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                   /\ UNCHANGED << reentries, 
                                                                                                   queue, 
                                                                                                   asleep, 
                                                                                                   pending, 
                                                                                                   holds, 
                                                                                                   successor >>
                                                                              ELSE /\ IF job[self] = "check"
                                                                                         THEN /\ result' = [result EXCEPT ![self] = Verdict(request[self], self, known[at[self]], at[self])]
                                                                                              /\ owner' = known
                                                                                              /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                              /\ IF (queue[at'[self]]) = <<>>
                                                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                              /\ UNCHANGED << reentries, 
                                                                                                              queue, 
                                                                                                              asleep, 
                                                                                                              pending, 
                                                                                                              holds, 
                                                                                                              successor >>
                                                                                         ELSE /\ IF known[at[self]] # self
                                                                                                    THEN /\ result' = [result EXCEPT ![self] = "refused"]
                                                                                                         /\ owner' = known
                                                                                                         /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                                         /\ IF (queue[at'[self]]) = <<>>
                                                                                                               THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                               ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                                         /\ UNCHANGED << reentries, 
                                                                                                                         queue, 
                                                                                                                         asleep, 
                                                                                                                         pending, 
                                                                                                                         holds, 
                                                                                                                         successor >>
                                                                                                    ELSE /\ IF job[self] = "release"
                                                                                                               THEN /\ holds' = [holds EXCEPT ![self][at[self]] = holds[self][at[self]] - 1]
                                                                                                                    /\ IF reentries[at[self]] > 0
                                                                                                                          THEN /\ reentries' = [reentries EXCEPT ![at[self]] = reentries[at[self]] - 1]
                                                                                                                               /\ owner' = known
                                                                                                                               /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                                                               /\ IF (queue[at'[self]]) = <<>>
                                                                                                                                     THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                                     ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                                                               /\ UNCHANGED << queue, 
                                                                                                                                               successor >>
                                                                                                                          ELSE /\ IF queue[at[self]] = <<>>
                                                                                                                                     THEN /\ owner' = [known EXCEPT ![at[self]] = Nobody]
                                                                                                                                          /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                                          /\ UNCHANGED << queue, 
                                                                                                                                                          successor >>
                                                                                                                                     ELSE /\ successor' = [successor EXCEPT ![self] = Head(queue[at[self]])]
                                                                                                                                          /\ owner' = [known EXCEPT ![at[self]] = successor'[self]]
                                                                                                                                          /\ queue' = [queue EXCEPT ![at[self]] = Tail(queue[at[self]])]
                                                                                                                                          /\ pc' = [pc EXCEPT ![self] = "Resume"]
                                                                                                                               /\ UNCHANGED << reentries, 
                                                                                                                                               at >>
                                                                                                                    /\ UNCHANGED << asleep, 
                                                                                                                                    pending, 
                                                                                                                                    result >>
                                                                                                               ELSE /\ IF job[self] = "suspend"
                                                                                                                          THEN /\ asleep' = [asleep EXCEPT ![at[self]] = Append(asleep[at[self]], self)]
                                                                                                                               /\ pending' = [pending EXCEPT ![self] = 1]
                                                                                                                               /\ reentries' = [reentries EXCEPT ![at[self]] = 0]
                                                                                                                               /\ IF queue[at[self]] = <<>>
                                                                                                                                     THEN /\ owner' = [known EXCEPT ![at[self]] = Nobody]
                                                                                                                                          /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                                          /\ UNCHANGED << queue, 
                                                                                                                                                          successor >>
                                                                                                                                     ELSE /\ successor' = [successor EXCEPT ![self] = Head(queue[at[self]])]
                                                                                                                                          /\ owner' = [known EXCEPT ![at[self]] = successor'[self]]
                                                                                                                                          /\ queue' = [queue EXCEPT ![at[self]] = Tail(queue[at[self]])]
                                                                                                                                          /\ pc' = [pc EXCEPT ![self] = "Resume"]
                                                                                                                               /\ UNCHANGED << at, 
                                                                                                                                               result >>
                                                                                                                          ELSE /\ LET s == asleep[at[self]] IN
                                                                                                                                    LET count == IF request[self].op = "signal" /\ s # <<>> THEN 1 ELSE Len(s) IN
                                                                                                                                      /\ queue' = [queue EXCEPT ![at[self]] = queue[at[self]] \o SubSeq(s, 1, count)]
                                                                                                                                      /\ asleep' = [asleep EXCEPT ![at[self]] = SubSeq(s, count + 1, Len(s))]
                                                                                                                                      /\ result' = [result EXCEPT ![self] = "true"]
                                                                                                                                      /\ owner' = known
                                                                                                                                      /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                                                                      /\ IF (queue'[at'[self]]) = <<>>
                                                                                                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                                                               /\ UNCHANGED << reentries, 
                                                                                                                                               pending, 
                                                                                                                                               successor >>
                                                                                                                    /\ holds' = holds
               /\ UNCHANGED << state, parked, permit, todo, request, job >>

Freeze(self) == /\ pc[self] = "Freeze"
                /\ LET known == [owner EXCEPT ![at[self]] = state[at[self]]] IN
                     /\ state' = [state EXCEPT ![at[self]] = Guarded]
                     /\ IF job[self] \in {"join", "try"}
                           THEN /\ IF Above(request[self].on, at[self]) = {}
                                      THEN /\ LET busy == {m \in request[self].on : known[m] \notin {Nobody, self}} IN
                                                LET first == Least(request[self].on) IN
                                                  /\ IF job[self] = "try" /\ busy # {}
                                                        THEN /\ result' = [result EXCEPT ![self] = "false"]
                                                             /\ owner' = known
                                                             /\ UNCHANGED << reentries, 
                                                                             queue, 
                                                                             pending >>
                                                        ELSE /\ IF job[self] = "try"
                                                                   THEN /\ result' = [result EXCEPT ![self] = "true"]
                                                                   ELSE /\ TRUE
                                                                        /\ UNCHANGED result
                                                             /\ owner' = [m \in Mutexes |-> IF m \in request[self].on \ busy THEN self ELSE known[m]]
                                                             /\ reentries' = [m \in Mutexes |->
                                                                                reentries[m] + IF m \in request[self].on /\ known[m] = self THEN 1 ELSE 0]
                                                             /\ queue' = [m \in Mutexes |-> IF m \in busy THEN Append(queue[m], self) ELSE queue[m]]
                                                             /\ pending' = [pending EXCEPT ![self] = Cardinality(busy)]
                                                  /\ at' = [at EXCEPT ![self] = first]
                                                  /\ IF (queue'[first]) = <<>>
                                                        THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                        ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                      ELSE /\ owner' = known
                                           /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                           /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                           /\ UNCHANGED << reentries, queue, 
                                                           pending, result >>
                                /\ UNCHANGED << asleep, holds, successor >>
                           ELSE /\ IF job[self] = "abandon"
                                      THEN /\ IF self \in Range(queue[at[self]])
                                                 THEN /\ queue' = [queue EXCEPT ![at[self]] = Without(queue[at[self]], self)]
                                                      /\ owner' = known
                                                      /\ at' = [at EXCEPT ![self] = at[self]]
                                                      /\ IF (queue'[at'[self]]) = <<>>
                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                      /\ UNCHANGED << reentries, 
                                                                      successor >>
                                                 ELSE /\ IF reentries[at[self]] > 0
                                                            THEN /\ reentries' = [reentries EXCEPT ![at[self]] = reentries[at[self]] - 1]
                                                                 /\ owner' = known
                                                                 /\ at' = [at EXCEPT ![self] = at[self]]
                                                                 /\ IF (queue[at'[self]]) = <<>>
                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                 /\ UNCHANGED << queue, 
                                                                                 successor >>
                                                            ELSE /\ IF queue[at[self]] = <<>>
                                                                       THEN /\ owner' = [known EXCEPT ![at[self]] = Nobody]
                                                                            /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                            /\ UNCHANGED << queue, 
                                                                                            successor >>
                                                                       ELSE /\ successor' = [successor EXCEPT ![self] = Head(queue[at[self]])]
                                                                            /\ owner' = [known EXCEPT ![at[self]] = successor'[self]]
                                                                            /\ queue' = [queue EXCEPT ![at[self]] = Tail(queue[at[self]])]
                                                                            /\ pc' = [pc EXCEPT ![self] = "Resume"]
                                                                 /\ UNCHANGED << reentries, 
                                                                                 at >>
                                           /\ UNCHANGED << asleep, pending, 
                                                           holds, result >>
                                      ELSE /\ IF job[self] = "recall"
                                                 THEN /\ result' = [result EXCEPT ![self] = IF self \in Range(asleep[at[self]]) THEN "false" ELSE "true"]
                                                      /\ asleep' = [asleep EXCEPT ![at[self]] = Without(asleep[at[self]], self)]
                                                      /\ owner' = known
                                                      /\ at' = [at EXCEPT ![self] = at[self]]
                                                      /\ IF (queue[at'[self]]) = <<>>
                                                            THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                      /\ UNCHANGED << reentries, 
                                                                      queue, 
                                                                      pending, 
                                                                      holds, 
                                                                      successor >>
                                                 ELSE /\ IF job[self] = "length"
                                                            THEN /\ result' = [result EXCEPT ![self] = ToString(Len(queue[at[self]]))]
                                                                 /\ owner' = known
                                                                 /\ at' = [at EXCEPT ![self] = at[self]]
                                                                 /\ IF (queue[at'[self]]) = <<>>
                                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                 /\ UNCHANGED << reentries, 
                                                                                 queue, 
                                                                                 asleep, 
                                                                                 pending, 
                                                                                 holds, 
                                                                                 successor >>
                                                            ELSE /\ IF job[self] = "check"
                                                                       THEN /\ result' = [result EXCEPT ![self] = Verdict(request[self], self, known[at[self]], at[self])]
                                                                            /\ owner' = known
                                                                            /\ at' = [at EXCEPT ![self] = at[self]]
                                                                            /\ IF (queue[at'[self]]) = <<>>
                                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                            /\ UNCHANGED << reentries, 
                                                                                            queue, 
                                                                                            asleep, 
                                                                                            pending, 
                                                                                            holds, 
                                                                                            successor >>
                                                                       ELSE /\ IF known[at[self]] # self
                                                                                  THEN /\ result' = [result EXCEPT ![self] = "refused"]
                                                                                       /\ owner' = known
                                                                                       /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                       /\ IF (queue[at'[self]]) = <<>>
                                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                             ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                       /\ UNCHANGED << reentries, 
                                                                                                       queue, 
                                                                                                       asleep, 
                                                                                                       pending, 
                                                                                                       holds, 
                                                                                                       successor >>
                                                                                  ELSE /\ IF job[self] = "release"
                                                                                             THEN /\ holds' = [holds EXCEPT ![self][at[self]] = holds[self][at[self]] - 1]
                                                                                                  /\ IF reentries[at[self]] > 0
                                                                                                        THEN /\ reentries' = [reentries EXCEPT ![at[self]] = reentries[at[self]] - 1]
                                                                                                             /\ owner' = known
                                                                                                             /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                                             /\ IF (queue[at'[self]]) = <<>>
                                                                                                                   THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                   ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                                             /\ UNCHANGED << queue, 
                                                                                                                             successor >>
                                                                                                        ELSE /\ IF queue[at[self]] = <<>>
                                                                                                                   THEN /\ owner' = [known EXCEPT ![at[self]] = Nobody]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                        /\ UNCHANGED << queue, 
                                                                                                                                        successor >>
                                                                                                                   ELSE /\ successor' = [successor EXCEPT ![self] = Head(queue[at[self]])]
                                                                                                                        /\ owner' = [known EXCEPT ![at[self]] = successor'[self]]
                                                                                                                        /\ queue' = [queue EXCEPT ![at[self]] = Tail(queue[at[self]])]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "Resume"]
                                                                                                             /\ UNCHANGED << reentries, 
                                                                                                                             at >>
                                                                                                  /\ UNCHANGED << asleep, 
                                                                                                                  pending, 
                                                                                                                  result >>
                                                                                             ELSE /\ IF job[self] = "suspend"
                                                                                                        THEN /\ asleep' = [asleep EXCEPT ![at[self]] = Append(asleep[at[self]], self)]
                                                                                                             /\ pending' = [pending EXCEPT ![self] = 1]
                                                                                                             /\ reentries' = [reentries EXCEPT ![at[self]] = 0]
                                                                                                             /\ IF queue[at[self]] = <<>>
                                                                                                                   THEN /\ owner' = [known EXCEPT ![at[self]] = Nobody]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                        /\ UNCHANGED << queue, 
                                                                                                                                        successor >>
                                                                                                                   ELSE /\ successor' = [successor EXCEPT ![self] = Head(queue[at[self]])]
                                                                                                                        /\ owner' = [known EXCEPT ![at[self]] = successor'[self]]
                                                                                                                        /\ queue' = [queue EXCEPT ![at[self]] = Tail(queue[at[self]])]
                                                                                                                        /\ pc' = [pc EXCEPT ![self] = "Resume"]
                                                                                                             /\ UNCHANGED << at, 
                                                                                                                             result >>
                                                                                                        ELSE /\ LET s == asleep[at[self]] IN
                                                                                                                  LET count == IF request[self].op = "signal" /\ s # <<>> THEN 1 ELSE Len(s) IN
                                                                                                                    /\ queue' = [queue EXCEPT ![at[self]] = queue[at[self]] \o SubSeq(s, 1, count)]
                                                                                                                    /\ asleep' = [asleep EXCEPT ![at[self]] = SubSeq(s, count + 1, Len(s))]
                                                                                                                    /\ result' = [result EXCEPT ![self] = "true"]
                                                                                                                    /\ owner' = known
                                                                                                                    /\ at' = [at EXCEPT ![self] = at[self]]
                                                                                                                    /\ IF (queue'[at'[self]]) = <<>>
                                                                                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                                                                                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                                                                                                             /\ UNCHANGED << reentries, 
                                                                                                                             pending, 
                                                                                                                             successor >>
                                                                                                  /\ holds' = holds
                /\ UNCHANGED << guard, parked, permit, todo, request, job >>

Resume(self) == /\ pc[self] = "Resume"
                /\ LET t == successor[self] IN
                     /\ IF ~(pending[t] = 1 /\ parked[t])
                           THEN /\ successor' = [successor EXCEPT ![self] = Nobody]
                           ELSE /\ TRUE
                                /\ UNCHANGED successor
                     /\ pending' = [pending EXCEPT ![t] = pending[t] - 1]
                /\ IF queue[at[self]] = <<>>
                      THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                      ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                /\ UNCHANGED << state, guard, owner, reentries, queue, asleep, 
                                parked, permit, holds, todo, request, job, at, 
                                result >>

Thaw(self) == /\ pc[self] = "Thaw"
              /\ state' = [state EXCEPT ![at[self]] = owner[at[self]]]
              /\ owner' = [owner EXCEPT ![at[self]] = Nobody]
              /\ pc' = [pc EXCEPT ![self] = "Unguard"]
              /\ UNCHANGED << guard, reentries, queue, asleep, pending, parked, 
                              permit, holds, todo, request, job, at, result, 
                              successor >>

Unguard(self) == /\ pc[self] = "Unguard"
                 /\ guard' = [guard EXCEPT ![at[self]] = Tail(guard[at[self]])]
                 /\ LET rest == Above(Span(job[self], request[self], at[self]), at[self]) IN
                      IF rest # {}
                         THEN /\ at' = [at EXCEPT ![self] = Least(rest)]
                              /\ IF (queue[Least(rest)]) = <<>>
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Thaw"]
                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Unguard"]
                              /\ UNCHANGED << pending, parked, holds, request, 
                                              job, result >>
                         ELSE /\ IF successor[self] # Nobody
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                                         /\ UNCHANGED << pending, parked, 
                                                         holds, request, job, 
                                                         at, result >>
                                    ELSE /\ IF result[self] = "refused" \/ job[self] \in {"signal", "length"}
                                               THEN /\ result' = [result EXCEPT ![self] = result[self]]
                                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                                    /\ job' = [job EXCEPT ![self] = Null]
                                                    /\ at' = [at EXCEPT ![self] = 0]
                                                    /\ IF todo[self] = <<>>
                                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                    /\ UNCHANGED << pending, 
                                                                    parked, 
                                                                    holds >>
                                               ELSE /\ IF job[self] = "check"
                                                          THEN /\ IF result[self] # Null
                                                                     THEN /\ result' = [result EXCEPT ![self] = result[self]]
                                                                          /\ request' = [request EXCEPT ![self] = NoCall]
                                                                          /\ job' = [job EXCEPT ![self] = Null]
                                                                          /\ at' = [at EXCEPT ![self] = 0]
                                                                          /\ IF todo[self] = <<>>
                                                                                THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                                ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                     ELSE /\ IF Above(request[self].on, at[self]) # {}
                                                                                THEN /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                                                     /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                                     /\ job' = job
                                                                                ELSE /\ job' = [job EXCEPT ![self] = "release"]
                                                                                     /\ at' = [at EXCEPT ![self] = Least(request[self].on)]
                                                                                     /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                          /\ UNCHANGED << request, 
                                                                                          result >>
                                                               /\ UNCHANGED << pending, 
                                                                               parked, 
                                                                               holds >>
                                                          ELSE /\ IF job[self] = "release"
                                                                     THEN /\ IF Above(request[self].on, at[self]) = {}
                                                                                THEN /\ result' = [result EXCEPT ![self] = "true"]
                                                                                     /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                     /\ job' = [job EXCEPT ![self] = Null]
                                                                                     /\ at' = [at EXCEPT ![self] = 0]
                                                                                     /\ IF todo[self] = <<>>
                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                                           ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                ELSE /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                                                     /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                                                     /\ UNCHANGED << request, 
                                                                                                     job, 
                                                                                                     result >>
                                                                          /\ UNCHANGED << pending, 
                                                                                          parked, 
                                                                                          holds >>
                                                                     ELSE /\ IF job[self] = "try"
                                                                                THEN /\ IF result[self] = "true"
                                                                                           THEN /\ holds' = [holds EXCEPT ![self] = [m \in Mutexes |-> holds[self][m] + IF m \in request[self].on THEN 1 ELSE 0]]
                                                                                           ELSE /\ TRUE
                                                                                                /\ holds' = holds
                                                                                     /\ result' = [result EXCEPT ![self] = result[self]]
                                                                                     /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                     /\ job' = [job EXCEPT ![self] = Null]
                                                                                     /\ at' = [at EXCEPT ![self] = 0]
                                                                                     /\ IF todo[self] = <<>>
                                                                                           THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                                           ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                     /\ UNCHANGED << pending, 
                                                                                                     parked >>
                                                                                ELSE /\ IF job[self] = "abandon"
                                                                                           THEN /\ IF Above(request[self].on, at[self]) = {}
                                                                                                      THEN /\ pending' = [pending EXCEPT ![self] = 0]
                                                                                                           /\ parked' = [parked EXCEPT ![self] = FALSE]
                                                                                                           /\ result' = [result EXCEPT ![self] = "false"]
                                                                                                           /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                                           /\ job' = [job EXCEPT ![self] = Null]
                                                                                                           /\ at' = [at EXCEPT ![self] = 0]
                                                                                                           /\ IF todo[self] = <<>>
                                                                                                                 THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                                                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                      ELSE /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                                                                                           /\ UNCHANGED << pending, 
                                                                                                                           parked, 
                                                                                                                           request, 
                                                                                                                           job, 
                                                                                                                           result >>
                                                                                           ELSE /\ IF job[self] = "recall" /\ result[self] = "false"
                                                                                                      THEN /\ pending' = [pending EXCEPT ![self] = 0]
                                                                                                           /\ parked' = [parked EXCEPT ![self] = FALSE]
                                                                                                           /\ job' = [job EXCEPT ![self] = "grab"]
                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Grab"]
                                                                                                           /\ at' = at
                                                                                                      ELSE /\ job' = [job EXCEPT ![self] = "wait"]
                                                                                                           /\ at' = [at EXCEPT ![self] = Least(request[self].on)]
                                                                                                           /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                                           /\ UNCHANGED << pending, 
                                                                                                                           parked >>
                                                                                                /\ UNCHANGED << request, 
                                                                                                                result >>
                                                                                     /\ holds' = holds
                 /\ UNCHANGED << state, owner, reentries, queue, asleep, 
                                 permit, todo, successor >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![successor[self]] = TRUE]
                /\ successor' = [successor EXCEPT ![self] = Nobody]
                /\ IF result[self] = "refused" \/ job[self] \in {"signal", "length"}
                      THEN /\ result' = [result EXCEPT ![self] = result[self]]
                           /\ request' = [request EXCEPT ![self] = NoCall]
                           /\ job' = [job EXCEPT ![self] = Null]
                           /\ at' = [at EXCEPT ![self] = 0]
                           /\ IF todo[self] = <<>>
                                 THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ UNCHANGED << pending, parked, holds >>
                      ELSE /\ IF job[self] = "check"
                                 THEN /\ IF result[self] # Null
                                            THEN /\ result' = [result EXCEPT ![self] = result[self]]
                                                 /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ job' = [job EXCEPT ![self] = Null]
                                                 /\ at' = [at EXCEPT ![self] = 0]
                                                 /\ IF todo[self] = <<>>
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                       ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                            ELSE /\ IF Above(request[self].on, at[self]) # {}
                                                       THEN /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                            /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                            /\ job' = job
                                                       ELSE /\ job' = [job EXCEPT ![self] = "release"]
                                                            /\ at' = [at EXCEPT ![self] = Least(request[self].on)]
                                                            /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                 /\ UNCHANGED << request, 
                                                                 result >>
                                      /\ UNCHANGED << pending, parked, holds >>
                                 ELSE /\ IF job[self] = "release"
                                            THEN /\ IF Above(request[self].on, at[self]) = {}
                                                       THEN /\ result' = [result EXCEPT ![self] = "true"]
                                                            /\ request' = [request EXCEPT ![self] = NoCall]
                                                            /\ job' = [job EXCEPT ![self] = Null]
                                                            /\ at' = [at EXCEPT ![self] = 0]
                                                            /\ IF todo[self] = <<>>
                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                       ELSE /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                            /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                                            /\ UNCHANGED << request, 
                                                                            job, 
                                                                            result >>
                                                 /\ UNCHANGED << pending, 
                                                                 parked, holds >>
                                            ELSE /\ IF job[self] = "try"
                                                       THEN /\ IF result[self] = "true"
                                                                  THEN /\ holds' = [holds EXCEPT ![self] = [m \in Mutexes |-> holds[self][m] + IF m \in request[self].on THEN 1 ELSE 0]]
                                                                  ELSE /\ TRUE
                                                                       /\ holds' = holds
                                                            /\ result' = [result EXCEPT ![self] = result[self]]
                                                            /\ request' = [request EXCEPT ![self] = NoCall]
                                                            /\ job' = [job EXCEPT ![self] = Null]
                                                            /\ at' = [at EXCEPT ![self] = 0]
                                                            /\ IF todo[self] = <<>>
                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                            /\ UNCHANGED << pending, 
                                                                            parked >>
                                                       ELSE /\ IF job[self] = "abandon"
                                                                  THEN /\ IF Above(request[self].on, at[self]) = {}
                                                                             THEN /\ pending' = [pending EXCEPT ![self] = 0]
                                                                                  /\ parked' = [parked EXCEPT ![self] = FALSE]
                                                                                  /\ result' = [result EXCEPT ![self] = "false"]
                                                                                  /\ request' = [request EXCEPT ![self] = NoCall]
                                                                                  /\ job' = [job EXCEPT ![self] = Null]
                                                                                  /\ at' = [at EXCEPT ![self] = 0]
                                                                                  /\ IF todo[self] = <<>>
                                                                                        THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                                                                        ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                             ELSE /\ at' = [at EXCEPT ![self] = Least(Above(request[self].on, at[self]))]
                                                                                  /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                                                                  /\ UNCHANGED << pending, 
                                                                                                  parked, 
                                                                                                  request, 
                                                                                                  job, 
                                                                                                  result >>
                                                                  ELSE /\ IF job[self] = "recall" /\ result[self] = "false"
                                                                             THEN /\ pending' = [pending EXCEPT ![self] = 0]
                                                                                  /\ parked' = [parked EXCEPT ![self] = FALSE]
                                                                                  /\ job' = [job EXCEPT ![self] = "grab"]
                                                                                  /\ pc' = [pc EXCEPT ![self] = "Grab"]
                                                                                  /\ at' = at
                                                                             ELSE /\ job' = [job EXCEPT ![self] = "wait"]
                                                                                  /\ at' = [at EXCEPT ![self] = Least(request[self].on)]
                                                                                  /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                                                                  /\ UNCHANGED << pending, 
                                                                                                  parked >>
                                                                       /\ UNCHANGED << request, 
                                                                                       result >>
                                                            /\ holds' = holds
                /\ UNCHANGED << state, guard, owner, reentries, queue, asleep, 
                                todo >>

Poll(self) == /\ pc[self] = "Poll"
              /\ IF pending[self] = 0
                    THEN /\ pending' = [pending EXCEPT ![self] = 0]
                         /\ parked' = [parked EXCEPT ![self] = FALSE]
                         /\ IF request[self].op \in Awaiting
                               THEN /\ reentries' = [reentries EXCEPT ![at[self]] = holds[self][at[self]] - 1]
                                    /\ result' = [result EXCEPT ![self] = IF result[self] = Null THEN "true" ELSE result[self]]
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ job' = [job EXCEPT ![self] = Null]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ holds' = holds
                               ELSE /\ holds' = [holds EXCEPT ![self] = [m \in Mutexes |-> holds[self][m] + IF m \in request[self].on THEN 1 ELSE 0]]
                                    /\ result' = [result EXCEPT ![self] = "true"]
                                    /\ request' = [request EXCEPT ![self] = NoCall]
                                    /\ job' = [job EXCEPT ![self] = Null]
                                    /\ at' = [at EXCEPT ![self] = 0]
                                    /\ IF todo[self] = <<>>
                                          THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                          ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED reentries
                    ELSE /\ \/ /\ request[self].op \in Cancellable /\ result[self] = Null
                               /\ job' = [job EXCEPT ![self] = IF request[self].op \in Awaiting THEN "recall" ELSE "abandon"]
                               /\ pc' = [pc EXCEPT ![self] = "Guard"]
                            \/ /\ parked[self]
                               /\ pc' = [pc EXCEPT ![self] = "Park"]
                               /\ job' = job
                            \/ /\ ~parked[self]
                               /\ \/ /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                  \/ /\ pc' = [pc EXCEPT ![self] = "Announce"]
                               /\ job' = job
                         /\ UNCHANGED << reentries, pending, parked, holds, 
                                         request, at, result >>
              /\ UNCHANGED << state, guard, owner, queue, asleep, permit, todo, 
                              successor >>

Announce(self) == /\ pc[self] = "Announce"
                  /\ IF pending[self] = 0
                        THEN /\ pending' = [pending EXCEPT ![self] = 0]
                             /\ parked' = [parked EXCEPT ![self] = FALSE]
                             /\ IF request[self].op \in Awaiting
                                   THEN /\ reentries' = [reentries EXCEPT ![at[self]] = holds[self][at[self]] - 1]
                                        /\ result' = [result EXCEPT ![self] = IF result[self] = Null THEN "true" ELSE result[self]]
                                        /\ request' = [request EXCEPT ![self] = NoCall]
                                        /\ job' = [job EXCEPT ![self] = Null]
                                        /\ at' = [at EXCEPT ![self] = 0]
                                        /\ IF todo[self] = <<>>
                                              THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                              ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        /\ holds' = holds
                                   ELSE /\ holds' = [holds EXCEPT ![self] = [m \in Mutexes |-> holds[self][m] + IF m \in request[self].on THEN 1 ELSE 0]]
                                        /\ result' = [result EXCEPT ![self] = "true"]
                                        /\ request' = [request EXCEPT ![self] = NoCall]
                                        /\ job' = [job EXCEPT ![self] = Null]
                                        /\ at' = [at EXCEPT ![self] = 0]
                                        /\ IF todo[self] = <<>>
                                              THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                                              ELSE /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        /\ UNCHANGED reentries
                        ELSE /\ parked' = [parked EXCEPT ![self] = TRUE]
                             /\ \/ /\ request[self].op \in Cancellable /\ result[self] = Null
                                   /\ job' = [job EXCEPT ![self] = IF request[self].op \in Awaiting THEN "recall" ELSE "abandon"]
                                   /\ pc' = [pc EXCEPT ![self] = "Guard"]
                                \/ /\ pc' = [pc EXCEPT ![self] = "Park"]
                                   /\ job' = job
                             /\ UNCHANGED << reentries, pending, holds, 
                                             request, at, result >>
                  /\ UNCHANGED << state, guard, owner, queue, asleep, permit, 
                                  todo, successor >>

Park(self) == /\ pc[self] = "Park"
              /\ permit[self]
              /\ permit' = [permit EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "Poll"]
              /\ UNCHANGED << state, guard, owner, reentries, queue, asleep, 
                              pending, parked, holds, todo, request, job, at, 
                              result, successor >>

thread(self) == Call(self) \/ Grab(self) \/ Peek(self) \/ Free(self)
                   \/ Guard(self) \/ Freeze(self) \/ Resume(self)
                   \/ Thaw(self) \/ Unguard(self) \/ Unpark(self)
                   \/ Poll(self) \/ Announce(self) \/ Park(self)

Spurious(self) == /\ pc[self] = "Spurious"
                  /\ \/ /\ \E t \in {u \in Threads : pc[u] = "Park" /\ ~permit[u]}:
                             permit' = [permit EXCEPT ![t] = TRUE]
                        /\ pc' = [pc EXCEPT ![self] = "Spurious"]
                     \/ /\ \A t \in Threads : pc[t] = "Done"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED permit
                  /\ UNCHANGED << state, guard, owner, reentries, queue, 
                                  asleep, pending, parked, holds, todo, 
                                  request, job, at, result, successor >>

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

Owner(m) == IF state[m] = Guarded THEN owner[m] ELSE state[m]
Line(m) == IF Owner(m) = Nobody THEN queue[m] ELSE <<Owner(m)>> \o queue[m]
NoRepeats(s) == Cardinality(Range(s)) = Len(s)

\* t has done the work of its guarded section.
Past(t) == pc[t] \in {"Resume", "Thaw", "Unguard", "Unpark"}

GuardsOf(t) ==
  LET span == Span(job[t], request[t], at[t]) IN
  CASE pc[t] = "Guard" -> {m \in span : m < at[t]}
    [] pc[t] = "Freeze" -> {m \in span : m <= at[t]}
    [] pc[t] \in {"Resume", "Thaw", "Unguard"} -> {m \in span : m >= at[t]}
    [] OTHER -> {}

\* The mutexes that t has opened and not begun to leave.
OpenedBy(t) == GuardsOf(t) \ IF pc[t] \in {"Freeze", "Unguard"} THEN {at[t]} ELSE {}

Suspended(t) == job[t] = "suspend" /\ Past(t) /\ result[t] = Null

\* t is in an await, and has set aside its holds on m.
Away(t, m) ==
  m \in request[t].on /\ request[t].op \in Awaiting /\ (job[t] = "suspend" => Suspended(t))

\* t's current call has a place in m's queues, or a hold that it has not yet reported.
Asked(t, m) ==
  /\ m \in request[t].on
  /\ CASE job[t] = "join" -> Past(t)
       [] job[t] = "try" -> result[t] = "true"
       [] job[t] = "wait" -> TRUE
       [] job[t] = "abandon" -> m > at[t] \/ (m = at[t] /\ ~Past(t))
       [] job[t] = "suspend" -> Suspended(t)
       [] job[t] = "recall" -> result[t] # "false"
       [] OTHER -> FALSE

\* t has been told that it holds m.
Inside(t, m) == holds[t][m] > 0 /\ ~Away(t, m)

Waits(t, m) == t \in Range(queue[m]) \cup Range(asleep[m])

\* The releases that t has still to get: one from each queue, and those on their way.
Due(t) ==
  Cardinality({m \in Mutexes : Waits(t, m)})
    + Cardinality({u \in Threads : pc[u] = "Resume" /\ successor[u] = t})

\* The callers that are locking and hold nothing else.
EmptyHanded == {t \in Threads : request[t].op \in Locking /\ \A m \in Mutexes : holds[t][m] = 0}
Precedes(t, u) ==
  \E m \in Mutexes : \E i, j \in DOMAIN Line(m) : i < j /\ Line(m)[i] = t /\ Line(m)[j] = u

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

JobsOf(c) ==
  CASE c.op = "tryLock" -> {FirstJob(c), "try"}
    [] c.op \in Locking ->
         {FirstJob(c), "join", "wait"} \cup IF c.op \in Cancellable THEN {"abandon"} ELSE {}
    [] c.op \in Awaiting ->
         {"suspend", "wait"} \cup IF c.op \in Cancellable THEN {"recall", "grab", "join"} ELSE {}
    [] c.op = "unlock" -> {FirstJob(c), "release"}
    [] OTHER -> {FirstJob(c)}

LabelsOf(j) ==
  IF j = "grab" THEN {"Grab"}
  ELSE IF j = "wait" THEN {"Poll", "Announce", "Park"}
  ELSE {"Guard", "Freeze", "Thaw", "Unguard"}
         \cup (IF j \in {"release", "abandon", "suspend"} THEN {"Resume", "Unpark"} ELSE {})
         \cup (IF j = "release" THEN {"Peek", "Free"} ELSE IF j = "check" THEN {"Peek"} ELSE {})

ResultsOf(c, j, label) ==
  IF c.op \in Awaiting /\ j \in {"grab", "join"} THEN {"false"}
  ELSE IF c.op \in Awaiting \cap Cancellable /\ j = "wait" THEN {Null, "true", "false"}
  ELSE IF label \notin {"Thaw", "Unguard"} \/ j \in {"join", "abandon"} THEN {Null}
  ELSE IF j \in {"try", "recall"} THEN {"true", "false"}
  ELSE IF j = "signal" THEN {"true", "refused"}
  ELSE {Null, "refused"}

SuccessorsOf(t, j, label, r) ==
  IF label \in {"Resume", "Unpark"} THEN Threads \ {t}
  ELSE IF label \in {"Thaw", "Unguard"} /\ "Resume" \in LabelsOf(j) /\ r = Null
       THEN {Nobody} \cup (Threads \ {t})
  ELSE {Nobody}

\* The locals have values that the label and the call allow.
LocalsFitLabel ==
  \A t \in Threads :
    IF pc[t] \in {"Call", "Done"}
    THEN request[t] = NoCall /\ job[t] = Null /\ at[t] = 0 /\ successor[t] = Nobody
    ELSE /\ job[t] \in JobsOf(request[t])
         /\ pc[t] \in LabelsOf(job[t])
         /\ at[t] \in request[t].on
         /\ job[t] = "wait" => at[t] = Least(request[t].on)
         /\ IF request[t].op \in Queries /\ Past(t) THEN result[t] # Null
            ELSE result[t] \in ResultsOf(request[t], job[t], pc[t])
         /\ successor[t] \in SuccessorsOf(t, job[t], pc[t], result[t])

\* A thread is first in the line of each guard that it holds, and in no other but the one it awaits.
GuardIsExclusive ==
  \A m \in Mutexes :
    /\ NoRepeats(guard[m])
    /\ \A t \in Threads :
         IF m \in GuardsOf(t) THEN guard[m] # <<>> /\ Head(guard[m]) = t
         ELSE t \in Range(guard[m]) => pc[t] = "Guard" /\ at[t] = m

\* The fast paths are shut exactly while somebody waits or the mutex is open.
FrozenWhenInUse ==
  /\ \A m \in Mutexes :
       /\ state[m] = Guarded <=> (queue[m] # <<>> \/ \E t \in Threads : m \in OpenedBy(t))
       /\ state[m] # Guarded => owner[m] = Nobody
  /\ \A t \in Threads : pc[t] \in {"Freeze", "Thaw"} => queue[at[t]] = <<>>

\* A mutex with no owner has no queue and no reentries.
NeverFreeWithWaiters ==
  \A m \in Mutexes : Owner(m) = Nobody => queue[m] = <<>> /\ reentries[m] = 0

\* Whoever is in a queue is there once, for a call that waits for it.
WaitersAreGenuine ==
  \A m \in Mutexes :
    /\ NoRepeats(Line(m) \o asleep[m])
    /\ \A t \in Threads : Waits(t, m) => Asked(t, m) /\ job[t] # "try"
    /\ \A t \in Range(asleep[m]) : request[t].op \in Awaiting /\ result[t] = Null

\* What the mutex has down for t is what t has been told of, plus what its call has asked for.
HoldsAreCounted ==
  \A t \in Threads, m \in Mutexes :
    /\ Away(t, m) => holds[t][m] > 0
    /\ Waits(t, m) => ~Inside(t, m)
    /\ (IF Owner(m) = t THEN reentries[m] + 1 ELSE IF Waits(t, m) THEN 1 ELSE 0)
         = (IF Away(t, m) THEN 0 ELSE holds[t][m]) + (IF Asked(t, m) THEN 1 ELSE 0)

\* What an unlock has found out stays true until it acts on it.
ChecksStand ==
  \A t \in Threads : request[t].op = "unlock" =>
    /\ pc[t] = "Free" => holds[t][at[t]] = 1
    /\ Cardinality(request[t].on) > 1 =>
         /\ job[t] = "release" => result[t] = Null
         /\ \A m \in request[t].on :
              (IF job[t] = "check" THEN m < at[t] \/ (m = at[t] /\ Past(t) /\ result[t] = Null)
               ELSE m > at[t] \/ (m = at[t] /\ ~Past(t))) => holds[t][m] > 0

\* A waiter's count reaches zero only when every queue has released it.
PendingIsExact ==
  \A t \in Threads :
    /\ pc[t] = "Resume" => Owner(at[t]) = successor[t] /\ Asked(successor[t], at[t])
    /\ IF job[t] = "abandon" THEN pending[t] >= Due(t)
       ELSE IF job[t] = "recall" /\ result[t] = "false" THEN Due(t) = 0
       ELSE pending[t] = Due(t)
    /\ parked[t] => job[t] \in {"wait", "abandon", "recall"}
    /\ Due(t) > 0 => job[t] # "try"

\* A thread at Park has set parked, and has a release to come, a permit, or an unpark on its way.
NoLostWakeup ==
  \A t \in Threads : pc[t] = "Park" =>
    /\ parked[t]
    /\ \/ pending[t] > 0 \/ permit[t]
       \/ \E u \in Threads : successor[u] = t /\ pc[u] # "Resume"

\* Among any callers that hold nothing else, one stands behind none of the others.
NoWaitCycle ==
  \A some \in SUBSET EmptyHanded \ {{}} : \E t \in some : \A u \in some : ~Precedes(u, t)

IndInv ==
  /\ LocalsFitLabel
  /\ GuardIsExclusive
  /\ FrozenWhenInUse
  /\ NeverFreeWithWaiters
  /\ WaitersAreGenuine
  /\ HoldsAreCounted
  /\ ChecksStand
  /\ PendingIsExact
  /\ NoLostWakeup
  /\ NoWaitCycle

-----------------------------------------------------------------------------
(* Properties.                                                               *)

Exclusion == \A m \in Mutexes : Cardinality({t \in Threads : Inside(t, m)}) <= 1

\* Between calls a thread has just what it has been told of: a cancelled call leaves nothing behind.
NothingLeftBehind ==
  \A t \in Threads, m \in Mutexes : request[t] = NoCall =>
    ~Waits(t, m) /\ holds[t][m] = IF Owner(m) = t THEN reentries[m] + 1 ELSE 0

Abstract == INSTANCE Mutex WITH line <- [m \in Mutexes |-> Line(m)], call <- request

\* This includes first come, first served, and the direct handoff.
RefinesMutex == Abstract!Spec

\* Fairness is weak and per thread: one that can go on does. Nothing forces a call to give up.
NoStarvation == \A t \in Threads : []<>(request[t] = NoCall)

\* For scripts in which a signal may come too early: only an unsignalled await can last for ever.
OnlySleepersStay ==
  <>[](\A t \in Threads : pc[t] = "Done" \/ \E m \in Mutexes : t \in Range(asleep[m]))
=============================================================================
