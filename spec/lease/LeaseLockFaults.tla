--------------------------- MODULE LeaseLockFaults ---------------------------
\* A wrong variant of LeaseLock.
EXTENDS LeaseLock

NoFence(m, t) == m
=============================================================================
