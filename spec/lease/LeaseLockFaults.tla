--------------------------- MODULE LeaseLockFaults ---------------------------
\* Wrong variants of LeaseLock.
EXTENDS LeaseLock

NoFence(m, t) == m
Never == FALSE
Regardless(threads) == TRUE
Unannounced(t) == Nobody
StaysNamed(t) == t
=============================================================================
