------------------------------- MODULE Scripts -------------------------------
\* Where the models' threads start, and what they call. Thread 1 begins as the lessee.
EXTENDS Sequences

TwoApart == <<100, 4095>>
TwoTogether == <<100, 100>>
ThreeApart == <<100, 101, 4095>>
ThreeOnTwo == <<100, 100, 4095>>

FlagNames == <<"flag1", "flag2", "flag3">>

\* For Lease. "use" is tryEnter and, if that succeeds, some work and exit.
Op(name, l) == [op |-> name, lease |-> l]
Use(l) == <<Op("use", l)>>
Claim(l) == <<Op("grant", l)>> \o Use(l)
Take(l) == <<Op("break", l)>> \o Claim(l)
Add(l) == <<Op("add", l)>>
Reclaim == <<Op("reclaim", "")>>

OneBreaker == <<Use("A"), Take("A")>>
BusyLessee == <<Use("A") \o Use("A"), Take("A")>>
TwoBreakers == <<Use("A"), Take("A"), <<Op("break", "A")>> >>
TwoTakers == <<Use("A"), Take("A"), Take("A")>>
Bystander == <<Use("A"), <<Op("break", "A")>>, Claim("A")>>
MovesOn == <<Use("A") \o Claim("B"), Add("A") \o Add("B") \o Reclaim \o Claim("A")>>
MovesOnFromBreak == <<Use("A") \o Claim("B"), Take("A") \o Add("B") \o Reclaim>>
ThroughLimbo == <<Use("A"), Add("A") \o Reclaim \o Claim("A")>>
BreaksThenReclaims == <<Use("A"), <<Op("break", "A")>> \o ThroughLimbo[2]>>
GrantedAgain == <<Use("A") \o Take("A"), Add("A") \o Reclaim \o Claim("A")>>

\* For LeaseLock. After an attempt that failed, the unlock is a stranger's.
Once(how) == <<how, "unlock">>
Nested(how) == <<"lock", how, "unlock", "unlock">>

OnceEach == <<Once("lock"), Once("lock")>>
Handover == <<Nested("try"), Nested("lock")>>
Impatient == <<Once("lock"), Once("timed") \o Once("try")>>
Interrupts == <<Once("lock"), Once("interruptibly") \o Once("lock")>>
LockThenTry == <<Once("lock"), Once("lock") \o Once("try")>>
Signalled == << <<"lock", "lock", "await", "unlock", "unlock">>,
                <<"lock", "waiters", "signal", "unlock">> >>
Broadcast == << <<"lock", "signal", "unlock">>, <<"signal", "lock", "await", "signalAll", "unlock">> >>
TwoWaiters == << <<"lock", "await", "unlock">>, <<"lock", "await", "unlock">>,
                 <<"lock", "signalAll", "unlock">> >>
Onlooker == << <<"lock", "queued", "count", "unlock", "queued">>, <<"owner", "lock", "locked", "unlock", "count">> >>
ThreeLockers == <<Once("lock"), Once("interruptibly"), Once("try")>>
=============================================================================
