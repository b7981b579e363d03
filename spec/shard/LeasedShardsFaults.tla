------------------------- MODULE LeasedShardsFaults --------------------------
\* Wrong variants of LeasedShards. Each model replaces one of its definitions.
EXTENDS LeasedShards

\* For Wakes: a caller at the cap waits for one place only.
OnlyTheFirst(p) == p = 0
OneNeverLeaves == << <<Enter>>, Use, Use >>

\* For Admits, with one thread: the lock is reentrant, and the place does not mind.
Reentrant(owner) == TRUE
NesterAlone == <<Nest>>

\* For TrustsTryLock: a caller sleeps once its tryLock has failed at every place.
Always == TRUE

\* For FallsBack: what the factory throws goes straight to the caller.
Never == FALSE
=============================================================================
