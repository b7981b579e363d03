---------------------------- MODULE LeaseInduction ----------------------------
(* The initial states for checking that IndInv is inductive. The data is 0 in *)
(* memory and 1 in a buffer; lists have at most two entries.                  *)
EXTENDS Lease, Sampling

Calls ==
  {Op(name, l) : name \in {"grant", "use", "add", "break"}, l \in Leases} \cup {Op("reclaim", "")}
Labels == UNION {LabelsOf(c.op) : c \in Calls \cup {NoCall}}
Cpus == IF BindsCpu THEN {IdOf(c) : c \in Cores} \cup {AnyCpu} ELSE {AnyCpu}
Lists(terms) == {<<x>> : x \in terms} \cup {<<x, y>> : x \in terms, y \in terms}

\* Thread 1 has had two grants and thread 2 one, which leaves room for stale terms.
Tickets == <<2, 1, 0>>
PickGrant(t, n) == Pick({Term(l, t, n, c) : l \in Leases, c \in Cpus})

SeenValues(t, past) ==
  LET here == {x \in past : x.lease = request[t].lease} IN
  CASE pc[t] = "Grant" -> {Term(request[t].lease, t, grants[t] + 1, c) : c \in Cpus}
    [] pc[t] = "Bump" -> here
    [] OTHER -> IF request[t].op = "use" /\ pc[t] # "ReadTerm" THEN {x \in here : x.lessee = t} ELSE {Free}

\* The labels at which a thread can stand, given the grants so far.
LabelValues(t, past) ==
  LET mine == {x \in past : x.lessee = t}
      current == {x \in mine : Bumped(x) = Bumped(term[x.lease])}
  IN {label \in Labels \ {"Done"} :
        /\ label \in FlagLabels \cup {"RaiseFlag"} => mine # {}
        /\ label \in InsideLabels => current # {}}

CallValues(t, past) ==
  {c \in Calls \cup {NoCall} :
     /\ pc[t] \in LabelsOf(c.op)
     /\ pc[t] \in InsideLabels => term[c.lease].lessee = t
     /\ pc[t] \in FlagLabels \cup {"RaiseFlag"} => \E x \in past : x.lessee = t /\ x.lease = c.lease}

Control(past) ==
  /\ term \in PickEach(Leases, LAMBDA l :
       {Free} \cup UNION {{x, Bumped(x)} : x \in {y \in past : y.lease = l}})
  /\ \E labels \in PickEach(Threads, LAMBDA t : LabelValues(t, past)) :
       pc = labels @@ [c \in Cores |-> "Flush"] @@ (Scheduler :> "Move")
  /\ request \in PickEach(Threads, LAMBDA t : CallValues(t, past))
  /\ seen \in PickEach(Threads, LAMBDA t : SeenValues(t, past))
  /\ LET ended == {Bumped(x) : x \in past \ Range(term)} IN
       /\ batch \in PickEach(Threads, LAMBDA t :
            IF pc[t] \notin BatchLabels THEN {<<>>}
            ELSE {s \in Lists(ended) : request[t].op = "break" => Len(s) = 1})
       /\ breaking \in PickEach(Threads, LAMBDA t : {<<>>} \cup {<<x>> : x \in ended})
  /\ barrierIsDue \in PickEach(Threads, LAMBDA t : IF request[t].op = "reclaim" THEN {FALSE} ELSE BOOLEAN)
  /\ todo \in PickEach(Threads, LAMBDA t : IF pc[t] = "Call" THEN {<<c>> : c \in Calls} ELSE {<<>>})
  /\ ok = [t \in Threads |-> TRUE]
  /\ LocalsFit /\ InsideHasTerm

StoresOn(c, core) ==
  UNION {Writes(Flag(t), 0..grants[t]) : t \in {u \in {1, 2} : core[u] = c}}
    \cup UNION {Writes(l, {1}) : l \in {k \in Leased : core[term[k].lessee] = c}}

OwnFlag(m, t) == Seeing(m, t, Flag(t), IF pc[t] \in FlagLabels THEN seen[t].ticket ELSE 0)

Hardware ==
  \E core \in PickEach(Threads, LAMBDA t : Cores) :
  \E buffer \in PickEach(Cores, LAMBDA c : PickBuffer(StoresOn(c, core))) :
  \E memory \in PickEach(Addresses, LAMBDA a : IF a \in Leases \cup {Flag(3)} THEN {0} ELSE 0..2) :
  \E owed \in PickOwed(buffer, {t \in Threads : pc[t] = "MembarrierReturns"}) :
    machine =
      OwnFlag(OwnFlag([memory |-> memory, buffer |-> buffer, core |-> core, owed |-> owed], 1), 2)

IndInit ==
  /\ grants = Tickets /\ mayThrow = [t \in Threads |-> TRUE]
  /\ \E draw \in 1..Draws :
       \E first \in PickGrant(1, 1), second \in PickGrant(1, 2), third \in PickGrant(2, 1) :
         Control({first, second, third})
  /\ \E attempt \in 1..3 : Hardware
  /\ sections = [l \in Leases |-> IF Buffering(machine, l) = {} THEN 0 ELSE 1]
  /\ IndInv

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
