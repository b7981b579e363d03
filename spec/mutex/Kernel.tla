-------------------------------- MODULE Kernel --------------------------------
(* The article's kernel as printed: proc_sched, proc_sq_suspend,             *)
(* proc_sq_resume, proc_mutex_lock and proc_mutex_unlock. It has no Java     *)
(* twin, since in Java the JVM is the scheduler.                             *)
(*                                                                           *)
(* The CPUs are what runs; a process is a script of system calls. A step     *)
(* takes one spin lock and goes on to the next one or to a release.          *)
(*                                                                           *)
(* Assumed, as the article does not print it: a system call is not           *)
(* preempted; one that suspends its caller goes straight to the scheduler;   *)
(* cpu_find_lightest sees all the loads at one moment.                       *)
(*                                                                           *)
(* Two calls are not the article's. They use the queues as its text intends: *)
(* "waitBoth" is a suspend with an entry in each of the queues 2 and 3, and  *)
(* "wake2" and "wake3" resume the first process of one of them.              *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Cpus, Script

Procs == DOMAIN Script
None == 0
MutexQueue == 1
Queues == 1..3

Range(s) == {s[i] : i \in DOMAIN s}
Without(s, p) == SelectSeq(s, LAMBDA q : q # p)
QueuesFor(op) == IF op = "lock" THEN {MutexQueue} ELSE {2, 3}

\* A spin lock is its rank in the hierarchy and a number.
ResourceLock == <<1, 1>>
CpuLock(c) == <<2, c>>
ProcLock(p) == <<3, p>>
QueueLock(q) == <<4, q>>

\* Two choices of the printed code that KernelVariants replaces.
AppendsOnResume(stillWaiting) == TRUE
MallocFails == FALSE

(* --algorithm Kernel {
  variables
    \* The processes start out dealt round the CPUs.
    cpuOf = [p \in Procs |-> ((p - 1) % Cardinality(Cpus)) + 1],
    runQueue = [c \in Cpus |-> SelectSeq([p \in Procs |-> p], LAMBDA p : cpuOf[p] = c)],
    load = [c \in Cpus |-> Len(runQueue[c])],
    current = [c \in Cpus |-> None],
    state = [p \in Procs |-> "READY"],
    waiting = [q \in Queues |-> <<>>],     \* proc_list
    entries = [p \in Procs |-> {}],        \* sq_entries
    owner = None,                          \* locked is owner # None
    held = [c \in Cpus |-> <<>>],          \* each CPU's spin locks, in the order taken
    todo = Script,
    \* History: how many sections p is in, or will be in as soon as it is ready.
    depth = [p \in Procs |-> 0];

  define {
    IsFree(lock) == \A c \in Cpus : lock \notin Range(held[c])
    Lightest == {c \in Cpus : \A d \in Cpus : load[c] <= load[d]}

    \* proc_find_sched: the ready processes, round robin from the one after the current.
    Candidates(c) ==
      LET q == runQueue[c]
          i == IF current[c] \in Range(q) THEN CHOOSE i \in DOMAIN q : q[i] = current[c] ELSE 0
      IN SelectSeq(SubSeq(q, i + 1, Len(q)) \o SubSeq(q, 1, i), LAMBDA p : state[p] = "READY")
  }

  macro Take(lock) { await IsFree(lock); held[self] := Append(held[self], lock) }

  \* Releases every lock and returns to the process, which a timer may then preempt.
  macro Return() { held[self] := <<>>; either { goto Syscall } or { goto Schedule } }

  \* Returns from lock with no need to reschedule, so the process begins its section.
  macro Enter() { depth[current[self]] := depth[current[self]] + 1; op := "none"; Return() }

  \* Fair: every CPU keeps running. The scripts end, so none can lose a spin lock for ever.
  fair process (cpu \in Cpus)
    variables op = "none", resumed = None, from = None, target = None;
  {
    Schedule:
      either {
        await IsFree(CpuLock(self)) /\ Candidates(self) # <<>>;
        current[self] := Head(Candidates(self));
      }
      or { await \A p \in Procs : state[p] = "DEAD"; goto Done };
    Syscall:
      with (p = current[self]) {
        if (todo[p] = <<>>) {
          await IsFree(CpuLock(self));
          state[p] := "DEAD"; cpuOf[p] := None; current[self] := None;
          runQueue[self] := Without(runQueue[self], p); load[self] := load[self] - 1;
          goto Schedule;
        }
        else {
          with (next = Head(todo[p])) {
            todo[p] := Tail(todo[p]);
            if (next = "lock") { Take(ResourceLock); op := next; goto Lock }
            else if (next = "unlock") { Take(ResourceLock); depth[p] := depth[p] - 1; goto Unlock }
            else if (next = "waitBoth") { op := next; goto SuspendCpu }
            else {
              from := IF next = "wake2" THEN 2 ELSE 3;
              await waiting[from] # <<>>;
              resumed := Head(waiting[from]);
              goto FindLightest;
            }
          }
        }
      };

    \* ---- proc_mutex_lock and proc_sq_suspend

    Lock:
      if (owner \in {None, current[self]}) { owner := current[self]; Enter() }
      else if (MallocFails) { Enter() };
    SuspendCpu:
      Take(CpuLock(cpuOf[current[self]]));
    SuspendProc:
      Take(ProcLock(current[self]));
    SuspendQueue:
      with (locks = IF op = "lock" THEN <<QueueLock(MutexQueue)>>
                    ELSE <<QueueLock(2), QueueLock(3)>>) {
        await \A lock \in Range(locks) : IsFree(lock);
        held[self] := held[self] \o locks;
      };
    ReleaseResource:
      held[self] := Without(held[self], ResourceLock);
    Suspend:
      with (p = current[self], c = cpuOf[p]) {
        state[p] := "SUSPENDED";
        if (op = "lock") { depth[p] := depth[p] + 1 };
        waiting := [q \in Queues |->
                      IF q \in QueuesFor(op) THEN Append(waiting[q], p) ELSE waiting[q]];
        entries[p] := entries[p] \cup QueuesFor(op);
        runQueue[c] := Without(runQueue[c], p); load[c] := load[c] - 1;
        current[c] := None; cpuOf[p] := None;
      };
      op := "none"; held[self] := <<>>;
      goto Schedule;

    \* ---- proc_mutex_unlock and proc_sq_resume

    Unlock:
      if (owner # current[self]) { Return() } else { Take(QueueLock(MutexQueue)) };
    HandOff:
      held[self] := <<>>;
      if (waiting[MutexQueue] = <<>>) { owner := None; goto Schedule }
      else { owner := Head(waiting[MutexQueue]); resumed := owner; from := MutexQueue };
    FindLightest:
      with (c \in Lightest) { target := c };
    ResumeCpu:
      Take(CpuLock(target));
    ResumeProc:
      Take(ProcLock(resumed));
    ResumeQueue:
      Take(QueueLock(from));
    Resume:
      waiting[from] := Without(waiting[from], resumed);
      entries[resumed] := entries[resumed] \ {from};
      if (entries[resumed] = {}) { state[resumed] := "READY" };
      if (AppendsOnResume(entries[resumed] # {})) {
        cpuOf[resumed] := target;
        runQueue[target] := Append(runQueue[target], resumed); load[target] := load[target] + 1;
      };
      resumed := None; from := None; target := None; held[self] := <<>>;
      goto Schedule;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES cpuOf, runQueue, load, current, state, waiting, entries, owner, 
          held, todo, depth, pc

(* define statement *)
IsFree(lock) == \A c \in Cpus : lock \notin Range(held[c])
Lightest == {c \in Cpus : \A d \in Cpus : load[c] <= load[d]}


Candidates(c) ==
  LET q == runQueue[c]
      i == IF current[c] \in Range(q) THEN CHOOSE i \in DOMAIN q : q[i] = current[c] ELSE 0
  IN SelectSeq(SubSeq(q, i + 1, Len(q)) \o SubSeq(q, 1, i), LAMBDA p : state[p] = "READY")

VARIABLES op, resumed, from, target

vars == << cpuOf, runQueue, load, current, state, waiting, entries, owner, 
           held, todo, depth, pc, op, resumed, from, target >>

ProcSet == (Cpus)

Init == (* Global variables *)
        /\ cpuOf = [p \in Procs |-> ((p - 1) % Cardinality(Cpus)) + 1]
        /\ runQueue = [c \in Cpus |-> SelectSeq([p \in Procs |-> p], LAMBDA p : cpuOf[p] = c)]
        /\ load = [c \in Cpus |-> Len(runQueue[c])]
        /\ current = [c \in Cpus |-> None]
        /\ state = [p \in Procs |-> "READY"]
        /\ waiting = [q \in Queues |-> <<>>]
        /\ entries = [p \in Procs |-> {}]
        /\ owner = None
        /\ held = [c \in Cpus |-> <<>>]
        /\ todo = Script
        /\ depth = [p \in Procs |-> 0]
        (* Process cpu *)
        /\ op = [self \in Cpus |-> "none"]
        /\ resumed = [self \in Cpus |-> None]
        /\ from = [self \in Cpus |-> None]
        /\ target = [self \in Cpus |-> None]
        /\ pc = [self \in ProcSet |-> "Schedule"]

Schedule(self) == /\ pc[self] = "Schedule"
                  /\ \/ /\ IsFree(CpuLock(self)) /\ Candidates(self) # <<>>
                        /\ current' = [current EXCEPT ![self] = Head(Candidates(self))]
                        /\ pc' = [pc EXCEPT ![self] = "Syscall"]
                     \/ /\ \A p \in Procs : state[p] = "DEAD"
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED current
                  /\ UNCHANGED << cpuOf, runQueue, load, state, waiting, 
                                  entries, owner, held, todo, depth, op, 
                                  resumed, from, target >>

Syscall(self) == /\ pc[self] = "Syscall"
                 /\ LET p == current[self] IN
                      IF todo[p] = <<>>
                         THEN /\ IsFree(CpuLock(self))
                              /\ state' = [state EXCEPT ![p] = "DEAD"]
                              /\ cpuOf' = [cpuOf EXCEPT ![p] = None]
                              /\ current' = [current EXCEPT ![self] = None]
                              /\ runQueue' = [runQueue EXCEPT ![self] = Without(runQueue[self], p)]
                              /\ load' = [load EXCEPT ![self] = load[self] - 1]
                              /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                              /\ UNCHANGED << held, todo, depth, op, resumed, 
                                              from >>
                         ELSE /\ LET next == Head(todo[p]) IN
                                   /\ todo' = [todo EXCEPT ![p] = Tail(todo[p])]
                                   /\ IF next = "lock"
                                         THEN /\ IsFree(ResourceLock)
                                              /\ held' = [held EXCEPT ![self] = Append(held[self], ResourceLock)]
                                              /\ op' = [op EXCEPT ![self] = next]
                                              /\ pc' = [pc EXCEPT ![self] = "Lock"]
                                              /\ UNCHANGED << depth, resumed, 
                                                              from >>
                                         ELSE /\ IF next = "unlock"
                                                    THEN /\ IsFree(ResourceLock)
                                                         /\ held' = [held EXCEPT ![self] = Append(held[self], ResourceLock)]
                                                         /\ depth' = [depth EXCEPT ![p] = depth[p] - 1]
                                                         /\ pc' = [pc EXCEPT ![self] = "Unlock"]
                                                         /\ UNCHANGED << op, 
                                                                         resumed, 
                                                                         from >>
                                                    ELSE /\ IF next = "waitBoth"
                                                               THEN /\ op' = [op EXCEPT ![self] = next]
                                                                    /\ pc' = [pc EXCEPT ![self] = "SuspendCpu"]
                                                                    /\ UNCHANGED << resumed, 
                                                                                    from >>
                                                               ELSE /\ from' = [from EXCEPT ![self] = IF next = "wake2" THEN 2 ELSE 3]
                                                                    /\ waiting[from'[self]] # <<>>
                                                                    /\ resumed' = [resumed EXCEPT ![self] = Head(waiting[from'[self]])]
                                                                    /\ pc' = [pc EXCEPT ![self] = "FindLightest"]
                                                                    /\ op' = op
                                                         /\ UNCHANGED << held, 
                                                                         depth >>
                              /\ UNCHANGED << cpuOf, runQueue, load, current, 
                                              state >>
                 /\ UNCHANGED << waiting, entries, owner, target >>

Lock(self) == /\ pc[self] = "Lock"
              /\ IF owner \in {None, current[self]}
                    THEN /\ owner' = current[self]
                         /\ depth' = [depth EXCEPT ![current[self]] = depth[current[self]] + 1]
                         /\ op' = [op EXCEPT ![self] = "none"]
                         /\ held' = [held EXCEPT ![self] = <<>>]
                         /\ \/ /\ pc' = [pc EXCEPT ![self] = "Syscall"]
                            \/ /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                    ELSE /\ IF MallocFails
                               THEN /\ depth' = [depth EXCEPT ![current[self]] = depth[current[self]] + 1]
                                    /\ op' = [op EXCEPT ![self] = "none"]
                                    /\ held' = [held EXCEPT ![self] = <<>>]
                                    /\ \/ /\ pc' = [pc EXCEPT ![self] = "Syscall"]
                                       \/ /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                               ELSE /\ pc' = [pc EXCEPT ![self] = "SuspendCpu"]
                                    /\ UNCHANGED << held, depth, op >>
                         /\ owner' = owner
              /\ UNCHANGED << cpuOf, runQueue, load, current, state, waiting, 
                              entries, todo, resumed, from, target >>

SuspendCpu(self) == /\ pc[self] = "SuspendCpu"
                    /\ IsFree((CpuLock(cpuOf[current[self]])))
                    /\ held' = [held EXCEPT ![self] = Append(held[self], (CpuLock(cpuOf[current[self]])))]
                    /\ pc' = [pc EXCEPT ![self] = "SuspendProc"]
                    /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                    waiting, entries, owner, todo, depth, op, 
                                    resumed, from, target >>

SuspendProc(self) == /\ pc[self] = "SuspendProc"
                     /\ IsFree((ProcLock(current[self])))
                     /\ held' = [held EXCEPT ![self] = Append(held[self], (ProcLock(current[self])))]
                     /\ pc' = [pc EXCEPT ![self] = "SuspendQueue"]
                     /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                     waiting, entries, owner, todo, depth, op, 
                                     resumed, from, target >>

SuspendQueue(self) == /\ pc[self] = "SuspendQueue"
                      /\ LET locks == IF op[self] = "lock" THEN <<QueueLock(MutexQueue)>>
                                      ELSE <<QueueLock(2), QueueLock(3)>> IN
                           /\ \A lock \in Range(locks) : IsFree(lock)
                           /\ held' = [held EXCEPT ![self] = held[self] \o locks]
                      /\ pc' = [pc EXCEPT ![self] = "ReleaseResource"]
                      /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                      waiting, entries, owner, todo, depth, op, 
                                      resumed, from, target >>

ReleaseResource(self) == /\ pc[self] = "ReleaseResource"
                         /\ held' = [held EXCEPT ![self] = Without(held[self], ResourceLock)]
                         /\ pc' = [pc EXCEPT ![self] = "Suspend"]
                         /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                         waiting, entries, owner, todo, depth, 
                                         op, resumed, from, target >>

Suspend(self) == /\ pc[self] = "Suspend"
                 /\ LET p == current[self] IN
                      LET c == cpuOf[p] IN
                        /\ state' = [state EXCEPT ![p] = "SUSPENDED"]
                        /\ IF op[self] = "lock"
                              THEN /\ depth' = [depth EXCEPT ![p] = depth[p] + 1]
                              ELSE /\ TRUE
                                   /\ depth' = depth
                        /\ waiting' = [q \in Queues |->
                                         IF q \in QueuesFor(op[self]) THEN Append(waiting[q], p) ELSE waiting[q]]
                        /\ entries' = [entries EXCEPT ![p] = entries[p] \cup QueuesFor(op[self])]
                        /\ runQueue' = [runQueue EXCEPT ![c] = Without(runQueue[c], p)]
                        /\ load' = [load EXCEPT ![c] = load[c] - 1]
                        /\ current' = [current EXCEPT ![c] = None]
                        /\ cpuOf' = [cpuOf EXCEPT ![p] = None]
                 /\ op' = [op EXCEPT ![self] = "none"]
                 /\ held' = [held EXCEPT ![self] = <<>>]
                 /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                 /\ UNCHANGED << owner, todo, resumed, from, target >>

Unlock(self) == /\ pc[self] = "Unlock"
                /\ IF owner # current[self]
                      THEN /\ held' = [held EXCEPT ![self] = <<>>]
                           /\ \/ /\ pc' = [pc EXCEPT ![self] = "Syscall"]
                              \/ /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                      ELSE /\ IsFree((QueueLock(MutexQueue)))
                           /\ held' = [held EXCEPT ![self] = Append(held[self], (QueueLock(MutexQueue)))]
                           /\ pc' = [pc EXCEPT ![self] = "HandOff"]
                /\ UNCHANGED << cpuOf, runQueue, load, current, state, waiting, 
                                entries, owner, todo, depth, op, resumed, from, 
                                target >>

HandOff(self) == /\ pc[self] = "HandOff"
                 /\ held' = [held EXCEPT ![self] = <<>>]
                 /\ IF waiting[MutexQueue] = <<>>
                       THEN /\ owner' = None
                            /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                            /\ UNCHANGED << resumed, from >>
                       ELSE /\ owner' = Head(waiting[MutexQueue])
                            /\ resumed' = [resumed EXCEPT ![self] = owner']
                            /\ from' = [from EXCEPT ![self] = MutexQueue]
                            /\ pc' = [pc EXCEPT ![self] = "FindLightest"]
                 /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                 waiting, entries, todo, depth, op, target >>

FindLightest(self) == /\ pc[self] = "FindLightest"
                      /\ \E c \in Lightest:
                           target' = [target EXCEPT ![self] = c]
                      /\ pc' = [pc EXCEPT ![self] = "ResumeCpu"]
                      /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                      waiting, entries, owner, held, todo, 
                                      depth, op, resumed, from >>

ResumeCpu(self) == /\ pc[self] = "ResumeCpu"
                   /\ IsFree((CpuLock(target[self])))
                   /\ held' = [held EXCEPT ![self] = Append(held[self], (CpuLock(target[self])))]
                   /\ pc' = [pc EXCEPT ![self] = "ResumeProc"]
                   /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                   waiting, entries, owner, todo, depth, op, 
                                   resumed, from, target >>

ResumeProc(self) == /\ pc[self] = "ResumeProc"
                    /\ IsFree((ProcLock(resumed[self])))
                    /\ held' = [held EXCEPT ![self] = Append(held[self], (ProcLock(resumed[self])))]
                    /\ pc' = [pc EXCEPT ![self] = "ResumeQueue"]
                    /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                    waiting, entries, owner, todo, depth, op, 
                                    resumed, from, target >>

ResumeQueue(self) == /\ pc[self] = "ResumeQueue"
                     /\ IsFree((QueueLock(from[self])))
                     /\ held' = [held EXCEPT ![self] = Append(held[self], (QueueLock(from[self])))]
                     /\ pc' = [pc EXCEPT ![self] = "Resume"]
                     /\ UNCHANGED << cpuOf, runQueue, load, current, state, 
                                     waiting, entries, owner, todo, depth, op, 
                                     resumed, from, target >>

Resume(self) == /\ pc[self] = "Resume"
                /\ waiting' = [waiting EXCEPT ![from[self]] = Without(waiting[from[self]], resumed[self])]
                /\ entries' = [entries EXCEPT ![resumed[self]] = entries[resumed[self]] \ {from[self]}]
                /\ IF entries'[resumed[self]] = {}
                      THEN /\ state' = [state EXCEPT ![resumed[self]] = "READY"]
                      ELSE /\ TRUE
                           /\ state' = state
                /\ IF AppendsOnResume(entries'[resumed[self]] # {})
                      THEN /\ cpuOf' = [cpuOf EXCEPT ![resumed[self]] = target[self]]
                           /\ runQueue' = [runQueue EXCEPT ![target[self]] = Append(runQueue[target[self]], resumed[self])]
                           /\ load' = [load EXCEPT ![target[self]] = load[target[self]] + 1]
                      ELSE /\ TRUE
                           /\ UNCHANGED << cpuOf, runQueue, load >>
                /\ resumed' = [resumed EXCEPT ![self] = None]
                /\ from' = [from EXCEPT ![self] = None]
                /\ target' = [target EXCEPT ![self] = None]
                /\ held' = [held EXCEPT ![self] = <<>>]
                /\ pc' = [pc EXCEPT ![self] = "Schedule"]
                /\ UNCHANGED << current, owner, todo, depth, op >>

cpu(self) == Schedule(self) \/ Syscall(self) \/ Lock(self)
                \/ SuspendCpu(self) \/ SuspendProc(self)
                \/ SuspendQueue(self) \/ ReleaseResource(self)
                \/ Suspend(self) \/ Unlock(self) \/ HandOff(self)
                \/ FindLightest(self) \/ ResumeCpu(self)
                \/ ResumeProc(self) \/ ResumeQueue(self) \/ Resume(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Cpus: cpu(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Cpus : WF_vars(cpu(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
Section == <<"lock", "unlock">>
ThreeSections == <<Section, Section, Section>>
Repeated == <<Section \o Section, Section \o Section, Section>>
Nested == << <<"lock", "lock", "unlock", "unlock">>, Section >>
TwoQueues == << <<"waitBoth">>, <<"wake2", "wake3">> >>

Places(p) == {<<c, i>> \in Cpus \X (1..2 * Cardinality(Procs)) :
                i <= Len(runQueue[c]) /\ runQueue[c][i] = p}

Exclusion == Cardinality({p \in Procs : depth[p] > 0 /\ state[p] = "READY"}) <= 1

\* A process has one link for a run queue, so a second append would corrupt the lists.
AppendedOnce == \A p \in Procs : Cardinality(Places(p)) <= 1

\* The run queues hold just the ready processes, and the loads count them.
RunQueuesAreExact ==
  /\ \A p \in Procs, c \in Cpus : p \in Range(runQueue[c]) <=> state[p] = "READY" /\ cpuOf[p] = c
  /\ \A p \in Procs : state[p] = "READY" => cpuOf[p] \in Cpus
  /\ \A c \in Cpus : load[c] = Len(runQueue[c]) /\ current[c] \in Range(runQueue[c]) \cup {None}

\* Both sides of the many-to-many relation agree, and suspended means being in some queue.
EntriesAgree ==
  \A p \in Procs :
    /\ entries[p] = {q \in Queues : p \in Range(waiting[q])}
    /\ state[p] = "SUSPENDED" <=> entries[p] # {}

\* Why the mutex alone cannot append twice: a suspended process makes no second call.
InOneQueueAtMost == \A p \in Procs : Cardinality(entries[p]) <= 1

\* Resource, then CPU, then process, then queue.
LockOrder ==
  \A c \in Cpus : \A i, j \in DOMAIN held[c] : i < j =>
    LET a == held[c][i]  b == held[c][j] IN a[1] < b[1] \/ (a[1] = b[1] /\ a[2] < b[2])

\* Ownership goes to the oldest waiter if there is one.
HandsOffInOrder ==
  [][waiting[MutexQueue] # <<>> => owner' = Head(waiting[MutexQueue])]_owner
=============================================================================
