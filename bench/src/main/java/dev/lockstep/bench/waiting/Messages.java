package dev.lockstep.bench.waiting;

import java.util.concurrent.BlockingQueue;
import java.util.function.IntFunction;

/** One reader, and writers for the rest of the threads. */
abstract class Messages implements Load {
  private static final Object ITEM = new Object();

  final IntFunction<BlockingQueue<Object>> queues;
  final BlockingQueue<Object> inbox;
  final int writers;

  private Messages(IntFunction<BlockingQueue<Object>> queues, int capacity, int threads) {
    this.queues = queues;
    inbox = queues.apply(capacity);
    writers = threads - 1;
  }

  /** Each writer waits for a reply on a queue of its own. An operation is a round trip. */
  static final class PingPong extends Messages {
    PingPong(IntFunction<BlockingQueue<Object>> queues, int threads) {
      super(queues, 1024, threads);
    }

    @Override
    @SuppressWarnings("unchecked") // a request is the queue for its reply
    public void saturate(Crew crew) {
      crew.serve(() -> ((BlockingQueue<Object>) inbox.take()).put(ITEM));
      for (int i = 0; i < writers; i++) {
        BlockingQueue<Object> replies = queues.apply(4);
        crew.measure(
            () -> {
              inbox.put(replies);
              replies.take();
            },
            0);
      }
    }

    /** The reader waits at an empty queue. */
    @Override
    public void trickle(Crew crew, Pace pace) {
      crew.serve(
          () -> {
            pace.pause();
            inbox.put(ITEM);
          });
      crew.measure(inbox::take, pace);
    }
  }

  /** Writers put as fast as they can into a queue of 64. An operation is one item. */
  static final class Stream extends Messages {
    Stream(IntFunction<BlockingQueue<Object>> queues, int threads) {
      super(queues, 64, threads);
    }

    @Override
    public void saturate(Crew crew) {
      crew.serve(inbox::take);
      for (int i = 0; i < writers; i++) {
        crew.measure(() -> inbox.put(ITEM), 0);
      }
    }

    /** The writer waits at a full queue. */
    @Override
    public void trickle(Crew crew, Pace pace) {
      while (inbox.remainingCapacity() > 0) {
        inbox.add(ITEM);
      }
      crew.serve(
          () -> {
            pace.pause();
            inbox.take();
          });
      crew.measure(() -> inbox.put(ITEM), pace);
    }
  }
}
