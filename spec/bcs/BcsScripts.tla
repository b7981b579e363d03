----------------------------- MODULE BcsScripts -----------------------------
(* What the threads do in each model. A script gives every thread a list of  *)
(* calls. Each entry is a set, from which the thread picks one call.         *)
EXTENDS Sequences

Null == "null"
NoCall == [op |-> "none", node |-> Null]
Do(op, n) == {[op |-> op, node |-> n]}

\* These make a new node, named n, if they find the section busy.
execute(n) == Do("execute", n)
run(n)     == Do("run", n)       \* call takes the same steps
get(n)     == Do("get", n)       \* BatchedValue.get, so LockFreeBcs only

\* These use the caller's node n, which may be used again, and by any thread.
submit(n)        == Do("submit", n)
submitAndWait(n) == Do("submitAndWait", n)
isFree(n)        == Do("isFree", n)

\* The thread belongs to the executor, and from here on runs its jobs. The calls before
\* this are those of a job that was ahead of them, so no job runs while they wait.
serve == Do("serve", Null)

-----------------------------------------------------------------------------
(* Values for Script: one line a thread.                                     *)

ThreeCallers == << <<run("a")>>,
                   <<run("b")>>,
                   <<execute("c")>> >>

ThreeNodes == << <<submit("a")>>,
                 <<submitAndWait("b")>>,
                 <<submit("c")>> >>

ThreeNodesOfTwo == << <<submit("a"), submit("c")>>,
                      <<submitAndWait("b")>> >>

SharedNode == << <<submit("a"), isFree("a"), submit("a")>>,
                 <<submitAndWait("a"), submitAndWait("b")>> >>

WithExecutor == << <<execute("a")>>,
                   <<submit("b"), submit("c")>>,
                   <<serve>> >>

\* A consumer's Retract can meet a later offer.
OfferedTwice == << <<execute("a")>>,
                   <<submit("b"), submit("c"), submit("b")>>,
                   <<serve>> >>

\* The executor's thread waits behind a node that nobody waits for.
PoolCallsIn == << <<submitAndWait("a")>>,
                  <<submit("b"), submitAndWait("c"), serve>> >>

PoolAndOnlooker == [PoolCallsIn EXCEPT ![1] = Append(@, isFree("c"))]

WholePoolCallsIn == << <<submitAndWait("a")>>,
                       <<submit("b"), submitAndWait("c"), serve>>,
                       <<submitAndWait("d"), serve>> >>

AroundResubmission == << <<submit("a")>>,
                         <<submit("b"), submit("c")>> >>

TwoCallers == << <<execute("a")>>,
                 <<run("b")>> >>

Readers == << <<execute("a")>>,
              <<run("b")>>,
              <<get("c")>> >>

FourCallers == << <<run("a")>>,
                  <<submit("b")>>,
                  <<submit("c")>>,
                  <<execute("d")>> >>

Recyclers == << <<submit("a")>>,
                <<run("b")>> >>

\* For the inductive checks, where a script only says which calls a thread can be in.
AnyCall == execute("a") \cup run("b") \cup submitAndWait("a") \cup submit("b") \cup submit("c")
             \cup isFree("a")
Anything == << <<AnyCall>>, <<AnyCall>>, <<AnyCall>>, <<run("b"), serve>> >>

-----------------------------------------------------------------------------
(* Values for TaskScript: calls that tasks make on their own section.        *)

NoCalls == <<>>
Resubmit == <<submit("a")>>
Reentrant == <<execute("x") \cup run("y") \cup submit("a")>>
AnyNested == <<execute("a") \cup run("b") \cup submit("c")>>

\* For Rest: the scripts start again when they end, so there is no bound on the calls.
Rotate(script) == Append(Tail(script), Head(script))
=============================================================================
