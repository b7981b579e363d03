package dev.lockstep.bench.shard;

import dev.lockstep.bench.Work;
import dev.lockstep.shard.LeasedShards;
import dev.lockstep.shard.Loan;
import dev.lockstep.shard.ObjectPool;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Each thread takes a buffer from a pool, writes to it and gives it back. Every pool starts empty,
 * and makes a buffer when it has none, so no contender ever waits for one.
 */
@State(Scope.Benchmark)
public class Borrow {
  /** A buffer is written in the middle, so that no two share a cache line there. */
  private static final int MIDDLE = 16;

  /** How long a thread holds its buffer, in nanoseconds. */
  @Param("0")
  public int hold;

  private final ObjectPool<long[]> pool = new ObjectPool<>(Borrow::newBuffer);
  private final LeasedShards<Deque<long[]>> leased =
      new LeasedShards<>(ArrayDeque::new, Deque::addAll);
  private final Queue<long[]> linked = new ConcurrentLinkedQueue<>();
  private final Queue<long[]> array = new ArrayBlockingQueue<>(64);
  private long holdTokens;

  @Setup
  public void prepare() {
    holdTokens = Work.tokens(hold);
    leased.run(free -> {}); // The first lease links native code, which would use up the warm-up.
  }

  @Benchmark
  public void pool() {
    try (Loan<long[]> loan = pool.borrow()) {
      use(loan.get());
    }
  }

  /** Enters a shard twice, and holds none in between, as a pool must. */
  @Benchmark
  public void leased() {
    long[] buffer = leased.call(free -> orNew(free.pollFirst()));
    use(buffer);
    leased.run(free -> free.push(buffer));
  }

  @Benchmark
  public void linkedQueue() {
    borrowFrom(linked);
  }

  @Benchmark
  public void arrayQueue() {
    borrowFrom(array);
  }

  private void borrowFrom(Queue<long[]> queue) {
    long[] buffer = orNew(queue.poll());
    use(buffer);
    queue.offer(buffer);
  }

  private void use(long[] buffer) {
    buffer[MIDDLE]++;
    if (holdTokens > 0) {
      Blackhole.consumeCPU(holdTokens);
    }
  }

  private static long[] orNew(long @Nullable [] buffer) {
    return buffer == null ? newBuffer() : buffer;
  }

  private static long[] newBuffer() {
    return new long[2 * MIDDLE];
  }
}
