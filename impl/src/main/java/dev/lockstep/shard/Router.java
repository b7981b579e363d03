package dev.lockstep.shard;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Sizes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.BitSet;
import java.util.Objects;

/**
 * Says which shard a thread should try first, and when it is time to sweep.
 *
 * <p>Every route starts at shard 0, moves only when its thread meets contention, and goes back to 0
 * at each sweep. So a shard that no route names at a sweep is one that no thread is keeping to.
 *
 * <p>A route is a hint. Threads may share one, and safety rests neither on its value nor on there
 * being one sweep at a time. Nothing is published through these fields.
 */
final class Router {
  static final Duration DEFAULT_PERIOD = Duration.ofSeconds(1);

  private static final Duration LONGEST_PERIOD = Duration.ofDays(365);
  private static final int SHARD_LIMIT = 1024;
  private static final int ROUTES_PER_SHARD = 8;
  private static final int USES_PER_CLOCK_READ = 64;

  private static final VarHandle ROUTES = MethodHandles.arrayElementVarHandle(int[].class);
  private static final VarHandle DEADLINE =
      Handles.field(MethodHandles.lookup(), "deadline", long.class);

  static {
    Handles.initialize(MethodHandles.lookup(), BitSet.class);
    int[] routes = new int[1];
    ROUTES.setOpaque(routes, 0, (int) ROUTES.getOpaque(routes, 0));
    int unused = (int) ROUTES.getAndSet(routes, 0, 0);
    Router scratch = new Router();
    long due = (long) DEADLINE.getOpaque(scratch);
    long unusedToo = (long) DEADLINE.compareAndExchangeAcquire(scratch, due, due);
  }

  /** Indexed by the low bits of the thread id, so the length is a power of two. */
  private final int[] routes;

  private final long periodNanos;

  /** The {@link System#nanoTime} from which the next sweep is due. */
  @SuppressWarnings("UnusedVariable") // reached through DEADLINE
  private long deadline;

  private Router() {
    routes = new int[0];
    periodNanos = 0;
  }

  Router(int maxShards, Duration quietPeriod) {
    Sizes.checked("maxShards", maxShards, SHARD_LIMIT);
    Objects.requireNonNull(quietPeriod, "quietPeriod");
    if (quietPeriod.compareTo(Duration.ZERO) <= 0 || quietPeriod.compareTo(LONGEST_PERIOD) > 0) {
      throw new IllegalArgumentException(
          "quietPeriod must be from 1 nanosecond to 365 days, not " + quietPeriod);
    }
    routes = new int[ROUTES_PER_SHARD * Sizes.roundedUp(maxShards)];
    periodNanos = quietPeriod.toNanos();
    deadline = System.nanoTime() + periodNanos;
  }

  /** Returns a cap that leaves room for threads that are preempted in the middle of a call. */
  static int defaultMaxShards() {
    return Math.min(SHARD_LIMIT, 4 * Runtime.getRuntime().availableProcessors());
  }

  /** Returns the shard that the calling thread should try first. */
  int home() {
    int key = key();
    return (int) ROUTES.getOpaque(routes, key); // step: ReadRoute
  }

  /** Makes this shard the calling thread's first choice until the next sweep. */
  void moveTo(int shard) {
    int key = key();
    ROUTES.setOpaque(routes, key, shard); // step: Reroute
  }

  /** Tells whether a caller with this count of uses should read the clock. The count may wrap. */
  static boolean readsClock(int uses) {
    return uses % USES_PER_CLOCK_READ == 0;
  }

  /** Returns the time from which a sweep is due. It names the period, as each sweep moves it on. */
  long deadline() {
    return (long) DEADLINE.getOpaque(this); // step: ReadDeadline
  }

  /** Tells whether the caller should sweep now. For each deadline at most one caller is told so. */
  boolean claimSweep(long due) {
    long now = System.nanoTime();
    if (now - due < 0) {
      return false;
    }
    long next = now + periodNanos;
    return (long) DEADLINE.compareAndExchangeAcquire(this, due, next) == due; // step: ClaimSweep
  }

  /** Sends every thread back to shard 0, and returns the shards that they were at. */
  BitSet reset() {
    Headroom.check(); // for the whole sweep
    BitSet wanted = new BitSet();
    for (int key = 0; key < routes.length; key++) {
      int shard = (int) ROUTES.getAndSet(routes, key, 0); // step: ResetRoute
      wanted.set(shard);
    }
    return wanted;
  }

  /** Returns the low bits of the calling thread's id. They may be negative. */
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  private static int threadId() {
    return (int) Thread.currentThread().getId();
  }

  private int key() {
    return threadId() & (routes.length - 1);
  }
}
