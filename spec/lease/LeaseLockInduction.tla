-------------------------- MODULE LeaseLockInduction --------------------------
(* The initial states for checking that IndInv is inductive. The data is 0 in *)
(* memory and 1 in a buffer; two grants have been made; counts stop at 2.     *)
EXTENDS LeaseLock, Sampling

Acquisitions == {"lock", "try"} \cup Interruptible
Anywhere == {"Call", "ReadTenure", "PeekBreaker"}
Outside(t) ==
  Anywhere \cup {"PeekFlag", "LockGate"}
    \cup IF t \in {lessee[1], lessee[2]} THEN AsLessee \ {"Nest", "Unnest"} ELSE {}

LabelValues(t) ==
  IF holds[t] > 0
  THEN Anywhere \cup {"ReadOwnFlag", "Nest", "Work", IF holds[t] = 1 THEN "LowerFlag" ELSE "Unnest"}
  ELSE IF gate # t THEN Outside(t) \cup IF tenure = None THEN {"Wake"} ELSE {}
  ELSE IF tenure = None THEN Outside(t) \cup {"FindTenure", "Grant", "Work", "UnlockGate", "Sleep"}
  ELSE IF breaker[2] = t THEN Waiting
  ELSE {"FindTenure", "Bump", "GiveUp"} \cup IF t = 1 THEN Outside(t) \cup {"Work", "UnlockGate"} ELSE {}

RequestValues(t) ==
  CASE pc[t] = "Call" -> {""}
    [] pc[t] \in {"Unnest", "UnlockGate"} -> {"unlock"}
    [] pc[t] = "LowerFlag" -> {IF holds[t] > 0 THEN "unlock" ELSE "lock"}
    [] pc[t] \in {"Sleep", "Wake"} -> {"await"}
    [] pc[t] = "PeekBreaker" -> {"queued"}
    [] pc[t] = "PeekFlag" -> {"try", "owner"}
    [] pc[t] = "ReadTenure" -> {"unlock", "lock", "try", "await", "signal", "owner", "queued"}
    [] pc[t] = "ReadOwnFlag" -> {"unlock", "lock", "try", "await", "signal"}
    [] pc[t] \in Waking -> {"unlock", "lock", "try"}
    [] OTHER -> Acquisitions

LeaseValues(t) ==
  IF pc[t] \in {"PeekFlag", "PeekBreaker"} THEN IF holds[t] > 0 THEN {2} ELSE {1, 2}
  ELSE IF pc[t] \notin AsLessee THEN {None}
  ELSE IF holds[t] > 0 THEN {2} ELSE {n \in {1, 2} : lessee[n] = t}

\* Thread 1 has had the second grant. Half of the draws have thread 2 breaking it.
Control(draw) ==
  /\ lessee \in Pick({<<1, 1>>, <<3, 1>>})
  /\ tenure \in IF draw % 2 = 0 THEN {2} ELSE Pick({None, 2})
  /\ gate \in IF draw % 2 = 0 THEN {2} ELSE Pick({Nobody, 1, 2})
  /\ breaker \in IF draw % 2 = 0 THEN {<<3, IF draw % 8 = 0 THEN Gone ELSE 2, Nobody>>}
                 ELSE Pick({<<3, t, Nobody>> : t \in IF tenure = None THEN {2} ELSE {Nobody, 1, Gone}})
  /\ gateHolds \in IF gate = Nobody THEN {0} ELSE IF draw % 6 = 1 THEN {2} ELSE {1}
  /\ holds \in PickEach(Threads, LAMBDA t : IF IsOf(tenure, t) /\ draw % 5 < 2 THEN 1..2 ELSE {0})
  /\ \E labels \in PickEach(Threads, LabelValues) :
       pc = labels @@ [c \in Cores |-> "Flush"] @@ (Scheduler :> "Move") @@ (Chance :> "Disturb")
  /\ request \in PickEach(Threads, RequestValues)
  /\ lease \in PickEach(Threads, LeaseValues)
  /\ sleeper \in PickEach(Threads, LAMBDA t :
       IF pc[t] \in {"PublishFlag", "Unpark"} THEN {2, 3} ELSE {Nobody})
  /\ todo \in PickEach(Threads, LAMBDA t :
       IF pc[t] = "Call" THEN {<<c>> : c \in Acquisitions \cup {"unlock", "await", "rejoin", "resume"}}
       ELSE {<<>>})
  /\ permit \in PickEach(Threads, LAMBDA t : BOOLEAN)
  /\ interrupted \in PickEach(Threads, LAMBDA t : BOOLEAN)
  /\ expired \in PickEach(Threads, LAMBDA t : IF request[t] = "timed" THEN BOOLEAN ELSE {FALSE})
  /\ waiting = {t \in Threads : pc[t] \in {"Sleep", "Wake"}}
  /\ saved \in PickEach(Threads, LAMBDA t : IF pc[t] = "Wake" THEN 1..2 ELSE {0})
  /\ early \in Pick({Nobody, 1}) /\ sleepers = <<>> /\ posted = FALSE
  /\ LocalsFit /\ GateGuardsTenure /\ NoBreakerIsKept /\ GateHolderIsAlone

FlagValues == Retired..2

StoresOn(c, core) ==
  (IF core[1] = c THEN Writes(Flag(2), IF Fenced THEN {1, 2} ELSE FlagValues) ELSE {})
    \cup IF \/ HeldByGate /\ core[gate] = c
            \/ ~HeldByGate /\ tenure # None /\ core[1] = c
         THEN Writes("data", {1}) ELSE {}

OwnFlag(m, n, down) ==
  LET t == lessee[n] IN
  Seeing(m, t, Flag(n),
         IF n = tenure /\ holds[t] > 0 THEN holds[t]
         ELSE IF lease[t] = n /\ pc[t] \in {"CheckBreaker", "LowerFlag"} THEN 1
         ELSE IF breaker[n] = Nobody THEN 0 ELSE down)

Hardware ==
  \E core \in PickEach(Threads, LAMBDA t : Cores), down \in Pick({Retired, 0}) :
  \E memory \in PickEach(Addresses, LAMBDA a : IF a = Flag(2) THEN FlagValues ELSE {0}) :
  \E buffer \in PickEach(Cores, LAMBDA c : PickBuffer(StoresOn(c, core))) :
  \E owed \in PickOwed(buffer, {t \in Threads : pc[t] = "MembarrierReturns"}) :
    LET m == [memory |-> memory, buffer |-> buffer, core |-> core, owed |-> owed]
    IN machine = OwnFlag(OwnFlag(m, 1, down), 2, down)

IndInit ==
  /\ toInterrupt = {}
  /\ result = [t \in Threads |-> "ok"] /\ putAside = [t \in Threads |-> FALSE]
  /\ \E draw \in 1..Draws : Control(draw)
  /\ \E attempt \in 1..3 : Hardware
  /\ sections = IF Buffering(machine, "data") = {} THEN 0 ELSE 1
  /\ IndInv

\* A lessee that also holds the gate is about to unlock. A sample seldom draws this.
UnlockingBoth ==
  /\ tenure = 1 /\ lessee = <<1>> /\ breaker = [n \in Tenures |-> Nobody]
  /\ gate = 1 /\ gateHolds = 1 /\ holds = <<1, 0>> /\ lease = <<1, None>>
  /\ pc = <<"ReadOwnFlag", "Done">> @@ [c \in Cores |-> "Flush"]
            @@ (Scheduler :> "Move") @@ (Chance :> "Disturb")
  /\ request = <<"unlock", "">> /\ todo = << <<>>, <<>> >> /\ result = <<"ok", "ok">>
  /\ sleeper = <<Nobody, Nobody>> /\ toInterrupt = {} /\ sections = 0
  /\ waiting = {} /\ early = Nobody /\ sleepers = <<>> /\ posted = FALSE /\ saved = <<0, 0>>
  /\ permit = <<FALSE, FALSE>> /\ interrupted = permit /\ expired = permit /\ putAside = permit
  /\ \E flag \in FlagValues :
       machine = Store([Boot(Addresses) EXCEPT !.memory[Flag(1)] = flag], 1, Flag(1), 1)
  /\ IndInv

\* Too weak to be inductive: it says nothing of the flag of such a lessee.
FenceCoversKnockingOnly ==
  Fenced /\ tenure # None =>
    /\ \A c \in Cores : ~IsLowering(c) /\ (~HeldByGate => ~IsExposed(c))
    /\ Knocking => machine.memory[Flag(tenure)] > 0

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
