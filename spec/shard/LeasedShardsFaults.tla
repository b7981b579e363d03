------------------------- MODULE LeasedShardsFaults --------------------------
\* Wrong variants of LeasedShards. Each model replaces one of its definitions.
EXTENDS LeasedShards

\* For TimesOut: at the cap, a caller simply locks one place.
Never == FALSE
OneNeverLeaves == << <<Enter>>, Use, Use >>

\* For Admits, with one thread: the lock is reentrant, and the place does not mind.
Reentrant(owner) == TRUE
NesterAlone == <<Nest>>

\* No fault, but the limit of any cap.
TwoCallers == <<Use, Use>>
=============================================================================
