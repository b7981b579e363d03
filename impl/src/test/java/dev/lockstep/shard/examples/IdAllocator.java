package dev.lockstep.shard.examples;

import dev.lockstep.shard.LeasedShards;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Hands out ids below a capacity, and takes them back. Each shard is a plain deque of free ids,
 * which trades with the shared stock a block at a time.
 *
 * <p>A shard keeps fewer than two blocks. Otherwise, if one thread allocated and another released,
 * every id would end up in the second one's shard.
 */
final class IdAllocator {
  static final int BLOCK = 32;

  private final LeasedShards<Deque<Integer>> shards =
      new LeasedShards<>(ArrayDeque::new, this::merge);
  private final Queue<int[]> returnedBlocks = new ConcurrentLinkedQueue<>();
  private final AtomicInteger neverIssued = new AtomicInteger();

  /** Only there to refuse a second release. */
  private final AtomicIntegerArray inUse;

  IdAllocator(int capacity) {
    inUse = new AtomicIntegerArray(capacity);
  }

  /**
   * Returns an id that nobody else has.
   *
   * @throws NoSuchElementException if none is free, apart from those in shards that others are
   *     using
   */
  int allocate() {
    int id = shards.call(this::take);
    if (id < 0) {
      shards.trim(); // Other shards may have some.
      id = shards.call(this::take);
    }
    if (id < 0) {
      throw new NoSuchElementException("found none of the " + inUse.length() + " ids free");
    }
    inUse.set(id, 1);
    return id;
  }

  void release(int id) {
    if (id < 0 || id >= inUse.length() || !inUse.compareAndSet(id, 1, 0)) {
      throw new IllegalArgumentException("id " + id + " is not in use");
    }
    shards.run(free -> put(free, id));
  }

  /** Returns -1 if neither this shard nor the stock has an id. */
  private int take(Deque<Integer> free) {
    if (free.isEmpty()) {
      refill(free);
    }
    return free.isEmpty() ? -1 : free.pop();
  }

  private void refill(Deque<Integer> free) {
    int[] block = returnedBlocks.poll();
    if (block != null) {
      for (int id : block) {
        free.add(id);
      }
      return;
    }
    int start = neverIssued.getAndUpdate(this::endOfBlock);
    for (int id = start; id < endOfBlock(start); id++) {
      free.add(id);
    }
  }

  private int endOfBlock(int start) {
    return start + Math.min(BLOCK, inUse.length() - start);
  }

  private void put(Deque<Integer> free, int id) {
    free.push(id);
    if (free.size() == 2 * BLOCK) {
      int[] block = new int[BLOCK];
      for (int i = 0; i < BLOCK; i++) {
        block[i] = free.removeLast();
      }
      returnedBlocks.add(block);
    }
  }

  private void merge(Deque<Integer> into, Deque<Integer> retired) {
    while (!retired.isEmpty()) {
      put(into, retired.pop());
    }
  }
}
