----------------------------- MODULE PrintedMwsr -----------------------------
(* Listing 2 of Sergey Ignatchenko's "An MWSR Queue with Minimalist Locking" *)
(* with each reactor operation as one step. What the listing leaves open is  *)
(* as in the author's mtprimitives repository: both bounds on a writer's id  *)
(* are exclusive, and one slot stays unused. Each writer pushes once.        *)
EXTENDS Integers, FiniteSets

CONSTANTS
  Writers, QueueSize,
  ReadsWholeRun   \* whether a pop takes all sz items, as with the read cache, or only one

(* --algorithm PrintedMwsr {
  variables
    firstToWrite = 0, lastToWrite = QueueSize, lockedCount = 0,   \* the entrance
    firstToRead = 0, completed = {},                              \* the exit
    released = 0,                                                 \* ids below this are unlocked
    unread = {};                                                  \* the slots that hold an item

  \* Writers and reader are fair, so a writer that never returns is the fault of the queue.
  fair process (writer \in Writers)
    variable id = 0;
  {
    AllocateNextId:
      await self = firstToWrite + 1;   \* writers are alike, so one order of arrival will do
      id := firstToWrite; firstToWrite := firstToWrite + 1;
      if (id + 1 < lastToWrite) { goto Write } else { lockedCount := lockedCount + 1 };
    LockAndWait:    await id < released;
    Unlock:         lockedCount := lockedCount - 1;
    Write:          unread := unread \cup {id % QueueSize};
    WriteCompleted: completed := completed \cup {id};
  }

  fair process (reader = 0)
    variables first = 0, sz = 0, taken = 0;
  {
    StartRead:
      if (firstToRead = Cardinality(Writers)) { goto Done }
      else {
        await firstToRead \in completed;
        first := firstToRead;
        sz := CHOOSE n \in 1..Cardinality(Writers) :
                first..first + n - 1 \subseteq completed /\ first + n \notin completed;
        taken := IF ReadsWholeRun THEN sz ELSE 1;
      };
    Read:          unread := unread \ {i % QueueSize : i \in first..first + taken - 1};
    ReadCompleted: firstToRead := first + taken;
    MoveLastToWrite:
      lastToWrite := firstToRead + QueueSize;
      if (lockedCount = 0) { goto StartRead };
    UnlockAllUpTo:
      released := first + sz - 1 + QueueSize;
      goto StartRead;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES firstToWrite, lastToWrite, lockedCount, firstToRead, completed, 
          released, unread, pc, id, first, sz, taken

vars == << firstToWrite, lastToWrite, lockedCount, firstToRead, completed, 
           released, unread, pc, id, first, sz, taken >>

ProcSet == (Writers) \cup {0}

Init == (* Global variables *)
        /\ firstToWrite = 0
        /\ lastToWrite = QueueSize
        /\ lockedCount = 0
        /\ firstToRead = 0
        /\ completed = {}
        /\ released = 0
        /\ unread = {}
        (* Process writer *)
        /\ id = [self \in Writers |-> 0]
        (* Process reader *)
        /\ first = 0
        /\ sz = 0
        /\ taken = 0
        /\ pc = [self \in ProcSet |-> CASE self \in Writers -> "AllocateNextId"
                                        [] self = 0 -> "StartRead"]

AllocateNextId(self) == /\ pc[self] = "AllocateNextId"
                        /\ self = firstToWrite + 1
                        /\ id' = [id EXCEPT ![self] = firstToWrite]
                        /\ firstToWrite' = firstToWrite + 1
                        /\ IF id'[self] + 1 < lastToWrite
                              THEN /\ pc' = [pc EXCEPT ![self] = "Write"]
                                   /\ UNCHANGED lockedCount
                              ELSE /\ lockedCount' = lockedCount + 1
                                   /\ pc' = [pc EXCEPT ![self] = "LockAndWait"]
                        /\ UNCHANGED << lastToWrite, firstToRead, completed, 
                                        released, unread, first, sz, taken >>

LockAndWait(self) == /\ pc[self] = "LockAndWait"
                     /\ id[self] < released
                     /\ pc' = [pc EXCEPT ![self] = "Unlock"]
                     /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, 
                                     firstToRead, completed, released, unread, 
                                     id, first, sz, taken >>

Unlock(self) == /\ pc[self] = "Unlock"
                /\ lockedCount' = lockedCount - 1
                /\ pc' = [pc EXCEPT ![self] = "Write"]
                /\ UNCHANGED << firstToWrite, lastToWrite, firstToRead, 
                                completed, released, unread, id, first, sz, 
                                taken >>

Write(self) == /\ pc[self] = "Write"
               /\ unread' = (unread \cup {id[self] % QueueSize})
               /\ pc' = [pc EXCEPT ![self] = "WriteCompleted"]
               /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, 
                               firstToRead, completed, released, id, first, sz, 
                               taken >>

WriteCompleted(self) == /\ pc[self] = "WriteCompleted"
                        /\ completed' = (completed \cup {id[self]})
                        /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, 
                                        firstToRead, released, unread, id, 
                                        first, sz, taken >>

writer(self) == AllocateNextId(self) \/ LockAndWait(self) \/ Unlock(self)
                   \/ Write(self) \/ WriteCompleted(self)

StartRead == /\ pc[0] = "StartRead"
             /\ IF firstToRead = Cardinality(Writers)
                   THEN /\ pc' = [pc EXCEPT ![0] = "Done"]
                        /\ UNCHANGED << first, sz, taken >>
                   ELSE /\ firstToRead \in completed
                        /\ first' = firstToRead
                        /\ sz' = (CHOOSE n \in 1..Cardinality(Writers) :
                                    first'..first' + n - 1 \subseteq completed /\ first' + n \notin completed)
                        /\ taken' = IF ReadsWholeRun THEN sz' ELSE 1
                        /\ pc' = [pc EXCEPT ![0] = "Read"]
             /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, 
                             firstToRead, completed, released, unread, id >>

Read == /\ pc[0] = "Read"
        /\ unread' = unread \ {i % QueueSize : i \in first..first + taken - 1}
        /\ pc' = [pc EXCEPT ![0] = "ReadCompleted"]
        /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, firstToRead, 
                        completed, released, id, first, sz, taken >>

ReadCompleted == /\ pc[0] = "ReadCompleted"
                 /\ firstToRead' = first + taken
                 /\ pc' = [pc EXCEPT ![0] = "MoveLastToWrite"]
                 /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, 
                                 completed, released, unread, id, first, sz, 
                                 taken >>

MoveLastToWrite == /\ pc[0] = "MoveLastToWrite"
                   /\ lastToWrite' = firstToRead + QueueSize
                   /\ IF lockedCount = 0
                         THEN /\ pc' = [pc EXCEPT ![0] = "StartRead"]
                         ELSE /\ pc' = [pc EXCEPT ![0] = "UnlockAllUpTo"]
                   /\ UNCHANGED << firstToWrite, lockedCount, firstToRead, 
                                   completed, released, unread, id, first, sz, 
                                   taken >>

UnlockAllUpTo == /\ pc[0] = "UnlockAllUpTo"
                 /\ released' = first + sz - 1 + QueueSize
                 /\ pc' = [pc EXCEPT ![0] = "StartRead"]
                 /\ UNCHANGED << firstToWrite, lastToWrite, lockedCount, 
                                 firstToRead, completed, unread, id, first, sz, 
                                 taken >>

reader == StartRead \/ Read \/ ReadCompleted \/ MoveLastToWrite
             \/ UnlockAllUpTo

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == reader
           \/ (\E self \in Writers: writer(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Writers : WF_vars(writer(self))
        /\ WF_vars(reader)

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

\* No writer stores into a slot whose item is unread.
NoOverwrite == \A w \in Writers : pc[w] = "Write" => id[w] % QueueSize \notin unread

\* Between pops, no writer stays locked whom the entrance would now let in.
NoSleeperWithRoom ==
  \A w \in Writers :
    pc[0] = "StartRead" /\ pc[w] = "LockAndWait" /\ id[w] + 1 < lastToWrite => id[w] < released
=============================================================================
