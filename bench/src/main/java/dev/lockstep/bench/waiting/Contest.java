package dev.lockstep.bench.waiting;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.lease.LeaseLock;
import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.mutex.SpinLock;
import dev.lockstep.queue.MwsrQueue;
import dev.lockstep.shard.LeasedShards;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** A primitive that waits, and the JDK class with the same guarantee. */
enum Contest {
  RUN("bcs", "fair ReentrantLock", 2),
  BARRIER("barrier", "Phaser", 2),
  LEASE_LOCK("lease", "ReentrantLock", 1),
  SHARDS("shard", "ArrayBlockingQueue", 2),
  PING_PONG("queue", "ArrayBlockingQueue", 2),
  STREAM("queue", "ArrayBlockingQueue", 2),
  MUTEX("mutex", "fair ReentrantLock", 2),
  SPIN_LOCK("mutex", "ReentrantLock", 1);

  final String primitive;
  final String peer;

  /** The target for the geometric mean of its rows. */
  final double meanTarget;

  Contest(String primitive, String peer, double meanTarget) {
    this.primitive = primitive;
    this.peer = peer;
    this.meanTarget = meanTarget;
  }

  /** Makes the load for Lockstep's class, or for the peer. */
  Load load(boolean ours, int threads) {
    IntFunction<BlockingQueue<Object>> queues = ours ? MwsrQueue::new : ArrayBlockingQueue::new;
    return switch (this) {
      case RUN -> new Turns(ours ? BatchedSection.waitFree()::run : under(fair()), threads);
      case MUTEX -> new Turns(under(ours ? new HandoffMutex() : fair()), threads);
      case LEASE_LOCK -> new Turns(under(ours ? new LeaseLock() : new ReentrantLock()), threads);
      case SPIN_LOCK -> new Turns(ours ? spinLock() : under(new ReentrantLock()), threads);
      case SHARDS -> new Turns(ours ? oneShard() : poolOfOne(), threads);
      case BARRIER ->
          new Meetings(
              ours ? new SpinBarrier(threads)::await : new Phaser(threads)::arriveAndAwaitAdvance,
              threads);
      case PING_PONG -> new Messages.PingPong(queues, threads);
      case STREAM -> new Messages.Stream(queues, threads);
    };
  }

  /** Returns the target for one row's throughput. */
  double target(Host host, int threads) {
    if (host != Host.QUIET || (threads != 2 && threads != 8)) {
      return 0.7;
    }
    return switch (this) {
      case RUN -> 5;
      case MUTEX -> 2;
      case PING_PONG, STREAM -> 1.5;
      case BARRIER -> threads == 2 ? 1 : 0.7;
      default -> 0.7;
    };
  }

  private static Lock fair() {
    return new ReentrantLock(true);
  }

  private static Consumer<Runnable> under(Lock lock) {
    return task -> {
      lock.lock();
      try {
        task.run();
      } finally {
        lock.unlock();
      }
    };
  }

  private static Consumer<Runnable> spinLock() {
    SpinLock lock = new SpinLock();
    return task -> {
      lock.lock();
      try {
        task.run();
      } finally {
        lock.unlock();
      }
    };
  }

  /** A cap of one, so that any two callers meet at it. */
  private static Consumer<Runnable> oneShard() {
    LeasedShards<Object> shards =
        new LeasedShards<>(Object::new, (into, from) -> {}, 1, Duration.ofSeconds(1));
    return task -> shards.run(shard -> task.run());
  }

  private static Consumer<Runnable> poolOfOne() {
    BlockingQueue<Object> pool = new ArrayBlockingQueue<>(1);
    pool.add(new Object());
    return task -> {
      try {
        Object taken = pool.take();
        task.run();
        pool.add(taken);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
