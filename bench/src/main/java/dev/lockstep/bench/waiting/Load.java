package dev.lockstep.bench.waiting;

/** What the threads of a trial do with one contender. */
interface Load {
  /** Starts threads that work as fast as they can, for as long as the JVM lives. */
  void saturate(Crew crew);

  /** Starts one thread that waits, and one that ends its wait after each {@link Pace#pause}. */
  void trickle(Crew crew, Pace pace);
}
