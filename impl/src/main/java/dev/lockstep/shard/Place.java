package dev.lockstep.shard;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import dev.lockstep.lease.LeaseLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Room for one of the {@link LeasedShards}, with the lock that guards it. The lock outlives the
 * shards that come and go here, so no thread can hold the lock of a shard that has been retired.
 *
 * <p>Only the thread that has entered may touch the fields, except where a method says that any
 * thread may ask.
 */
final class Place<S> extends Padding {
  /** The outcome of trying to enter. */
  enum Entry {
    ENTERED,
    TAKEN,
    /** The caller is inside already, further up its stack. */
    OWN
  }

  private static final VarHandle SHARD =
      Handles.field(MethodHandles.lookup(), "shard", Object.class);

  private static final VarHandle VISITS =
      Handles.field(MethodHandles.lookup(), "visits", int.class);

  static {
    Handles.initialize(MethodHandles.lookup(), Entry.class);
    Place<Object> scratch = new Place<>(0, null);
    SHARD.setOpaque(scratch, (Object) SHARD.getOpaque(scratch));
    VISITS.setOpaque(scratch, 0);
    VISITS.setVolatile(scratch, (int) VISITS.getVolatile(scratch));
  }

  /** Any thread may ask. */
  final int index;

  private final LeaseLock lock = new LeaseLock();

  /**
   * Counts entries and exits, and may wrap. While it is odd the place is <em>marked</em>: the lock
   * is reentrant, and a place must not be.
   */
  private int visits;

  /** Whether the factory failed when it was last asked for a shard here. */
  boolean barren;

  private @Nullable S shard;

  Place(int index, @Nullable S shard) {
    this.index = index;
    this.shard = shard;
  }

  Entry tryEnter() {
    if (!lock.tryLock()) {
      return Entry.TAKEN;
    }
    int count = visits;
    if ((count & 1) != 0) {
      lock.unlock();
      return Entry.OWN;
    }
    VISITS.setOpaque(this, count + 1); // step: Mark
    return Entry.ENTERED;
  }

  /** Leaves, and returns how often this place has been left. The caller must then wake a waiter. */
  int leave() {
    int count = visits + 1;
    // Volatile, to come before the look at the lobby.
    VISITS.setVolatile(this, count); // step: Leave, Retreat, Skip, LeaveFirst, LeaveVictim
    lock.unlock();
    return count >> 1;
  }

  /** Any thread may ask. */
  int visits() {
    return (int) VISITS.getVolatile(this); // step: Glance, PassOn, Watch
  }

  /** Tells whether somebody is inside, who will wake a waiter on leaving. Any thread may ask. */
  boolean isMarked() {
    return (visits() & 1) != 0;
  }

  @Nullable S shard() {
    return shard;
  }

  /** Opaque only for the sake of {@link #isOccupied}: the lock publishes the shard. */
  void setShard(@Nullable S value) {
    SHARD.setOpaque(this, (Object) value);
  }

  /** Tells whether there was a shard here a moment ago. Any thread may ask. */
  boolean isOccupied() {
    return SHARD.getOpaque(this) != null;
  }
}
