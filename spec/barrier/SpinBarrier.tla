----------------------------- MODULE SpinBarrier -----------------------------
(* The phase-bit barrier, as Rounds.java, Sleepers.java and Sleeper.java     *)
(* have it. The proof is in SpinBarrier.proof.md.                            *)
(*                                                                           *)
(* The word holds a count of waiting parties below a phase, and it wraps.    *)
(* Parties call for ever, so a model covers any number of rounds.            *)
(*                                                                           *)
(* A step is one shared access and the local code up to the next one.        *)
EXTENDS Integers, FiniteSets, Sequences, TLC

CONSTANTS
  Parties,
  Phases,          \* how many values the phase has; with 2 it is one bit
  Patient,         \* the parties that may call await()
  Timed,           \* ... await(timeout, unit)
  Interruptible,   \* ... awaitInterruptibly()
  Targets,         \* the parties that may be interrupted
  Spinners,        \* the parties that use the spinning view
  Strangers,       \* the spinners that share only the word, and so wake nobody
  Failing,         \* the parties whose stack may overflow, or heap be full, while they wait
  InBuffer,        \* whether sleepers nap
  Starts           \* the values that the word may have at first

ASSUME Parties >= 1 /\ Phases >= 2 /\ Strangers \subseteq Spinners

Threads == 1..Parties
Span == CHOOSE s \in {2^k : k \in 0..Parties} : Parties <= s /\ s < 2 * Parties
Words == 0..(Phases * Span - 1)
Null == -1

Wrap(value) == value % (Phases * Span)
Count(value) == value % Span
Phase(value) == value \div Span

\* The word after an arrival by compare-and-exchange.
Arrived(value) ==
  IF Count(value) = Parties - 1 THEN Wrap((Phase(value) + 1) * Span) ELSE Wrap(value + 1)

Impossible(value) == Count(value) >= Parties

\* A stack of sleepers is a sequence, top first, of each node's thread.
Nobody == 0
Range(nodes) == {nodes[i] : i \in DOMAIN nodes}
Without(nodes, t) ==
  IF t \notin Range(nodes) THEN nodes
  ELSE [nodes EXCEPT ![CHOOSE i \in DOMAIN nodes : nodes[i] = t] = Nobody]

\* Named so that a variant can replace them.
Refuses(value) == Impossible(value)
Crowded(nodes, others) == Len(nodes) > 2 * others
Undoes == TRUE

CallsOf(t) ==
  (IF t \in Patient THEN {"patient"} ELSE {})
    \cup (IF t \in Timed THEN {"timed"} ELSE {})
    \cup (IF t \in Interruptible THEN {"interruptible"} ELSE {})

\* Counts a round for party t, and then counts from the slowest party again.
Passing(lead, t) ==
  LET more == [lead EXCEPT ![t] = @ + 1]
  IN IF \E u \in Threads : more[u] = 0 THEN more ELSE [u \in Threads |-> more[u] - 1]

(* --algorithm SpinBarrier {
  variables
    word \in Starts,
    sleepers = <<>>,
    \* The nodes that each thread has taken and not yet claimed.
    batch = [t \in Threads |-> <<>>],
    \* What each Push expects: "null", the node that is "top" now, or a "stale" one.
    below = [t \in Threads |-> "null"],
    \* The world around the barrier: each thread's interrupt status and park permit.
    interrupted = [t \in Threads |-> FALSE],
    permit = [t \in Threads |-> FALSE],
    \* History, which no step depends on: how many more rounds each has passed than the slowest.
    lead = [t \in Threads |-> 0];

  define {
    Listed(t) == t \in Range(sleepers) \/ \E u \in Threads : t \in Range(batch[u])
    SeesSleepers(t) == sleepers # <<>> /\ t \notin Strangers
    \* What the others expect once t has changed the top.
    Outdated(t) == [u \in Threads |-> IF u = t \/ below[u] = "null" THEN "null" ELSE "stale"]
  }

  macro Return(how) {
    result := how; request := "none"; phase := Null; seen := Null; rank := 0;
    goto Call;
  }

  macro Pass() {
    lead := Passing(lead, self);
    Return("passed");
  }

  macro BeginArrival() {
    seen := Null;
    if (Parties = Span) { goto Increment } else { goto Read }
  }

  macro Expect(value) {
    if (Refuses(value)) { Return("refused") } else { seen := value; goto TryArrive }
  }

  \* Writes an arrival, and goes on by what it wrote.
  macro Arrive(value) {
    with (arrival = value) {
      word := arrival; seen := Null;
      if (Count(arrival) = 0) { lead := Passing(lead, self); request := "none"; goto Peek }
      else {
        phase := Phase(arrival);
        rank := IF self \in Failing THEN Count(arrival) ELSE 0;
        goto Poll;
      }
    }
  }

  \* A wait that is not patient may give up for an interrupt, and a timed one at any look.
  macro GivesUp() {
    await request \in {"timed", "expired"} \/ (request = "interruptible" /\ interrupted[self]);
  }
  macro GoesOn() {
    await request = "patient" \/ (request # "expired" /\ ~interrupted[self]);
  }

  macro RestoreInterrupt() {
    interrupted[self] := interrupted[self] \/ remembered; remembered := FALSE;
  }

  \* Ends a wait whose last look found this value.
  macro EndWait(value) {
    RestoreInterrupt();
    if (Phase(value) # phase) { Pass() } else { seen := value; goto Withdraw }
  }

  macro Throw() {
    await self \in Failing;
    RestoreInterrupt();
    if (Undoes) { request := "failed"; seen := phase * Span + rank; goto Withdraw }
    else { Return("error") }
  }

  macro WakeUp() {
    permit[self] := FALSE;
    if (request = "patient") {
      remembered := remembered \/ interrupted[self]; interrupted[self] := FALSE;
    }
  }

  \* Only the last arrival has no phase.
  macro WakeNext() {
    if (batch[self] # <<>>) { goto Claim }
    else if (phase = Null) { Return("last") }
    else { goto Recheck }
  }

  \* A party in a call keeps running. Call is not fair, so a party may stay away for ever.
  fair process (thread \in Threads)
    variables                \* A local that is not in use has its first value.
      request = "none",      \* the current call; "expired" or "failed" once it must give up
      result = "none",       \* how the latest call ended
      phase = Null,          \* the phase of the arrival
      rank = 0,              \* its count, kept only by a party that may need it
      seen = Null,           \* the word at the last look
      joined = FALSE,        \* whether it has a node
      woken = Nobody,        \* the thread that it has claimed
      remembered = FALSE;    \* an interrupt that was cleared for a park
  {
    Call:-
      with (c \in CallsOf(self)) {
        if (c # "patient" /\ interrupted[self]) {
          interrupted[self] := FALSE; result := "interrupted"; goto Call;
        }
        else { request := c; result := "none"; goto Probe }
      };

    \* ---- Arriving. The first two steps only decide whether to test the thread's stack.

    Probe:
      if (SeesSleepers(self)) { goto Gauge } else { BeginArrival() };
    Gauge:
      BeginArrival();
    Increment:
      Arrive(Wrap(word + 1));
    Read:
      Expect(word);
    TryArrive:
      if (word = seen) { Arrive(Arrived(seen)) } else { Expect(word) };

    \* ---- Waiting

    Poll:
      if (Phase(word) # phase) { Pass() }
      else {
        either { GivesUp(); EndWait(word) }
        or { GoesOn(); goto Poll }
        or { GoesOn(); await self \notin Spinners; seen := word; goto ReadTop }
        or { GoesOn(); await self \notin Spinners; Throw() }
      };
    ReadTop:
      if (Crowded(sleepers, Count(seen) - 1)) { seen := Null; goto TakeAll }
      else {
        either { below[self] := IF sleepers = <<>> THEN "null" ELSE "top"; seen := Null; goto Push }
        or { await self \in Failing; seen := Null; goto Stall }
        or { Throw() }
      };
    Push:
      if (below[self] = "top" \/ (below[self] = "null" /\ sleepers = <<>>)) {
        sleepers := <<self>> \o sleepers; below := Outdated(self); joined := TRUE;
      }
      else { below[self] := "null" };
    Recheck:
      either {
        if (Phase(word) = phase) { GivesUp() };
        if (joined) { seen := word; goto Forget } else { EndWait(word) }
      }
      or {
        await Phase(word) = phase; GoesOn();
        seen := word;
        if (joined) { goto CheckNode } else { goto ReadTop }
      };
    CheckNode:
      if (~Listed(self)) { joined := FALSE; goto ReadTop }
      else { seen := Null; if (InBuffer) { goto Nap } else { goto Park } };
    Park:
      either { await permit[self] \/ interrupted[self]; WakeUp() }
      or { await request = "timed" /\ ~permit[self]; request := "expired" };
      goto Recheck;
    Nap:
      WakeUp();
      goto Recheck;
    Stall:
      either { if (Phase(word) = phase) { GivesUp() }; EndWait(word) }
      or { await Phase(word) = phase; GoesOn(); goto Stall };
    Forget:
      sleepers := Without(sleepers, self);
      batch := [u \in Threads |-> Without(batch[u], self)];
      joined := FALSE;
      EndWait(seen);
    Withdraw:
      if (word = seen) {
        word := Wrap(seen - 1);
        if (request = "failed") { Return("error") }
        else if (interrupted[self]) { interrupted[self] := FALSE; Return("interrupted") }
        else { Return("timeout") }
      }
      else if (Phase(word) # phase) { Pass() }
      else { seen := word; goto Withdraw };

    \* ---- Waking, by the last arrival or by a waiter that finds the stack crowded

    Peek:
      if (SeesSleepers(self)) { goto TakeAll } else { Return("last") };
    TakeAll:
      batch[self] := sleepers; sleepers := <<>>; below := Outdated(self);
      WakeNext();
    Claim:
      woken := Head(batch[self]); batch[self] := Tail(batch[self]);
      if (woken # Nobody) { goto Unpark } else { WakeNext() };
    Unpark:
      permit[woken] := TRUE; woken := Nobody;
      WakeNext();
  }

  \* Not fair, so that no party can count on it. Only the targets wake spuriously.
  process (chance \in IF Targets = {} THEN {} ELSE {0}) {
    Disturb:
      with (t \in Targets) {
        either { await ~interrupted[t]; interrupted[t] := TRUE }
        or { await pc[t] = "Park" /\ ~permit[t]; permit[t] := TRUE }
      };
      goto Disturb;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES word, sleepers, batch, below, interrupted, permit, lead, pc

(* define statement *)
Listed(t) == t \in Range(sleepers) \/ \E u \in Threads : t \in Range(batch[u])
SeesSleepers(t) == sleepers # <<>> /\ t \notin Strangers

Outdated(t) == [u \in Threads |-> IF u = t \/ below[u] = "null" THEN "null" ELSE "stale"]

VARIABLES request, result, phase, rank, seen, joined, woken, remembered

vars == << word, sleepers, batch, below, interrupted, permit, lead, pc, 
           request, result, phase, rank, seen, joined, woken, remembered >>

ProcSet == (Threads) \cup (IF Targets = {} THEN {} ELSE {0})

Init == (* Global variables *)
        /\ word \in Starts
        /\ sleepers = <<>>
        /\ batch = [t \in Threads |-> <<>>]
        /\ below = [t \in Threads |-> "null"]
        /\ interrupted = [t \in Threads |-> FALSE]
        /\ permit = [t \in Threads |-> FALSE]
        /\ lead = [t \in Threads |-> 0]
        (* Process thread *)
        /\ request = [self \in Threads |-> "none"]
        /\ result = [self \in Threads |-> "none"]
        /\ phase = [self \in Threads |-> Null]
        /\ rank = [self \in Threads |-> 0]
        /\ seen = [self \in Threads |-> Null]
        /\ joined = [self \in Threads |-> FALSE]
        /\ woken = [self \in Threads |-> Nobody]
        /\ remembered = [self \in Threads |-> FALSE]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in IF Targets = {} THEN {} ELSE {0} -> "Disturb"]

Call(self) == /\ pc[self] = "Call"
              /\ \E c \in CallsOf(self):
                   IF c # "patient" /\ interrupted[self]
                      THEN /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                           /\ result' = [result EXCEPT ![self] = "interrupted"]
                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ UNCHANGED request
                      ELSE /\ request' = [request EXCEPT ![self] = c]
                           /\ result' = [result EXCEPT ![self] = "none"]
                           /\ pc' = [pc EXCEPT ![self] = "Probe"]
                           /\ UNCHANGED interrupted
              /\ UNCHANGED << word, sleepers, batch, below, permit, lead, 
                              phase, rank, seen, joined, woken, remembered >>

Probe(self) == /\ pc[self] = "Probe"
               /\ IF SeesSleepers(self)
                     THEN /\ pc' = [pc EXCEPT ![self] = "Gauge"]
                          /\ seen' = seen
                     ELSE /\ seen' = [seen EXCEPT ![self] = Null]
                          /\ IF Parties = Span
                                THEN /\ pc' = [pc EXCEPT ![self] = "Increment"]
                                ELSE /\ pc' = [pc EXCEPT ![self] = "Read"]
               /\ UNCHANGED << word, sleepers, batch, below, interrupted, 
                               permit, lead, request, result, phase, rank, 
                               joined, woken, remembered >>

Gauge(self) == /\ pc[self] = "Gauge"
               /\ seen' = [seen EXCEPT ![self] = Null]
               /\ IF Parties = Span
                     THEN /\ pc' = [pc EXCEPT ![self] = "Increment"]
                     ELSE /\ pc' = [pc EXCEPT ![self] = "Read"]
               /\ UNCHANGED << word, sleepers, batch, below, interrupted, 
                               permit, lead, request, result, phase, rank, 
                               joined, woken, remembered >>

Increment(self) == /\ pc[self] = "Increment"
                   /\ LET arrival == Wrap(word + 1) IN
                        /\ word' = arrival
                        /\ seen' = [seen EXCEPT ![self] = Null]
                        /\ IF Count(arrival) = 0
                              THEN /\ lead' = Passing(lead, self)
                                   /\ request' = [request EXCEPT ![self] = "none"]
                                   /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                   /\ UNCHANGED << phase, rank >>
                              ELSE /\ phase' = [phase EXCEPT ![self] = Phase(arrival)]
                                   /\ rank' = [rank EXCEPT ![self] = IF self \in Failing THEN Count(arrival) ELSE 0]
                                   /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                   /\ UNCHANGED << lead, request >>
                   /\ UNCHANGED << sleepers, batch, below, interrupted, permit, 
                                   result, joined, woken, remembered >>

Read(self) == /\ pc[self] = "Read"
              /\ IF Refuses(word)
                    THEN /\ result' = [result EXCEPT ![self] = "refused"]
                         /\ request' = [request EXCEPT ![self] = "none"]
                         /\ phase' = [phase EXCEPT ![self] = Null]
                         /\ seen' = [seen EXCEPT ![self] = Null]
                         /\ rank' = [rank EXCEPT ![self] = 0]
                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                    ELSE /\ seen' = [seen EXCEPT ![self] = word]
                         /\ pc' = [pc EXCEPT ![self] = "TryArrive"]
                         /\ UNCHANGED << request, result, phase, rank >>
              /\ UNCHANGED << word, sleepers, batch, below, interrupted, 
                              permit, lead, joined, woken, remembered >>

TryArrive(self) == /\ pc[self] = "TryArrive"
                   /\ IF word = seen[self]
                         THEN /\ LET arrival == Arrived(seen[self]) IN
                                   /\ word' = arrival
                                   /\ seen' = [seen EXCEPT ![self] = Null]
                                   /\ IF Count(arrival) = 0
                                         THEN /\ lead' = Passing(lead, self)
                                              /\ request' = [request EXCEPT ![self] = "none"]
                                              /\ pc' = [pc EXCEPT ![self] = "Peek"]
                                              /\ UNCHANGED << phase, rank >>
                                         ELSE /\ phase' = [phase EXCEPT ![self] = Phase(arrival)]
                                              /\ rank' = [rank EXCEPT ![self] = IF self \in Failing THEN Count(arrival) ELSE 0]
                                              /\ pc' = [pc EXCEPT ![self] = "Poll"]
                                              /\ UNCHANGED << lead, request >>
                              /\ UNCHANGED result
                         ELSE /\ IF Refuses(word)
                                    THEN /\ result' = [result EXCEPT ![self] = "refused"]
                                         /\ request' = [request EXCEPT ![self] = "none"]
                                         /\ phase' = [phase EXCEPT ![self] = Null]
                                         /\ seen' = [seen EXCEPT ![self] = Null]
                                         /\ rank' = [rank EXCEPT ![self] = 0]
                                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    ELSE /\ seen' = [seen EXCEPT ![self] = word]
                                         /\ pc' = [pc EXCEPT ![self] = "TryArrive"]
                                         /\ UNCHANGED << request, result, 
                                                         phase, rank >>
                              /\ UNCHANGED << word, lead >>
                   /\ UNCHANGED << sleepers, batch, below, interrupted, permit, 
                                   joined, woken, remembered >>

Poll(self) == /\ pc[self] = "Poll"
              /\ IF Phase(word) # phase[self]
                    THEN /\ lead' = Passing(lead, self)
                         /\ result' = [result EXCEPT ![self] = "passed"]
                         /\ request' = [request EXCEPT ![self] = "none"]
                         /\ phase' = [phase EXCEPT ![self] = Null]
                         /\ seen' = [seen EXCEPT ![self] = Null]
                         /\ rank' = [rank EXCEPT ![self] = 0]
                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                         /\ UNCHANGED << interrupted, remembered >>
                    ELSE /\ \/ /\ request[self] \in {"timed", "expired"} \/ (request[self] = "interruptible" /\ interrupted[self])
                               /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                               /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                               /\ IF Phase(word) # phase[self]
                                     THEN /\ lead' = Passing(lead, self)
                                          /\ result' = [result EXCEPT ![self] = "passed"]
                                          /\ request' = [request EXCEPT ![self] = "none"]
                                          /\ phase' = [phase EXCEPT ![self] = Null]
                                          /\ seen' = [seen EXCEPT ![self] = Null]
                                          /\ rank' = [rank EXCEPT ![self] = 0]
                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ seen' = [seen EXCEPT ![self] = word]
                                          /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                          /\ UNCHANGED << lead, request, 
                                                          result, phase, rank >>
                            \/ /\ request[self] = "patient" \/ (request[self] # "expired" /\ ~interrupted[self])
                               /\ pc' = [pc EXCEPT ![self] = "Poll"]
                               /\ UNCHANGED <<interrupted, lead, request, result, phase, rank, seen, remembered>>
                            \/ /\ request[self] = "patient" \/ (request[self] # "expired" /\ ~interrupted[self])
                               /\ self \notin Spinners
                               /\ seen' = [seen EXCEPT ![self] = word]
                               /\ pc' = [pc EXCEPT ![self] = "ReadTop"]
                               /\ UNCHANGED <<interrupted, lead, request, result, phase, rank, remembered>>
                            \/ /\ request[self] = "patient" \/ (request[self] # "expired" /\ ~interrupted[self])
                               /\ self \notin Spinners
                               /\ self \in Failing
                               /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                               /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                               /\ IF Undoes
                                     THEN /\ request' = [request EXCEPT ![self] = "failed"]
                                          /\ seen' = [seen EXCEPT ![self] = phase[self] * Span + rank[self]]
                                          /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                          /\ UNCHANGED << result, phase, rank >>
                                     ELSE /\ result' = [result EXCEPT ![self] = "error"]
                                          /\ request' = [request EXCEPT ![self] = "none"]
                                          /\ phase' = [phase EXCEPT ![self] = Null]
                                          /\ seen' = [seen EXCEPT ![self] = Null]
                                          /\ rank' = [rank EXCEPT ![self] = 0]
                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                               /\ lead' = lead
              /\ UNCHANGED << word, sleepers, batch, below, permit, joined, 
                              woken >>

ReadTop(self) == /\ pc[self] = "ReadTop"
                 /\ IF Crowded(sleepers, Count(seen[self]) - 1)
                       THEN /\ seen' = [seen EXCEPT ![self] = Null]
                            /\ pc' = [pc EXCEPT ![self] = "TakeAll"]
                            /\ UNCHANGED << below, interrupted, request, 
                                            result, phase, rank, remembered >>
                       ELSE /\ \/ /\ below' = [below EXCEPT ![self] = IF sleepers = <<>> THEN "null" ELSE "top"]
                                  /\ seen' = [seen EXCEPT ![self] = Null]
                                  /\ pc' = [pc EXCEPT ![self] = "Push"]
                                  /\ UNCHANGED <<interrupted, request, result, phase, rank, remembered>>
                               \/ /\ self \in Failing
                                  /\ seen' = [seen EXCEPT ![self] = Null]
                                  /\ pc' = [pc EXCEPT ![self] = "Stall"]
                                  /\ UNCHANGED <<below, interrupted, request, result, phase, rank, remembered>>
                               \/ /\ self \in Failing
                                  /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                                  /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                                  /\ IF Undoes
                                        THEN /\ request' = [request EXCEPT ![self] = "failed"]
                                             /\ seen' = [seen EXCEPT ![self] = phase[self] * Span + rank[self]]
                                             /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                             /\ UNCHANGED << result, phase, 
                                                             rank >>
                                        ELSE /\ result' = [result EXCEPT ![self] = "error"]
                                             /\ request' = [request EXCEPT ![self] = "none"]
                                             /\ phase' = [phase EXCEPT ![self] = Null]
                                             /\ seen' = [seen EXCEPT ![self] = Null]
                                             /\ rank' = [rank EXCEPT ![self] = 0]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  /\ below' = below
                 /\ UNCHANGED << word, sleepers, batch, permit, lead, joined, 
                                 woken >>

Push(self) == /\ pc[self] = "Push"
              /\ IF below[self] = "top" \/ (below[self] = "null" /\ sleepers = <<>>)
                    THEN /\ sleepers' = <<self>> \o sleepers
                         /\ below' = Outdated(self)
                         /\ joined' = [joined EXCEPT ![self] = TRUE]
                    ELSE /\ below' = [below EXCEPT ![self] = "null"]
                         /\ UNCHANGED << sleepers, joined >>
              /\ pc' = [pc EXCEPT ![self] = "Recheck"]
              /\ UNCHANGED << word, batch, interrupted, permit, lead, request, 
                              result, phase, rank, seen, woken, remembered >>

Recheck(self) == /\ pc[self] = "Recheck"
                 /\ \/ /\ IF Phase(word) = phase[self]
                             THEN /\ request[self] \in {"timed", "expired"} \/ (request[self] = "interruptible" /\ interrupted[self])
                             ELSE /\ TRUE
                       /\ IF joined[self]
                             THEN /\ seen' = [seen EXCEPT ![self] = word]
                                  /\ pc' = [pc EXCEPT ![self] = "Forget"]
                                  /\ UNCHANGED << interrupted, lead, request, 
                                                  result, phase, rank, 
                                                  remembered >>
                             ELSE /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                                  /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                                  /\ IF Phase(word) # phase[self]
                                        THEN /\ lead' = Passing(lead, self)
                                             /\ result' = [result EXCEPT ![self] = "passed"]
                                             /\ request' = [request EXCEPT ![self] = "none"]
                                             /\ phase' = [phase EXCEPT ![self] = Null]
                                             /\ seen' = [seen EXCEPT ![self] = Null]
                                             /\ rank' = [rank EXCEPT ![self] = 0]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        ELSE /\ seen' = [seen EXCEPT ![self] = word]
                                             /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                             /\ UNCHANGED << lead, request, 
                                                             result, phase, 
                                                             rank >>
                    \/ /\ Phase(word) = phase[self]
                       /\ request[self] = "patient" \/ (request[self] # "expired" /\ ~interrupted[self])
                       /\ seen' = [seen EXCEPT ![self] = word]
                       /\ IF joined[self]
                             THEN /\ pc' = [pc EXCEPT ![self] = "CheckNode"]
                             ELSE /\ pc' = [pc EXCEPT ![self] = "ReadTop"]
                       /\ UNCHANGED <<interrupted, lead, request, result, phase, rank, remembered>>
                 /\ UNCHANGED << word, sleepers, batch, below, permit, joined, 
                                 woken >>

CheckNode(self) == /\ pc[self] = "CheckNode"
                   /\ IF ~Listed(self)
                         THEN /\ joined' = [joined EXCEPT ![self] = FALSE]
                              /\ pc' = [pc EXCEPT ![self] = "ReadTop"]
                              /\ seen' = seen
                         ELSE /\ seen' = [seen EXCEPT ![self] = Null]
                              /\ IF InBuffer
                                    THEN /\ pc' = [pc EXCEPT ![self] = "Nap"]
                                    ELSE /\ pc' = [pc EXCEPT ![self] = "Park"]
                              /\ UNCHANGED joined
                   /\ UNCHANGED << word, sleepers, batch, below, interrupted, 
                                   permit, lead, request, result, phase, rank, 
                                   woken, remembered >>

Park(self) == /\ pc[self] = "Park"
              /\ \/ /\ permit[self] \/ interrupted[self]
                    /\ permit' = [permit EXCEPT ![self] = FALSE]
                    /\ IF request[self] = "patient"
                          THEN /\ remembered' = [remembered EXCEPT ![self] = remembered[self] \/ interrupted[self]]
                               /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                          ELSE /\ TRUE
                               /\ UNCHANGED << interrupted, remembered >>
                    /\ UNCHANGED request
                 \/ /\ request[self] = "timed" /\ ~permit[self]
                    /\ request' = [request EXCEPT ![self] = "expired"]
                    /\ UNCHANGED <<interrupted, permit, remembered>>
              /\ pc' = [pc EXCEPT ![self] = "Recheck"]
              /\ UNCHANGED << word, sleepers, batch, below, lead, result, 
                              phase, rank, seen, joined, woken >>

Nap(self) == /\ pc[self] = "Nap"
             /\ permit' = [permit EXCEPT ![self] = FALSE]
             /\ IF request[self] = "patient"
                   THEN /\ remembered' = [remembered EXCEPT ![self] = remembered[self] \/ interrupted[self]]
                        /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                   ELSE /\ TRUE
                        /\ UNCHANGED << interrupted, remembered >>
             /\ pc' = [pc EXCEPT ![self] = "Recheck"]
             /\ UNCHANGED << word, sleepers, batch, below, lead, request, 
                             result, phase, rank, seen, joined, woken >>

Stall(self) == /\ pc[self] = "Stall"
               /\ \/ /\ IF Phase(word) = phase[self]
                           THEN /\ request[self] \in {"timed", "expired"} \/ (request[self] = "interruptible" /\ interrupted[self])
                           ELSE /\ TRUE
                     /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                     /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                     /\ IF Phase(word) # phase[self]
                           THEN /\ lead' = Passing(lead, self)
                                /\ result' = [result EXCEPT ![self] = "passed"]
                                /\ request' = [request EXCEPT ![self] = "none"]
                                /\ phase' = [phase EXCEPT ![self] = Null]
                                /\ seen' = [seen EXCEPT ![self] = Null]
                                /\ rank' = [rank EXCEPT ![self] = 0]
                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                           ELSE /\ seen' = [seen EXCEPT ![self] = word]
                                /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                /\ UNCHANGED << lead, request, result, phase, 
                                                rank >>
                  \/ /\ Phase(word) = phase[self]
                     /\ request[self] = "patient" \/ (request[self] # "expired" /\ ~interrupted[self])
                     /\ pc' = [pc EXCEPT ![self] = "Stall"]
                     /\ UNCHANGED <<interrupted, lead, request, result, phase, rank, seen, remembered>>
               /\ UNCHANGED << word, sleepers, batch, below, permit, joined, 
                               woken >>

Forget(self) == /\ pc[self] = "Forget"
                /\ sleepers' = Without(sleepers, self)
                /\ batch' = [u \in Threads |-> Without(batch[u], self)]
                /\ joined' = [joined EXCEPT ![self] = FALSE]
                /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ remembered[self]]
                /\ remembered' = [remembered EXCEPT ![self] = FALSE]
                /\ IF Phase(seen[self]) # phase[self]
                      THEN /\ lead' = Passing(lead, self)
                           /\ result' = [result EXCEPT ![self] = "passed"]
                           /\ request' = [request EXCEPT ![self] = "none"]
                           /\ phase' = [phase EXCEPT ![self] = Null]
                           /\ seen' = [seen EXCEPT ![self] = Null]
                           /\ rank' = [rank EXCEPT ![self] = 0]
                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                      ELSE /\ seen' = [seen EXCEPT ![self] = seen[self]]
                           /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                           /\ UNCHANGED << lead, request, result, phase, rank >>
                /\ UNCHANGED << word, below, permit, woken >>

Withdraw(self) == /\ pc[self] = "Withdraw"
                  /\ IF word = seen[self]
                        THEN /\ word' = Wrap(seen[self] - 1)
                             /\ IF request[self] = "failed"
                                   THEN /\ result' = [result EXCEPT ![self] = "error"]
                                        /\ request' = [request EXCEPT ![self] = "none"]
                                        /\ phase' = [phase EXCEPT ![self] = Null]
                                        /\ seen' = [seen EXCEPT ![self] = Null]
                                        /\ rank' = [rank EXCEPT ![self] = 0]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        /\ UNCHANGED interrupted
                                   ELSE /\ IF interrupted[self]
                                              THEN /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                                                   /\ result' = [result EXCEPT ![self] = "interrupted"]
                                                   /\ request' = [request EXCEPT ![self] = "none"]
                                                   /\ phase' = [phase EXCEPT ![self] = Null]
                                                   /\ seen' = [seen EXCEPT ![self] = Null]
                                                   /\ rank' = [rank EXCEPT ![self] = 0]
                                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                              ELSE /\ result' = [result EXCEPT ![self] = "timeout"]
                                                   /\ request' = [request EXCEPT ![self] = "none"]
                                                   /\ phase' = [phase EXCEPT ![self] = Null]
                                                   /\ seen' = [seen EXCEPT ![self] = Null]
                                                   /\ rank' = [rank EXCEPT ![self] = 0]
                                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                   /\ UNCHANGED interrupted
                             /\ lead' = lead
                        ELSE /\ IF Phase(word) # phase[self]
                                   THEN /\ lead' = Passing(lead, self)
                                        /\ result' = [result EXCEPT ![self] = "passed"]
                                        /\ request' = [request EXCEPT ![self] = "none"]
                                        /\ phase' = [phase EXCEPT ![self] = Null]
                                        /\ seen' = [seen EXCEPT ![self] = Null]
                                        /\ rank' = [rank EXCEPT ![self] = 0]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                   ELSE /\ seen' = [seen EXCEPT ![self] = word]
                                        /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                        /\ UNCHANGED << lead, request, result, 
                                                        phase, rank >>
                             /\ UNCHANGED << word, interrupted >>
                  /\ UNCHANGED << sleepers, batch, below, permit, joined, 
                                  woken, remembered >>

Peek(self) == /\ pc[self] = "Peek"
              /\ IF SeesSleepers(self)
                    THEN /\ pc' = [pc EXCEPT ![self] = "TakeAll"]
                         /\ UNCHANGED << request, result, phase, rank, seen >>
                    ELSE /\ result' = [result EXCEPT ![self] = "last"]
                         /\ request' = [request EXCEPT ![self] = "none"]
                         /\ phase' = [phase EXCEPT ![self] = Null]
                         /\ seen' = [seen EXCEPT ![self] = Null]
                         /\ rank' = [rank EXCEPT ![self] = 0]
                         /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << word, sleepers, batch, below, interrupted, 
                              permit, lead, joined, woken, remembered >>

TakeAll(self) == /\ pc[self] = "TakeAll"
                 /\ batch' = [batch EXCEPT ![self] = sleepers]
                 /\ sleepers' = <<>>
                 /\ below' = Outdated(self)
                 /\ IF batch'[self] # <<>>
                       THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                            /\ UNCHANGED << request, result, phase, rank, seen >>
                       ELSE /\ IF phase[self] = Null
                                  THEN /\ result' = [result EXCEPT ![self] = "last"]
                                       /\ request' = [request EXCEPT ![self] = "none"]
                                       /\ phase' = [phase EXCEPT ![self] = Null]
                                       /\ seen' = [seen EXCEPT ![self] = Null]
                                       /\ rank' = [rank EXCEPT ![self] = 0]
                                       /\ pc' = [pc EXCEPT ![self] = "Call"]
                                  ELSE /\ pc' = [pc EXCEPT ![self] = "Recheck"]
                                       /\ UNCHANGED << request, result, phase, 
                                                       rank, seen >>
                 /\ UNCHANGED << word, interrupted, permit, lead, joined, 
                                 woken, remembered >>

Claim(self) == /\ pc[self] = "Claim"
               /\ woken' = [woken EXCEPT ![self] = Head(batch[self])]
               /\ batch' = [batch EXCEPT ![self] = Tail(batch[self])]
               /\ IF woken'[self] # Nobody
                     THEN /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                          /\ UNCHANGED << request, result, phase, rank, seen >>
                     ELSE /\ IF batch'[self] # <<>>
                                THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                                     /\ UNCHANGED << request, result, phase, 
                                                     rank, seen >>
                                ELSE /\ IF phase[self] = Null
                                           THEN /\ result' = [result EXCEPT ![self] = "last"]
                                                /\ request' = [request EXCEPT ![self] = "none"]
                                                /\ phase' = [phase EXCEPT ![self] = Null]
                                                /\ seen' = [seen EXCEPT ![self] = Null]
                                                /\ rank' = [rank EXCEPT ![self] = 0]
                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                                           ELSE /\ pc' = [pc EXCEPT ![self] = "Recheck"]
                                                /\ UNCHANGED << request, 
                                                                result, phase, 
                                                                rank, seen >>
               /\ UNCHANGED << word, sleepers, below, interrupted, permit, 
                               lead, joined, remembered >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![woken[self]] = TRUE]
                /\ woken' = [woken EXCEPT ![self] = Nobody]
                /\ IF batch[self] # <<>>
                      THEN /\ pc' = [pc EXCEPT ![self] = "Claim"]
                           /\ UNCHANGED << request, result, phase, rank, seen >>
                      ELSE /\ IF phase[self] = Null
                                 THEN /\ result' = [result EXCEPT ![self] = "last"]
                                      /\ request' = [request EXCEPT ![self] = "none"]
                                      /\ phase' = [phase EXCEPT ![self] = Null]
                                      /\ seen' = [seen EXCEPT ![self] = Null]
                                      /\ rank' = [rank EXCEPT ![self] = 0]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ pc' = [pc EXCEPT ![self] = "Recheck"]
                                      /\ UNCHANGED << request, result, phase, 
                                                      rank, seen >>
                /\ UNCHANGED << word, sleepers, batch, below, interrupted, 
                                lead, joined, remembered >>

thread(self) == Call(self) \/ Probe(self) \/ Gauge(self) \/ Increment(self)
                   \/ Read(self) \/ TryArrive(self) \/ Poll(self)
                   \/ ReadTop(self) \/ Push(self) \/ Recheck(self)
                   \/ CheckNode(self) \/ Park(self) \/ Nap(self)
                   \/ Stall(self) \/ Forget(self) \/ Withdraw(self)
                   \/ Peek(self) \/ TakeAll(self) \/ Claim(self)
                   \/ Unpark(self)

Disturb(self) == /\ pc[self] = "Disturb"
                 /\ \E t \in Targets:
                      \/ /\ ~interrupted[t]
                         /\ interrupted' = [interrupted EXCEPT ![t] = TRUE]
                         /\ UNCHANGED permit
                      \/ /\ pc[t] = "Park" /\ ~permit[t]
                         /\ permit' = [permit EXCEPT ![t] = TRUE]
                         /\ UNCHANGED interrupted
                 /\ pc' = [pc EXCEPT ![self] = "Disturb"]
                 /\ UNCHANGED << word, sleepers, batch, below, lead, request, 
                                 result, phase, rank, seen, joined, woken, 
                                 remembered >>

chance(self) == Disturb(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ (\E self \in IF Targets = {} THEN {} ELSE {0}: chance(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars((pc[self] # "Call") /\ thread(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
(* Safety.                                                                   *)

Arriving == {"Probe", "Gauge"} \cup (IF Parties = Span THEN {"Increment"} ELSE {"Read", "TryArrive"})
GaveUp == {"timeout", "interrupted", "error", "refused"}

\* From an arrival that is not the last, to the return.
IsInside(t) == phase[t] # Null
\* The last arrival has passed its round, but still wakes the sleepers.
IsLast(t) == pc[t] \in {"Peek", "TakeAll", "Claim", "Unpark"} /\ ~IsInside(t)

\* Another party has passed a round that t has not.
Behind(t) == \E u \in Threads : lead[u] > lead[t]

\* The parties that are in the open round.
Waiting == {t \in Threads : IsInside(t) /\ ~Behind(t)}

\* Parties are never more than one round apart.
OnePhaseApart == (\A t \in Threads : lead[t] \in {0, 1}) /\ (\E t \in Threads : lead[t] = 0)

\* Once a party has passed a round, every other has passed it too or has arrived and not withdrawn.
NobodyLeavesEarly == \A t \in Threads : Behind(t) => IsInside(t)

Abstract == INSTANCE Barrier WITH
  place <- [t \in Threads |->
              IF Behind(t) THEN "released" ELSE IF IsInside(t) THEN "waiting" ELSE "outside"],
  outcome <- [t \in Threads |->
                IF IsLast(t) THEN "last" ELSE IF result[t] \in GaveUp THEN "gave up" ELSE result[t]]

RefinesBarrier == Abstract!Spec

\* Only an InterruptedException uses up an interrupt.
Owed(t) == interrupted[t] \/ remembered[t]
InterruptIsKept ==
  [][\A t \in Threads : Owed(t) /\ ~Owed(t)' => result'[t] = "interrupted"]_vars

-----------------------------------------------------------------------------
(* Liveness. Parties that withdraw again and again need never meet, and can  *)
(* make another's compare-and-exchange fail each time, so two of these       *)
(* assume that withdrawals stop.                                             *)

WithdrawalsStop ==
  <>[][\A t \in Threads : pc[t] = "Withdraw" => result'[t] \notin GaveUp]_vars

\* When a round has ended everybody leaves it, whatever the others go on to do.
ReleasedPartiesLeave == \A t \in Threads : []<>(~Behind(t))

\* A party that gives up gets out, even if the others never come.
WithdrawalEnds == WithdrawalsStop => \A t \in Threads : []<>(pc[t] # "Withdraw")

\* If all keep calling, all keep passing.
AllLeave ==
  (WithdrawalsStop /\ ~Impossible(word) /\ \A t \in Threads : []<>(pc[t] # "Call"))
    => \A t \in Threads : []<>(result[t] \in {"last", "passed"})

-----------------------------------------------------------------------------
(* The inductive invariant.                                                  *)

\* The values that party t's interrupt status can have.
Flags(t) == IF t \in Targets THEN BOOLEAN ELSE {FALSE}

\* The values that party t's label and locals can have together.
Frames(t) ==
  LET Shape(labels, requests, results, phases, ranks, seens, nodes, claims, memories) ==
        [pc : labels, request : requests, result : results, phase : phases, rank : ranks,
         seen : seens, joined : nodes, woken : claims, remembered : memories]
      If(condition, set) == IF condition THEN set ELSE {}
      Calls == CallsOf(t)
      Results == {"none", "last", "passed"}
                   \cup If(t \in Timed, {"timeout"})
                   \cup If(t \in Targets /\ Calls # {"patient"}, {"interrupted"})
                   \cup If(t \in Failing, {"error"})
                   \cup If(\E value \in Starts : Impossible(value), {"refused"})
      Expired == If(t \in Timed /\ t \notin Spinners /\ ~InBuffer, {"expired"})
      Sleeping == Threads \ Spinners
      Counted == {value \in Words : Count(value) \in 1..(Parties - 1)}
      Outside(labels, requests, results, seens, claims) ==
        Shape(labels, requests, results, {Null}, {0}, seens, {FALSE}, claims, {FALSE})
      Inside(labels, requests, seens, nodes, claims, memories) ==
        Shape(labels, requests, {"none"}, 0..(Phases - 1),
              IF t \in Failing THEN 1..(Parties - 1) ELSE {0}, seens, nodes, claims, memories)
      \* Only a patient call sets an interrupt aside.
      Asleep(labels, requests, seens, nodes, claims) ==
        If(t \in Sleeping,
           Inside(labels, requests \ {"patient"}, seens, nodes, claims, {FALSE})
             \cup Inside(labels, requests \cap {"patient"}, seens, nodes, claims, Flags(t)))
      Wakes == Sleeping # {} /\ t \notin Strangers
  IN Outside({"Call"}, {"none"}, Results, {Null}, {Nobody})
     \cup Outside(Arriving \ ({"TryArrive"} \cup If(~Wakes, {"Gauge"})), Calls, {"none"}, {Null}, {Nobody})
     \cup Outside(Arriving \cap {"TryArrive"}, Calls, {"none"},
                  {value \in Words : ~Impossible(value)}, {Nobody})
     \cup Outside({"Peek"} \cup If(Wakes, {"TakeAll", "Claim"}), {"none"}, {"none"}, {Null}, {Nobody})
     \cup Outside(If(Wakes, {"Unpark"}), {"none"}, {"none"}, {Null}, Sleeping)
     \cup Inside({"Poll"}, Calls, {Null}, {FALSE}, {Nobody}, {FALSE})
     \cup Inside({"Withdraw"}, (Calls \ {"patient"}) \cup Expired \cup If(t \in Failing, {"failed"}),
                 Counted, {FALSE}, {Nobody}, {FALSE})
     \cup Asleep({"ReadTop"}, Calls, Counted, {FALSE}, {Nobody})
     \cup Asleep({"Push", "TakeAll", "Claim", "Recheck"} \cup If(t \in Failing, {"Stall"}), Calls,
                 {Null}, {FALSE}, {Nobody})
     \cup Asleep({"Unpark"}, Calls, {Null}, {FALSE}, Sleeping)
     \cup Asleep({"Recheck"}, Calls \cup Expired, {Null}, {TRUE}, {Nobody})
     \cup Asleep({"CheckNode"}, Calls, Counted, {TRUE}, {Nobody})
     \cup Asleep({IF InBuffer THEN "Nap" ELSE "Park"}, Calls, {Null}, {TRUE}, {Nobody})
     \cup Asleep({"Forget"}, Calls \cup Expired, Words, {TRUE}, {Nobody})

FramesOf == TLCEval([t \in Threads |-> Frames(t)])

FrameOf(t) ==
  [pc |-> pc[t], request |-> request[t], result |-> result[t], phase |-> phase[t], rank |-> rank[t],
   seen |-> seen[t], joined |-> joined[t], woken |-> woken[t], remembered |-> remembered[t]]

\* Everything has its type, and a local that is not in use has its first value.
LocalsFitLabel ==
  /\ word \in Words
  /\ Impossible(word) => word \in Starts
  /\ sleepers # <<>> => Spinners # Threads
  /\ \A t \in Threads :
       /\ interrupted[t] \in Flags(t)
       /\ permit[t] => t \notin Spinners
       /\ FrameOf(t) \in FramesOf[t]
       /\ pc[t] = "Claim" => batch[t] # <<>>
       /\ batch[t] # <<>> => pc[t] \in {"Claim", "Unpark"}
       /\ below[t] # "null" => pc[t] = "Push"

\* The count is the number of parties in the open round. Nobody is inside under an impossible one.
CountIsExact ==
  IF Impossible(word) THEN \A t \in Threads : ~IsInside(t) ELSE Count(word) = Cardinality(Waiting)

\* A party in the open round holds the word's phase. A released party holds the one before.
PhaseTellsRelease ==
  \A t \in Threads : IsInside(t) =>
    Phase(word) = IF Behind(t) THEN (phase[t] + 1) % Phases ELSE phase[t]

\* A party acts on a word of its own round, unless it has seen the round end and is leaving.
SawOwnRound(t, f) ==
  f.phase # Null /\ f.seen # Null =>
    IF Phase(f.seen) = f.phase THEN Count(f.seen) \in 1..(Parties - 1)
    ELSE f.pc = "Forget" /\ Behind(t)
WithdrawsFromOwnRound == \A t \in Threads : SawOwnRound(t, FrameOf(t))

\* Without a time-out or a throw, only an interrupt makes a party give up.
GivesUpForCause ==
  \A t \in Threads : pc[t] \in {"Forget", "Withdraw"} /\ Phase(seen[t]) = phase[t] =>
    request[t] # "patient" /\ (request[t] = "interruptible" => interrupted[t])

Lists == <<sleepers>> \o batch

\* Only the node that a party is waiting on names it. So no other node keeps its thread alive.
OneNodeEach ==
  \A l \in DOMAIN Lists : \A i \in DOMAIN Lists[l] : Lists[l][i] # Nobody =>
    /\ joined[Lists[l][i]]
    /\ \A m \in DOMAIN Lists : \A j \in DOMAIN Lists[m] : Lists[m][j] = Lists[l][i] => m = l /\ j = i

\* Nodes do not pile up, however many waits give up.
StackIsShort ==
  /\ \A l \in DOMAIN Lists : Len(Lists[l]) <= 2 * Parties - 3 \/ Lists[l] = <<>>
  /\ \A t \in Threads : below[t] = "top" => Len(sleepers) \in 1..(2 * Parties - 4)

\* A party parks only with a node that is still to be claimed, or with its unpark coming or come.
UnparkIsOwed ==
  \A t \in Threads : pc[t] = "Park" => Listed(t) \/ permit[t] \/ \E u \in Threads : woken[u] = t

\* If the round has ended since a sleeper's last look, somebody is about to take its node.
ReleasedAreSought ==
  \A t \in Threads : ~InBuffer /\ Behind(t) /\ pc[t] \in {"CheckNode", "Park"} /\ t \in Range(sleepers)
    => \E u \in Threads : pc[u] \in {"Peek", "TakeAll"}

IndInv ==
  /\ LocalsFitLabel
  /\ OnePhaseApart
  /\ NobodyLeavesEarly
  /\ CountIsExact
  /\ PhaseTellsRelease
  /\ WithdrawsFromOwnRound
  /\ GivesUpForCause
  /\ OneNodeEach
  /\ StackIsShort
  /\ UnparkIsOwed
  /\ ReleasedAreSought
=============================================================================
