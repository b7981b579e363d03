----------------------------- MODULE FirstSketch -----------------------------
(* A wrong variant: the article's first sketch, which the article itself     *)
(* rejects. It pops a task before it runs it, so the queue looks empty while *)
(* the task runs. The queue is atomic here, so the fault is not the queue's. *)
EXTENDS Sequences

CONSTANT Threads

(* --algorithm FirstSketch {
  variables queue = <<>>;

  process (thread \in Threads) {
    Push:
      with (wasEmpty = (queue = <<>>)) {
        queue := Append(queue, self);
        if (~wasEmpty) { goto Done }
      };
    Pop:
      if (queue = <<>>) { goto Done } else { queue := Tail(queue) };
    Update:
      goto Pop;
  }
} *)
\* BEGIN TRANSLATION
VARIABLES queue, pc

vars == << queue, pc >>

ProcSet == (Threads)

Init == (* Global variables *)
        /\ queue = <<>>
        /\ pc = [self \in ProcSet |-> "Push"]

Push(self) == /\ pc[self] = "Push"
              /\ LET wasEmpty == (queue = <<>>) IN
                   /\ queue' = Append(queue, self)
                   /\ IF ~wasEmpty
                         THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "Pop"]

Pop(self) == /\ pc[self] = "Pop"
             /\ IF queue = <<>>
                   THEN /\ pc' = [pc EXCEPT ![self] = "Done"]
                        /\ queue' = queue
                   ELSE /\ queue' = Tail(queue)
                        /\ pc' = [pc EXCEPT ![self] = "Update"]

Update(self) == /\ pc[self] = "Update"
                /\ pc' = [pc EXCEPT ![self] = "Pop"]
                /\ queue' = queue

thread(self) == Push(self) \/ Pop(self) \/ Update(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ Terminating

Spec == Init /\ [][Next]_vars

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

\* At most one thread is inside a task.
OneConsumer == \A t, u \in Threads : pc[t] = "Update" /\ pc[u] = "Update" => t = u
=============================================================================
