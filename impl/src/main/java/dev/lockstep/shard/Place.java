package dev.lockstep.shard;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import dev.lockstep.lease.LeaseLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Room for one of the {@link LeasedShards}, with the lock that guards it. The lock outlives the
 * shards that come and go here, so no thread can hold the lock of a shard that has been retired.
 *
 * <p>Only the thread that has entered may touch the fields, except through {@link #isOccupied}.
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

  private final LeaseLock lock = new LeaseLock();

  /** The lock is reentrant, and a place must not be. */
  private boolean entered;

  private int uses;
  private @Nullable S shard;

  Place(@Nullable S shard) {
    this.shard = shard;
  }

  Entry tryEnter() {
    if (!lock.tryLock()) {
      return Entry.TAKEN;
    }
    if (entered) {
      lock.unlock();
      return Entry.OWN;
    }
    entered = true;
    return Entry.ENTERED;
  }

  /** Waits to enter a place that the caller is not in. Returns false if the time runs out. */
  boolean awaitEntry(long millis) throws InterruptedException {
    if (!lock.tryLock(millis, TimeUnit.MILLISECONDS)) {
      return false;
    }
    entered = true;
    return true;
  }

  /** Leaves, and returns how often this place has been left. The count may wrap. */
  int leave() {
    entered = false;
    int count = ++uses;
    lock.unlock();
    return count;
  }

  @Nullable S shard() {
    return shard;
  }

  /** Opaque only for the sake of {@link #isOccupied}: the lock publishes the shard. */
  void setShard(@Nullable S value) {
    SHARD.setOpaque(this, value);
  }

  /** Tells whether there was a shard here a moment ago. Any thread may ask. */
  boolean isOccupied() {
    return SHARD.getOpaque(this) != null;
  }
}
