package dev.lockstep.internal;

import java.util.concurrent.ForkJoinPool;

/** One park of a {@link ForkJoinPool} worker, during which the pool may run a spare thread. */
final class ManagedPark implements ForkJoinPool.ManagedBlocker {
  private final Patience patience;
  private final Object blocker;
  private final long deadline;
  private final Awaited awaited;
  private final long token;

  private ManagedPark(
      Patience patience, Object blocker, long deadline, Awaited awaited, long token) {
    this.patience = patience;
    this.blocker = blocker;
    this.deadline = deadline;
    this.awaited = awaited;
    this.token = token;
  }

  /** Returns false, without parking, if the pool is stopping or there is no room for a spare. */
  static boolean tryPark(
      Patience patience, Object blocker, long deadline, Awaited awaited, long token) {
    try {
      ForkJoinPool.managedBlock(new ManagedPark(patience, blocker, deadline, awaited, token));
      return true;
    } catch (Throwable refusal) {
      return false;
    }
  }

  @Override
  public boolean isReleasable() {
    return awaited.hasCome(token);
  }

  @Override
  public boolean block() {
    // Starting the spare runs a thread factory, which may park and so use up our wake-up.
    if (!isReleasable()) {
      patience.park(blocker, deadline);
    }
    return true;
  }
}
