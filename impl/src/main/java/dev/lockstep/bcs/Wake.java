package dev.lockstep.bcs;

/** When a {@link Node} goes back to its owner, and a caller who waits for it wakes. */
public enum Wake {
  /**
   * Just before the task runs, so that the task may submit its own node again or put it in a pool.
   * Until the task has read what it needs from the node, nobody else should write to it. Nobody can
   * wait for such a node, and {@link BatchedSection#waitFree()} does not take it.
   */
  EARLY,

  /**
   * Once the task has run and the node is unlinked, before the thread that unlinks it runs another
   * task. Other threads' tasks may run meanwhile, if the section has gone idle.
   */
  IMMEDIATE,

  /**
   * Once the consumer leaves the section or has spent its budget, so that the cost of waking a
   * thread does not delay the tasks behind this one. At most {@linkplain
   * BatchedSection.Builder#budget budget} further tasks run in the consumer's turn before it.
   */
  DEFERRED
}
