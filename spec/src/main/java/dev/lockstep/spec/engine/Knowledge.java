package dev.lockstep.spec.engine;

/**
 * What happens-before one thread's next action. The rules are those of C++20's acquire and release,
 * with which VarHandle's modes are meant to be compatible.
 */
public final class Knowledge {
  public final int thread;
  private Clock known;

  /** What opaque reads have read from; an acquire fence makes it known. */
  private Clock glimpsed = Clock.ZERO;

  /** What was known at the last release fence; an opaque write publishes it. */
  private Clock fenced = Clock.ZERO;

  public Knowledge(int thread) {
    this.thread = thread;
    known = Clock.ZERO.tick(thread);
  }

  /** Returns all that happens-before the next action. */
  public Clock known() {
    return known;
  }

  public int now() {
    return known.time(thread);
  }

  public boolean knows(int otherThread, int time) {
    return known.time(otherThread) >= time;
  }

  /** Returns all that this thread knows, for another to {@link #acquire}. */
  public Clock release() {
    Clock published = known;
    known = known.tick(thread);
    return published;
  }

  /** Makes what another thread released happen-before this thread's next action. */
  public void acquire(Clock published) {
    known = known.join(published);
  }

  /** Returns what a write in this order publishes. */
  public Clock publish(Order order) {
    if (order.synchronizes()) {
      return release();
    }
    return order == Order.OPAQUE ? fenced : Clock.ZERO;
  }

  /** Takes in what a read in this order has read from. */
  public void observe(Clock published, Order order) {
    if (order.synchronizes()) {
      acquire(published);
    } else if (order == Order.OPAQUE) {
      glimpsed = glimpsed.join(published);
    }
  }

  public void acquireFence() {
    acquire(glimpsed);
  }

  public void releaseFence() {
    fenced = release();
  }
}
