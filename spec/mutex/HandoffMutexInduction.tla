------------------------ MODULE HandoffMutexInduction ------------------------
(* A sample of the states that satisfy IndInv, reachable or not, so that TLC *)
(* can check that every step from them keeps it. Each draw picks the locals  *)
(* at random, then for each mutex queues that could go with them, and works  *)
(* out the rest. A draw that does not satisfy IndInv is dropped. A hold      *)
(* count is at most 2. Further draws put thread 1 at each label in turn.     *)
EXTENDS HandoffMutex, Randomization

CONSTANT Draws

Idlers == <<<<>>, <<>>, <<>>>>

One(set) == IF set = {} THEN {} ELSE RandomSubset(1, set)

\* One function that gives each of 1..n one of its values; none if some set is empty.
RECURSIVE Some(_, _)
Some(sets, n) == IF n = 0 THEN {<<>>} ELSE {Append(s, v) : s \in Some(sets, n - 1), v \in One(sets[n])}
PerThread(Values(_)) == Some([t \in Threads |-> Values(t)], Cardinality(Threads))
PerMutex(Values(_)) == Some([m \in Mutexes |-> Values(m)], Cardinality(Mutexes))

Calls ==
  {On(op, some) : op \in Locking \cup {"unlock"}, some \in SUBSET Mutexes \ {{}}}
    \cup {On(op, {m}) : op \in Awaiting \cup Signalling \cup Queries, m \in Mutexes}

Lines == {s \in UNION {[1..n -> Threads] : n \in 0..Cardinality(Threads)} : NoRepeats(s)}
Splits == {s \in Lines \X Lines : Range(s[1]) \cap Range(s[2]) = {}}

\* Guarded work has the most labels, so without this few draws would have a waiter.
Jobs == {"grab", "join", "try", "wait", "abandon", "check", "release", "length", "suspend",
         "recall", "signal", Null}
CallsWith == [j \in Jobs |-> IF j = Null THEN {NoCall} ELSE {c \in Calls : j \in JobsOf(c)}]

LabelsFor(j) == IF j = Null THEN {"Call"} ELSE LabelsOf(j)
AllLabels == UNION {LabelsFor(j) : j \in Jobs}

\* Thread 1 stands at one of the labels in `focus`.
Locals(focus) ==
  /\ \E jobs \in PerThread(LAMBDA t : {j \in Jobs : t = 1 => LabelsFor(j) \cap focus # {}}),
        waiters \in PerThread(LAMBDA t : IF t = 1 /\ focus # AllLabels THEN {0} ELSE 1..3) :
       job = [t \in Threads |-> IF waiters[t] = 1 THEN "wait" ELSE jobs[t]]
  /\ request \in PerThread(LAMBDA t : CallsWith[job[t]])
  /\ \E labels \in PerThread(LAMBDA t : {l \in LabelsFor(job[t]) : t = 1 => l \in focus}) :
       pc = labels @@ (Nobody :> "Spurious")
  /\ at \in PerThread(LAMBDA t : IF job[t] = Null THEN {0}
                                 ELSE IF job[t] = "wait" THEN {Least(request[t].on)}
                                 ELSE request[t].on)
  /\ result \in PerThread(LAMBDA t : IF request[t].op \in Queries /\ Past(t) THEN {"0"}
                                     ELSE ResultsOf(request[t], job[t], pc[t]))
  /\ successor \in PerThread(LAMBDA t : SuccessorsOf(t, job[t], pc[t], result[t]))
  /\ todo \in PerThread(LAMBDA t : IF job[t] = Null THEN {<<c>> : c \in Calls} ELSE {<<>>})

Guards(m) ==
  LET holders == {t \in Threads : m \in GuardsOf(t)}
      comers == {t \in Threads : pc[t] = "Guard" /\ at[t] = m}
  IN {s \in Lines : /\ Range(s) \subseteq holders \cup comers
                    /\ \A t \in holders : s # <<>> /\ Head(s) = t}

Freeing(m) == {t \in Threads : pc[t] = "Free" /\ at[t] = m}

\* Pairs of the line of m and its condition's queue.
Queues(m) ==
  LET askers == {t \in Threads : Asked(t, m)}
      sleepers == {t \in askers : request[t].op \in Awaiting /\ result[t] = Null}
      empty == \E t \in Threads : pc[t] \in {"Freeze", "Thaw"} /\ at[t] = m
      heirs == {successor[t] : t \in {u \in Threads : pc[u] = "Resume" /\ at[u] = m}}
  IN {s \in Splits : /\ Range(s[2]) \subseteq sleepers
                     /\ askers \subseteq Range(s[1]) \cup Range(s[2])
                     /\ \A i \in 2..Len(s[1]) : ~empty /\ s[1][i] \in askers
                     /\ \A t \in heirs \cup Freeing(m) : s[1] # <<>> /\ Head(s[1]) = t}

Shared ==
  \E queues \in PerMutex(Queues) :
    LET first(m) == IF queues[m][1] = <<>> THEN Nobody ELSE Head(queues[m][1]) IN
    /\ queue = [m \in Mutexes |-> Without(queues[m][1], first(m))]
    /\ asleep = [m \in Mutexes |-> queues[m][2]]
    /\ state = [m \in Mutexes |->
                  IF queue[m] # <<>> \/ \E t \in Threads : m \in OpenedBy(t) THEN Guarded
                  ELSE first(m)]
    /\ owner = [m \in Mutexes |-> IF state[m] = Guarded THEN first(m) ELSE Nobody]
    /\ reentries \in PerMutex(LAMBDA m :
         IF first(m) \in {Nobody} \cup Freeing(m) \/ Away(first(m), m) THEN {0} ELSE 0..1)

Waiters ==
  /\ \E saved \in One(1..2) :
       holds = [t \in Threads |-> [m \in Mutexes |->
                  IF Away(t, m) THEN saved
                  ELSE IF Owner(m) # t THEN 0
                  ELSE reentries[m] + IF Asked(t, m) THEN 0 ELSE 1]]
  /\ pending \in PerThread(LAMBDA t : IF job[t] \in {"abandon", "recall"} THEN Due(t)..(Due(t) + 1)
                                      ELSE {Due(t)})
  /\ parked \in PerThread(LAMBDA t : IF pc[t] = "Park" THEN {TRUE}
                                     ELSE IF job[t] \in {"wait", "abandon", "recall"} THEN BOOLEAN
                                     ELSE {FALSE})
  /\ permit \in PerThread(LAMBDA t : BOOLEAN)

Draw(focus) == Locals(focus) /\ guard \in PerMutex(Guards) /\ Shared /\ Waiters /\ IndInv

IndInit ==
  \/ \E draw \in 1..Draws : Draw(AllLabels)
  \/ \E label \in AllLabels, draw \in 1..Draws \div 25 : Draw({label})

\* As an action constraint: TLC checks the successors of the initial states, and goes no further.
OneStep == UNCHANGED vars
=============================================================================
