-------------------------------- MODULE Lease --------------------------------
(* Lease, Lessee and Limbo on x86-TSO. Each thread has one lessee.           *)
(*                                                                           *)
(* Flags and guarded data go through the store buffers. A lease's term is    *)
(* written only by locked instructions, so it is a variable of its own.      *)
EXTENDS Tso, Scripts, FiniteSets

CONSTANTS
  Leases,
  Script,    \* the sequence of the threads' sequences of calls
  Granted,   \* the leases that thread 1 has at the start: {} or one
  PerCore,
  Fenced,    \* the path without membarrier
  Failing,   \* the barriers that may fail: "membarrier" at any time, "handshake" once a thread
  Nameless   \* cores that report their id as unknown

AnyCpu == -1
IdOf(c) == IF c \in Nameless THEN AnyCpu ELSE c
BindsCpu == PerCore /\ ~Fenced

\* The addresses. A lease's name is the address of the data that it guards.
Flag(t) == FlagNames[t]
Addresses == Leases \cup {Flag(t) : t \in Threads}

Term(l, t, n, c) == [lease |-> l, lessee |-> t, ticket |-> n, cpu |-> c, inLimbo |-> FALSE]
Free == Term("", Nobody, 0, AnyCpu)
Bumped(x) == [x EXCEPT !.inLimbo = TRUE]

NoCall == Op("", "")

\* Wrong variants replace these.
LesseeIsOn(m, t, c) == IdOf(m.core[t]) = c
BreakerIsOn(m, t, c) == IdOf(m.core[t]) = c
AfterBump(x) == Bumped(x)
FailedBarrierStaysDue == TRUE

(* --algorithm Lease
variables
  machine = Boot(Addresses),
  term = [l \in Leases |->
    IF l \in Granted THEN Term(l, 1, 1, IF BindsCpu THEN IdOf(Placement[1]) ELSE AnyCpu) ELSE Free],
  grants = [t \in Threads |-> IF t = 1 THEN Cardinality(Granted) ELSE 0],
  sections = [l \in Leases |-> 0];  \* a ghost: how often the data has been incremented

macro Return(value) begin
  ok := value; request := NoCall; seen := Free; goto Call;
end macro;

\* startBreak has returned x, to Limbo.add or to tryBreak.
macro BreakStarted(x) begin
  if x = Free then
    Return(TRUE);
  elsif request.op = "add" then
    breaking := Append(breaking, x); barrierIsDue := TRUE; Return(TRUE);
  else
    batch := <<x>>; seen := Free;
    if Fenced \/ x.lessee = self then goto PollFlag;
    elsif x.cpu = AnyCpu then goto Membarrier;
    else goto CompareCpu;
    end if;
  end if;
end macro;

macro Found(x) begin
  if x # Free /\ ~x.inLimbo then seen := x; goto Bump; else BreakStarted(x); end if;
end macro;

macro NextInBatch(success) begin
  batch := Tail(batch);
  if batch = <<>> then Return(success); else ok := success; goto PollFlag; end if;
end macro;

\* Fair: a thread that can take a step does, and so leaves its critical section.
fair process thread \in Threads
variables
  todo = Script[self], request = NoCall, ok = TRUE,
  seen = Free,    \* the term that it has read, or the one that it is about to grant
  breaking = <<>>, barrierIsDue = FALSE,    \* its Limbo
  batch = <<>>,   \* the breaks that this call has yet to poll
  mayThrow = "handshake" \in Failing;
begin
  Call:
    if todo = <<>> then
      ok := TRUE; goto Done;
    elsif Head(todo).op = "reclaim" then
      \* It is repeated until the list is empty.
      ok := TRUE;
      if breaking = <<>> then
        todo := Tail(todo); goto Call;
      else
        request := Head(todo); batch := breaking; breaking := <<>>;
        if barrierIsDue /\ ~Fenced then barrierIsDue := FALSE; goto Membarrier;
        else barrierIsDue := FALSE; goto PollFlag;
        end if;
      end if;
    else
      request := Head(todo); todo := Tail(todo); ok := TRUE;
      if request.op = "use" then goto ReadTerm;
      elsif request.op # "grant" then goto FindTerm;
      elsif BindsCpu then goto PickCpu;
      else seen := Term(request.lease, self, grants[self] + 1, AnyCpu); goto Grant;
      end if;
    end if;

  PickCpu:
    seen := Term(request.lease, self, grants[self] + 1, IdOf(machine.core[self]));
  Grant:
    machine := Fence(machine, self);
    if term[request.lease] = Free then
      term[request.lease] := seen; grants[self] := grants[self] + 1; Return(TRUE);
    else
      Return(FALSE);
    end if;

  ReadTerm:
    if term[request.lease].lessee = self /\ ~term[request.lease].inLimbo then
      seen := term[request.lease];
    else
      Return(FALSE);
    end if;
  RaiseFlag:
    machine := IF Fenced THEN FencedStore(machine, self, Flag(self), seen.ticket)
               ELSE Store(machine, self, Flag(self), seen.ticket);
    if seen.cpu = AnyCpu then goto CheckTerm; end if;
  CheckCpu:
    if ~LesseeIsOn(machine, self, seen.cpu) then goto Retreat; end if;
  CheckTerm:
    if term[request.lease] = seen then goto Work; end if;
  Retreat:
    machine := Store(machine, self, Flag(self), 0);
    Return(FALSE);

  Work:
    machine := Store(machine, self, request.lease, Load(machine, self, request.lease) + 1);
    sections[request.lease] := sections[request.lease] + 1;
  CheckHolder:
    \* exit reads the term only to catch misuse. InsideHasTerm says that it finds none here.
    skip;
  LowerFlag:
    machine := Store(machine, self, Flag(self), 0);
    Return(TRUE);

  FindTerm:
    Found(term[request.lease]);
  Bump:
    machine := Fence(machine, self);
    with witness = term[request.lease] do
      if witness = seen then
        term[request.lease] := AfterBump(seen); BreakStarted(Bumped(witness));
      else
        Found(witness);
      end if;
    end with;
  CompareCpu:
    if BreakerIsOn(machine, self, Head(batch).cpu) then goto PollFlag; end if;
  Membarrier:
    either machine := EnterMembarrier(machine, self); goto MembarrierReturns;
    or await "membarrier" \in Failing;
    end either;
  Handshake:
    \* The JVM's own barrier promises the same, unless it throws for lack of memory.
    either
      machine := EnterMembarrier(machine, self);
    or
      await mayThrow; mayThrow := FALSE;
      if request.op = "reclaim" then breaking := batch; barrierIsDue := FailedBarrierStaysDue; end if;
      batch := <<>>; Return(FALSE);
    end either;
  MembarrierReturns:
    await MembarrierIsOver(machine, self);
  PollFlag:
    if Load(machine, self, Flag(Head(batch).lessee)) = Head(batch).ticket then
      \* A script ends at a tryBreak that fails.
      if request.op = "reclaim" then breaking := Append(breaking, Head(batch)); else todo := <<>>; end if;
      NextInBatch(FALSE);
    end if;
  Finish:
    machine := Fence(machine, self);
    if term[Head(batch).lease] = Head(batch) then term[Head(batch).lease] := Free; end if;
    NextInBatch(ok);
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
end algorithm *)
\* BEGIN TRANSLATION
VARIABLES machine, term, grants, sections, pc, todo, request, ok, seen, 
          breaking, barrierIsDue, batch, mayThrow

vars == << machine, term, grants, sections, pc, todo, request, ok, seen, 
           breaking, barrierIsDue, batch, mayThrow >>

ProcSet == (Threads) \cup (Cores) \cup ({Scheduler})

Init == (* Global variables *)
        /\ machine = Boot(Addresses)
        /\ term =      [l \in Leases |->
                  IF l \in Granted THEN Term(l, 1, 1, IF BindsCpu THEN IdOf(Placement[1]) ELSE AnyCpu) ELSE Free]
        /\ grants = [t \in Threads |-> IF t = 1 THEN Cardinality(Granted) ELSE 0]
        /\ sections = [l \in Leases |-> 0]
        (* Process thread *)
        /\ todo = [self \in Threads |-> Script[self]]
        /\ request = [self \in Threads |-> NoCall]
        /\ ok = [self \in Threads |-> TRUE]
        /\ seen = [self \in Threads |-> Free]
        /\ breaking = [self \in Threads |-> <<>>]
        /\ barrierIsDue = [self \in Threads |-> FALSE]
        /\ batch = [self \in Threads |-> <<>>]
        /\ mayThrow = [self \in Threads |-> "handshake" \in Failing]
        /\ pc = [self \in ProcSet |-> CASE self \in Threads -> "Call"
                                        [] self \in Cores -> "Flush"
                                        [] self \in {Scheduler} -> "Move"]

Call(self) == /\ pc[self] = "Call"
              /\ IF todo[self] = <<>>
                    THEN /\ ok' = [ok EXCEPT ![self] = TRUE]
                         /\ pc' = [pc EXCEPT ![self] = "Done"]
                         /\ UNCHANGED << todo, request, seen, breaking, 
                                         barrierIsDue, batch >>
                    ELSE /\ IF Head(todo[self]).op = "reclaim"
                               THEN /\ ok' = [ok EXCEPT ![self] = TRUE]
                                    /\ IF breaking[self] = <<>>
                                          THEN /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                               /\ pc' = [pc EXCEPT ![self] = "Call"]
                                               /\ UNCHANGED << request, 
                                                               breaking, 
                                                               barrierIsDue, 
                                                               batch >>
                                          ELSE /\ request' = [request EXCEPT ![self] = Head(todo[self])]
                                               /\ batch' = [batch EXCEPT ![self] = breaking[self]]
                                               /\ breaking' = [breaking EXCEPT ![self] = <<>>]
                                               /\ IF barrierIsDue[self] /\ ~Fenced
                                                     THEN /\ barrierIsDue' = [barrierIsDue EXCEPT ![self] = FALSE]
                                                          /\ pc' = [pc EXCEPT ![self] = "Membarrier"]
                                                     ELSE /\ barrierIsDue' = [barrierIsDue EXCEPT ![self] = FALSE]
                                                          /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                                               /\ todo' = todo
                                    /\ seen' = seen
                               ELSE /\ request' = [request EXCEPT ![self] = Head(todo[self])]
                                    /\ todo' = [todo EXCEPT ![self] = Tail(todo[self])]
                                    /\ ok' = [ok EXCEPT ![self] = TRUE]
                                    /\ IF request'[self].op = "use"
                                          THEN /\ pc' = [pc EXCEPT ![self] = "ReadTerm"]
                                               /\ seen' = seen
                                          ELSE /\ IF request'[self].op # "grant"
                                                     THEN /\ pc' = [pc EXCEPT ![self] = "FindTerm"]
                                                          /\ seen' = seen
                                                     ELSE /\ IF BindsCpu
                                                                THEN /\ pc' = [pc EXCEPT ![self] = "PickCpu"]
                                                                     /\ seen' = seen
                                                                ELSE /\ seen' = [seen EXCEPT ![self] = Term(request'[self].lease, self, grants[self] + 1, AnyCpu)]
                                                                     /\ pc' = [pc EXCEPT ![self] = "Grant"]
                                    /\ UNCHANGED << breaking, barrierIsDue, 
                                                    batch >>
              /\ UNCHANGED << machine, term, grants, sections, mayThrow >>

PickCpu(self) == /\ pc[self] = "PickCpu"
                 /\ seen' = [seen EXCEPT ![self] = Term(request[self].lease, self, grants[self] + 1, IdOf(machine.core[self]))]
                 /\ pc' = [pc EXCEPT ![self] = "Grant"]
                 /\ UNCHANGED << machine, term, grants, sections, todo, 
                                 request, ok, breaking, barrierIsDue, batch, 
                                 mayThrow >>

Grant(self) == /\ pc[self] = "Grant"
               /\ machine' = Fence(machine, self)
               /\ IF term[request[self].lease] = Free
                     THEN /\ term' = [term EXCEPT ![request[self].lease] = seen[self]]
                          /\ grants' = [grants EXCEPT ![self] = grants[self] + 1]
                          /\ ok' = [ok EXCEPT ![self] = TRUE]
                          /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ seen' = [seen EXCEPT ![self] = Free]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                     ELSE /\ ok' = [ok EXCEPT ![self] = FALSE]
                          /\ request' = [request EXCEPT ![self] = NoCall]
                          /\ seen' = [seen EXCEPT ![self] = Free]
                          /\ pc' = [pc EXCEPT ![self] = "Call"]
                          /\ UNCHANGED << term, grants >>
               /\ UNCHANGED << sections, todo, breaking, barrierIsDue, batch, 
                               mayThrow >>

ReadTerm(self) == /\ pc[self] = "ReadTerm"
                  /\ IF term[request[self].lease].lessee = self /\ ~term[request[self].lease].inLimbo
                        THEN /\ seen' = [seen EXCEPT ![self] = term[request[self].lease]]
                             /\ pc' = [pc EXCEPT ![self] = "RaiseFlag"]
                             /\ UNCHANGED << request, ok >>
                        ELSE /\ ok' = [ok EXCEPT ![self] = FALSE]
                             /\ request' = [request EXCEPT ![self] = NoCall]
                             /\ seen' = [seen EXCEPT ![self] = Free]
                             /\ pc' = [pc EXCEPT ![self] = "Call"]
                  /\ UNCHANGED << machine, term, grants, sections, todo, 
                                  breaking, barrierIsDue, batch, mayThrow >>

RaiseFlag(self) == /\ pc[self] = "RaiseFlag"
                   /\ machine' = IF Fenced THEN FencedStore(machine, self, Flag(self), seen[self].ticket)
                                 ELSE Store(machine, self, Flag(self), seen[self].ticket)
                   /\ IF seen[self].cpu = AnyCpu
                         THEN /\ pc' = [pc EXCEPT ![self] = "CheckTerm"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "CheckCpu"]
                   /\ UNCHANGED << term, grants, sections, todo, request, ok, 
                                   seen, breaking, barrierIsDue, batch, 
                                   mayThrow >>

CheckCpu(self) == /\ pc[self] = "CheckCpu"
                  /\ IF ~LesseeIsOn(machine, self, seen[self].cpu)
                        THEN /\ pc' = [pc EXCEPT ![self] = "Retreat"]
                        ELSE /\ pc' = [pc EXCEPT ![self] = "CheckTerm"]
                  /\ UNCHANGED << machine, term, grants, sections, todo, 
                                  request, ok, seen, breaking, barrierIsDue, 
                                  batch, mayThrow >>

CheckTerm(self) == /\ pc[self] = "CheckTerm"
                   /\ IF term[request[self].lease] = seen[self]
                         THEN /\ pc' = [pc EXCEPT ![self] = "Work"]
                         ELSE /\ pc' = [pc EXCEPT ![self] = "Retreat"]
                   /\ UNCHANGED << machine, term, grants, sections, todo, 
                                   request, ok, seen, breaking, barrierIsDue, 
                                   batch, mayThrow >>

Retreat(self) == /\ pc[self] = "Retreat"
                 /\ machine' = Store(machine, self, Flag(self), 0)
                 /\ ok' = [ok EXCEPT ![self] = FALSE]
                 /\ request' = [request EXCEPT ![self] = NoCall]
                 /\ seen' = [seen EXCEPT ![self] = Free]
                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                 /\ UNCHANGED << term, grants, sections, todo, breaking, 
                                 barrierIsDue, batch, mayThrow >>

Work(self) == /\ pc[self] = "Work"
              /\ machine' = Store(machine, self, request[self].lease, Load(machine, self, request[self].lease) + 1)
              /\ sections' = [sections EXCEPT ![request[self].lease] = sections[request[self].lease] + 1]
              /\ pc' = [pc EXCEPT ![self] = "CheckHolder"]
              /\ UNCHANGED << term, grants, todo, request, ok, seen, breaking, 
                              barrierIsDue, batch, mayThrow >>

CheckHolder(self) == /\ pc[self] = "CheckHolder"
                     /\ TRUE
                     /\ pc' = [pc EXCEPT ![self] = "LowerFlag"]
                     /\ UNCHANGED << machine, term, grants, sections, todo, 
                                     request, ok, seen, breaking, barrierIsDue, 
                                     batch, mayThrow >>

LowerFlag(self) == /\ pc[self] = "LowerFlag"
                   /\ machine' = Store(machine, self, Flag(self), 0)
                   /\ ok' = [ok EXCEPT ![self] = TRUE]
                   /\ request' = [request EXCEPT ![self] = NoCall]
                   /\ seen' = [seen EXCEPT ![self] = Free]
                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                   /\ UNCHANGED << term, grants, sections, todo, breaking, 
                                   barrierIsDue, batch, mayThrow >>

FindTerm(self) == /\ pc[self] = "FindTerm"
                  /\ IF (term[request[self].lease]) # Free /\ ~(term[request[self].lease]).inLimbo
                        THEN /\ seen' = [seen EXCEPT ![self] = term[request[self].lease]]
                             /\ pc' = [pc EXCEPT ![self] = "Bump"]
                             /\ UNCHANGED << request, ok, breaking, 
                                             barrierIsDue, batch >>
                        ELSE /\ IF (term[request[self].lease]) = Free
                                   THEN /\ ok' = [ok EXCEPT ![self] = TRUE]
                                        /\ request' = [request EXCEPT ![self] = NoCall]
                                        /\ seen' = [seen EXCEPT ![self] = Free]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                        /\ UNCHANGED << breaking, barrierIsDue, 
                                                        batch >>
                                   ELSE /\ IF request[self].op = "add"
                                              THEN /\ breaking' = [breaking EXCEPT ![self] = Append(breaking[self], (term[request[self].lease]))]
                                                   /\ barrierIsDue' = [barrierIsDue EXCEPT ![self] = TRUE]
                                                   /\ ok' = [ok EXCEPT ![self] = TRUE]
                                                   /\ request' = [request EXCEPT ![self] = NoCall]
                                                   /\ seen' = [seen EXCEPT ![self] = Free]
                                                   /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                   /\ batch' = batch
                                              ELSE /\ batch' = [batch EXCEPT ![self] = <<(term[request[self].lease])>>]
                                                   /\ seen' = [seen EXCEPT ![self] = Free]
                                                   /\ IF Fenced \/ (term[request[self].lease]).lessee = self
                                                         THEN /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                                                         ELSE /\ IF (term[request[self].lease]).cpu = AnyCpu
                                                                    THEN /\ pc' = [pc EXCEPT ![self] = "Membarrier"]
                                                                    ELSE /\ pc' = [pc EXCEPT ![self] = "CompareCpu"]
                                                   /\ UNCHANGED << request, ok, 
                                                                   breaking, 
                                                                   barrierIsDue >>
                  /\ UNCHANGED << machine, term, grants, sections, todo, 
                                  mayThrow >>

Bump(self) == /\ pc[self] = "Bump"
              /\ machine' = Fence(machine, self)
              /\ LET witness == term[request[self].lease] IN
                   IF witness = seen[self]
                      THEN /\ term' = [term EXCEPT ![request[self].lease] = AfterBump(seen[self])]
                           /\ IF (Bumped(witness)) = Free
                                 THEN /\ ok' = [ok EXCEPT ![self] = TRUE]
                                      /\ request' = [request EXCEPT ![self] = NoCall]
                                      /\ seen' = [seen EXCEPT ![self] = Free]
                                      /\ pc' = [pc EXCEPT ![self] = "Call"]
                                      /\ UNCHANGED << breaking, barrierIsDue, 
                                                      batch >>
                                 ELSE /\ IF request[self].op = "add"
                                            THEN /\ breaking' = [breaking EXCEPT ![self] = Append(breaking[self], (Bumped(witness)))]
                                                 /\ barrierIsDue' = [barrierIsDue EXCEPT ![self] = TRUE]
                                                 /\ ok' = [ok EXCEPT ![self] = TRUE]
                                                 /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ seen' = [seen EXCEPT ![self] = Free]
                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                 /\ batch' = batch
                                            ELSE /\ batch' = [batch EXCEPT ![self] = <<(Bumped(witness))>>]
                                                 /\ seen' = [seen EXCEPT ![self] = Free]
                                                 /\ IF Fenced \/ (Bumped(witness)).lessee = self
                                                       THEN /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                                                       ELSE /\ IF (Bumped(witness)).cpu = AnyCpu
                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "Membarrier"]
                                                                  ELSE /\ pc' = [pc EXCEPT ![self] = "CompareCpu"]
                                                 /\ UNCHANGED << request, ok, 
                                                                 breaking, 
                                                                 barrierIsDue >>
                      ELSE /\ IF witness # Free /\ ~witness.inLimbo
                                 THEN /\ seen' = [seen EXCEPT ![self] = witness]
                                      /\ pc' = [pc EXCEPT ![self] = "Bump"]
                                      /\ UNCHANGED << request, ok, breaking, 
                                                      barrierIsDue, batch >>
                                 ELSE /\ IF witness = Free
                                            THEN /\ ok' = [ok EXCEPT ![self] = TRUE]
                                                 /\ request' = [request EXCEPT ![self] = NoCall]
                                                 /\ seen' = [seen EXCEPT ![self] = Free]
                                                 /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                 /\ UNCHANGED << breaking, 
                                                                 barrierIsDue, 
                                                                 batch >>
                                            ELSE /\ IF request[self].op = "add"
                                                       THEN /\ breaking' = [breaking EXCEPT ![self] = Append(breaking[self], witness)]
                                                            /\ barrierIsDue' = [barrierIsDue EXCEPT ![self] = TRUE]
                                                            /\ ok' = [ok EXCEPT ![self] = TRUE]
                                                            /\ request' = [request EXCEPT ![self] = NoCall]
                                                            /\ seen' = [seen EXCEPT ![self] = Free]
                                                            /\ pc' = [pc EXCEPT ![self] = "Call"]
                                                            /\ batch' = batch
                                                       ELSE /\ batch' = [batch EXCEPT ![self] = <<witness>>]
                                                            /\ seen' = [seen EXCEPT ![self] = Free]
                                                            /\ IF Fenced \/ witness.lessee = self
                                                                  THEN /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                                                                  ELSE /\ IF witness.cpu = AnyCpu
                                                                             THEN /\ pc' = [pc EXCEPT ![self] = "Membarrier"]
                                                                             ELSE /\ pc' = [pc EXCEPT ![self] = "CompareCpu"]
                                                            /\ UNCHANGED << request, 
                                                                            ok, 
                                                                            breaking, 
                                                                            barrierIsDue >>
                           /\ term' = term
              /\ UNCHANGED << grants, sections, todo, mayThrow >>

CompareCpu(self) == /\ pc[self] = "CompareCpu"
                    /\ IF BreakerIsOn(machine, self, Head(batch[self]).cpu)
                          THEN /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                          ELSE /\ pc' = [pc EXCEPT ![self] = "Membarrier"]
                    /\ UNCHANGED << machine, term, grants, sections, todo, 
                                    request, ok, seen, breaking, barrierIsDue, 
                                    batch, mayThrow >>

Membarrier(self) == /\ pc[self] = "Membarrier"
                    /\ \/ /\ machine' = EnterMembarrier(machine, self)
                          /\ pc' = [pc EXCEPT ![self] = "MembarrierReturns"]
                       \/ /\ "membarrier" \in Failing
                          /\ pc' = [pc EXCEPT ![self] = "Handshake"]
                          /\ UNCHANGED machine
                    /\ UNCHANGED << term, grants, sections, todo, request, ok, 
                                    seen, breaking, barrierIsDue, batch, 
                                    mayThrow >>

Handshake(self) == /\ pc[self] = "Handshake"
                   /\ \/ /\ machine' = EnterMembarrier(machine, self)
                         /\ pc' = [pc EXCEPT ![self] = "MembarrierReturns"]
                         /\ UNCHANGED <<request, ok, seen, breaking, barrierIsDue, batch, mayThrow>>
                      \/ /\ mayThrow[self]
                         /\ mayThrow' = [mayThrow EXCEPT ![self] = FALSE]
                         /\ IF request[self].op = "reclaim"
                               THEN /\ breaking' = [breaking EXCEPT ![self] = batch[self]]
                                    /\ barrierIsDue' = [barrierIsDue EXCEPT ![self] = FailedBarrierStaysDue]
                               ELSE /\ TRUE
                                    /\ UNCHANGED << breaking, barrierIsDue >>
                         /\ batch' = [batch EXCEPT ![self] = <<>>]
                         /\ ok' = [ok EXCEPT ![self] = FALSE]
                         /\ request' = [request EXCEPT ![self] = NoCall]
                         /\ seen' = [seen EXCEPT ![self] = Free]
                         /\ pc' = [pc EXCEPT ![self] = "Call"]
                         /\ UNCHANGED machine
                   /\ UNCHANGED << term, grants, sections, todo >>

MembarrierReturns(self) == /\ pc[self] = "MembarrierReturns"
                           /\ MembarrierIsOver(machine, self)
                           /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                           /\ UNCHANGED << machine, term, grants, sections, 
                                           todo, request, ok, seen, breaking, 
                                           barrierIsDue, batch, mayThrow >>

PollFlag(self) == /\ pc[self] = "PollFlag"
                  /\ IF Load(machine, self, Flag(Head(batch[self]).lessee)) = Head(batch[self]).ticket
                        THEN /\ IF request[self].op = "reclaim"
                                   THEN /\ breaking' = [breaking EXCEPT ![self] = Append(breaking[self], Head(batch[self]))]
                                        /\ todo' = todo
                                   ELSE /\ todo' = [todo EXCEPT ![self] = <<>>]
                                        /\ UNCHANGED breaking
                             /\ batch' = [batch EXCEPT ![self] = Tail(batch[self])]
                             /\ IF batch'[self] = <<>>
                                   THEN /\ ok' = [ok EXCEPT ![self] = FALSE]
                                        /\ request' = [request EXCEPT ![self] = NoCall]
                                        /\ seen' = [seen EXCEPT ![self] = Free]
                                        /\ pc' = [pc EXCEPT ![self] = "Call"]
                                   ELSE /\ ok' = [ok EXCEPT ![self] = FALSE]
                                        /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                                        /\ UNCHANGED << request, seen >>
                        ELSE /\ pc' = [pc EXCEPT ![self] = "Finish"]
                             /\ UNCHANGED << todo, request, ok, seen, breaking, 
                                             batch >>
                  /\ UNCHANGED << machine, term, grants, sections, 
                                  barrierIsDue, mayThrow >>

Finish(self) == /\ pc[self] = "Finish"
                /\ machine' = Fence(machine, self)
                /\ IF term[Head(batch[self]).lease] = Head(batch[self])
                      THEN /\ term' = [term EXCEPT ![Head(batch[self]).lease] = Free]
                      ELSE /\ TRUE
                           /\ term' = term
                /\ batch' = [batch EXCEPT ![self] = Tail(batch[self])]
                /\ IF batch'[self] = <<>>
                      THEN /\ ok' = [ok EXCEPT ![self] = ok[self]]
                           /\ request' = [request EXCEPT ![self] = NoCall]
                           /\ seen' = [seen EXCEPT ![self] = Free]
                           /\ pc' = [pc EXCEPT ![self] = "Call"]
                      ELSE /\ ok' = [ok EXCEPT ![self] = ok[self]]
                           /\ pc' = [pc EXCEPT ![self] = "PollFlag"]
                           /\ UNCHANGED << request, seen >>
                /\ UNCHANGED << grants, sections, todo, breaking, barrierIsDue, 
                                mayThrow >>

thread(self) == Call(self) \/ PickCpu(self) \/ Grant(self)
                   \/ ReadTerm(self) \/ RaiseFlag(self) \/ CheckCpu(self)
                   \/ CheckTerm(self) \/ Retreat(self) \/ Work(self)
                   \/ CheckHolder(self) \/ LowerFlag(self)
                   \/ FindTerm(self) \/ Bump(self) \/ CompareCpu(self)
                   \/ Membarrier(self) \/ Handshake(self)
                   \/ MembarrierReturns(self) \/ PollFlag(self)
                   \/ Finish(self)

Flush(self) == /\ pc[self] = "Flush"
               /\ machine.buffer[self] # <<>>
               /\ machine' = FlushOne(machine, self)
               /\ pc' = [pc EXCEPT ![self] = "Flush"]
               /\ UNCHANGED << term, grants, sections, todo, request, ok, seen, 
                               breaking, barrierIsDue, batch, mayThrow >>

cpu(self) == Flush(self)

Move(self) == /\ pc[self] = "Move"
              /\ \E t \in Mobile:
                   \E c \in Cores \ {machine.core[t]}:
                     machine' = Migrate(machine, t, c)
              /\ pc' = [pc EXCEPT ![self] = "Move"]
              /\ UNCHANGED << term, grants, sections, todo, request, ok, seen, 
                              breaking, barrierIsDue, batch, mayThrow >>

scheduler(self) == Move(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in Threads: thread(self))
           \/ (\E self \in Cores: cpu(self))
           \/ (\E self \in {Scheduler}: scheduler(self))
           \/ Terminating

Spec == /\ Init /\ [][Next]_vars
        /\ \A self \in Threads : WF_vars(thread(self))
        /\ \A self \in Cores : WF_vars(cpu(self))

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION

-----------------------------------------------------------------------------
\* Properties

Range(f) == {f[x] : x \in DOMAIN f}
InsideLabels == {"Work", "CheckHolder", "LowerFlag"}
Inside(l) == {t \in Threads : pc[t] \in InsideLabels /\ request[t].lease = l}

MutualExclusion == \A l \in Leases : Cardinality(Inside(l)) <= 1

\* A thread that is inside sees the work of every earlier section.
DataIsVisible == \A l \in Leases : \A t \in Inside(l) : Load(machine, t, l) = sections[l]

States == INSTANCE LeaseStates WITH
  status <- [l \in Leases |->
    IF term[l] = Free THEN "free" ELSE IF term[l].inLimbo THEN "limbo" ELSE "granted"],
  lessee <- [l \in Leases |-> term[l].lessee],
  inside <- [l \in Leases |-> Inside(l)],
  data <- [l \in Leases |->
    IF Inside(l) = {} THEN sections[l] ELSE Load(machine, CHOOSE t \in Inside(l) : TRUE, l)]
RefinesLeaseStates == States!Spec

\* Every call returns. Since a script repeats reclaim until its list is empty, every such break ends.
BreaksEnd == <>(\A t \in Threads : pc[t] = "Done")

-----------------------------------------------------------------------------
\* The inductive invariant

FlagLabels == InsideLabels \cup {"CheckCpu", "CheckTerm", "Retreat"}
BarrierLabels == {"CompareCpu", "Membarrier", "Handshake", "MembarrierReturns"}
BatchLabels == BarrierLabels \cup {"PollFlag", "Finish"}
LabelsOf(op) ==
  CASE op = "" -> {"Call", "Done"}
    [] op = "grant" -> {"Grant"} \cup (IF BindsCpu THEN {"PickCpu"} ELSE {})
    [] op = "use" -> {"ReadTerm", "RaiseFlag"} \cup FlagLabels
    [] op = "add" -> {"FindTerm", "Bump"}
    [] op = "break" -> {"FindTerm", "Bump"} \cup BatchLabels
    [] op = "reclaim" -> BatchLabels \ {"CompareCpu"}

Leased == {l \in Leases : term[l] # Free}
Entries(t) == Range(breaking[t]) \cup Range(batch[t])

\* Every term that has been granted, and that a lease or a thread still refers to.
Known ==
  (Range(term) \cup {seen[t] : t \in {u \in Threads : pc[u] # "Grant"}}
               \cup UNION {Entries(t) : t \in Threads}) \ {Free}

\* Where the lessee's work under a lease lies in a buffer. While it is inside, more is to come.
WorkIn(c, l) ==
  Stores(machine, c, l) \cup {End(machine, c) : t \in {u \in Inside(l) : machine.core[u] = c}}

\* Work is exposed if a store to the flag lies before it, since memory may then show the flag down.
ExposedOn(l) ==
  {c \in Cores : \E i \in WorkIn(c, l), j \in Stores(machine, c, Flag(term[l].lessee)) : j < i}

\* The cores on which a lessee that has passed its checks can have left its flag in the buffer.
Permitted(x) == IF Fenced THEN {} ELSE IF x.cpu = AnyCpu THEN Cores ELSE {x.cpu}

\* Each thread's locals fit its label.
LocalsFit ==
  \A t \in Threads :
    /\ pc[t] \in LabelsOf(request[t].op)
    /\ pc[t] \in {"Grant", "RaiseFlag", "Bump"} \cup FlagLabels
         <=> seen[t] # Free
    /\ seen[t] # Free => seen[t].lease = request[t].lease /\ ~seen[t].inLimbo
    /\ seen[t] # Free /\ pc[t] # "Bump" => seen[t].lessee = t
    /\ pc[t] = "Grant" => seen[t].ticket = grants[t] + 1 /\ (~BindsCpu => seen[t].cpu = AnyCpu)
    /\ pc[t] = "CheckCpu" => seen[t].cpu # AnyCpu
    /\ pc[t] = "CompareCpu" => Head(batch[t]).cpu # AnyCpu
    /\ pc[t] \in BatchLabels <=> batch[t] # <<>>
    /\ request[t].op = "break" => Len(batch[t]) <= 1
    /\ request[t].op = "reclaim" => ~barrierIsDue[t]
    /\ \A x \in Entries(t) : x.inLimbo

\* A lessee and a ticket name one grant, and once anybody has seen it in limbo it is never live.
TermsAreUnique ==
  /\ \A l \in Leased : term[l].lease = l
  /\ \A x \in Known :
       /\ x.ticket \in 1..grants[x.lessee] /\ (~BindsCpu => x.cpu = AnyCpu)
       /\ \A y \in Known : x.lessee = y.lessee /\ x.ticket = y.ticket => Bumped(x) = Bumped(y)
       /\ x.inLimbo /\ Bumped(term[x.lease]) = x => term[x.lease] = x

\* A thread's flag stores wait only on its own core, and it sees its flag as its label says.
FlagIsOwn ==
  \A t \in Threads :
    /\ Buffering(machine, Flag(t)) \subseteq {machine.core[t]}
    /\ Load(machine, t, Flag(t)) = IF pc[t] \in FlagLabels THEN seen[t].ticket ELSE 0

\* A thread that is inside entered under the present grant.
InsideHasTerm == \A l \in Leases : \A t \in Inside(l) : Bumped(term[l]) = Bumped(seen[t])

\* Buffered work is the present lessee's, and it reaches memory while the flag there is up.
WorkIsFlagged ==
  \A l \in Leases : \A c \in Buffering(machine, l) :
    /\ l \in Leased /\ c = machine.core[term[l].lessee]
    /\ \A i \in Stores(machine, c, l) :
         ValueBefore(machine, c, i, Flag(term[l].lessee)) = term[l].ticket

\* The newest value of the data counts every section.
DataIsCounted ==
  \A l \in Leases :
    sections[l] = IF l \in Leased THEN Load(machine, term[l].lessee, l) ELSE machine.memory[l]

\* Work is exposed only on the lease's own CPU, and on the fenced path nowhere.
ExposureIsConfined ==
  /\ \A l \in Leased : ExposedOn(l) \subseteq Permitted(term[l])
  /\ \A t \in Threads :
       pc[t] = "CheckTerm" => Buffering(machine, Flag(t)) \subseteq Permitted(seen[t])

\* Past its barrier, a breaker has no exposed work to fear but on its own core, where it sees all.
BarrierCovers ==
  \A t \in Threads, l \in Leased :
    LET elsewhere == ExposedOn(l) \ {machine.core[t]} IN
    /\ term[l] \in Range(breaking[t]) /\ ~barrierIsDue[t] => elsewhere = {}
    /\ term[l] \in Range(batch[t]) /\ pc[t] \notin BarrierLabels => elsewhere = {}
    /\ term[l] \in Range(batch[t]) /\ pc[t] = "MembarrierReturns"
         => elsewhere \subseteq machine.owed[t]

\* A breaker that has seen the flag down has nobody inside, and its fence will publish all the work.
FinishIsSafe ==
  \A t \in Threads, l \in Leased :
    pc[t] = "Finish" /\ Head(batch[t]) = term[l]
      => Inside(l) = {} /\ Buffering(machine, l) \subseteq {machine.core[t]}

IndInv ==
  /\ LocalsFit
  /\ TermsAreUnique
  /\ FlagIsOwn
  /\ InsideHasTerm
  /\ WorkIsFlagged
  /\ DataIsCounted
  /\ ExposureIsConfined
  /\ BarrierCovers
  /\ FinishIsSafe
=============================================================================
