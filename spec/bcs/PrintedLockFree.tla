--------------------------- MODULE PrintedLockFree ---------------------------
(* A wrong variant: the lock-free form as the article prints it. The batch   *)
(* stays in top while it runs, newest first, and the consumer ends with a    *)
(* compare-and-set from the batch's newest node to null.                     *)
EXTENDS Integers, Sequences

CONSTANTS
  Threads,
  Submissions,  \* how many tasks each thread submits
  Reuse         \* whether a thread has one node, which it submits again once it is handled

Null == 0
NodeOf(t, i) == 10 * t + IF Reuse THEN 0 ELSE i
Nodes == {NodeOf(t, i) : t \in Threads, i \in 1..Submissions}

(* --algorithm PrintedLockFree {
  variables
    top = Null,
    next = [n \in Nodes |-> Null],
    task = [n \in Nodes |-> 0],        \* which of its thread's tasks a node carries; 0 if free
    ran = [t \in Threads |-> <<>>];    \* each thread's tasks, in the order in which they ran

  process (thread \in Threads)
    variables sent = 0, seen = Null, newest = Null, bottom = Null, node = Null;
  {
    LoadTop:
      if (sent = Submissions) { goto Done }
      else {
        sent := sent + 1;
        await task[NodeOf(self, sent)] = 0;
        task[NodeOf(self, sent)] := sent;
        seen := top;
      };
    Push:
      with (mine = NodeOf(self, sent)) {
        next[mine] := seen;
        if (top # seen) { seen := top; goto Push }
        else {
          top := mine;
          if (seen # Null) { goto LoadTop } else { newest := mine; bottom := Null; node := mine }
        }
      };
    Handle:                            \* reads the link, runs the task and invalidates the node
      ran[node \div 10] := Append(ran[node \div 10], task[node]);
      task[node] := 0;
      node := next[node];
      if (node # bottom) { goto Handle };
    Close:
      if (top = newest) { top := Null; goto LoadTop }
      else { bottom := newest; newest := top; node := top; goto Handle };
  }
} *)
\* BEGIN TRANSLATION
VARIABLES top, next, task, ran, pc, sent, seen, newest, bottom, node

vars == << top, next, task, ran, pc, sent, seen, newest, bottom, node >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ top = Null
        /\ next = [n \in Nodes |-> Null]
        /\ task = [n \in Nodes |-> 0]
        /\ ran = [t \in Threads |-> <<>>]
        (* Process thread *)
        /\ sent = [self \in Threads |-> 0]
        /\ seen = [self \in Threads |-> Null]
        /\ newest = [self \in Threads |-> Null]
        /\ bottom = [self \in Threads |-> Null]
        /\ node = [self \in Threads |-> Null]
        /\ pc = [self \in ProcSet |-> "LoadTop"]

LoadTop(self) == /\ pc[self] = "LoadTop"
                 /\ IF sent[self] = Submissions
                       THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                            /\ UNCHANGED << task, sent, seen >>
                       ELSE /\ sent' = [sent EXCEPT ![self] = sent[self] + 1]
                            /\ task[NodeOf(self, sent'[self])] = 0
                            /\ task' = [task EXCEPT ![NodeOf(self, sent'[self])] = sent'[self]]
                            /\ seen' = [seen EXCEPT ![self] = top]
                            /\ pc' = [pc EXCEPT ![self] = "Push"]
                 /\ UNCHANGED << top, next, ran, newest, bottom, node >>

Push(self) == /\ pc[self] = "Push"
              /\ LET mine == NodeOf(self, sent[self]) IN
                   /\ next' = [next EXCEPT ![mine] = seen[self]]
                   /\ IF top # seen[self]
                         THEN /\ seen' = [seen EXCEPT ![self] = top]
                              /\ pc' = [pc EXCEPT ![self] = "Push"]
                              /\ UNCHANGED << top, newest, bottom, node >>
                         ELSE /\ top' = mine
                              /\ IF seen[self] # Null
                                    THEN /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                                         /\ UNCHANGED << newest, bottom, node >>
                                    ELSE /\ newest' = [newest EXCEPT ![self] = mine]
                                         /\ bottom' = [bottom EXCEPT ![self] = Null]
                                         /\ node' = [node EXCEPT ![self] = mine]
                                         /\ pc' = [pc EXCEPT ![self] = "Handle"]
                              /\ seen' = seen
              /\ UNCHANGED << task, ran, sent >>

Handle(self) == /\ pc[self] = "Handle"
                /\ ran' = [ran EXCEPT ![node[self] \div 10] = Append(ran[node[self] \div 10], task[node[self]])]
                /\ task' = [task EXCEPT ![node[self]] = 0]
                /\ node' = [node EXCEPT ![self] = next[node[self]]]
                /\ IF node'[self] # bottom[self]
                      THEN /\ pc' = [pc EXCEPT ![self] = "Handle"]
                      ELSE /\ pc' = [pc EXCEPT ![self] = "Close"]
                /\ UNCHANGED << top, next, sent, seen, newest, bottom >>

Close(self) == /\ pc[self] = "Close"
               /\ IF top = newest[self]
                     THEN /\ top' = Null
                          /\ pc' = [pc EXCEPT ![self] = "LoadTop"]
                          /\ UNCHANGED << newest, bottom, node >>
                     ELSE /\ bottom' = [bottom EXCEPT ![self] = newest[self]]
                          /\ newest' = [newest EXCEPT ![self] = top]
                          /\ node' = [node EXCEPT ![self] = top]
                          /\ pc' = [pc EXCEPT ![self] = "Handle"]
                          /\ top' = top
               /\ UNCHANGED << next, task, ran, sent, seen >>

thread(self) == LoadTop(self) \/ Push(self) \/ Handle(self) \/ Close(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ Terminating

Spec == Init /\ [][Next]_vars

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

\* When the section is idle, every task that has been pushed has run.
NoTaskIsLost ==
  top = Null => \A t \in Threads : Len(ran[t]) = sent[t] - IF pc[t] = "Push" THEN 1 ELSE 0

\* One thread's tasks run in the order in which it submitted them.
TasksRunInOrder == \A t \in Threads : \A i \in DOMAIN ran[t] : ran[t][i] = i
=============================================================================
