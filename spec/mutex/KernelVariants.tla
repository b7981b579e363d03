--------------------------- MODULE KernelVariants ---------------------------
\* Replacements for two definitions of Kernel.
EXTENDS Kernel

\* For AppendsOnResume, the mend: only the last release gives the process a CPU.
OnlyWhenReady(stillWaiting) == ~stillWaiting

\* For MallocFails: the printed branch for an entry that cannot be allocated.
OutOfMemory == TRUE
=============================================================================
