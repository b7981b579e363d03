--------------------------- MODULE LeaseLockFaults ---------------------------
\* Wrong variants of LeaseLock.
EXTENDS LeaseLock

NoFence(m, t) == m
Never == FALSE
StaysNamed(t) == t
=============================================================================
