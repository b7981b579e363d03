------------------------------ MODULE LeaseLock ------------------------------
(* LeaseLock, Tenure and one LeaseCondition on x86-TSO. The gate, a          *)
(* reentrant lock with conditions, is taken as given, and whether a thread   *)
(* has earned a lease is left to chance.                                     *)
(*                                                                           *)
(* A tenure is named by the number of its grant. Flags and the guarded data  *)
(* go through the store buffers. The words that get only volatile stores are *)
(* variables of their own.                                                   *)
EXTENDS Tso, Scripts, FiniteSets

CONSTANTS
  Script,       \* the sequence of the threads' sequences of calls
  MaxGrants,    \* thread 1 starts with grant 1
  Fenced,       \* the path without membarrier
  Failing,      \* the barriers that may fail at any time: "membarrier", "handshake"
  Interrupted,  \* the threads that may be interrupted, once each
  Restless      \* the threads that may wake spuriously

Chance == 98
None == 0
Tenures == 1..MaxGrants
Retired == -1
Gone == -2  \* a breaker that has given up

Flag(n) == FlagNames[n]
Addresses == {"data"} \cup {Flag(n) : n \in Tenures}

\* The calls are "lock", "try", "unlock" and these. Each success is followed by some work.
Interruptible == {"interruptibly", "timed"}

\* These begin by counting the caller's holds. An "await" is skipped once there has been a signal.
Counting == {"count", "await", "signal", "signalAll", "waiters"}

\* These only look at other threads.
Peeking == {"locked", "owner", "queued"}

\* The calls that take a lessee with n holds to the gate, where it asks to wait again.
WayToGate(n) == [i \in 1..n |-> "unlock"] \o <<"rejoin">> \o [i \in 1..n - 1 |-> "lock"] \o <<"resume">>

SetFlagBeforeLoad(m, t, n, v) ==
  IF Fenced THEN FencedStore(m, t, Flag(n), v) ELSE Store(m, t, Flag(n), v)

\* Wrong variants replace these.
FenceBeforeUnpark(m, t) == Fence(m, t)
HasHandshake == TRUE
AfterGivingUp(t) == Gone
MayGrant(waiting) == waiting = {}
AsEarly(t) == t

(* --algorithm LeaseLock
variables
  machine = Boot(Addresses),
  tenure = 1,
  lessee = <<1>>,  \* the thread of each tenure so far
  breaker = [n \in Tenures |-> Nobody],
  gate = Nobody, gateHolds = 0,
  request = [t \in Threads |-> ""],
  permit = [t \in Threads |-> FALSE],
  interrupted = [t \in Threads |-> FALSE],
  expired = [t \in Threads |-> FALSE],
  toInterrupt = Interrupted,
  waiting = {},     \* the threads that are in an await
  early = Nobody,   \* the one of them that began as the lessee, until it has had a signal
  sleepers = <<>>,  \* the others that have had none, the longest waiter first
  posted = FALSE,   \* what they wait for
  sections = 0;  \* a ghost: how often the data has been incremented

define
  IsOf(n, t) == n # None /\ lessee[n] = t
  GateHoldsOf(t) == IF gate = t THEN gateHolds ELSE 0
  FlagFor(t, n) == Load(machine, t, Flag(n))
  HasInterrupt(t) == request[t] \in Interruptible /\ interrupted[t]
end define;

macro Return(value) begin
  result := value; request[self] := ""; lease := None; expired[self] := FALSE; goto Call;
end macro;

macro Fail() begin
  if HasInterrupt(self) then
    interrupted[self] := FALSE; Return("interrupted");
  else
    Return("false");
  end if;
end macro;

\* The caller has no lease that it can use.
macro TurnToGate() begin
  if request[self] # "unlock" then lease := None; goto LockGate;
  elsif gate = self then lease := None; goto UnlockGate;
  else Return("illegal");
  end if;
end macro;

\* The end of leave: an unlock is complete, and a lessee that was too late goes to the gate.
macro Left() begin
  if request[self] = "unlock" then Return("ok"); else lease := None; goto LockGate; end if;
end macro;

\* The caller has counted n holds, and found that it has the lease or not.
macro Counted(n, leased) begin
  if request[self] = "count" then Return(ToString(n));
  elsif n = 0 then Return("illegal");
  elsif request[self] = "await" then
    waiting := waiting \cup {self};
    if leased then early := AsEarly(self); todo := WayToGate(n) \o todo; Return("ok");
    else goto Sleep;
    end if;
  elsif request[self] = "waiters" then
    Return(ToString(Len(sleepers) + IF early = Nobody THEN 0 ELSE 1));
  else
    if ~leased then
      if request[self] = "signalAll" then sleepers := <<>>;
      elsif early = Nobody /\ sleepers # <<>> then sleepers := Tail(sleepers);
      end if;
      early := Nobody;
    end if;
    posted := TRUE; Return("ok");
  end if;
end macro;

macro Peeked(thread) begin
  Return(ToString(IF request[self] = "owner" THEN thread ELSE thread \in Threads));
end macro;

macro OfferLease() begin
  either await Len(lessee) < MaxGrants /\ MayGrant(waiting); goto Grant; or goto Work; end either;
end macro;

macro ReleaseGate() begin
  gateHolds := gateHolds - 1;
  if gateHolds = 0 then gate := Nobody; machine := Fence(machine, self); end if;
end macro;

\* Fair: a thread that can take a step does, and so reaches its unlock.
fair process thread \in Threads
variables
  todo = Script[self], result = "ok",
  lease = None,      \* the tenure that it has read
  holds = 0,         \* a ghost: its acquisitions as the lessee, less their unlocks
  sleeper = Nobody,
  saved = 0,         \* its holds on the gate, while it sleeps
  putAside = FALSE;  \* an interrupt that came during an uninterruptible wait
begin
  Call:
    if todo = <<>> then
      result := "ok"; goto Done;
    elsif Head(todo) \in Interruptible /\ interrupted[self] then
      todo := Tail(todo); interrupted[self] := FALSE; result := "interrupted"; goto Call;
    elsif Head(todo) = "await" /\ posted then
      todo := Tail(todo); result := "ok"; goto Call;
    elsif Head(todo) = "rejoin" then
      \* It has given up every hold. EveryCallReturns would fail if it stopped here.
      await holds = 0 /\ gate # self;
      request[self] := "lock"; todo := Tail(todo); result := "ok"; goto LockGate;
    elsif Head(todo) = "resume" then
      todo := Tail(todo); result := "ok";
      if early # AsEarly(self) then waiting := waiting \ {self}; goto Call;
      else request[self] := "await";
      end if;
    else
      request[self] := Head(todo); todo := Tail(todo); result := "ok";
    end if;

  ReadTenure:
    if request[self] \in Peeking then
      if tenure = None then Peeked(IF request[self] = "queued" THEN Nobody ELSE gate);
      elsif request[self] = "queued" then lease := tenure; goto PeekBreaker;
      else lease := tenure; goto PeekFlag;
      end if;
    elsif IsOf(tenure, self) then lease := tenure;
    elsif request[self] \in Counting then Counted(GateHoldsOf(self), FALSE);
    elsif request[self] = "try" /\ tenure # None then lease := tenure; goto PeekFlag;
    else TurnToGate();
    end if;
  ReadOwnFlag:
    with flag = FlagFor(self, lease) do
      if request[self] \in Counting then
        Counted(GateHoldsOf(self) + IF flag > 0 THEN flag ELSE 0, TRUE);
      elsif request[self] = "unlock" /\ flag = 1 then goto LowerFlag;
      elsif request[self] = "unlock" /\ flag > 1 then goto Unnest;
      elsif request[self] = "unlock" \/ flag = Retired then TurnToGate();
      elsif flag > 0 then goto Nest;
      end if;
    end with;
  RaiseFlag:
    machine := SetFlagBeforeLoad(machine, self, lease, 1);
  CheckBreaker:
    if breaker[lease] = Nobody then holds := 1; lease := None; goto Work; end if;
  LowerFlag:
    machine :=
      SetFlagBeforeLoad(machine, self, lease, IF request[self] = "unlock" THEN 0 ELSE Retired);
    holds := 0;
  ReadBreaker:
    if breaker[lease] \in Threads then sleeper := breaker[lease]; else Left(); end if;
  PublishFlag:
    machine := FenceBeforeUnpark(machine, self);
  Unpark:
    permit[sleeper] := TRUE; sleeper := Nobody;
    Left();

  Nest:
    holds := holds + 1; machine := Store(machine, self, Flag(lease), holds);
    lease := None; goto Work;
  Unnest:
    holds := holds - 1; machine := Store(machine, self, Flag(lease), holds);
    Return("ok");

  PeekBreaker:
    Peeked(breaker[lease]);
  PeekFlag:
    if request[self] \in Peeking then Peeked(IF FlagFor(self, lease) > 0 THEN lessee[lease] ELSE gate);
    elsif FlagFor(self, lease) > 0 then Return("false");
    else lease := None;
    end if;
  LockGate:
    either
      await gate \in {Nobody, self};
      if gate = Nobody then machine := Fence(machine, self); end if;
      gate := self; gateHolds := gateHolds + 1;
    or
      await \/ HasInterrupt(self)
            \/ gate \notin {Nobody, self} /\ (request[self] = "try" \/ expired[self]);
      Fail();
    end either;
  FindTenure:
    \* Only the gate's holder changes the tenure, so from here on it needs no copy.
    if tenure = None then OfferLease(); end if;
  Bump:
    machine := Fence(machine, self); breaker[tenure] := self;
    if Fenced \/ IsOf(tenure, self) then goto PollFlag; end if;
  Membarrier:
    either machine := EnterMembarrier(machine, self); goto MembarrierReturns;
    or await "membarrier" \in Failing;
    end either;
  Handshake:
    \* The JVM's own barrier promises the same, unless it throws for lack of memory.
    either await HasHandshake; machine := EnterMembarrier(machine, self);
    or await "handshake" \in Failing \/ ~HasHandshake; result := "error"; goto Withdraw;
    end either;
  MembarrierReturns:
    await MembarrierIsOver(machine, self);
  PollFlag:
    if FlagFor(self, tenure) <= 0 then
      interrupted[self] := interrupted[self] \/ putAside; putAside := FALSE; goto Finish;
    elsif request[self] = "try" \/ expired[self] \/ HasInterrupt(self) then
      goto Withdraw;
    else
      either goto PollFlag; or goto Park; end either;
    end if;
  Park:
    await permit[self] \/ interrupted[self] \/ expired[self];
    permit[self] := FALSE;
    if request[self] = "lock" /\ interrupted[self] then
      putAside := TRUE; interrupted[self] := FALSE;
    end if;
    goto PollFlag;
  Withdraw:
    machine := Fence(machine, self); breaker[tenure] := AfterGivingUp(self);
  GiveUp:
    ReleaseGate();
    if result = "error" /\ request[self] # "try" then Return("error"); else Fail(); end if;
  Finish:
    machine := Fence(machine, self); tenure := None;
    OfferLease();
  Grant:
    machine := Fence(machine, self); lessee := Append(lessee, self); tenure := Len(lessee);

  Work:
    machine := Store(machine, self, "data", Load(machine, self, "data") + 1);
    sections := sections + 1;
    Return("ok");

  UnlockGate:
    ReleaseGate();
    Return("ok");

  Sleep:
    saved := gateHolds; gateHolds := 0; gate := Nobody; machine := Fence(machine, self);
    if early # self then sleepers := Append(sleepers, self); end if;
  Wake:
    await gate = Nobody /\ early # self /\ \A i \in DOMAIN sleepers : sleepers[i] # self;
    gate := self; gateHolds := saved; saved := 0; machine := Fence(machine, self);
    waiting := waiting \ {self};
    Return("ok");
end process;

\* Fair: no store stays in a buffer for ever.
fair process cpu \in Cores
begin
  Flush:
    await machine.buffer[self] # <<>>;
    machine := FlushOne(machine, self);
    goto Flush;
end process;

\* Unfair: no thread can count on being moved, or on staying.
process scheduler \in {Scheduler}
begin
  Move:
    with t \in Mobile, c \in Cores \ {machine.core[t]} do
      machine := Migrate(machine, t, c);
    end with;
    goto Move;
end process;

\* Unfair: no wait can count on an interrupt, a time-out or a spurious wake-up.
process chance \in {Chance}
begin
  Disturb:
    with t \in Threads do
      either
        await t \in toInterrupt /\ pc[t] \in {"Call", "LockGate", "PollFlag", "Park"};
        toInterrupt := toInterrupt \ {t}; interrupted[t] := TRUE;
      or
        await request[t] = "timed" /\ pc[t] \in {"LockGate", "PollFlag", "Park"} /\ ~expired[t];
        expired[t] := TRUE;
      or
        await t \in Restless /\ pc[t] = "Park" /\ ~permit[t];
        permit[t] := TRUE;
      end either;
    end with;
    goto Disturb;
end process;
end algorithm *)
\* BEGIN TRANSLATION
VARIABLES machine, tenure, lessee, breaker, gate, gateHolds, request, permit, 
          interrupted, expired, toInterrupt, waiting, early, sleepers, posted, 
          sections, pc

(* define statement *)
IsOf(n, t) == n # None /\ lessee[n] = t
GateHoldsOf(t) == IF gate = t THEN gateHolds ELSE 0
FlagFor(t, n) == Load(machine, t, Flag(n))
HasInterrupt(t) == request[t] \in Interruptible /\ interrupted[t]

VARIABLES todo, result, lease, holds, sleeper, saved, putAside

vars == << machine, tenure, lessee, breaker, gate, gateHolds, request, permit, 
           interrupted, expired, toInterrupt, waiting, early, sleepers, 
           posted, sections, pc, todo, result, lease, holds, sleeper, saved, 
           putAside >>

ProcSet == (Threads) \cup (Cores) \cup ({Scheduler}) \cup ({Chance})

Init == (* Global variables *)
        /\ machine = Boot(Addresses)
        /\ tenure = 1
        /\ lessee = <<1>>
        /\ breaker = [n \in Tenures |-> Nobody]
        /\ gate = Nobody
        /\ gateHolds = 0
        /\ request = [t \in Threads |-> ""]
        /\ permit = [t \in Threads |-> FALSE]
        /\ interrupted = [t \in Threads |-> FALSE]
        /\ expired = [t \in Threads |-> FALSE]
        /\ toInterrupt = Interrupted
        /\ waiting = {}
        /\ early = Nobody
        /\ sleepers = <<>>
        /\ posted = FALSE
        /\ sections = 0
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ result = [self \in Threads |-> "ok"]
        /\ lease = [self \in Threads |-> None]
        /\ holds = [self \in Threads |-> 0]
        /\ sleeper = [self \in Threads |-> Nobody]
        /\ saved = [self \in Threads |-> 0]
        /\ putAside = [self \in Threads |-> FALSE]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in Cores -> "Flush"
                                        [] self \in {Scheduler} -> "Move"
                                        [] self \in {Chance} -> "Disturb"]

Call(self) == /\ pc[self] = "Call"
              /\ IF todo[self] = <<>>
                    THEN /\ result' = [result EXCEPT ![self] = "ok"]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ UNCHANGED << request, interrupted, waiting, todo >>
                    ELSE /\ IF Head(todo[self]) \in Interruptible /\ interrupted[self]
                               THEN /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                    /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                                    /\ result' = [result EXCEPT ![self] = "interrupted"]
                                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                                    /\ UNCHANGED << request, waiting >>
                               ELSE /\ IF Head(todo[self]) = "await" /\ posted
                                          THEN /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                               /\ result' = [result EXCEPT ![self] = "ok"]
                                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                                               /\ UNCHANGED << request, 
                                                               waiting >>
                                          ELSE /\ IF Head(todo[self]) = "rejoin"
                                                     THEN /\ holds[self] = 0 /\ gate # self
                                                          /\ request' = [request EXCEPT ![self] = "lock"]
                                                          /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                                          /\ result' = [result EXCEPT ![self] = "ok"]
                                                          /\ pc' = [pc EXCEPT ![self] = "LockGate"]
                                                          /\ UNCHANGED waiting
                                                     ELSE /\ IF Head(todo[self]) = "resume"
                                                                THEN /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                                                     /\ result' = [result EXCEPT ![self] = "ok"]
                                                                     /\ IF early # AsEarly(self)
                                                                           THEN /\ waiting' = waiting \ {self}
                                                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                /\ UNCHANGED request
                                                                           ELSE /\ request' = [request EXCEPT ![self] = "await"]
                                                                                /\ pc' = [pc EXCEPT ![self] = "ReadTenure"]
                                                                                /\ UNCHANGED waiting
                                                                ELSE /\ request' = [request EXCEPT ![self] = Head(todo[self])]
                                                                     /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                                                     /\ result' = [result EXCEPT ![self] = "ok"]
                                                                     /\ pc' = [pc EXCEPT ![self] = "ReadTenure"]
                                                                     /\ UNCHANGED waiting
                                    /\ UNCHANGED interrupted
              /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                              gateHolds, permit, expired, toInterrupt, early, 
                              sleepers, posted, sections, lease, holds, 
                              sleeper, saved, putAside >>

ReadTenure(self) == /\ pc[self] = "ReadTenure"
                    /\ IF request[self] \in Peeking
                          THEN /\ IF tenure = None
                                     THEN /\ result' = [result EXCEPT ![self] = ToString(IF request[self] = "owner" THEN (IF request[self] = "queued" THEN Nobody ELSE gate) ELSE (IF request[self] = "queued" THEN Nobody ELSE gate) \in Threads)]
                                          /\ request' = [request EXCEPT ![self] = ""]
                                          /\ lease' = [lease EXCEPT ![self] = None]
                                          /\ expired' = [expired EXCEPT ![self] = FALSE]
                                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                                     ELSE /\ IF request[self] = "queued"
                                                THEN /\ lease' = [lease EXCEPT ![self] = tenure]
                                                     /\ pc' = [pc EXCEPT ![self] = "PeekBreaker"]
                                                ELSE /\ lease' = [lease EXCEPT ![self] = tenure]
                                                     /\ pc' = [pc EXCEPT ![self] = "PeekFlag"]
                                          /\ UNCHANGED << request, expired, 
                                                          result >>
                               /\ UNCHANGED << waiting, early, sleepers, 
                                               posted, todo >>
                          ELSE /\ IF IsOf(tenure, self)
                                     THEN /\ lease' = [lease EXCEPT ![self] = tenure]
                                          /\ pc' = [pc EXCEPT ![self] = "ReadOwnFlag"]
                                          /\ UNCHANGED << request, expired, 
                                                          waiting, early, 
                                                          sleepers, posted, 
                                                          todo, result >>
                                     ELSE /\ IF request[self] \in Counting
                                                THEN /\ IF request[self] = "count"
                                                           THEN /\ result' = [result EXCEPT ![self] = ToString((GateHoldsOf(self)))]
                                                                /\ request' = [request EXCEPT ![self] = ""]
                                                                /\ lease' = [lease EXCEPT ![self] = None]
                                                                /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                /\ UNCHANGED << waiting, 
                                                                                early, 
                                                                                sleepers, 
                                                                                posted, 
                                                                                todo >>
                                                           ELSE /\ IF (GateHoldsOf(self)) = 0
                                                                      THEN /\ result' = [result EXCEPT ![self] = "illegal"]
                                                                           /\ request' = [request EXCEPT ![self] = ""]
                                                                           /\ lease' = [lease EXCEPT ![self] = None]
                                                                           /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                           /\ UNCHANGED << waiting, 
                                                                                           early, 
                                                                                           sleepers, 
                                                                                           posted, 
                                                                                           todo >>
                                                                      ELSE /\ IF request[self] = "await"
                                                                                 THEN /\ waiting' = (waiting \cup {self})
                                                                                      /\ IF FALSE
                                                                                            THEN /\ early' = AsEarly(self)
                                                                                                 /\ todo' = [todo EXCEPT ![self] = WayToGate((GateHoldsOf(self))) \o todo[self]]
                                                                                                 /\ result' = [result EXCEPT ![self] = "ok"]
                                                                                                 /\ request' = [request EXCEPT ![self] = ""]
                                                                                                 /\ lease' = [lease EXCEPT ![self] = None]
                                                                                                 /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                            ELSE /\ pc' = [pc EXCEPT ![self] = "Sleep"]
                                                                                                 /\ UNCHANGED << request, 
                                                                                                                 expired, 
                                                                                                                 early, 
                                                                                                                 todo, 
                                                                                                                 result, 
                                                                                                                 lease >>
                                                                                      /\ UNCHANGED << sleepers, 
                                                                                                      posted >>
                                                                                 ELSE /\ IF request[self] = "waiters"
                                                                                            THEN /\ result' = [result EXCEPT ![self] = ToString(Len(sleepers) + IF early = Nobody THEN 0 ELSE 1)]
                                                                                                 /\ request' = [request EXCEPT ![self] = ""]
                                                                                                 /\ lease' = [lease EXCEPT ![self] = None]
                                                                                                 /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                                 /\ UNCHANGED << early, 
                                                                                                                 sleepers, 
                                                                                                                 posted >>
                                                                                            ELSE /\ IF ~FALSE
                                                                                                       THEN /\ IF request[self] = "signalAll"
                                                                                                                  THEN /\ sleepers' = <<>>
                                                                                                                  ELSE /\ IF early = Nobody /\ sleepers # <<>>
                                                                                                                             THEN /\ sleepers' = Tail(sleepers)
                                                                                                                             ELSE /\ TRUE
                                                                                                                                  /\ UNCHANGED sleepers
                                                                                                            /\ early' = Nobody
                                                                                                       ELSE /\ TRUE
                                                                                                            /\ UNCHANGED << early, 
                                                                                                                            sleepers >>
                                                                                                 /\ posted' = TRUE
                                                                                                 /\ result' = [result EXCEPT ![self] = "ok"]
                                                                                                 /\ request' = [request EXCEPT ![self] = ""]
                                                                                                 /\ lease' = [lease EXCEPT ![self] = None]
                                                                                                 /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                                      /\ UNCHANGED << waiting, 
                                                                                                      todo >>
                                                ELSE /\ IF request[self] = "try" /\ tenure # None
                                                           THEN /\ lease' = [lease EXCEPT ![self] = tenure]
                                                                /\ pc' = [pc EXCEPT ![self] = "PeekFlag"]
                                                                /\ UNCHANGED << request, 
                                                                                expired, 
                                                                                result >>
                                                           ELSE /\ IF request[self] # "unlock"
                                                                      THEN /\ lease' = [lease EXCEPT ![self] = None]
                                                                           /\ pc' = [pc EXCEPT ![self] = "LockGate"]
                                                                           /\ UNCHANGED << request, 
                                                                                           expired, 
                                                                                           result >>
                                                                      ELSE /\ IF gate = self
                                                                                 THEN /\ lease' = [lease EXCEPT ![self] = None]
                                                                                      /\ pc' = [pc EXCEPT ![self] = "UnlockGate"]
                                                                                      /\ UNCHANGED << request, 
                                                                                                      expired, 
                                                                                                      result >>
                                                                                 ELSE /\ result' = [result EXCEPT ![self] = "illegal"]
                                                                                      /\ request' = [request EXCEPT ![self] = ""]
                                                                                      /\ lease' = [lease EXCEPT ![self] = None]
                                                                                      /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                     /\ UNCHANGED << waiting, 
                                                                     early, 
                                                                     sleepers, 
                                                                     posted, 
                                                                     todo >>
                    /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                    gateHolds, permit, interrupted, 
                                    toInterrupt, sections, holds, sleeper, 
                                    saved, putAside >>

ReadOwnFlag(self) == /\ pc[self] = "ReadOwnFlag"
                     /\ LET flag == FlagFor(self, lease[self]) IN
                          IF request[self] \in Counting
                             THEN /\ IF request[self] = "count"
                                        THEN /\ result' = [result EXCEPT ![self] = ToString((GateHoldsOf(self) + IF flag > 0 THEN flag ELSE 0))]
                                             /\ request' = [request EXCEPT ![self] = ""]
                                             /\ lease' = [lease EXCEPT ![self] = None]
                                             /\ expired' = [expired EXCEPT ![self] = FALSE]
                                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                                             /\ UNCHANGED << waiting, early, 
                                                             sleepers, posted, 
                                                             todo >>
                                        ELSE /\ IF (GateHoldsOf(self) + IF flag > 0 THEN flag ELSE 0) = 0
                                                   THEN /\ result' = [result EXCEPT ![self] = "illegal"]
                                                        /\ request' = [request EXCEPT ![self] = ""]
                                                        /\ lease' = [lease EXCEPT ![self] = None]
                                                        /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                        /\ UNCHANGED << waiting, 
                                                                        early, 
                                                                        sleepers, 
                                                                        posted, 
                                                                        todo >>
                                                   ELSE /\ IF request[self] = "await"
                                                              THEN /\ waiting' = (waiting \cup {self})
                                                                   /\ IF TRUE
                                                                         THEN /\ early' = AsEarly(self)
                                                                              /\ todo' = [todo EXCEPT ![self] = WayToGate((GateHoldsOf(self) + IF flag > 0 THEN flag ELSE 0)) \o todo[self]]
                                                                              /\ result' = [result EXCEPT ![self] = "ok"]
                                                                              /\ request' = [request EXCEPT ![self] = ""]
                                                                              /\ lease' = [lease EXCEPT ![self] = None]
                                                                              /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "Sleep"]
                                                                              /\ UNCHANGED << request, 
                                                                                              expired, 
                                                                                              early, 
                                                                                              todo, 
                                                                                              result, 
                                                                                              lease >>
                                                                   /\ UNCHANGED << sleepers, 
                                                                                   posted >>
                                                              ELSE /\ IF request[self] = "waiters"
                                                                         THEN /\ result' = [result EXCEPT ![self] = ToString(Len(sleepers) + IF early = Nobody THEN 0 ELSE 1)]
                                                                              /\ request' = [request EXCEPT ![self] = ""]
                                                                              /\ lease' = [lease EXCEPT ![self] = None]
                                                                              /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                              /\ UNCHANGED << early, 
                                                                                              sleepers, 
                                                                                              posted >>
                                                                         ELSE /\ IF ~TRUE
                                                                                    THEN /\ IF request[self] = "signalAll"
                                                                                               THEN /\ sleepers' = <<>>
                                                                                               ELSE /\ IF early = Nobody /\ sleepers # <<>>
                                                                                                          THEN /\ sleepers' = Tail(sleepers)
                                                                                                          ELSE /\ TRUE
                                                                                                               /\ UNCHANGED sleepers
                                                                                         /\ early' = Nobody
                                                                                    ELSE /\ TRUE
                                                                                         /\ UNCHANGED << early, 
                                                                                                         sleepers >>
                                                                              /\ posted' = TRUE
                                                                              /\ result' = [result EXCEPT ![self] = "ok"]
                                                                              /\ request' = [request EXCEPT ![self] = ""]
                                                                              /\ lease' = [lease EXCEPT ![self] = None]
                                                                              /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                              /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                                   /\ UNCHANGED << waiting, 
                                                                                   todo >>
                             ELSE /\ IF request[self] = "unlock" /\ flag = 1
                                        THEN /\ pc' = [pc EXCEPT ![self] = "LowerFlag"]
                                             /\ UNCHANGED << request, expired, 
                                                             result, lease >>
                                        ELSE /\ IF request[self] = "unlock" /\ flag > 1
                                                   THEN /\ pc' = [pc EXCEPT ![self] = "Unnest"]
                                                        /\ UNCHANGED << request, 
                                                                        expired, 
                                                                        result, 
                                                                        lease >>
                                                   ELSE /\ IF request[self] = "unlock" \/ flag = Retired
                                                              THEN /\ IF request[self] # "unlock"
                                                                         THEN /\ lease' = [lease EXCEPT ![self] = None]
                                                                              /\ pc' = [pc EXCEPT ![self] = "LockGate"]
                                                                              /\ UNCHANGED << request, 
                                                                                              expired, 
                                                                                              result >>
                                                                         ELSE /\ IF gate = self
                                                                                    THEN /\ lease' = [lease EXCEPT ![self] = None]
                                                                                         /\ pc' = [pc EXCEPT ![self] = "UnlockGate"]
                                                                                         /\ UNCHANGED << request, 
                                                                                                         expired, 
                                                                                                         result >>
                                                                                    ELSE /\ result' = [result EXCEPT ![self] = "illegal"]
                                                                                         /\ request' = [request EXCEPT ![self] = ""]
                                                                                         /\ lease' = [lease EXCEPT ![self] = None]
                                                                                         /\ expired' = [expired EXCEPT ![self] = FALSE]
                                                                                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                              ELSE /\ IF flag > 0
                                                                         THEN /\ pc' = [pc EXCEPT ![self] = "Nest"]
                                                                         ELSE /\ pc' = [pc EXCEPT ![self] = "RaiseFlag"]
                                                                   /\ UNCHANGED << request, 
                                                                                   expired, 
                                                                                   result, 
                                                                                   lease >>
                                  /\ UNCHANGED << waiting, early, sleepers, 
                                                  posted, todo >>
                     /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                     gateHolds, permit, interrupted, 
                                     toInterrupt, sections, holds, sleeper, 
                                     saved, putAside >>

RaiseFlag(self) == /\ pc[self] = "RaiseFlag"
                   /\ machine' = SetFlagBeforeLoad(machine, self, lease[self], 1)
                   /\ pc' = [pc EXCEPT ![self] = "CheckBreaker"]
                   /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                                   request, permit, interrupted, expired, 
                                   toInterrupt, waiting, early, sleepers, 
                                   posted, sections, todo, result, lease, 
                                   holds, sleeper, saved, putAside >>

CheckBreaker(self) == /\ pc[self] = "CheckBreaker"
                      /\ IF breaker[lease[self]] = Nobody
                            THEN /\ holds' = [holds EXCEPT ![self] = 1]
                                 /\ lease' = [lease EXCEPT ![self] = None]
                                 /\ pc' = [pc EXCEPT ![self] = "Work"]
                            ELSE /\ pc' = [pc EXCEPT ![self] = "LowerFlag"]
                                 /\ UNCHANGED << lease, holds >>
                      /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                      gateHolds, request, permit, interrupted, 
                                      expired, toInterrupt, waiting, early, 
                                      sleepers, posted, sections, todo, result, 
                                      sleeper, saved, putAside >>

LowerFlag(self) == /\ pc[self] = "LowerFlag"
                   /\ machine' = SetFlagBeforeLoad(machine, self, lease[self], IF request[self] = "unlock" THEN 0 ELSE Retired)
                   /\ holds' = [holds EXCEPT ![self] = 0]
                   /\ pc' = [pc EXCEPT ![self] = "ReadBreaker"]
                   /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                                   request, permit, interrupted, expired, 
                                   toInterrupt, waiting, early, sleepers, 
                                   posted, sections, todo, result, lease, 
                                   sleeper, saved, putAside >>

ReadBreaker(self) == /\ pc[self] = "ReadBreaker"
                     /\ IF breaker[lease[self]] \in Threads
                           THEN /\ sleeper' = [sleeper EXCEPT ![self] = breaker[lease[self]]]
                                /\ pc' = [pc EXCEPT ![self] = "PublishFlag"]
                                /\ UNCHANGED << request, expired, result, 
                                                lease >>
                           ELSE /\ IF request[self] = "unlock"
                                      THEN /\ result' = [result EXCEPT ![self] = "ok"]
                                           /\ request' = [request EXCEPT ![self] = ""]
                                           /\ lease' = [lease EXCEPT ![self] = None]
                                           /\ expired' = [expired EXCEPT ![self] = FALSE]
                                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                                      ELSE /\ lease' = [lease EXCEPT ![self] = None]
                                           /\ pc' = [pc EXCEPT ![self] = "LockGate"]
                                           /\ UNCHANGED << request, expired, 
                                                           result >>
                                /\ UNCHANGED sleeper
                     /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                     gateHolds, permit, interrupted, 
                                     toInterrupt, waiting, early, sleepers, 
                                     posted, sections, todo, holds, saved, 
                                     putAside >>

PublishFlag(self) == /\ pc[self] = "PublishFlag"
                     /\ machine' = FenceBeforeUnpark(machine, self)
                     /\ pc' = [pc EXCEPT ![self] = "Unpark"]
                     /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                                     request, permit, interrupted, expired, 
                                     toInterrupt, waiting, early, sleepers, 
                                     posted, sections, todo, result, lease, 
                                     holds, sleeper, saved, putAside >>

Unpark(self) == /\ pc[self] = "Unpark"
                /\ permit' = [permit EXCEPT ![sleeper[self]] = TRUE]
                /\ sleeper' = [sleeper EXCEPT ![self] = Nobody]
                /\ IF request[self] = "unlock"
                      THEN /\ result' = [result EXCEPT ![self] = "ok"]
                           /\ request' = [request EXCEPT ![self] = ""]
                           /\ lease' = [lease EXCEPT ![self] = None]
                           /\ expired' = [expired EXCEPT ![self] = FALSE]
                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                      ELSE /\ lease' = [lease EXCEPT ![self] = None]
                           /\ pc' = [pc EXCEPT ![self] = "LockGate"]
                           /\ UNCHANGED << request, expired, result >>
                /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                gateHolds, interrupted, toInterrupt, waiting, 
                                early, sleepers, posted, sections, todo, holds, 
                                saved, putAside >>

Nest(self) == /\ pc[self] = "Nest"
              /\ holds' = [holds EXCEPT ![self] = holds[self] + 1]
              /\ machine' = Store(machine, self, Flag(lease[self]), holds'[self])
              /\ lease' = [lease EXCEPT ![self] = None]
              /\ pc' = [pc EXCEPT ![self] = "Work"]
              /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                              request, permit, interrupted, expired, 
                              toInterrupt, waiting, early, sleepers, posted, 
                              sections, todo, result, sleeper, saved, putAside >>

Unnest(self) == /\ pc[self] = "Unnest"
                /\ holds' = [holds EXCEPT ![self] = holds[self] - 1]
                /\ machine' = Store(machine, self, Flag(lease[self]), holds'[self])
                /\ result' = [result EXCEPT ![self] = "ok"]
                /\ request' = [request EXCEPT ![self] = ""]
                /\ lease' = [lease EXCEPT ![self] = None]
                /\ expired' = [expired EXCEPT ![self] = FALSE]
                /\ pc' = [pc EXCEPT ![self] = "Call"]
                /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                                permit, interrupted, toInterrupt, waiting, 
                                early, sleepers, posted, sections, todo, 
                                sleeper, saved, putAside >>

PeekBreaker(self) == /\ pc[self] = "PeekBreaker"
                     /\ result' = [result EXCEPT ![self] = ToString(IF request[self] = "owner" THEN (breaker[lease[self]]) ELSE (breaker[lease[self]]) \in Threads)]
                     /\ request' = [request EXCEPT ![self] = ""]
                     /\ lease' = [lease EXCEPT ![self] = None]
                     /\ expired' = [expired EXCEPT ![self] = FALSE]
                     /\ pc' = [pc EXCEPT ![self] = "Call"]
                     /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                     gateHolds, permit, interrupted, 
                                     toInterrupt, waiting, early, sleepers, 
                                     posted, sections, todo, holds, sleeper, 
                                     saved, putAside >>

PeekFlag(self) == /\ pc[self] = "PeekFlag"
                  /\ IF request[self] \in Peeking
                        THEN /\ result' = [result EXCEPT ![self] = ToString(IF request[self] = "owner" THEN (IF FlagFor(self, lease[self]) > 0 THEN lessee[lease[self]] ELSE gate) ELSE (IF FlagFor(self, lease[self]) > 0 THEN lessee[lease[self]] ELSE gate) \in Threads)]
                             /\ request' = [request EXCEPT ![self] = ""]
                             /\ lease' = [lease EXCEPT ![self] = None]
                             /\ expired' = [expired EXCEPT ![self] = FALSE]
                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                        ELSE /\ IF FlagFor(self, lease[self]) > 0
                                   THEN /\ result' = [result EXCEPT ![self] = "false"]
                                        /\ request' = [request EXCEPT ![self] = ""]
                                        /\ lease' = [lease EXCEPT ![self] = None]
                                        /\ expired' = [expired EXCEPT ![self] = FALSE]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                   ELSE /\ lease' = [lease EXCEPT ![self] = None]
                                        /\ pc' = [pc EXCEPT ![self] = "LockGate"]
                                        /\ UNCHANGED << request, expired, 
                                                        result >>
                  /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                  gateHolds, permit, interrupted, toInterrupt, 
                                  waiting, early, sleepers, posted, sections, 
                                  todo, holds, sleeper, saved, putAside >>

LockGate(self) == /\ pc[self] = "LockGate"
                  /\ \/ /\ gate \in {Nobody, self}
                        /\ IF gate = Nobody
                              THEN /\ machine' = Fence(machine, self)
                              ELSE /\ TRUE
                                   /\ UNCHANGED machine
                        /\ gate' = self
                        /\ gateHolds' = gateHolds + 1
                        /\ pc' = [pc EXCEPT ![self] = "FindTenure"]
                        /\ UNCHANGED <<request, interrupted, expired, result, lease>>
                     \/ /\ \/ HasInterrupt(self)
                           \/ gate \notin {Nobody, self} /\ (request[self] = "try" \/ expired[self])
                        /\ IF HasInterrupt(self)
                              THEN /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                                   /\ result' = [result EXCEPT ![self] = "interrupted"]
                                   /\ request' = [request EXCEPT ![self] = ""]
                                   /\ lease' = [lease EXCEPT ![self] = None]
                                   /\ expired' = [expired EXCEPT ![self] = FALSE]
                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                              ELSE /\ result' = [result EXCEPT ![self] = "false"]
                                   /\ request' = [request EXCEPT ![self] = ""]
                                   /\ lease' = [lease EXCEPT ![self] = None]
                                   /\ expired' = [expired EXCEPT ![self] = FALSE]
                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                   /\ UNCHANGED interrupted
                        /\ UNCHANGED <<machine, gate, gateHolds>>
                  /\ UNCHANGED << tenure, lessee, breaker, permit, toInterrupt, 
                                  waiting, early, sleepers, posted, sections, 
                                  todo, holds, sleeper, saved, putAside >>

FindTenure(self) == /\ pc[self] = "FindTenure"
                    /\ IF tenure = None
                          THEN /\ \/ /\ Len(lessee) < MaxGrants /\ MayGrant(waiting)
                                     /\ pc' = [pc EXCEPT ![self] = "Grant"]
                                  \/ /\ pc' = [pc EXCEPT ![self] = "Work"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "Bump"]
                    /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                    gateHolds, request, permit, interrupted, 
                                    expired, toInterrupt, waiting, early, 
                                    sleepers, posted, sections, todo, result, 
                                    lease, holds, sleeper, saved, putAside >>

Bump(self) == /\ pc[self] = "Bump"
              /\ machine' = Fence(machine, self)
              /\ breaker' = [breaker EXCEPT ![tenure] = self]
              /\ IF Fenced \/ IsOf(tenure, self)
                    THEN /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                    ELSE /\ pc' = [pc EXCEPT ![self] = "Membarrier"]
              /\ UNCHANGED << tenure, lessee, gate, gateHolds, request, permit, 
                              interrupted, expired, toInterrupt, waiting, 
                              early, sleepers, posted, sections, todo, result, 
                              lease, holds, sleeper, saved, putAside >>

Membarrier(self) == /\ pc[self] = "Membarrier"
                    /\ \/ /\ machine' = EnterMembarrier(machine, self)
                          /\ pc' = [pc EXCEPT ![self] = "MembarrierReturns"]
                       \/ /\ "membarrier" \in Failing
                          /\ pc' = [pc EXCEPT ![self] = "Handshake"]
                          /\ UNCHANGED machine
                    /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                                    request, permit, interrupted, expired, 
                                    toInterrupt, waiting, early, sleepers, 
                                    posted, sections, todo, result, lease, 
                                    holds, sleeper, saved, putAside >>

Handshake(self) == /\ pc[self] = "Handshake"
                   /\ \/ /\ HasHandshake
                         /\ machine' = EnterMembarrier(machine, self)
                         /\ pc' = [pc EXCEPT ![self] = "MembarrierReturns"]
                         /\ UNCHANGED result
                      \/ /\ "handshake" \in Failing \/ ~HasHandshake
                         /\ result' = [result EXCEPT ![self] = "error"]
                         /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                         /\ UNCHANGED machine
                   /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                                   request, permit, interrupted, expired, 
                                   toInterrupt, waiting, early, sleepers, 
                                   posted, sections, todo, lease, holds, 
                                   sleeper, saved, putAside >>

MembarrierReturns(self) == /\ pc[self] = "MembarrierReturns"
                           /\ MembarrierIsOver(machine, self)
                           /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                           /\ UNCHANGED << machine, tenure, lessee, breaker, 
                                           gate, gateHolds, request, permit, 
                                           interrupted, expired, toInterrupt, 
                                           waiting, early, sleepers, posted, 
                                           sections, todo, result, lease, 
                                           holds, sleeper, saved, putAside >>

PollFlag(self) == /\ pc[self] = "PollFlag"
                  /\ IF FlagFor(self, tenure) <= 0
                        THEN /\ interrupted' = [interrupted EXCEPT ![self] = interrupted[self] \/ putAside[self]]
                             /\ putAside' = [putAside EXCEPT ![self] = FALSE]
                             /\ pc' = [pc EXCEPT ![self] = "Finish"]
                        ELSE /\ IF request[self] = "try" \/ expired[self] \/ HasInterrupt(self)
                                   THEN /\ pc' = [pc EXCEPT ![self] = "Withdraw"]
                                   ELSE /\ \/ /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                                           \/ /\ pc' = [pc EXCEPT ![self] = "Park"]
                             /\ UNCHANGED << interrupted, putAside >>
                  /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                  gateHolds, request, permit, expired, 
                                  toInterrupt, waiting, early, sleepers, 
                                  posted, sections, todo, result, lease, holds, 
                                  sleeper, saved >>

Park(self) == /\ pc[self] = "Park"
              /\ permit[self] \/ interrupted[self] \/ expired[self]
              /\ permit' = [permit EXCEPT ![self] = FALSE]
              /\ IF request[self] = "lock" /\ interrupted[self]
                    THEN /\ putAside' = [putAside EXCEPT ![self] = TRUE]
                         /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                    ELSE /\ TRUE
                         /\ UNCHANGED << interrupted, putAside >>
              /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
              /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                              gateHolds, request, expired, toInterrupt, 
                              waiting, early, sleepers, posted, sections, todo, 
                              result, lease, holds, sleeper, saved >>

Withdraw(self) == /\ pc[self] = "Withdraw"
                  /\ machine' = Fence(machine, self)
                  /\ breaker' = [breaker EXCEPT ![tenure] = AfterGivingUp(self)]
                  /\ pc' = [pc EXCEPT ![self] = "GiveUp"]
                  /\ UNCHANGED << tenure, lessee, gate, gateHolds, request, 
                                  permit, interrupted, expired, toInterrupt, 
                                  waiting, early, sleepers, posted, sections, 
                                  todo, result, lease, holds, sleeper, saved, 
                                  putAside >>

GiveUp(self) == /\ pc[self] = "GiveUp"
                /\ gateHolds' = gateHolds - 1
                /\ IF gateHolds' = 0
                      THEN /\ gate' = Nobody
                           /\ machine' = Fence(machine, self)
                      ELSE /\ TRUE
                           /\ UNCHANGED << machine, gate >>
                /\ IF result[self] = "error" /\ request[self] # "try"
                      THEN /\ result' = [result EXCEPT ![self] = "error"]
                           /\ request' = [request EXCEPT ![self] = ""]
                           /\ lease' = [lease EXCEPT ![self] = None]
                           /\ expired' = [expired EXCEPT ![self] = FALSE]
                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                           /\ UNCHANGED interrupted
                      ELSE /\ IF HasInterrupt(self)
                                 THEN /\ interrupted' = [interrupted EXCEPT ![self] = FALSE]
                                      /\ result' = [result EXCEPT ![self] = "interrupted"]
                                      /\ request' = [request EXCEPT ![self] = ""]
                                      /\ lease' = [lease EXCEPT ![self] = None]
                                      /\ expired' = [expired EXCEPT ![self] = FALSE]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                 ELSE /\ result' = [result EXCEPT ![self] = "false"]
                                      /\ request' = [request EXCEPT ![self] = ""]
                                      /\ lease' = [lease EXCEPT ![self] = None]
                                      /\ expired' = [expired EXCEPT ![self] = FALSE]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                      /\ UNCHANGED interrupted
                /\ UNCHANGED << tenure, lessee, breaker, permit, toInterrupt, 
                                waiting, early, sleepers, posted, sections, 
                                todo, holds, sleeper, saved, putAside >>

Finish(self) == /\ pc[self] = "Finish"
                /\ machine' = Fence(machine, self)
                /\ tenure' = None
                /\ \/ /\ Len(lessee) < MaxGrants /\ MayGrant(waiting)
                      /\ pc' = [pc EXCEPT ![self] = "Grant"]
                   \/ /\ pc' = [pc EXCEPT ![self] = "Work"]
                /\ UNCHANGED << lessee, breaker, gate, gateHolds, request, 
                                permit, interrupted, expired, toInterrupt, 
                                waiting, early, sleepers, posted, sections, 
                                todo, result, lease, holds, sleeper, saved, 
                                putAside >>

Grant(self) == /\ pc[self] = "Grant"
               /\ machine' = Fence(machine, self)
               /\ lessee' = Append(lessee, self)
               /\ tenure' = Len(lessee')
               /\ pc' = [pc EXCEPT ![self] = "Work"]
               /\ UNCHANGED << breaker, gate, gateHolds, request, permit, 
                               interrupted, expired, toInterrupt, waiting, 
                               early, sleepers, posted, sections, todo, result, 
                               lease, holds, sleeper, saved, putAside >>

Work(self) == /\ pc[self] = "Work"
              /\ machine' = Store(machine, self, "data", Load(machine, self, "data") + 1)
              /\ sections' = sections + 1
              /\ result' = [result EXCEPT ![self] = "ok"]
              /\ request' = [request EXCEPT ![self] = ""]
              /\ lease' = [lease EXCEPT ![self] = None]
              /\ expired' = [expired EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, permit, 
                              interrupted, toInterrupt, waiting, early, 
                              sleepers, posted, todo, holds, sleeper, saved, 
                              putAside >>

UnlockGate(self) == /\ pc[self] = "UnlockGate"
                    /\ gateHolds' = gateHolds - 1
                    /\ IF gateHolds' = 0
                          THEN /\ gate' = Nobody
                               /\ machine' = Fence(machine, self)
                          ELSE /\ TRUE
                               /\ UNCHANGED << machine, gate >>
                    /\ result' = [result EXCEPT ![self] = "ok"]
                    /\ request' = [request EXCEPT ![self] = ""]
                    /\ lease' = [lease EXCEPT ![self] = None]
                    /\ expired' = [expired EXCEPT ![self] = FALSE]
                    /\ pc' = [pc EXCEPT ![self] = "Call"]
                    /\ UNCHANGED << tenure, lessee, breaker, permit, 
                                    interrupted, toInterrupt, waiting, early, 
                                    sleepers, posted, sections, todo, holds, 
                                    sleeper, saved, putAside >>

Sleep(self) == /\ pc[self] = "Sleep"
               /\ saved' = [saved EXCEPT ![self] = gateHolds]
               /\ gateHolds' = 0
               /\ gate' = Nobody
               /\ machine' = Fence(machine, self)
               /\ IF early # self
                     THEN /\ sleepers' = Append(sleepers, self)
                     ELSE /\ TRUE
                          /\ UNCHANGED sleepers
               /\ pc' = [pc EXCEPT ![self] = "Wake"]
               /\ UNCHANGED << tenure, lessee, breaker, request, permit, 
                               interrupted, expired, toInterrupt, waiting, 
                               early, posted, sections, todo, result, lease, 
                               holds, sleeper, putAside >>

Wake(self) == /\ pc[self] = "Wake"
              /\ gate = Nobody /\ early # self /\ \A i \in DOMAIN sleepers : sleepers[i] # self
              /\ gate' = self
              /\ gateHolds' = saved[self]
              /\ saved' = [saved EXCEPT ![self] = 0]
              /\ machine' = Fence(machine, self)
              /\ waiting' = waiting \ {self}
              /\ result' = [result EXCEPT ![self] = "ok"]
              /\ request' = [request EXCEPT ![self] = ""]
              /\ lease' = [lease EXCEPT ![self] = None]
              /\ expired' = [expired EXCEPT ![self] = FALSE]
              /\ pc' = [pc EXCEPT ![self] = "Call"]
              /\ UNCHANGED << tenure, lessee, breaker, permit, interrupted, 
                              toInterrupt, early, sleepers, posted, sections, 
                              todo, holds, sleeper, putAside >>

thread(self) == Call(self) \/ ReadTenure(self) \/ ReadOwnFlag(self)
                   \/ RaiseFlag(self) \/ CheckBreaker(self)
                   \/ LowerFlag(self) \/ ReadBreaker(self)
                   \/ PublishFlag(self) \/ Unpark(self) \/ Nest(self)
                   \/ Unnest(self) \/ PeekBreaker(self) \/ PeekFlag(self)
                   \/ LockGate(self) \/ FindTenure(self) \/ Bump(self)
                   \/ Membarrier(self) \/ Handshake(self)
                   \/ MembarrierReturns(self) \/ PollFlag(self)
                   \/ Park(self) \/ Withdraw(self) \/ GiveUp(self)
                   \/ Finish(self) \/ Grant(self) \/ Work(self)
                   \/ UnlockGate(self) \/ Sleep(self) \/ Wake(self)

Flush(self) == /\ pc[self] = "Flush"
               /\ machine.buffer[self] # <<>>
               /\ machine' = FlushOne(machine, self)
               /\ pc' = [pc EXCEPT ![self] = "Flush"]
               /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                               request, permit, interrupted, expired, 
                               toInterrupt, waiting, early, sleepers, posted, 
                               sections, todo, result, lease, holds, sleeper, 
                               saved, putAside >>

cpu(self) == Flush(self)

Move(self) == /\ pc[self] = "Move"
              /\ \E t \in Mobile:
                   \E c \in Cores \ {machine.core[t]}:
                     machine' = Migrate(machine, t, c)
              /\ pc' = [pc EXCEPT ![self] = "Move"]
              /\ UNCHANGED << tenure, lessee, breaker, gate, gateHolds, 
                              request, permit, interrupted, expired, 
                              toInterrupt, waiting, early, sleepers, posted, 
                              sections, todo, result, lease, holds, sleeper, 
                              saved, putAside >>

scheduler(self) == Move(self)

Disturb(self) == /\ pc[self] = "Disturb"
                 /\ \E t \in Threads:
                      \/ /\ t \in toInterrupt /\ pc[t] \in {"Call", "LockGate", "PollFlag", "Park"}
                         /\ toInterrupt' = toInterrupt \ {t}
                         /\ interrupted' = [interrupted EXCEPT ![t] = TRUE]
                         /\ UNCHANGED <<permit, expired>>
                      \/ /\ request[t] = "timed" /\ pc[t] \in {"LockGate", "PollFlag", "Park"} /\ ~expired[t]
                         /\ expired' = [expired EXCEPT ![t] = TRUE]
                         /\ UNCHANGED <<permit, interrupted, toInterrupt>>
                      \/ /\ t \in Restless /\ pc[t] = "Park" /\ ~permit[t]
                         /\ permit' = [permit EXCEPT ![t] = TRUE]
                         /\ UNCHANGED <<interrupted, expired, toInterrupt>>
                 /\ pc' = [pc EXCEPT ![self] = "Disturb"]
                 /\ UNCHANGED << machine, tenure, lessee, breaker, gate, 
                                 gateHolds, request, waiting, early, sleepers, 
                                 posted, sections, todo, result, lease, holds, 
                                 sleeper, saved, putAside >>

chance(self) == Disturb(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ (\E self \in Cores: cpu(self))
           \/ (\E self \in {Scheduler}: scheduler(self))
           \/ (\E self \in {Chance}: chance(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))
        /\ \A self \in Cores : WF_vars(cpu(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
\* Properties

Waiting ==
  {"Membarrier", "Handshake", "MembarrierReturns", "PollFlag", "Park", "Withdraw", "Finish"}
TakingOver == Waiting \cup {"FindTenure", "Bump", "GiveUp"}

\* The gate's holder has the lock once it has taken over.
GateDepth(t) == IF gate # t THEN 0 ELSE IF pc[t] \in TakingOver THEN gateHolds - 1 ELSE gateHolds
Depth(t) == holds[t] + GateDepth(t)
Holders == {t \in Threads : Depth(t) > 0}

MutualExclusion == Cardinality(Holders) <= 1
DataIsVisible == \A t \in Holders : Load(machine, t, "data") = sections

Mutex == INSTANCE ReentrantMutex WITH
  depth <- [t \in Threads |-> Depth(t)],
  data <- IF Holders = {} THEN sections ELSE Load(machine, CHOOSE t \in Holders : TRUE, "data")
RefinesReentrantMutex == Mutex!Spec

\* tryLock waits for nothing but its own barrier.
TryLockNeverParks == \A t \in Threads : request[t] = "try" => pc[t] # "Park"

\* A kernel that refuses membarrier makes no call throw.
RefusalIsHarmless == "handshake" \notin Failing => \A t \in Threads : result[t] # "error"

\* The lock refers to no breaker whose call has ended.
NoBreakerIsKept == tenure # None /\ breaker[tenure] \in Threads => pc[breaker[tenure]] \in Waiting

\* A lessee that holds the lock has nobody to signal.
LesseeHasNoWaiters ==
  \A t \in Holders : IsOf(tenure, t) => sleepers = <<>> /\ early \in {Nobody, t}

\* No wake-up or signal is lost, and every break ends once the lessee has left.
EveryCallReturns == <>(\A t \in Threads : pc[t] = "Done")

-----------------------------------------------------------------------------
\* The inductive invariant

Lessee == lessee[tenure]
Waking == {"ReadBreaker", "PublishFlag", "Unpark"}
AsLessee == {"ReadOwnFlag", "RaiseFlag", "CheckBreaker", "LowerFlag", "Nest", "Unnest"} \cup Waking
HeldByGate == gate # Nobody /\ GateDepth(gate) > 0

\* The lessee has raised the present tenure's flag, and is not inside.
Knocking == lease[Lessee] = tenure /\ pc[Lessee] \in {"CheckBreaker", "LowerFlag"}

\* Where the lessee's work lies in a buffer. While it is inside, more is to come.
WorkIn(c) ==
  Stores(machine, c, "data")
    \cup {End(machine, c) : t \in {u \in Threads : holds[u] > 0 /\ machine.core[u] = c}}

\* Memory will show the flag down at some moment before that work has reached it.
IsExposed(c) ==
  \E i \in WorkIn(c) : \E j \in 1..i : ValueBefore(machine, c, j, Flag(tenure)) <= 0

IsLowering(c) == \E i \in Stores(machine, c, Flag(tenure)) : machine.buffer[c][i].value <= 0

\* The cores, other than its own, whose buffers have been empty since this breaker's bump.
Passed(t) ==
  (CASE pc[t] = "MembarrierReturns" -> Cores \ machine.owed[t]
     [] pc[t] \in {"PollFlag", "Park"} -> Cores
     [] OTHER -> {}) \ {machine.core[t]}

\* The lessee has yet to fence and then unpark this thread.
WillFenceFor(t) ==
  \/ holds[Lessee] > 0 \/ Knocking
  \/ pc[Lessee] = "ReadBreaker" /\ lease[Lessee] = tenure
  \/ pc[Lessee] = "PublishFlag" /\ sleeper[Lessee] = t

\* Each thread's locals fit its label.
LocalsFit ==
  \A t \in Threads :
    LET unlocking == request[t] = "unlock" IN
    /\ request[t] = "" <=> pc[t] \in {"Call", "Done"}
    /\ pc[t] \in {"Unnest", "UnlockGate"} => unlocking
    /\ unlocking => pc[t] \in {"ReadTenure", "ReadOwnFlag", "Unnest", "LowerFlag", "UnlockGate"} \cup Waking
    /\ lease[t] # None <=> pc[t] \in AsLessee \cup {"PeekFlag", "PeekBreaker"}
    /\ request[t] \in Peeking => pc[t] \in {"ReadTenure", "PeekFlag", "PeekBreaker"}
    /\ request[t] \in Counting => pc[t] \in {"ReadTenure", "ReadOwnFlag", "Sleep", "Wake"}
    /\ pc[t] = "PeekBreaker" => request[t] \in Peeking
    /\ pc[t] \in {"Sleep", "Wake"} => request[t] = "await"
    /\ lease[t] <= Len(lessee) /\ (pc[t] \in AsLessee => IsOf(lease[t], t))
    /\ sleeper[t] # Nobody <=> pc[t] \in {"PublishFlag", "Unpark"}
    /\ pc[t] \notin {"Call", "Done", "ReadTenure", "ReadOwnFlag", "Work"} /\ request[t] \notin Peeking =>
         CASE pc[t] = "Nest" -> holds[t] > 0
           [] pc[t] = "Unnest" -> holds[t] > 1
           [] OTHER -> holds[t] = IF pc[t] = "LowerFlag" /\ unlocking THEN 1 ELSE 0
    /\ pc[t] = "Work" => Depth(t) > 0

\* A past tenure stays in limbo, as does one that its lessee has seen there. A future one is new.
TenuresAreOrdered ==
  /\ tenure \in {None, Len(lessee)}
  /\ \A t \in Threads : pc[t] = "LowerFlag" /\ request[t] # "unlock" => breaker[lease[t]] # Nobody
  /\ \A n \in Tenures \ {tenure} :
       IF n <= Len(lessee) THEN breaker[n] # Nobody
       ELSE breaker[n] = Nobody /\ machine.memory[Flag(n)] = 0 /\ Buffering(machine, Flag(n)) = {}

\* Only the gate's holder takes over, and while it waits it is the tenure's breaker.
GateGuardsTenure ==
  /\ gate = Nobody <=> gateHolds = 0
  /\ \A t \in Threads :
       /\ pc[t] \in TakingOver \cup {"Grant", "UnlockGate", "Sleep"} => gate = t
       /\ pc[t] \in {"Bump", "GiveUp"} => tenure # None
       /\ pc[t] \in Waiting => tenure # None /\ breaker[tenure] = t
       /\ pc[t] = "Grant" => tenure = None /\ Len(lessee) < MaxGrants

\* A thread that has the lock through the gate shares it with no lessee but itself.
GateHolderIsAlone ==
  HeldByGate =>
    /\ tenure # None => Lessee = gate /\ breaker[tenure] = Nobody
    /\ pc[gate] \in TakingOver \cup {"LockGate", "PeekFlag"} /\ request[gate] \notin Peeking
         => tenure = None
    /\ pc[gate] \in AsLessee => lease[gate] = tenure
    /\ pc[gate] \in Waking \cup {"LowerFlag"} => request[gate] = "unlock"

\* There is no lease while a thread sleeps on the condition, so the gate is all that it needs.
SleepersHaveNoLease ==
  \A t \in Threads :
    /\ pc[t] \in {"Sleep", "Wake"} => t \in waiting /\ tenure = None
    /\ pc[t] = "Wake" => saved[t] > 0 /\ gate # t
    /\ pc[t] = "Grant" => \A u \in Threads : pc[u] # "Wake"

\* A thread that is inside as a lessee is the present tenure's.
InsideHasTenure == \A t \in Threads : holds[t] > 0 => IsOf(tenure, t) /\ lease[t] \in {None, tenure}

\* A flag's stores wait only on its lessee's core, and the lessee sees it as its state says.
FlagIsOwn ==
  \A n \in DOMAIN lessee :
    LET t == lessee[n] IN
    /\ Buffering(machine, Flag(n)) \subseteq {machine.core[t]}
    /\ IF n = tenure /\ holds[t] > 0 THEN FlagFor(t, n) = holds[t]
       ELSE IF lease[t] = n /\ pc[t] \in {"CheckBreaker", "LowerFlag"} THEN FlagFor(t, n) = 1
       ELSE FlagFor(t, n) = 0 \/ (FlagFor(t, n) = Retired /\ breaker[n] # Nobody)

\* Buffered work is the gate holder's, or else the lessee's, under its flag.
WorkIsFlagged ==
  \A c \in Buffering(machine, "data") :
    IF HeldByGate THEN c = machine.core[gate]
    ELSE /\ tenure # None /\ c = machine.core[Lessee]
         /\ \A i \in Stores(machine, c, "data") : ValueBefore(machine, c, i, Flag(tenure)) > 0

\* The newest value of the data counts every section.
DataIsCounted ==
  sections = IF HeldByGate THEN Load(machine, gate, "data")
             ELSE IF tenure # None THEN Load(machine, Lessee, "data")
             ELSE machine.memory["data"]

\* On the fenced path, memory shows the flag up from the raise until all the work is out.
FenceCovers ==
  Fenced /\ tenure # None =>
    /\ \A c \in Cores : ~IsLowering(c) /\ (~HeldByGate => ~IsExposed(c))
    /\ Knocking \/ holds[Lessee] > 0 => machine.memory[Flag(tenure)] > 0

\* No work is exposed on a core that the breaker's barrier has passed.
BarrierCovers == \A t \in Threads : \A c \in Passed(t) : ~IsExposed(c)

\* A breaker that has seen the flag down has nobody inside, and its fence will publish all the work.
FinishIsSafe ==
  \A t \in Threads :
    pc[t] = "Finish" => holds[Lessee] = 0 /\ Buffering(machine, "data") \subseteq {machine.core[t]}

\* A flag lowered since the barrier, and a sleep, are each followed by an unpark.
SleeperIsWoken ==
  \A t \in Threads :
    /\ \A c \in Passed(t) : IsLowering(c) => WillFenceFor(t)
    /\ pc[t] = "Park" =>
         permit[t] \/ WillFenceFor(t) \/ (pc[Lessee] = "Unpark" /\ sleeper[Lessee] = t)

IndInv ==
  /\ LocalsFit
  /\ TenuresAreOrdered
  /\ GateGuardsTenure
  /\ NoBreakerIsKept
  /\ GateHolderIsAlone
  /\ SleepersHaveNoLease
  /\ InsideHasTenure
  /\ FlagIsOwn
  /\ WorkIsFlagged
  /\ DataIsCounted
  /\ FenceCovers
  /\ BarrierCovers
  /\ FinishIsSafe
  /\ SleeperIsWoken
=============================================================================
